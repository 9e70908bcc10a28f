import { findRoot } from '../../root.ts'
import { FLOOR, ROOT, ROUNDING } from '../../settings.ts'
import type { Demand, Minimum, PowerModel, Schedule, Spending } from './model.ts'

/**
 * NOMA when a share ξ of the weak user's signal survives SIC.
 *
 * For a fixed power on a sub-channel the pair's rate has no maximum between the two ends, so one user is held at its
 * minimum rate and the other is favoured. The favoured user's SINR is then p / (leak · p + noise) at a cost of
 * `cost` watts for each of its own, which is concave, and is water-filled by a root search.
 */
export class ResidualNomaPower implements PowerModel, Minimum, Spending {
  readonly terms: Float64Array
  needed = 0
  rate = 0
  level = 0
  private readonly demand: Demand
  private readonly residual: number
  private readonly leastPowers: Float64Array
  private readonly powers: Float64Array
  /** The favoured slot of each sub-channel. */
  private readonly favoured: Int32Array
  private spare = 0

  constructor(demand: Demand, residual: number) {
    this.demand = demand
    this.residual = residual
    this.terms = new Float64Array(demand.gains.length)
    this.leastPowers = new Float64Array(demand.gains.length)
    this.powers = new Float64Array(demand.gains.length)
    this.favoured = new Int32Array(demand.gains.length / 2)
  }

  meetMinimums(): Minimum {
    const { gains, sinrs } = this.demand
    this.needed = 0
    for (let slot = 0; slot < gains.length; slot++) {
      // No power meets both rates once this reaches zero. An enormous need says so, and keeps the slopes finite.
      const margin = Math.max(1 - this.residual * sinrs[slot] * sinrs[slot ^ 1], FLOOR.sicMargin)
      this.powers[slot] = this.leastPowers[slot] = (sinrs[slot] * this.noiseOf(slot)) / margin
      this.terms[slot] = (sinrs[slot] * this.costOf(slot)) / (margin * gains[slot])
      this.needed += this.terms[slot]
    }
    return this
  }

  spend(budget: number): Spending {
    const { favoured } = this
    this.spare = budget - this.needed
    for (let subchannel = 0; subchannel < favoured.length; subchannel++) favoured[subchannel] = 2 * subchannel
    let rate = this.fill()
    // A choice that is the best at its own level is optimal, so only one that is not is worth turning round.
    for (let subchannel = 0; subchannel < favoured.length; subchannel++) {
      if (this.surplusOf(favoured[subchannel] ^ 1) <= this.surplusOf(favoured[subchannel]) + ROUNDING.short) continue
      favoured[subchannel] ^= 1
      const turned = this.fill()
      if (turned <= rate) favoured[subchannel] ^= 1
      rate = turned > rate ? turned : this.fill()
    }
    this.rate = rate
    return this
  }

  schedule(): Schedule {
    return { powers: [...this.powers] }
  }

  /** How much of its partner's power a slot hears. */
  private heard(slot: number): number {
    return slot & 1 ? 1 : this.residual
  }

  private noiseOf(slot: number): number {
    const { gains, sinrs } = this.demand
    return 1 / gains[slot] + (this.heard(slot) * sinrs[slot ^ 1]) / gains[slot ^ 1]
  }

  private costOf(slot: number): number {
    return 1 + this.heard(slot ^ 1) * this.demand.sinrs[slot ^ 1]
  }

  private leakOf(slot: number): number {
    return this.residual * this.demand.sinrs[slot ^ 1]
  }

  private sinrOf(slot: number, power: number): number {
    return power / (this.leakOf(slot) * power + this.noiseOf(slot))
  }

  /** The power above its least at which a favoured slot's next nat costs the level: the root of a quadratic. */
  private extraOf(slot: number): number {
    const leak = this.leakOf(slot)
    const noise = this.noiseOf(slot)
    const depth = Math.max(0, this.level / (this.costOf(slot) * noise) - 1)
    const linear = 1 + 2 * leak
    const power = (2 * noise * depth) / (linear + Math.sqrt(linear * linear + 4 * leak * (1 + leak) * depth))
    return Math.max(0, power - this.leastPowers[slot])
  }

  /** The pair's rate less the price of its extra power, were this slot favoured. */
  private surplusOf(slot: number): number {
    const extra = this.extraOf(slot)
    const rate = Math.log1p(this.sinrOf(slot, this.leastPowers[slot] + extra)) + this.demand.rates[slot ^ 1]
    return rate - (this.costOf(slot) * extra) / this.level
  }

  /** The level at which a slot takes this much of the spare power. */
  private levelFor(slot: number, spent: number): number {
    const leak = this.leakOf(slot)
    const noise = this.noiseOf(slot)
    const cost = this.costOf(slot)
    const power = this.leastPowers[slot] + spent / cost
    return cost * ((leak * power) / noise + 1) * ((1 + leak) * power + noise)
  }

  private spentAt(level: number): number {
    this.level = level
    let spent = 0
    for (const slot of this.favoured) spent += this.costOf(slot) * this.extraOf(slot)
    return spent
  }

  private readonly overspend = (logLevel: number): number => this.spentAt(Math.exp(logLevel)) / this.spare - 1

  private fill(): number {
    const { favoured, powers, terms, spare } = this
    const { gains, sinrs, rates } = this.demand
    let low = Infinity
    let high = Infinity
    let cheapest = 0
    for (const slot of favoured) {
      const even = this.levelFor(slot, spare / favoured.length)
      if (even < low) [low, cheapest] = [even, slot]
      high = Math.min(high, this.levelFor(slot, spare))
    }
    findRoot(
      this.overspend,
      Math.log(low) - ROUNDING.long,
      Math.log(high) + ROUNDING.long,
      Math.log(low),
      ROOT.residualLevel,
    )
    const spent = this.spentAt(this.level)

    let rate = 0
    for (const slot of favoured) {
      // Shares of what is spare keep the budget exactly, even where it is too small to move the level.
      const extra = spent > 0 ? (spare * this.extraOf(slot)) / spent : slot === cheapest ? spare / this.costOf(slot) : 0
      const held = slot ^ 1
      powers[slot] = this.leastPowers[slot] + extra
      powers[held] = sinrs[held] * (this.heard(held) * powers[slot] + 1 / gains[held])
      terms[slot] = (powers[slot] * this.costOf(slot)) / (this.noiseOf(slot) * gains[slot])
      terms[held] = powers[slot] + powers[held] - terms[slot]
      rate += Math.log1p(this.sinrOf(slot, powers[slot])) + rates[held]
    }
    return rate
  }
}
