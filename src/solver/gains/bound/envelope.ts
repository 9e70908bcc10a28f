import { findRoot } from '../../root.ts'
import { FLOOR, ROOT } from '../../settings.ts'
import type { GainFunction } from '../landscape.ts'
import type { Region } from './region.ts'

const rateOf = (root: number): number => Math.log1p(root * root)

let lastTangent = { low: NaN, point: NaN }

/** Where a line from `low` touches ln(1 + s²), which is convex below 1 and concave above. */
function tangentPoint(low: number): number {
  if (low >= 1) return low
  if (lastTangent.low !== low) {
    const above = (point: number): number =>
      (rateOf(point) - rateOf(low)) / (point - low) - (2 * point) / (1 + point * point)
    lastTangent = { low, point: findRoot(above, 1, 2, 1.5, ROOT.envelopeTangent) }
  }
  return lastTangent.point
}

/**
 * A region's sum-rate in nats, with ln(1 + s²) replaced by its concave envelope on each interval. It only steers the
 * choice of the certificate's weights, so an error here can loosen a bound but never break it.
 */
export class Envelope implements GainFunction {
  /** Each strong user's s at the last gains. */
  readonly roots: Float64Array
  private readonly region: Region
  /** The envelope is a chord from the low end to here, and the curve itself beyond. */
  private readonly bends: number[]
  private readonly chords: number[]
  /** Watts for each unit of s². */
  private readonly prices: Float64Array
  private available = 0
  private logLevel = NaN

  constructor(region: Region) {
    const { lows, highs } = region
    this.region = region
    this.bends = lows.map((low, at) => Math.min(tangentPoint(low), highs[at]))
    this.chords = lows.map((low, at) => (rateOf(this.bends[at]) - rateOf(low)) / (this.bends[at] - low) || 1)
    this.roots = new Float64Array(lows.length)
    this.prices = new Float64Array(lows.length)
  }

  value(gains: Float64Array, slopes: Float64Array): number {
    const { roots, prices } = this
    const { size, costs, weakCosts, lows, highs, budget } = this.region
    let weakPower = 0
    let needed: number = FLOOR.power
    let cheapest = Infinity
    let fullLevel = 0
    for (let at = 0; at < roots.length; at++) {
      prices[at] = costs[at] / Math.max(gains[size * at], FLOOR.gain)
      roots[at] = lows[at]
      needed += prices[at] * lows[at] * lows[at]
      cheapest = Math.min(cheapest, prices[at])
      fullLevel = Math.max(fullLevel, 4 * prices[at] * (1 + highs[at] * highs[at]))
    }
    for (let slot = 0; slot < gains.length; slot++) weakPower += weakCosts[slot] / Math.max(gains[slot], FLOOR.gain)
    needed += weakPower
    let value = Math.log(budget / needed)
    let level = needed
    if (needed < budget) {
      this.available = budget - weakPower
      const emptyLevel = Math.min(cheapest, (budget - needed) / roots.length)
      this.logLevel = findRoot(
        this.overspend,
        Math.log(emptyLevel),
        Math.log(fullLevel),
        this.logLevel,
        ROOT.envelopeLevel,
      )
      level = Math.exp(this.logLevel)
      value = this.region.weakRates
      for (let at = 0; at < roots.length; at++) value += this.envelopeOf(at)
    }
    for (let slot = 0; slot < gains.length; slot++) {
      const gain = Math.max(gains[slot], FLOOR.gain)
      slopes[slot] = weakCosts[slot] / gain / level / gain
    }
    for (let at = 0; at < roots.length; at++) {
      slopes[size * at] = (prices[at] * roots[at] * roots[at]) / level / Math.max(gains[size * at], FLOOR.gain)
    }
    return value
  }

  /** By how much the envelope overstates each strong user's rate at the last gains. */
  overstatements(): number[] {
    return this.bends.map((_, at) => this.envelopeOf(at) - rateOf(this.roots[at]))
  }

  private envelopeOf(at: number): number {
    const root = this.roots[at]
    const low = this.region.lows[at]
    return root < this.bends[at] ? rateOf(low) + this.chords[at] * (root - low) : rateOf(root)
  }

  private readonly overspend = (logLevel: number): number => {
    const { roots, prices, bends } = this
    const { lows, highs } = this.region
    const level = Math.exp(logLevel)
    let spent: number = FLOOR.divisor
    for (let at = 0; at < roots.length; at++) {
      const onChord = (this.chords[at] * level) / (2 * prices[at])
      const onCurve = Math.sqrt(Math.max(level / prices[at] - 1, bends[at] * bends[at]))
      roots[at] = onChord < bends[at] ? Math.max(onChord, lows[at]) : Math.min(onCurve, highs[at])
      spent += prices[at] * roots[at] * roots[at]
    }
    return Math.log(spent / this.available)
  }
}
