import { groupsOf } from '../model/check-signals.ts'
import type { Problem } from '../model/problem.ts'
import { placesOf } from '../model/schemes/scheme.ts'
import type { Solved } from '../model/solution.ts'
import { toDecibels } from '../model/units.ts'

/** Fainter than this over the noise, a stream is what rounding left of a null. */
const FAINTEST = 1e-6

/**
 * What each user hears of each stream, in dB over the noise: [sub-channel][place][place], and last the common stream.
 * Undefined where users take turns, or where NOMA's one antenna makes it plain from the powers.
 */
export function heardDb(problem: Problem, solution: Solved): (number | null)[][][] | undefined {
  if (solution.timeShare || (solution.scheme === 'noma' && problem.antennas === 1)) return undefined
  const switched = solution.transmitShare !== undefined
  return groupsOf(problem, solution, problem.channel, switched).map((group) =>
    placesOf(group).map((listener) => {
      const own = group.sides.map((side, stream) =>
        switched && side !== group.sides[listener] ? 0 : group.hears(listener, stream),
      )
      return [...own, group.hearsCommon(listener)].map((power) => (power > FAINTEST ? toDecibels(power) : null))
    }),
  )
}
