import { FLOOR } from '../../settings.ts'
import type { Demand, Minimum, PowerModel, Schedule, Spending } from './model.ts'

/**
 * NOMA for groups of any size, with weights. Let x be how far the rates from a place to the weakest exceed their
 * minimums. The power is Σ cost · eˣ and the objective Σ width · x, with x falling along a group. Places whose own
 * optima would break that order are pooled into one vessel, and the vessels are water-filled.
 */
export class GroupNomaPower implements PowerModel, Minimum, Spending {
  readonly terms: Float64Array
  needed = 0
  rate = 0
  level = 0

  private readonly demand: Demand
  private readonly sinrs: Float64Array
  /** x, by slot. */
  private readonly surpluses: Float64Array
  // By vessel.
  private readonly firstSlots: Int32Array
  private readonly widths: Float64Array
  private readonly costs: Float64Array
  private vessels = 0

  constructor(demand: Demand) {
    const slots = demand.gains.length
    this.demand = demand
    this.terms = new Float64Array(slots)
    this.sinrs = new Float64Array(slots)
    this.surpluses = new Float64Array(slots)
    this.firstSlots = new Int32Array(slots + 1)
    this.widths = new Float64Array(slots)
    this.costs = new Float64Array(slots)
  }

  meetMinimums(): Minimum {
    this.surpluses.fill(0)
    this.needed = this.settle()
    return this
  }

  spend(budget: number): Spending {
    this.pool()
    const { widths, costs, firstSlots, vessels } = this
    let lowest = Infinity
    let depth = 0
    const spare = Math.max(0, budget - this.needed)
    for (let vessel = 0; vessel < vessels; vessel++) {
      if (!(this.floorOf(vessel) < lowest)) continue
      lowest = this.floorOf(vessel)
      depth = spare / widths[vessel]
    }
    // At low SNR the floors dwarf the budget, so depths are taken from the lowest of them.
    for (let before = Infinity; depth < before;) {
      let volume = spare
      let width = 0
      for (let vessel = 0; vessel < vessels; vessel++) {
        if (this.floorOf(vessel) - lowest > depth) continue
        volume += widths[vessel] * (this.floorOf(vessel) - lowest)
        width += widths[vessel]
      }
      before = depth
      depth = Math.min(depth, volume / width)
    }
    for (let vessel = 0; vessel < vessels; vessel++) {
      const above = Math.max(0, depth - (this.floorOf(vessel) - lowest))
      const surplus = above > 0 ? Math.log1p((above * widths[vessel]) / costs[vessel]) : 0
      this.surpluses.fill(surplus, firstSlots[vessel], firstSlots[vessel + 1])
    }
    this.level = lowest + depth
    this.settle()
    return this
  }

  schedule(): Schedule {
    const { gains, size } = this.demand
    const powers: number[] = []
    for (let slot = 0, stronger = 0; slot < gains.length; slot++) {
      if (slot % size === 0) stronger = 0
      powers.push(this.sinrs[slot] * (stronger + 1 / gains[slot]))
      stronger += powers[slot]
    }
    return { powers }
  }

  /** The level at which a vessel begins to fill. */
  private floorOf(vessel: number): number {
    return this.widths[vessel] > 0 ? this.costs[vessel] / this.widths[vessel] : Infinity
  }

  private pool(): void {
    const { widths, costs, firstSlots } = this
    const { gains, sinrs, weights, size, sizes } = this.demand
    let top = 0
    for (let group = 0; group < sizes.length; group++) {
      const [first, bottom] = [group * size, top]
      let overcome = 1
      for (let slot = first; slot < first + sizes[group]; slot++) overcome *= 1 + sinrs[slot]
      for (let slot = first; slot < first + sizes[group]; slot++, top++) {
        firstSlots[top] = slot
        widths[top] = weights[slot] - (slot > first ? weights[slot - 1] : 0)
        costs[top] = overcome * (1 / gains[slot] - (slot > first ? 1 / gains[slot - 1] : 0))
        overcome /= 1 + sinrs[slot]
        for (; top > bottom && widths[top - 1] * costs[top] <= widths[top] * costs[top - 1]; top--) {
          widths[top - 1] += widths[top]
          costs[top - 1] += costs[top]
        }
      }
    }
    firstSlots[top] = gains.length
    this.vessels = top
  }

  /** Sets the SINRs, the terms and the rate for the surpluses in hand. Returns the power. */
  private settle(): number {
    const { terms, surpluses } = this
    const { gains, sinrs, rates, weights, size, sizes } = this.demand
    let power = 0
    this.rate = 0
    for (let group = 0; group < sizes.length; group++) {
      const last = group * size + size - 1
      terms[last] = this.sinrs[last] = 0
      for (let slot = group * size + sizes[group] - 1, overcome = 1, weaker = 0; slot >= group * size; slot--) {
        const own = Math.max(0, surpluses[slot] - weaker)
        const sinr = (this.sinrs[slot] = own > 0 ? Math.expm1(rates[slot] + own) : sinrs[slot])
        // What a stronger user is given, the weaker ones must overcome.
        power += terms[slot] = Math.min((overcome * sinr) / gains[slot], 1 / FLOOR.power)
        this.rate += weights[slot] * (rates[slot] + own)
        overcome = Math.min(overcome * (1 + sinr), 1 / FLOOR.gain)
        weaker = surpluses[slot]
      }
    }
    return power
  }
}
