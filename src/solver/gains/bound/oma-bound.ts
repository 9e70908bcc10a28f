import { sum } from '../../../model/units.ts'
import type { Context } from '../context.ts'
import { bestRoot, weightedGainLimit } from './certificate.ts'
import { ceilingOf } from './region.ts'
import { WORTH } from '../../settings.ts'

const MOST_INTERVALS = 4000
const PRICE_STEP = 1.2
const NARROWINGS = 24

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
 * An upper limit on the sum of rising, concave parts that share a time. Any price of time gives one, since each part
 * less what its time costs is then limited by itself. `scale` is about the size of the prices that matter.
 */
function limitOfShared(parts: ((time: number) => number)[], scale: number): (time: number) => number {
  const prices = [0]
  for (let price = 10 * scale; parts.length > 0 && price > 1e-5 * scale; price /= PRICE_STEP) prices.push(price)
  const surpluses = prices.map((price) => sum(parts.map((part) => limitOfSurplus(part, price))))
  return (time) => Math.min(...prices.map((price, at) => price * time + surpluses[at]))
}

/** Narrows an interval round the top of part(ω) − price · ω, and takes each term at its better end. */
function limitOfSurplus(part: (time: number) => number, price: number): number {
  let [low, high] = [0, 1]
  for (let step = 0; step < NARROWINGS; step++) {
    const [left, right] = [low + 0.49 * (high - low), low + 0.51 * (high - low)]
    if (part(left) - price * left > part(right) - price * right) high = right
    else low = left
  }
  return part(high) - price * low
}

/**
 * OMA's own bound in nats, for the workspace's assignment with each group's strongest user first. A user with time ω and
 * s = √SNR needs ω s²/G watts, so Cauchy–Schwarz gives Σ √(wω) s ≤ √(PY), and each group is maximised over its times.
 * The workspace must hold the slopes of OMA's objective, in bits, near the optimum of its relaxation.
 */
export function omaBound(context: Context, value: number): number {
  const { workspace, problem } = context
  const { slopes, gains, assignment } = workspace
  const allowance = Math.sqrt(problem.powerW * weightedGainLimit(workspace))
  // At the optimum ν is the derivative of the rate by the allowance.
  const price = (2 * Math.LN2 * slopes.reduce((total, slope, slot) => total + slope * gains[slot], 0)) / allowance
  const rateOf = (slot: number): number => (problem.minRates[assignment[slot]] ?? 0) * Math.LN2
  const leastRoot = (slot: number, time: number): number =>
    Math.sqrt(Math.expm1(Math.min(rateOf(slot) / time || 0, 600)))

  const ownPart =
    (slot: number) =>
    (time: number): number =>
      rateOf(slot) - price * Math.sqrt(slopes[slot] * time) * leastRoot(slot, time)
  const { size } = context.links
  let bound = price * allowance
  for (let strong = 0; strong < assignment.length; strong += size) {
    const highestSnr = problem.powerW * ceilingOf(context, strong, assignment[strong])
    const strongPart = (weakTime: number): number => {
      const time = 1 - weakTime
      const low = leastRoot(strong, time)
      const ownPrice = price * Math.sqrt(slopes[strong] / time)
      const root = bestRoot(ownPrice, low, Math.sqrt(highestSnr / time))
      return time * (Math.log1p(root * root) - ownPrice * root)
    }
    const weak = Array.from({ length: size - 1 }, (_, place) => strong + 1 + place).filter((slot) => rateOf(slot) > 0)
    const weakPart = weak.length === 1 ? ownPart(weak[0]) : limitOfShared(weak.map(ownPart), value)
    bound += limitOfSum(strongPart, weakPart, (WORTH.interval * size * value * Math.LN2) / assignment.length)
  }
  return bound
}
