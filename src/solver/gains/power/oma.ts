import { TRANSMIT } from '../../links.ts'
import type { Demand, Minimum, Schedule, Spending, Turns } from './model.ts'
import { cheapestSplit, excess, matchingRate, timePrice } from './time-price.ts'
import { FLOOR, HIGHEST_EXPONENT, ROOT } from '../../settings.ts'

const MOST_STEPS = 200

/**
 * The optimum of (10). A user's active rate s is its nats per unit of its own time, which takes ω(eˢ − 1)/G watts.
 *
 * Where a pair shares a stretch of time, the weak user gets exactly its minimum rate, in the time that makes the two
 * prices of time agree. Every other user leads: it runs at max(its floor, ln μG), and a root search finds μ.
 */
export class OmaPower implements Turns, Minimum, Spending {
  readonly terms: Float64Array
  needed = 0
  rate = 0
  level = 0
  /** The time that each slot may use. */
  private readonly durations: Float64Array
  /** For each sub-channel, whether its two users share one duration or each has its own. */
  private readonly shared: Uint8Array
  private readonly activeRates: Float64Array
  private readonly demand: Demand
  private readonly times: Float64Array
  private readonly floors: Float64Array
  private readonly weakFloors: Float64Array
  private readonly logGains: Float64Array
  // The searches begin where they last ended, since the gains of an ascent change little from step to step.
  private readonly splits: Float64Array
  private readonly weakRates: Float64Array
  private topRate = 1
  private slope = 0

  /** Remark 2 fixes each user's time at one half. */
  constructor(demand: Demand, equalTime: boolean) {
    const slots = demand.gains.length
    this.demand = demand
    this.terms = new Float64Array(slots)
    this.durations = new Float64Array(slots).fill(equalTime ? 0.5 : 1)
    this.shared = new Uint8Array(slots / 2).fill(equalTime ? 0 : 1)
    this.activeRates = new Float64Array(slots)
    this.times = new Float64Array(slots)
    this.floors = new Float64Array(slots)
    this.weakFloors = new Float64Array(slots / 2)
    this.logGains = new Float64Array(slots)
    this.splits = new Float64Array(slots / 2)
    this.weakRates = new Float64Array(slots / 2)
  }

  switchSides(transmitting: number, reflecting: number): void {
    const { sides } = this.demand
    for (let slot = 0; slot < sides.length; slot++) {
      this.durations[slot] = sides[slot] === TRANSMIT ? transmitting : reflecting
      this.shared[slot >> 1] = sides[slot] === sides[slot ^ 1] ? 1 : 0
    }
  }

  priceOfTime(side: number): number {
    const { gains, sides } = this.demand
    let price: number = FLOOR.divisor
    for (let slot = 0; slot < gains.length; slot++)
      if (this.leads(slot) && sides[slot] === side) price += timePrice(this.activeRates[slot], gains[slot])
    return price
  }

  private leads(slot: number): boolean {
    return !(slot & 1 && this.shared[slot >> 1])
  }

  meetMinimums(): Minimum {
    let needed = 0
    for (let slot = 0; slot < this.terms.length; slot++) {
      if (!this.leads(slot)) continue
      this.findFloor(slot)
      needed += this.run(slot, this.floors[slot])
    }
    this.needed = needed
    return this
  }

  spend(budget: number): Spending {
    const { logGains, floors, times, activeRates } = this
    const { gains } = this.demand
    // The search is on the active rate of the best link, which keeps its precision at low SNR where μ would not.
    let best = 0
    for (let slot = 0; slot < gains.length; slot++) if (this.leads(slot)) best = Math.max(best, gains[slot])
    let low = Infinity
    for (let slot = 0; slot < gains.length; slot++) {
      if (!this.leads(slot)) continue
      logGains[slot] = Math.log(gains[slot] / best)
      low = Math.min(low, floors[slot] - logGains[slot])
    }

    let high = low + 2 * HIGHEST_EXPONENT
    let top = this.topRate > low ? this.topRate : low
    let missing = 0
    let lowTried = false
    for (let step = 0; step < MOST_STEPS; step++) {
      missing = budget - this.runAll(top)
      if (Math.abs(missing) <= ROOT.budget * budget) break
      lowTried ||= missing > 0
      if (missing > 0) low = top
      else high = top
      // Newton's step in μ, in which the power is nearly linear.
      const next = top + Math.log1p(missing / this.slope)
      if (next === top) break
      top = next > low && next < high ? next : lowTried ? (low + high) / 2 : low
    }
    this.topRate = top
    this.level = Math.exp(top) / best
    let rate = missing / this.level
    for (let slot = 0; slot < gains.length; slot++) rate += times[slot] * activeRates[slot]
    this.rate = rate
    return this
  }

  schedule(): Schedule {
    return { powers: [...this.terms], timeShares: [...this.times] }
  }

  private hasFollower(slot: number): boolean {
    return this.shared[slot >> 1] === 1 && this.demand.rates[slot + 1] > 0
  }

  /** The active rates at which a leader and its follower both get just their minimum rates. */
  private findFloor(slot: number): void {
    const { gains, rates } = this.demand
    const own = rates[slot] / this.durations[slot]
    this.floors[slot] = own
    if (!this.hasFollower(slot)) return
    const subchannel = slot >> 1
    const weak = rates[slot + 1] / this.durations[slot]
    if (own > 0) {
      const split = cheapestSplit(own, weak, gains[slot + 1] / gains[slot], this.splits[subchannel])
      this.splits[subchannel] = split
      this.floors[slot] = own * (1 + split)
      this.weakFloors[subchannel] = weak * (1 + 1 / split)
    } else {
      this.floors[slot] = matchingRate(weak, gains[slot] / gains[slot + 1], weak)
      this.weakFloors[subchannel] = weak
    }
  }

  private runAll(top: number): number {
    let power = 0
    this.slope = 0
    for (let slot = 0; slot < this.terms.length; slot++) {
      if (this.leads(slot)) power += this.run(slot, top + this.logGains[slot])
    }
    return power
  }

  /** Sets a leader and its follower for an active rate. Returns their power, and adds its derivative to `slope`. */
  private run(slot: number, wanted: number): number {
    const { terms, times, activeRates } = this
    const { gains, rates } = this.demand
    const raised = wanted > this.floors[slot]
    const active = (activeRates[slot] = raised ? wanted : this.floors[slot])
    const weak = slot + 1
    const subchannel = slot >> 1
    let power = 0
    let timeGained = 0
    times[slot] = this.durations[slot]
    if (this.hasFollower(slot)) {
      if (raised)
        this.weakRates[subchannel] = matchingRate(active, gains[weak] / gains[slot], this.weakRates[subchannel])
      const weakRate = (activeRates[weak] = raised ? this.weakRates[subchannel] : this.weakFloors[subchannel])
      times[weak] = rates[weak] / weakRate
      times[slot] = Math.max(0, times[slot] - times[weak])
      power = terms[weak] = (times[weak] * Math.expm1(Math.min(weakRate, HIGHEST_EXPONENT))) / gains[weak]
      timeGained = (times[weak] * active * excess(weakRate)) / (weakRate * weakRate * excess(active))
    } else if (this.shared[subchannel]) terms[weak] = times[weak] = activeRates[weak] = 0

    const sinr = Math.expm1(Math.min(active, HIGHEST_EXPONENT))
    terms[slot] = (times[slot] * sinr) / gains[slot]
    if (wanted >= this.floors[slot]) this.slope += ((1 + sinr) / gains[slot]) * (times[slot] + active * timeGained)
    return power + terms[slot]
  }
}
