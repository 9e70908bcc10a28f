import { sum } from '../../../model/units.ts'
import { inGroups, type Assignment } from '../../assignments/assignment.ts'
import type { Context } from '../context.ts'
import { FLOOR, ROUNDING } from '../../settings.ts'

/**
 * A part of the NOMA problem: the strong users are fixed, and each one's s = √SINR lies in an interval.
 * In it the sum-rate is at most `weakRates` + Σ ln(1 + s²), under Σ cost · s²/G₁ + Σ weakCost/G ≤ budget.
 */
export interface Region {
  /** Each group in its decoding order. */
  assignment: Assignment
  /** True when the weak users may take any of the weak slots, and not only those that the assignment shows. */
  open: boolean
  budget: number
  weakRates: number
  /** The slots of a sub-channel. */
  size: number
  /** By slot, and 0 for a strong one. */
  weakCosts: number[]
  /** The rest are by sub-channel. */
  costs: number[]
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
  const { size } = context.links
  const rateOf = (user: number): number => (minRates[user] ?? 0) * Math.LN2
  const sinrOf = (user: number): number => Math.expm1(rateOf(user))
  const overcome = (users: number[]): number => users.reduce((product, user) => product * (1 + sinrOf(user)), 1)
  const weak = assignment.filter((_, slot) => slot % size > 0)
  const cheapest = weak.toSorted((first, second) => rateOf(first) - rateOf(second)).slice(0, size - 1)
  const region: Region = {
    assignment,
    open,
    budget: powerW,
    weakRates: 0,
    size,
    weakCosts: [],
    costs: [],
    lows: [],
    highs: [],
  }
  for (const [subchannel, [user, ...partners]] of inGroups(assignment, size).entries()) {
    const cost = overcome(open ? cheapest : partners)
    region.weakRates += sum(partners.map(rateOf))
    region.costs.push(cost)
    region.weakCosts.push(0, ...partners.map((own, at) => (open ? 0 : sinrOf(own) * overcome(partners.slice(at + 1)))))
    region.lows.push(Math.sqrt(sinrOf(user)))
    region.highs.push(Math.sqrt((powerW * ceilingOf(context, size * subchannel, user)) / cost))
    // A weak user that is not yet chosen pays the least that any could, and asks nothing of the surface.
    const leastPower = (partner: number): number =>
      sinrOf(partner) / (ceilingOf(context, size * subchannel, partner) + FLOOR.power)
    if (open && size > 1) region.budget -= (size - 1) * Math.min(...weak.map(leastPower))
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
