import { REFLECT, TRANSMIT } from '../../links.ts'
import { findRoot } from '../../root.ts'
import { ROOT } from '../../settings.ts'
import type { Minimum, PowerModel, Schedule, Spending, Turns } from './model.ts'

/** The search is on ln(λ / (1 − λ)), within this distance of an even split. */
const WIDEST_ODDS = 25

/**
 * OMA under a surface that transmits for a share λ of the time and reflects for the rest.
 * The problem is convex in λ too, and its optimum is where time is worth as much to one side as to the other.
 */
export class TimeSwitchingPower implements PowerModel, Minimum, Spending {
  needed = 0
  rate = 0
  private readonly turns: Turns
  private budget = 0
  private transmitShare = 0.5
  private cheapestOdds = 0
  private bestOdds = 0

  constructor(turns: Turns) {
    this.turns = turns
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
    this.transmitShare = 1 / (1 + Math.exp(-odds))
    turns.switchSides(this.transmitShare, 1 / (1 + Math.exp(odds)))
    const minimum = turns.meetMinimums()
    this.needed = minimum.needed
    if (this.budget > 0 && this.needed <= this.budget * (1 + ROOT.budget))
      this.rate = minimum.spend(Math.max(this.budget, this.needed)).rate

    return Math.log(turns.priceOfTime(REFLECT)) - Math.log(turns.priceOfTime(TRANSMIT))
  }
}
