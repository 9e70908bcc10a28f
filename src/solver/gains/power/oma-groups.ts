import { sum } from '../../../model/units.ts'
import { findRoot } from '../../root.ts'
import { FLOOR, HIGHEST_EXPONENT, ROOT } from '../../settings.ts'
import type { Demand, Minimum, Schedule, Spending, Turns } from './model.ts'
import { matchingRate, timePrice } from './time-price.ts'

/** Some users who share one stretch of time, the strongest first. */
interface Pool {
  slots: number[]
  duration: number
  /** The watts that more time would save: with all at their minimum rates, and in the last plan. */
  leastPrice: number
  price: number
  /** Where the search for the least price begins. */
  guess: number
}

/** Times and powers by slot. */
class Turning {
  readonly times: Float64Array
  readonly powers: Float64Array
  total = 0

  constructor(slots: number) {
    this.times = new Float64Array(slots)
    this.powers = new Float64Array(slots)
  }

  /** Moves a share of the way towards another. */
  approach(other: Turning, share = 1): void {
    for (let slot = 0; slot < this.times.length; slot++) {
      this.times[slot] = (1 - share) * this.times[slot] + share * other.times[slot]
      this.powers[slot] = (1 - share) * this.powers[slot] + share * other.powers[slot]
    }
    this.total = (1 - share) * this.total + share * other.total
  }
}

/** The active rates between which the searches run, as logarithms. */
const LOWEST = -300
const HIGHEST = Math.log(2 * HIGHEST_EXPONENT)

/**
 * OMA for groups of any size, with weights. All in a pool pay one price for time. The user who would pay most at the
 * water level leads, and takes the time that the others leave when they get exactly their minimum rates.
 */
export class GroupOmaPower implements Turns, Minimum, Spending {
  readonly terms: Float64Array
  needed = 0
  rate = 0
  level = 0

  private readonly demand: Demand
  private readonly equalTime: boolean
  private sideTimes?: number[]
  private readonly pools: Pool[]
  private readonly plan: Turning
  private readonly least: Turning
  /** The nearest plans so far within and beyond the budget. */
  private readonly within: Turning
  private readonly beyond: Turning
  private readonly activeRates: Float64Array
  private logTop = 0

  constructor(demand: Demand, equalTime: boolean) {
    const slots = demand.gains.length
    this.demand = demand
    this.equalTime = equalTime
    this.pools = Array.from({ length: 2 * slots }, () => ({
      slots: [],
      duration: 0,
      leastPrice: 0,
      price: 0,
      guess: 0,
    }))
    ;[this.plan, this.least, this.within, this.beyond] = [0, 1, 2, 3].map(() => new Turning(slots))
    this.terms = this.plan.powers
    this.activeRates = new Float64Array(slots)
  }

  switchSides(transmitting: number, reflecting: number): void {
    this.sideTimes = [transmitting, reflecting]
  }

  priceOfTime(side: number): number {
    let total: number = FLOOR.divisor
    for (const { slots, price } of this.pools)
      if (slots.length > 0 && this.demand.sides[slots[0]] === side) total += price
    return total
  }

  meetMinimums(): Minimum {
    const { pools, plan, sideTimes, equalTime } = this
    const { size, sizes, sides } = this.demand
    for (const { slots } of pools) slots.length = 0
    for (let group = 0, first = 0; group < sizes.length; group++, first += size) {
      for (let slot = first; slot < first + sizes[group]; slot++) {
        const pool = pools[equalTime ? slot : sideTimes ? 2 * group + sides[slot] : group]
        pool.slots.push(slot)
        pool.duration = equalTime ? 1 / sizes[group] : (sideTimes?.[sides[slot]] ?? 1)
      }
    }
    plan.times.fill(0)
    plan.powers.fill(0)
    for (const pool of pools) if (pool.slots.length > 0) this.share(pool)
    this.needed = plan.total = sum(plan.powers)
    this.least.approach(plan)
    return this
  }

  spend(budget: number): Spending {
    const { plan, within, beyond } = this
    const { gains, weights } = this.demand
    // The search is on the active rate of the best link, which keeps its precision at low SNR where μ would not.
    let best = 0
    for (const { slots } of this.pools) for (const slot of slots) best = Math.max(best, weights[slot] * gains[slot])
    within.approach(this.least)
    beyond.total = 0
    const overspend = (logTop: number): number => {
      this.raise(Math.exp(logTop), best)
      ;(plan.total > budget ? beyond : within).approach(plan)
      return Math.log((plan.total + FLOOR.power) / budget)
    }
    this.logTop = findRoot(overspend, LOWEST, HIGHEST, this.logTop, ROOT.budget)
    // Where the lead changes hands the power jumps, and the two leaders share the time.
    if (Math.abs(plan.total - budget) > ROOT.budget * budget && beyond.total > within.total) {
      plan.approach(within)
      plan.approach(beyond, Math.max(0, (budget - within.total) / (beyond.total - within.total)))
    }
    this.level = Math.exp(Math.exp(this.logTop)) / best
    this.rate = (budget - plan.total) / this.level
    for (let slot = 0; slot < gains.length; slot++) {
      const time = plan.times[slot]
      if (time > 0) this.rate += weights[slot] * time * Math.log1p((plan.powers[slot] * gains[slot]) / time)
    }
    return this
  }

  schedule(): Schedule {
    return { powers: [...this.plan.powers], timeShares: [...this.plan.times] }
  }

  private run(slot: number, time: number, active: number): void {
    this.plan.times[slot] = time
    this.plan.powers[slot] = (time * Math.expm1(Math.min(active, HIGHEST_EXPONENT))) / this.demand.gains[slot]
  }

  /** Gives each user but one the time for its minimum rate, at that one's price. Returns their total. */
  private follow({ slots }: Pool, leader: number, active: number): number {
    const { gains, rates } = this.demand
    let total = 0
    for (const slot of slots) {
      if (slot === leader) continue
      const own = rates[slot] > 0 ? matchingRate(active, gains[slot] / gains[leader], this.activeRates[slot]) : 0
      this.run(slot, own > 0 ? rates[slot] / own : 0, (this.activeRates[slot] = own))
      total += this.plan.times[slot]
    }
    return total
  }

  /** The cheapest times in which all of a pool get their minimum rates. */
  private share(pool: Pool): void {
    const { gains, rates } = this.demand
    const { slots, duration } = pool
    const leader = slots.find((slot) => rates[slot] > 0) ?? slots[0]
    const shared = slots.some((slot) => slot !== leader && rates[slot] > 0)
    let active = rates[leader] / duration
    this.run(leader, duration, active)
    if (shared) {
      let taken = 0
      const unused = (logActive: number): number => {
        active = Math.exp(logActive)
        taken = this.follow(pool, leader, active) + (this.plan.times[leader] = rates[leader] / active)
        return Math.log(duration / taken)
      }
      pool.guess = findRoot(unused, LOWEST, HIGHEST, pool.guess, ROOT.poolTime)
      for (const slot of slots) {
        const time = (this.plan.times[slot] * duration) / taken
        this.run(slot, time, time > 0 ? rates[slot] / time : 0)
      }
    }
    pool.price = pool.leastPrice = timePrice(active, gains[leader])
  }

  /** The best plan at the level where the link whose weighted gain is `best` runs at the active rate `top`. */
  private raise(top: number, best: number): void {
    const { gains, weights } = this.demand
    this.plan.approach(this.least)
    for (const pool of this.pools) {
      let leader = -1
      let active = 0
      pool.price = pool.leastPrice
      for (const slot of pool.slots) {
        const wanted = top + Math.log((weights[slot] * gains[slot]) / best)
        const price = wanted > 0 ? timePrice(wanted, gains[slot]) : 0
        if (!(price > pool.price)) continue
        pool.price = price
        leader = slot
        active = wanted
      }
      if (leader >= 0) this.run(leader, Math.max(0, pool.duration - this.follow(pool, leader, active)), active)
    }
    this.plan.total = sum(this.plan.powers)
  }
}
