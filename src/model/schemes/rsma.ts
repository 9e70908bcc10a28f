import { sum } from '../units.ts'
import {
  placesOf,
  servedWith,
  streamRate,
  timeOf,
  uncancelled,
  type Decoding,
  type Group,
  type Lineup,
  type SchemeRules,
} from './scheme.ts'
import { SDMA } from './sdma.ts'

/** A user decodes the common stream first, with all private streams as noise. */
const commonDecoding = (group: Lineup, receiver: number): Decoding => ({
  receiver,
  stream: 'common',
  interferers: servedWith(group, receiver).map(uncancelled),
  time: timeOf(group, receiver),
})

/** What a user's common stream is given to carry, and what all of its users can decode. */
function commonOf(group: Group, place: number): { sent: number; decodable: number } {
  const sharing = servedWith(group, place)
  const decodings = sharing.map((receiver) => commonDecoding(group, receiver))
  return { sent: sum(sharing.map((own) => group.commonRates[own])), decodable: streamRate(group, decodings, 'common') }
}

/** The common stream of each user. It is worked out once, or under time switching once a side. */
function commonsOf(group: Group): ReturnType<typeof commonOf>[] {
  const commons: ReturnType<typeof commonsOf> = []
  for (const place of placesOf(group)) commons.push(commons[servedWith(group, place)[0]] ?? commonOf(group, place))
  return commons
}

/** Rate splitting: SDMA under one common stream, of which each user has a part. Under time switching each side has its own. */
export const RSMA: SchemeRules = {
  parts: ['beams', 'commonBeams', 'commonRates'],
  decodings: (group) => [...placesOf(group).map((place) => commonDecoding(group, place)), ...SDMA.decodings(group)],
  // On a channel worse than the estimate, the common stream carries less, and every part shrinks alike.
  credit: (group, rateOf) =>
    commonsOf(group).map(
      ({ sent, decodable }, place) =>
        rateOf(place) + (sent > decodable ? decodable / sent : 1) * group.commonRates[place],
    ),
  faults(group, slack) {
    const { commonRates, subchannel } = group
    const place = `the common rates of sub-channel ${subchannel}`
    if (!commonRates.every((rate) => rate >= -slack)) return [`${place} must not be negative`]
    const over = commonsOf(group).find(({ sent, decodable }) => !(sent <= decodable + slack))
    return over ? [`${place} sum to ${over.sent}, but some user can decode only ${over.decodable}`] : []
  },
}
