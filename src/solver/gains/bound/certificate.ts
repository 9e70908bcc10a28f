/** The steps on which a bound's validity rests. They hold for any weights, and docs/algorithms.md proves them. */
import { Hermitian } from '../../hermitian.ts'
import { REFLECT, TRANSMIT } from '../../links.ts'
import { findRoot } from '../../root.ts'
import { ROOT, ROUNDING } from '../../settings.ts'
import type { Workspace } from '../../workspace.ts'
import type { Region } from './region.ts'

export const ROUNDING_MARGIN = 1 + ROUNDING.long

/** Y, such that every surface has Σ w G ≤ Y for the assigned links. The weights w are the workspace's slopes. */
export function weightedGainLimit(workspace: Workspace): number {
  const { gradient, slopes, sides, assigned, links, rank } = workspace
  const { stride } = links
  workspace.measureGradient()
  // Any y > 0 will do. The length of each element's gradient is the best choice at an optimum of the relaxation.
  const lengths = new Float64Array(stride)
  let total = 0
  for (let element = 0; element < stride; element++) {
    let energy = 0
    for (let at = element; at < 4 * rank * stride; at += stride) energy += gradient[at] * gradient[at]
    total += lengths[element] = Math.sqrt(energy)
  }
  const floor = (ROUNDING.long * total) / stride || 1
  const inverses = lengths.map((length) => 1 / (length + floor))

  let largest = 0
  for (const side of [TRANSMIT, REFLECT]) {
    const [starts, factors]: number[][] = [[], []]
    for (let path = 0; path < sides.length; path++) {
      const weight = slopes[Math.floor(path / links.antennas)]
      if (sides[path] !== side || weight === 0) continue
      starts.push(2 * stride * path)
      factors.push(Math.sqrt(weight))
    }
    largest = Math.max(largest, Hermitian.gram(assigned, starts, stride, inverses).scale(factors).largestEigenvalue())
  }
  return largest * (total + stride * floor) * ROUNDING_MARGIN
}

/** The s in an interval that maximises ln(1 + s²) − price · s. That is not concave: an end, or its one local maximum. */
export function bestRoot(price: number, low: number, high: number): number {
  if (price >= 1) return low
  const peak = Math.min((1 + Math.sqrt(1 - price * price)) / price, high)
  return peak > low && Math.log1p(peak * peak) - Math.log1p(low * low) > price * (peak - low) ? peak : low
}

/** A bound in nats on the sum-rate in a region, from weights w and their limit Y. −∞ if the region has no solution. */
export function nomaBound(
  { budget, weakRates, size, costs, weakCosts, lows, highs }: Region,
  weights: Float64Array,
  limit: number,
): number {
  // Cauchy–Schwarz turns the power budget into Σ a s ≤ B.
  const coefficients = costs.map((cost, at) => Math.sqrt(cost * weights[size * at]))
  let allowance = Math.sqrt(budget * limit)
  let least = 0
  let smallest = Infinity
  let bound = weakRates
  for (let at = 0; at < costs.length; at++) {
    for (let slot = size * at + 1; slot < size * (at + 1); slot++)
      allowance -= Math.sqrt(weakCosts[slot] * weights[slot])
    least += coefficients[at] * lows[at]
    bound += Math.log1p(highs[at] * highs[at])
    if (coefficients[at] > 0) smallest = Math.min(smallest, coefficients[at])
  }
  if (least > allowance) return -Infinity
  if (smallest === Infinity) return bound

  // Every ν gives a bound, and the least is where the allowance is just used up.
  const unused = (logPrice: number): number => {
    const price = Math.exp(logPrice)
    let left = allowance
    let rate = weakRates
    for (let at = 0; at < costs.length; at++) {
      const root = bestRoot(price * coefficients[at], lows[at], highs[at])
      left -= coefficients[at] * root
      rate += Math.log1p(root * root)
    }
    bound = Math.min(bound, rate + price * left)
    return left / allowance
  }
  findRoot(
    unused,
    -Math.log(smallest) - 300,
    -Math.log(smallest),
    Math.log(costs.length / allowance),
    ROOT.certificatePrice,
  )
  return bound
}
