/** What a power model is asked to serve, by slot: on each sub-channel the strongest user first. */
export interface Demand {
  /** The slots of a sub-channel, and how many of them hold users on each. */
  size: number
  sizes: Int32Array
  weights: Float64Array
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
  /** The weighted sum-rate in nats. */
  readonly rate: number
  /** The water level μ: the watts that one more nat would cost. */
  readonly level: number
}

/** An access scheme: the best powers and times for the gains that its demand holds. */
export interface PowerModel {
  meetMinimums(): Minimum
}

/** A model whose users take turns, which can be held to the times in which the surface serves their sides. */
export interface Turns extends PowerModel {
  readonly terms: Float64Array
  readonly level: number
  schedule(): Schedule
  switchSides(transmitting: number, reflecting: number): void
  /** The watts that one more unit of a side's time would save, in the last plan. */
  priceOfTime(side: number): number
}
