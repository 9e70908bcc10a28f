import type { Demand, Minimum, PowerModel, Schedule, Spending } from './model.ts'

/** The optimum of (30) in closed form: each weak user gets its minimum rate, and the strong ones are water-filled. */
export class NomaPower implements PowerModel, Minimum, Spending {
  readonly terms: Float64Array
  needed = 0
  rate = 0
  level = 0
  private readonly demand: Demand
  /** The level at which each sub-channel begins to take more than it needs, above the lowest such level. */
  private readonly floors: Float64Array
  private lowestFloor = 0

  constructor(demand: Demand) {
    this.demand = demand
    this.terms = new Float64Array(demand.gains.length)
    this.floors = new Float64Array(demand.gains.length / 2)
  }

  meetMinimums(): Minimum {
    const { terms, floors } = this
    const { gains, sinrs } = this.demand
    let needed = 0
    let lowest = Infinity
    for (let strong = 0; strong < gains.length; strong += 2) {
      // (35): what the strong user is given, the weak one must overcome.
      const cost = (1 + sinrs[strong + 1]) / gains[strong]
      terms[strong] = cost * sinrs[strong]
      terms[strong + 1] = sinrs[strong + 1] / gains[strong + 1]
      needed += terms[strong] + terms[strong + 1]
      floors[strong >> 1] = cost + terms[strong]
      lowest = Math.min(lowest, floors[strong >> 1])
    }
    // At low SNR the floors dwarf the budget, which would be lost in rounding if it were added to them.
    for (let subchannel = 0; subchannel < floors.length; subchannel++) floors[subchannel] -= lowest
    this.level = this.lowestFloor = lowest
    this.needed = needed
    return this
  }

  spend(budget: number): Spending {
    const { terms, floors } = this
    const { gains, sinrs, rates } = this.demand
    const depth = this.depthOf(budget - this.needed)
    let rate = 0
    for (let strong = 0; strong < gains.length; strong += 2) {
      const cost = (1 + sinrs[strong + 1]) / gains[strong]
      terms[strong] = cost * sinrs[strong] + Math.max(0, depth - floors[strong >> 1])
      rate += Math.log1p(terms[strong] / cost) + rates[strong + 1]
    }
    this.level = this.lowestFloor + depth
    this.rate = rate
    return this
  }

  /** (34), corrected. */
  schedule(): Schedule {
    const { terms } = this
    const { sinrs } = this.demand
    const powers: number[] = []
    for (let strong = 0; strong < terms.length; strong += 2) {
      const power = terms[strong] / (1 + sinrs[strong + 1])
      powers.push(power, sinrs[strong + 1] * power + terms[strong + 1])
    }
    return { powers }
  }

  /** Lowers the water until it covers no floor above it. */
  private depthOf(spare: number): number {
    const { floors } = this
    for (let depth = spare; ;) {
      let volume = spare
      let covered = 0
      for (let subchannel = 0; subchannel < floors.length; subchannel++) {
        if (floors[subchannel] > depth) continue
        volume += floors[subchannel]
        covered++
      }
      if (!(volume / covered < depth)) return depth
      depth = volume / covered
    }
  }
}
