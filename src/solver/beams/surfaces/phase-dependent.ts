import { diagonalOf, type ComplexList } from '../../../model/allocation.ts'
import type { Workspace } from '../../workspace.ts'
import type { Graph, Signal, Term } from '../graph.ts'
import { exp, log } from '../portable.ts'
import { coefficients, diagonalSurface, responsesOf } from './diagonal.ts'
import type { SurfaceArrays, SurfaceModel } from './surface.ts'

/** The cosine and sine of 0.43π, and the steepness, in the model of Abeywickrama et al. */
const [COSINE, SINE, STEEPNESS] = [0.2181432413965427, 0.9759167619387473, 1.6]

/** (sin(θ − 0.43π) + 1) / 2 at the phase θ of conj(u). */
function heightOf(re: number, im: number): number {
  const length = Math.sqrt(re * re + im * im)
  return length > 0 ? Math.max(0.5 - (0.5 * (im * COSINE + re * SINE)) / length, 0) : 0
}

const amplitudeAt = (height: number, least: number): number =>
  least + (height > 0 ? (1 - least) * exp(STEEPNESS * log(height)) : 0)

/** Writes each coefficient times its amplitude β, or over it. */
function weigh(from: Float64Array, into: Float64Array, least: number, inverts = false): Float64Array {
  const stride = from.length / 4
  for (let side = 0; side < from.length; side += 2 * stride) {
    for (let re = side, im = side + stride; re < side + stride; re++, im++) {
      const amplitude = amplitudeAt(heightOf(from[re], from[im]), least)
      const factor = inverts && amplitude > 0 ? 1 / amplitude : amplitude
      into[re] = factor * from[re]
      into[im] = factor * from[im]
    }
  }
  return into
}

/** v = β(θ) u, with β = b + (1 − b)((sin(θ − 0.43π) + 1)/2)^1.6 at the phase θ of conj(u). */
export class PhaseAmplitude implements Term {
  readonly inputs: [Signal]
  readonly outputs: [Signal]
  private readonly least: number

  constructor(graph: Graph, ideal: Signal, least: number) {
    this.inputs = [ideal]
    this.outputs = [graph.signal(ideal.values.length)]
    this.least = least
  }

  forward(): void {
    weigh(this.inputs[0].values, this.outputs[0].values, this.least)
  }

  backward(): void {
    const [{ values, gradient }, { values: weighed, gradient: slopes }] = [this.inputs[0], this.outputs[0]]
    const stride = values.length / 4
    for (let side = 0; side < values.length; side += 2 * stride) {
      for (let re = side, im = side + stride; re < side + stride; re++, im++) {
        const energy = values[re] * values[re] + values[im] * values[im]
        const height = heightOf(values[re], values[im])
        const amplitude = energy > 0 ? (weighed[re] * values[re] + weighed[im] * values[im]) / energy : this.least
        gradient[re] += amplitude * slopes[re]
        gradient[im] += amplitude * slopes[im]
        if (!(height > 0 && energy > 1e-200)) continue
        const byHeight =
          ((slopes[re] * values[re] + slopes[im] * values[im]) * STEEPNESS * (amplitude - this.least)) / height
        const byPhase = (0.5 * byHeight * (values[im] * SINE - values[re] * COSINE)) / (energy * Math.sqrt(energy))
        gradient[re] -= byPhase * values[im]
        gradient[im] += byPhase * values[re]
      }
    }
  }
}

/** What elements really apply when they are set to these ideal coefficients. */
export function diagonalUnder(ideal: SurfaceArrays, least: number): SurfaceArrays {
  const weighed = ({ re, im }: ComplexList): ComplexList => {
    const amplitudes = re.map((real, at) => amplitudeAt(heightOf(real, im[at]), least))
    return { re: re.map((real, at) => amplitudes[at] * real), im: im.map((part, at) => amplitudes[at] * part) }
  }
  const { vt, vr } = diagonalOf(ideal)
  return { vt: weighed(vt), vr: weighed(vr) }
}

/** The ideal coefficients u are climbed, on their usual set. */
export function phaseDependentSurface(workspace: Workspace, least: number): SurfaceModel {
  const ideal = diagonalSurface(workspace)
  return {
    ...ideal,
    attach(graph, geometry) {
      const { outputs } = graph.add(new PhaseAmplitude(graph, coefficients(graph, workspace, geometry), least))
      return { responses: responsesOf(graph, workspace, outputs[0]), applied: outputs[0] }
    },
    headOf: (arrays) => weigh(ideal.headOf(arrays), new Float64Array(ideal.size), least, true),
    arraysOf: (head) => ideal.arraysOf(weigh(head, new Float64Array(ideal.size), least)),
  }
}
