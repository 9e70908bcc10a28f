import { capacity, placesOf, type Group, type SchemeRules } from './scheme.ts'

/** A listener has cancelled the streams of later places, as well as it can, and hears the earlier ones whole. */
function decodable(group: Group, listener: number, stream: number): number {
  let interference = 0
  for (let other = 0; other < group.sides.length; other++) {
    if (other !== stream) interference += group.hears(listener, other, other < stream ? 1 : group.sicResidual)
  }
  return capacity(group.hears(listener, stream), interference)
}

/** Equation (6), for any group. Place 0 is the strongest, and decodes every stream. */
export const NOMA: SchemeRules = {
  parts: ['beams'],
  // Under a wrong estimate, or with beams, a "stronger" user may be the one that limits a stream.
  rates: (group) =>
    placesOf(group).map((stream) => {
      let rate = Infinity
      for (let listener = 0; listener <= stream; listener++) rate = Math.min(rate, decodable(group, listener, stream))
      return rate
    }),
  // With several antennas users have no order of strength, and any order may be chosen.
  faults: ({ antennas, gains, subchannel }, slack) =>
    antennas > 1 || gains.every((gain, place) => place === 0 || gains[place - 1] >= gain * (1 - slack))
      ? []
      : [`the first user of sub-channel ${subchannel} is not the stronger: list users by falling gain`],
}
