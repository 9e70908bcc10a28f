import { toList } from '../../lists.ts'
import { Backoff } from '../blocks/backoff.ts'
import { partOf, type Graph } from '../graph.ts'
import { gramOf } from '../terms/algebra.ts'
import { constant } from '../terms/constant.ts'
import { MmseRates } from '../terms/mmse-rates.ts'
import { SuccessiveRates } from '../terms/successive-rates.ts'
import { totalOf } from '../terms/total.ts'
import { channelsOf, copiesOf, type Air, type Transmitter } from './transmitter.ts'

/** Users who send, each under its own limit. `residual` is what the access point leaves of a stream that it has decoded. */
export function uplinkTransmitter(graph: Graph, air: Air, residual: number): Transmitter {
  const { network, limitW } = air
  const backoff = graph.add(graph.vary(new Backoff(graph, network.slots.length, limitW)))
  for (const own of copiesOf(air)) {
    const channels = channelsOf(graph, own, (first, count) => partOf(backoff.powers, first, count))
    network.groups.forEach(({ slots: { length }, firstStream }, group) => {
      const [gram, rates] = [gramOf(graph, channels[group]), partOf(own.efficiencies, firstStream, length)]
      if (residual < 1) graph.add(new SuccessiveRates(graph, gram, residual, rates))
      else graph.add(new MmseRates(graph, [gram, constant(graph, 1, length)], rates))
    })
  }
  return {
    power: totalOf(graph, [backoff.powers]),
    begin({ shares }, powerW) {
      const total = Math.min(powerW, limitW / Math.max(...shares))
      shares.forEach((share, user) => backoff.set(user, share * total))
    },
    beams: () => [],
    powers: () => toList(backoff.powers.values, 0, network.slots.length),
  }
}
