import type { Context } from '../context.ts'
import type { Assignment } from '../workspace.ts'
import { FLOOR, ROUNDING } from '../../settings.ts'

/**
 * A part of the NOMA problem: the strong users are fixed, and each one's s = √SINR lies in an interval.
 * In it the sum-rate is at most `weakRates` + Σ ln(1 + s²), under Σ cost · s²/G₁ + Σ weakSinr/G₂ ≤ budget.
 */
export interface Region {
  /** Strong users in the even slots. */
  assignment: Assignment
  /** True when the weak users may take any of the odd slots, and not only those that the assignment shows. */
  open: boolean
  budget: number
  weakRates: number
  /** The rest are by sub-channel. */
  costs: number[]
  weakSinrs: number[]
  lows: number[]
  highs: number[]
}

/** The gain of a link when the whole surface serves it alone. */
export function ceilingOf({ links }: Context, slot: number, user: number): number {
  const amplitude = links.amplitudes[links.linkOf(slot, user)]
  return amplitude * amplitude * (1 + ROUNDING.short)
}

export function regionOf(context: Context, assignment: Assignment, open: boolean): Region {
  const { minRates, powerW } = context.problem
  const sinrOf = (user: number): number => Math.expm1(minRates[user] * Math.LN2)
  const strong = assignment.filter((_, slot) => slot % 2 === 0)
  const weak = assignment.filter((_, slot) => slot % 2 === 1)
  const region: Region = {
    assignment,
    open,
    budget: powerW,
    weakRates: 0,
    costs: [],
    weakSinrs: [],
    lows: [],
    highs: [],
  }
  for (const [subchannel, user] of strong.entries()) {
    const partners = open ? weak : [weak[subchannel]]
    const cost = 1 + Math.min(...partners.map(sinrOf))
    region.weakRates += minRates[weak[subchannel]] * Math.LN2
    region.costs.push(cost)
    region.weakSinrs.push(open ? 0 : sinrOf(weak[subchannel]))
    region.lows.push(Math.sqrt(sinrOf(user)))
    region.highs.push(Math.sqrt((powerW * ceilingOf(context, 2 * subchannel, user)) / cost))
    // A weak user that is not yet chosen pays the least that any could, and asks nothing of the surface.
    const leastPower = (partner: number): number =>
      sinrOf(partner) / (ceilingOf(context, 2 * subchannel, partner) + FLOOR.power)
    if (open) region.budget -= Math.min(...partners.map(leastPower))
  }
  return region
}

export function isEmpty({ budget, lows, highs }: Region): boolean {
  return budget < 0 || lows.some((low, subchannel) => low > highs[subchannel])
}

/** The two regions on either side of a value of one strong user's s. */
export function split(region: Region, subchannel: number, at: number): Region[] {
  return [
    { ...region, highs: region.highs.with(subchannel, at) },
    { ...region, lows: region.lows.with(subchannel, at) },
  ]
}
