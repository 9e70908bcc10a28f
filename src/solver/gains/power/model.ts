/** What a power model is asked to serve, by slot: on each sub-channel the strong user, then the weak one. */
export interface Demand {
  gains: Float64Array
  /** The minimum rates, in nats. */
  rates: Float64Array
  /** The SINR that each minimum rate needs. */
  sinrs: Float64Array
  sides: Uint8Array
}

/** Powers and times, by slot. */
export interface Schedule {
  powers: number[]
  timeShares?: number[]
  transmitShare?: number
}

/** A choice of powers and times. It is a view of its model's arrays, and holds until that model's next choice. */
export interface Plan {
  /**
   * Each user's term p̃ in the total power, which is proportional to 1/G. By the envelope theorem, raising ln G by one
   * frees p̃ watts.
   */
  readonly terms: Float64Array
  schedule(): Schedule
}

/** The cheapest plan that meets the minimum rates. */
export interface Minimum extends Plan {
  readonly needed: number
  /** The best plan for a budget that is no smaller than `needed`. It may be asked for several. */
  spend(budget: number): Spending
}

export interface Spending extends Plan {
  /** The sum-rate in nats. */
  readonly rate: number
  /** The water level μ: the watts that one more nat would cost. */
  readonly level: number
}

/** An access scheme: the best powers and times for the gains that its demand holds. */
export interface PowerModel {
  meetMinimums(): Minimum
}
