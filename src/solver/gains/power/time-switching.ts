import { TRANSMIT } from '../../links.ts'
import { findRoot } from '../../root.ts'
import { FLOOR, HIGHEST_EXPONENT, ROOT } from '../../settings.ts'
import type { Demand, Minimum, PowerModel, Schedule, Spending } from './model.ts'
import { OmaPower } from './oma.ts'
import { excess } from './time-price.ts'

/** The search is on ln(λ / (1 − λ)), within this distance of an even split. */
const WIDEST_ODDS = 25

/**
 * OMA under a surface that transmits for a share λ of the time and reflects for the rest.
 * The problem is convex in λ too, and its optimum is where time is worth as much to one side as to the other.
 */
export class TimeSwitchingPower implements PowerModel, Minimum, Spending {
  needed = 0
  rate = 0
  private readonly demand: Demand
  private readonly turns: OmaPower
  private budget = 0
  private transmitShare = 0.5
  private cheapestOdds = 0
  private bestOdds = 0

  constructor(demand: Demand) {
    this.demand = demand
    this.turns = new OmaPower(demand, false)
  }

  get terms(): Float64Array {
    return this.turns.terms
  }

  get level(): number {
    return this.turns.level
  }

  meetMinimums(): Minimum {
    this.budget = 0
    this.cheapestOdds = this.balance(this.cheapestOdds)
    return this
  }

  spend(budget: number): Spending {
    this.budget = budget
    this.bestOdds = this.balance(this.bestOdds)
    // When the budget is barely enough, the search may end a hair outside the shares that it allows.
    if (this.needed > budget) this.imbalance(this.cheapestOdds)
    return this
  }

  schedule(): Schedule {
    return { ...this.turns.schedule(), transmitShare: this.transmitShare }
  }

  private balance(guess: number): number {
    return findRoot(this.imbalance, -WIDEST_ODDS, WIDEST_ODDS, guess, ROOT.timePrice)
  }

  /** The price of reflecting time over that of transmitting time, as a logarithm. It rises with the odds. */
  private readonly imbalance = (odds: number): number => {
    const { turns } = this
    const { gains, sides } = this.demand
    this.transmitShare = 1 / (1 + Math.exp(-odds))
    for (let slot = 0; slot < gains.length; slot++) {
      turns.durations[slot] = sides[slot] === TRANSMIT ? this.transmitShare : 1 / (1 + Math.exp(odds))
      turns.shared[slot >> 1] = sides[slot] === sides[slot ^ 1] ? 1 : 0
    }
    const minimum = turns.meetMinimums()
    this.needed = minimum.needed
    if (this.budget > 0 && this.needed <= this.budget * (1 + ROOT.budget))
      this.rate = minimum.spend(Math.max(this.budget, this.needed)).rate

    let transmitting: number = FLOOR.divisor
    let reflecting: number = FLOOR.divisor
    for (let slot = 0; slot < gains.length; slot++) {
      if (!turns.leads(slot)) continue
      const price =
        (excess(turns.activeRates[slot]) * Math.exp(Math.min(turns.activeRates[slot], HIGHEST_EXPONENT))) / gains[slot]
      if (sides[slot] === TRANSMIT) transmitting += price
      else reflecting += price
    }
    return Math.log(reflecting) - Math.log(transmitting)
  }
}
