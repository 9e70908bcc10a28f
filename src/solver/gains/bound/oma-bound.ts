import type { Context } from '../context.ts'
import { bestRoot, weightedGainLimit } from './certificate.ts'
import { ceilingOf } from './region.ts'
import { WORTH } from '../../settings.ts'

const MOST_INTERVALS = 4000

/** An upper limit on falling(ω) + rising(ω) over ω in [0, 1]: on an interval, each is taken at its better end. */
function limitOfSum(falling: (time: number) => number, rising: (time: number) => number, precision: number): number {
  const intervals = [{ low: 0, high: 1, fall: falling(0), rise: rising(1) }]
  let [reached, limit] = [-Infinity, -Infinity]
  for (const { low, high, fall, rise } of intervals) {
    if (!(fall + rise > reached + precision) || intervals.length > MOST_INTERVALS) {
      limit = Math.max(limit, fall + rise)
      continue
    }
    const middle = (low + high) / 2
    const [middleFall, middleRise] = [falling(middle), rising(middle)]
    reached = Math.max(reached, middleFall + middleRise)
    intervals.push({ low, high: middle, fall, rise: middleRise }, { low: middle, high, fall: middleFall, rise })
  }
  return limit
}

/**
 * OMA's own bound in nats, for the workspace's assignment with the strong users in the even slots. A user with time ω and
 * s = √SNR needs ω s²/G watts, so Cauchy–Schwarz gives Σ √(wω) s ≤ √(PY), and each pair is maximised over its times.
 * The workspace must hold the slopes of OMA's objective, in bits, near the optimum of its relaxation.
 */
export function omaBound(context: Context, value: number): number {
  const { workspace, problem } = context
  const { slopes, gains, assignment } = workspace
  const allowance = Math.sqrt(problem.powerW * weightedGainLimit(workspace))
  // At the optimum ν is the derivative of the rate by the allowance.
  const price = (2 * Math.LN2 * slopes.reduce((total, slope, slot) => total + slope * gains[slot], 0)) / allowance
  const rateOf = (slot: number): number => problem.minRates[assignment[slot]] * Math.LN2
  const leastRoot = (slot: number, time: number): number =>
    Math.sqrt(Math.expm1(Math.min(rateOf(slot) / time || 0, 600)))

  let bound = price * allowance
  for (let strong = 0; strong < assignment.length; strong += 2) {
    const highestSnr = problem.powerW * ceilingOf(context, strong, assignment[strong])
    const strongPart = (weakTime: number): number => {
      const time = 1 - weakTime
      const low = leastRoot(strong, time)
      const ownPrice = price * Math.sqrt(slopes[strong] / time)
      const root = bestRoot(ownPrice, low, Math.sqrt(highestSnr / time))
      return time * (Math.log1p(root * root) - ownPrice * root)
    }
    const weakPart = (time: number): number =>
      rateOf(strong + 1) - price * Math.sqrt(slopes[strong + 1] * time) * leastRoot(strong + 1, time)
    bound += limitOfSum(strongPart, weakPart, (WORTH.interval * 2 * value * Math.LN2) / assignment.length)
  }
  return bound
}
