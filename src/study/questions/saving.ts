// How far apart two answers are. Shared draws move both the same way, so that is known better than either is.
import { correlationOf } from '../statistics/intervals.ts'
import type { Finding } from './probe.ts'

export interface Saving {
  /** The first answer minus the second, with its 95% interval. */
  difference: number
  low: number
  high: number
}

export interface SavingOptions {
  /** Both searches saw the same draws. */
  paired: boolean
  /** The step of a whole number, and otherwise 0. */
  step: number
  /** To take the difference on another scale, such as decibels. */
  scale?: (value: number) => number
}

/**
 * Combines the two intervals as Zou and Donner do (Statistics in Medicine 27, 2008), with the correlation of the trials
 * at the two answers. What is left of a bracket does not cancel, and is added. Undefined unless both intervals are whole.
 */
export function savingOf(findings: (Finding | undefined)[], options: SavingOptions): Saving | undefined {
  const { paired, step, scale = (value: number): number => value } = options
  const [one, other] = findings.map((finding) => {
    const { status, probe, low, high, open, gap } = finding ?? {}
    if (status !== 'found' || !probe || !low || !high || gap === undefined || open?.low || open?.high) return undefined
    const value = scale(probe.at[0])
    const left = Math.abs(scale(probe.at[0] + gap) - value)
    return { probe, value, below: value - scale(low[0]), above: scale(high[0]) - value, left }
  })
  if (!one || !other) return undefined
  const correlation = paired ? correlationOf(one.probe.sample, other.probe.sample, one.probe.isShare) : 0
  const reach = (a: number, b: number): number => {
    const width = Math.sqrt(Math.max(0, a * a + b * b - 2 * correlation * a * b)) + Math.max(one.left, other.left)
    return Math.min(a + b, step ? step * Math.floor(width / step) : width)
  }
  const difference = one.value - other.value
  return {
    difference,
    low: difference - reach(one.below, other.above),
    high: difference + reach(one.above, other.below),
  }
}
