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

/** An access scheme: the best powers and times for fixed gains. */
export interface PowerModel {
  /**
   * Each user's term p̃ in the total power, which is proportional to 1/G. By the envelope theorem, raising ln G by one
   * frees p̃ watts.
   */
  readonly terms: Float64Array
  /** The water level μ: the watts that one more nat would cost. */
  readonly level: number
  /** The least power that meets the minimum rates. */
  need(): number
  /** After `need`: spends a budget that is no smaller, and returns the sum-rate in nats. */
  spend(budget: number): number
  /** What the last of those two calls chose. */
  schedule(): Schedule
}
