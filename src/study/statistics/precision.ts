import type { RunResults } from '../results.ts'
import { estimateOf } from './estimates.ts'
import { momentsOf, trialsForHalfWidth } from './intervals.ts'
import { metricOf, sampleOf, type Cell, type Measure } from './metrics.ts'
import { cellsOf } from './summary.ts'
import { tallyOf } from './tally.ts'

export interface Precision {
  /** Half the width of the widest interval now; null while no cell has one. */
  halfWidth: number | null
  /** The trials a point, those already run included, that should bring every interval to the wanted half-width. */
  trials: number | null
  /** How many cells have no interval, and so no say in the above. */
  unknown: number
}

/** Half the width of an interval: in the metric's unit, or as a share of the mean. */
export interface Width {
  halfWidth?: number
  relative?: number
}

/** The trials in all that should make a cell's interval that narrow: those it has, if it is. Null without an interval. */
export function trialsToReach(cell: Cell, measure: Measure, width: Width): number | null {
  const sample = sampleOf(cell, measure)
  const { mean, low, high, count } = estimateOf(cell, measure, sample)
  if (mean === null || low === null || high === null) return null
  const [wanted, centre, { done }] = [width.halfWidth ?? (width.relative ?? 0) * mean, (low + high) / 2, tallyOf(cell)]
  if ((high - low) / 2 <= wanted) return done
  if (wanted === 0) return Infinity
  // Wilson's centre keeps a share of none or all from promising that no more trials are needed.
  const variance = metricOf(measure).share ? centre * (1 - centre) : momentsOf(sample).variance
  return Math.max(done + 1, Math.ceil((trialsForHalfWidth(variance, wanted) * done) / count))
}

/** Imported methods are passed over, since more trials would not reach them. */
export function precisionOf(run: RunResults, wanted: number, measure: Measure): Precision {
  const precision: Precision = { halfWidth: null, trials: null, unknown: 0 }
  for (const cell of cellsOf(run).filter(({ method }) => !run.study.methods[method].imported)) {
    const { low, high } = estimateOf(cell, measure)
    if (low === null || high === null) {
      precision.unknown++
      continue
    }
    precision.halfWidth = Math.max(precision.halfWidth ?? 0, (high - low) / 2)
    precision.trials = Math.max(precision.trials ?? 0, trialsToReach(cell, measure, { halfWidth: wanted }) ?? 0)
  }
  return precision
}
