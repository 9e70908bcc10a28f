import { sum } from '../../model/units.ts'
import { FLOOR } from '../settings.ts'
import { exp, log } from './portable.ts'

/**
 * A smooth stand-in for the least of some rates: their power mean (Σ π r^−ρ)^(−1/ρ). Once the multipliers π are right,
 * it has the optimum of the true minimum at any sharpness ρ.
 */
export class SoftMinimum {
  /** Which of the rates it is of. */
  readonly indices: number[]
  /** The derivative of its logarithm by that of each rate, at the last value. */
  readonly shares: number[]
  private readonly multipliers: number[]
  private least = 0
  private mean = 0

  constructor(indices: number[]) {
    this.indices = indices
    this.shares = indices.map(() => 1 / indices.length)
    this.multipliers = [...this.shares]
  }

  value(rates: number[], sharpness: number): number {
    const { indices, shares, multipliers } = this
    let least = Infinity
    for (const index of indices) least = Math.min(least, rates[index])
    this.least = least
    if (indices.length === 1) return (this.mean = least)
    let total = 0
    for (let at = 0; at < indices.length; at++) {
      const ratio = least / rates[indices[at]]
      total += shares[at] = multipliers[at] * (ratio < 1 ? exp(sharpness * log(ratio)) : 1)
    }
    for (let at = 0; at < indices.length; at++) shares[at] /= total
    return (this.mean = least * exp(-log(total) / sharpness))
  }

  /** Adds `slope` times its derivative by each rate. */
  spread(slope: number, rates: number[], slopes: number[]): void {
    const { indices, shares } = this
    for (let at = 0; at < indices.length; at++)
      slopes[indices[at]] += (slope * this.mean * shares[at]) / rates[indices[at]]
  }

  /** Learns the multipliers from the last value. Returns the share by which the rates that count exceed the least. */
  update(rates: number[]): number {
    const { indices, shares, multipliers } = this
    const floor = FLOOR.multiplier / indices.length
    const total = sum(shares.map((share) => Math.max(share, floor)))
    shares.forEach((share, at) => (multipliers[at] = Math.max(share, floor) / total))
    return sum(shares.map((share, at) => share * log(rates[indices[at]] / this.least)))
  }
}
