import { sum } from '../units.ts'
import { capacity, placesOf, type Group, type SchemeRules } from './scheme.ts'

function timeFaults({ timeShares, sides, sideShares, subchannel }: Group, slack: number): string[] {
  const place = `the time shares of sub-channel ${subchannel}`
  if (!timeShares.every((share) => share >= 0)) return [`${place} must not be negative`]
  if (!sideShares) return Math.abs(sum(timeShares) - 1) <= slack ? [] : [`${place} do not sum to 1`]
  const behind = sum(timeShares.filter((_, at) => sides[at] === 'T'))
  const fits = behind <= sideShares.T + slack && sum(timeShares) - behind <= sideShares.R + slack
  return fits ? [] : [`${place} do not fit the surface’s transmit share of ${sideShares.T}`]
}

/** Equation (3): the users take turns. */
export const OMA: SchemeRules = {
  parts: ['beams', 'timeShare'],
  rates: (group) => group.timeShares.map((share, place) => capacity(group.hears(place, place), 0, share)),
  faults: timeFaults,
}

export const EQUAL_TIME_OMA: SchemeRules = {
  parts: ['beams'],
  rates: (group) => placesOf(group).map((place) => capacity(group.hears(place, place), 0, 1 / group.sides.length)),
}
