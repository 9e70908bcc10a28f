import type { Method } from '../../../model/method.ts'
import type { Problem } from '../../../model/problem.ts'
import type { Workspace } from '../../workspace.ts'
import { Backoff, depthOf } from '../blocks/backoff.ts'
import type { RoundedLinks } from '../links.ts'
import { Matrix } from '../matrix.ts'
import { exp } from '../portable.ts'
import { givenTimes } from '../terms/algebra.ts'
import { AmplifierNoise, AmplifierOutput, Amplify, type Seat } from '../terms/amplifiers.ts'
import { coefficients, diagonalSurface, responsesOf } from './diagonal.ts'
import { hopsOf } from './hops.ts'
import type { SurfaceModel } from './surface.ts'

/** Each element is a passive one's unit vector u times an amplitude a. The head is u, and then each a²'s back-off. */
export function activeSurface(
  workspace: Workspace,
  links: RoundedLinks,
  problem: Problem,
  method: Method,
): SurfaceModel {
  const { antennas, userAntennas = 1, elements, subchannels, noiseW, sides } = problem
  const { activeNoiseW, activeGainDb } = method
  const { stride } = workspace
  const mostGain = exp((activeGainDb * Math.LN10) / 10)
  const passive = diagonalSurface(workspace)
  const { incoming, outgoing } = hopsOf(problem, links)
  const arrivals = Array.from({ length: subchannels }, (_, subchannel) =>
    incoming.into(
      new Matrix(elements, antennas),
      Array.from({ length: antennas }, (_, antenna) => subchannel * antennas + antenna),
    ),
  )
  const seats = new Array<Seat | undefined>(links.users).fill(undefined)

  function headWith(unit: Float64Array, gainOf: (element: number) => number): Float64Array {
    const head = new Float64Array(5 * stride)
    head.set(unit)
    for (let element = 0; element < elements; element++)
      head[4 * stride + element] = depthOf(gainOf(element), mostGain, 0)
    return head
  }

  return {
    size: 5 * stride,
    headroom: Math.sqrt(mostGain),
    assign(assignment) {
      assignment.forEach((user, slot) => {
        const row = (links.subchannelOf(slot) * sides.length + user) * userAntennas
        seats[slot] = user < links.served ? { side: links.sides[user], row } : undefined
      })
    },
    attach(graph, geometry) {
      const unit = coefficients(graph, workspace, geometry)
      const gains = graph.add(graph.vary(new Backoff(graph, elements, mostGain)))
      const [surface] = graph.add(new Amplify(graph, [unit, gains.powers])).outputs
      const sizes = { noise: activeNoiseW / noiseW, antennas: userAntennas, elements }
      return {
        responses: responsesOf(graph, workspace, surface),
        amplifiers: {
          noises: graph.add(new AmplifierNoise(graph, surface, outgoing, seats, sizes)).outputs,
          output(within, { groups }, beams, power) {
            const arriving = groups.map(({ subchannel }, group) =>
              givenTimes(within, arrivals[subchannel], beams[group]),
            )
            const ownNoiseW = (subchannels / links.copies) * activeNoiseW
            return within.add(new AmplifierOutput(within, gains.powers, power, arriving, ownNoiseW)).outputs[0]
          },
          scale: (factor) => gains.powers.values.forEach((gain, element) => gains.set(element, factor * gain)),
        },
      }
    },
    headFor: (diagonal) => headWith(diagonal, () => 0.5),
    headOf(arrays) {
      const surface = passive.headOf(arrays)
      const rows = [0, 1, 2, 3].map((row) => surface.subarray(row * stride))
      return headWith(surface, (element) => rows.reduce((gain, row) => gain + row[element] * row[element], 0))
    },
    arraysOf(head) {
      const amplitudeOf = (depth: number): number => Math.sqrt(mostGain * exp(-depth * depth))
      return passive.arraysOf(
        head.subarray(0, 4 * stride).map((part, at) => part * amplitudeOf(head[4 * stride + (at % stride)])),
      )
    },
  }
}
