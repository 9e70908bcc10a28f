import { sum } from '../units.ts'
import { capacity, placesOf, type Group, type SchemeRules } from './scheme.ts'
import { SDMA } from './sdma.ts'

/** The rate at which every user can decode the common stream, with all private streams as noise. */
function commonCapacity(group: Group): number {
  const places = placesOf(group)
  const privateAt = (listener: number): number => sum(places.map((stream) => group.hears(listener, stream)))
  return Math.min(...places.map((listener) => capacity(group.hearsCommon(listener), privateAt(listener))))
}

/** Rate splitting: SDMA under one common stream, of which each user has a part. */
export const RSMA: SchemeRules = {
  parts: ['beams', 'commonBeams', 'commonRates'],
  rates(group) {
    // On a channel worse than the estimate, the common stream carries less, and every part shrinks alike.
    const [sent, decodable] = [sum(group.commonRates), commonCapacity(group)]
    const carried = sent > decodable ? decodable / sent : 1
    return SDMA.rates(group).map((rate, place) => rate + carried * group.commonRates[place])
  },
  faults(group, slack) {
    const { commonRates, subchannel } = group
    const place = `the common rates of sub-channel ${subchannel}`
    if (!commonRates.every((rate) => rate >= -slack)) return [`${place} must not be negative`]
    const [sent, decodable] = [sum(commonRates), commonCapacity(group)]
    return sent <= decodable + slack ? [] : [`${place} sum to ${sent}, but some user can decode only ${decodable}`]
  },
}
