import type { Demand, PowerModel, Schedule } from './model.ts'
import { cheapestSplit, excess, matchingSpeed } from './time-price.ts'

const MOST_STEPS = 200
/** e to this is far beyond any budget, and still leaves room to divide by a gain. */
const HIGHEST_SPEED = 400

/**
 * The optimum of (10). A user's speed s is its nats per unit of its own time, which takes ω(eˢ − 1)/G watts.
 *
 * Where a pair shares a stretch of time, the weak user gets exactly its minimum rate, in the time that makes the two
 * prices of time agree. Every other user leads: it runs at max(its floor, ln μG), and a root search finds μ.
 */
export class OmaPower implements PowerModel {
  readonly terms: Float64Array
  level = 0
  /** The time that each slot may use. */
  readonly durations: Float64Array
  /** For each sub-channel, whether its two users share one duration or each has its own. */
  readonly shared: Uint8Array
  readonly speeds: Float64Array
  private readonly demand: Demand
  private readonly times: Float64Array
  private readonly floors: Float64Array
  private readonly weakFloors: Float64Array
  private readonly logGains: Float64Array
  // The searches begin where they last ended, since the gains of an ascent change little from step to step.
  private readonly splits: Float64Array
  private readonly weakSpeeds: Float64Array
  private topSpeed = 1
  private slope = 0

  /** Remark 2 fixes each user's time at one half. */
  constructor(demand: Demand, equalTime: boolean) {
    const slots = demand.gains.length
    this.demand = demand
    this.terms = new Float64Array(slots)
    this.durations = new Float64Array(slots).fill(equalTime ? 0.5 : 1)
    this.shared = new Uint8Array(slots / 2).fill(equalTime ? 0 : 1)
    this.speeds = new Float64Array(slots)
    this.times = new Float64Array(slots)
    this.floors = new Float64Array(slots)
    this.weakFloors = new Float64Array(slots / 2)
    this.logGains = new Float64Array(slots)
    this.splits = new Float64Array(slots / 2)
    this.weakSpeeds = new Float64Array(slots / 2)
  }

  leads(slot: number): boolean {
    return !(slot & 1 && this.shared[slot >> 1])
  }

  need(): number {
    let needed = 0
    for (let slot = 0; slot < this.terms.length; slot++) {
      if (!this.leads(slot)) continue
      this.findFloor(slot)
      needed += this.run(slot, this.floors[slot])
    }
    return needed
  }

  spend(budget: number): number {
    const { logGains, floors, times, speeds } = this
    const { gains } = this.demand
    // The search is on the speed of the best link, which keeps its precision at low SNR where μ would not.
    let best = 0
    for (let slot = 0; slot < gains.length; slot++) if (this.leads(slot)) best = Math.max(best, gains[slot])
    let low = Infinity
    for (let slot = 0; slot < gains.length; slot++) {
      if (!this.leads(slot)) continue
      logGains[slot] = Math.log(gains[slot] / best)
      low = Math.min(low, floors[slot] - logGains[slot])
    }

    let high = low + 2 * HIGHEST_SPEED
    let top = this.topSpeed > low ? this.topSpeed : low
    let missing = 0
    let lowTried = false
    for (let step = 0; step < MOST_STEPS; step++) {
      missing = budget - this.runAll(top)
      if (Math.abs(missing) <= 1e-9 * budget) break
      lowTried ||= missing > 0
      if (missing > 0) low = top
      else high = top
      // Newton's step in μ, in which the power is nearly linear.
      const next = top + Math.log1p(missing / this.slope)
      if (next === top) break
      top = next > low && next < high ? next : lowTried ? (low + high) / 2 : low
    }
    this.topSpeed = top
    this.level = Math.exp(top) / best
    let rate = missing / this.level
    for (let slot = 0; slot < gains.length; slot++) rate += times[slot] * speeds[slot]
    return rate
  }

  schedule(): Schedule {
    return { powers: [...this.terms], timeShares: [...this.times] }
  }

  private hasFollower(slot: number): boolean {
    return this.shared[slot >> 1] === 1 && this.demand.rates[slot + 1] > 0
  }

  /** The speeds at which a leader and its follower both get just their minimum rates. */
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
      this.floors[slot] = matchingSpeed(weak, gains[slot] / gains[slot + 1], weak)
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

  /** Sets a leader and its follower for a speed. Returns their power, and adds its derivative to `slope`. */
  private run(slot: number, wanted: number): number {
    const { terms, times, speeds } = this
    const { gains, rates } = this.demand
    const raised = wanted > this.floors[slot]
    const speed = (speeds[slot] = raised ? wanted : this.floors[slot])
    const weak = slot + 1
    const subchannel = slot >> 1
    let power = 0
    let timeGained = 0
    times[slot] = this.durations[slot]
    if (this.hasFollower(slot)) {
      if (raised)
        this.weakSpeeds[subchannel] = matchingSpeed(speed, gains[weak] / gains[slot], this.weakSpeeds[subchannel])
      const weakSpeed = (speeds[weak] = raised ? this.weakSpeeds[subchannel] : this.weakFloors[subchannel])
      times[weak] = rates[weak] / weakSpeed
      times[slot] = Math.max(0, times[slot] - times[weak])
      power = terms[weak] = (times[weak] * Math.expm1(Math.min(weakSpeed, HIGHEST_SPEED))) / gains[weak]
      timeGained = (times[weak] * speed * excess(weakSpeed)) / (weakSpeed * weakSpeed * excess(speed))
    } else if (this.shared[subchannel]) terms[weak] = times[weak] = speeds[weak] = 0

    const sinr = Math.expm1(Math.min(speed, HIGHEST_SPEED))
    terms[slot] = (times[slot] * sinr) / gains[slot]
    if (wanted >= this.floors[slot]) this.slope += ((1 + sinr) / gains[slot]) * (times[slot] + speed * timeGained)
    return power + terms[slot]
  }
}
