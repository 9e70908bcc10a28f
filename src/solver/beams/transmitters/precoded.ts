import type { Method } from '../../../model/method.ts'
import { sum } from '../../../model/units.ts'
import { floorFor } from '../../ascent/geometry.ts'
import { range } from '../../lists.ts'
import type { Overheard } from '../formulas/compile.ts'
import { asMatrix, partOf, type Graph, type MatrixSignal } from '../graph.ts'
import type { Group } from '../network.ts'
import type { Stream } from '../streams.ts'
import { times } from '../terms/algebra.ts'
import { UnitPower } from '../terms/unit-power.ts'
import { Carriers } from './carriers.ts'
import { Precoder } from './precoder.ts'
import { receive } from './reception.ts'
import { beamsEach, channelsOf, copiesOf, downlinkOf, type Air, type Transmitter } from './transmitter.ts'

/** Any list of streams, each with beams of its own or of its cluster. `givenShares` holds each to a share of the power. */
export function precodedTransmitter(
  graph: Graph,
  air: Air,
  directions: Method['beams'],
  givenShares?: number[],
): Transmitter {
  const [{ groups, slots }, { extras }] = [air.network, air]
  const [{ antennas, userAntennas = 1 }, each] = [air.problem, beamsEach(air.problem)]
  const { power, channels, spend } = downlinkOf(graph, air)
  const within = <Entry>(all: Entry[], { firstStream, streams }: Group, width = 1): Entry[] =>
    all.slice(width * firstStream, width * (firstStream + streams.length))
  const carriers = groups.map(
    (group) => new Carriers(graph, group.streams, extras, givenShares && within(givenShares, group)),
  )
  // To a precoder each beam is a stream to one antenna, and an extra beam one to a listener's.
  const beamsOf = ({ streams, slots: { length } }: Group, { members }: Carriers): Stream[] => [
    ...range(extras).map((beam) => ({ decoders: [length * userAntennas + beam], uncancelled: 0 })),
    // The last stream of a cluster is decoded by all of its users.
    ...members
      .map((own) => streams[own[own.length - 1]])
      .flatMap((stream) =>
        range(each).map((beam) => ({ ...stream, decoders: stream.decoders.map((user) => user * userAntennas + beam) })),
      ),
  ]
  // Fixed beams are defined by the users alone.
  const steeredBy = (channel: MatrixSignal, { slots: { length } }: Group): MatrixSignal =>
    directions === 'optimised' ? channel : asMatrix(partOf(channel, 0, 2 * length * antennas), length, antennas)
  const precoders = groups.map(
    (group, at) =>
      new Precoder(graph, steeredBy(channels[at], group), beamsOf(group, carriers[at]), directions, !!air.amplifiers),
  )
  const unscaled = precoders.map(({ beams }) => beams)
  const counts = unscaled.map(({ matrix }) => matrix.columns)
  const firstBeams = counts.map((_, group) => sum(counts.slice(0, group)))
  const beamShares = givenShares && groups.flatMap((group, at) => carriers[at].totals(within(givenShares, group)))
  const { outputs, prices, factors } = graph.add(new UnitPower(graph, unscaled, sum(counts), beamShares))
  const sent = outputs.map((beams, group) => carriers[group].spread(graph, beams))
  const airs = copiesOf(air)
  const overheard = airs.map((): Overheard => ({ efficiencies: [], powers: [] }))
  const heardOver = airs.map((own) => (own === air ? channels : channelsOf(graph, own, () => power)))
  const stiffnesses = groups.map((group, at) =>
    airs.map((own, copy) => receive(graph, own, group, times(graph, heardOver[copy][at], sent[at]), overheard[copy])),
  )
  const pooled = stiffnesses.map(([{ length }]) => graph.signal(length).values)
  graph.vary({
    project(scale) {
      for (let beam = 0; beam < prices.length; beam++)
        prices[beam] = Math.abs(prices[beam]) + floorFor(scale / (beamShares ? beamShares[beam] : 1), 1)
      for (let group = 0; group < groups.length; group++) {
        const stiffness = carriers[group].stiffnessOf(stiffnesses[group], pooled[group])
        precoders[group].precondition(firstBeams[group], prices, factors, stiffness)
      }
    },
  })
  return {
    power,
    sent,
    overheard,
    begin({ shares, splits, beams: known, extraShare, extraBeams }, powerW, refresh) {
      const ofExtras = range(extras).map(() => extraShare / (extras * groups.length))
      spend(powerW)
      refresh()
      for (const precoder of precoders) precoder.regularise(each * slots.length)
      refresh()
      groups.forEach((group, at) => {
        const ofBeams = carriers[at]
          .totals(within(shares, group))
          .flatMap((share, stream) =>
            range(each).map((beam) => share * (splits?.[group.firstStream + stream][beam] ?? 1 / each)),
          )
        const spare = range(extras).map((beam) => extraBeams?.[at][beam] ?? [])
        const aims = known && [...spare, ...carriers[at].directionsOf(within(known, group, each))]
        carriers[at].begin(within(shares, group))
        precoders[at].begin([...ofExtras, ...ofBeams], aims)
      })
    },
    beams: () => sent.flatMap(({ matrix }) => matrix.toColumns().slice(extras)),
    powers: () =>
      sent.flatMap(({ matrix }, group) =>
        groups[group].streams.map(
          (_, stream) =>
            power.values[0] * sum(range(each).map((beam) => matrix.columnEnergy(extras + each * stream + beam))),
        ),
      ),
    extraBeams: () =>
      sent.map(({ matrix }) =>
        matrix
          .toColumns()
          .slice(0, extras)
          .map((beam) => beam.map((part) => part * Math.sqrt(power.values[0]))),
      ),
  }
}
