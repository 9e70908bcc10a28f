import type { RunResults } from '../results.ts'
import { estimateOf } from './estimates.ts'
import { momentsOf, trialsForHalfWidth } from './intervals.ts'
import { metricOf, sampleOf, type Measure } from './metrics.ts'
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

/** Imported methods are passed over, since more trials would not reach them. */
export function precisionOf(run: RunResults, wanted: number, measure: Measure): Precision {
  const precision: Precision = { halfWidth: null, trials: null, unknown: 0 }
  for (const cell of cellsOf(run).filter(({ method }) => !run.study.methods[method].imported)) {
    const sample = sampleOf(cell, measure)
    const { low, high, count } = estimateOf(cell, measure, sample)
    if (low === null || high === null) {
      precision.unknown++
      continue
    }
    const [halfWidth, centre, { done }] = [(high - low) / 2, (low + high) / 2, tallyOf(cell)]
    // Wilson's centre keeps a share of none or all from promising that no more trials are needed.
    const variance = metricOf(measure).share ? centre * (1 - centre) : momentsOf(sample).variance
    const trials =
      halfWidth <= wanted ? done : Math.max(done + 1, Math.ceil((trialsForHalfWidth(variance, wanted) * done) / count))
    precision.halfWidth = Math.max(precision.halfWidth ?? 0, halfWidth)
    precision.trials = Math.max(precision.trials ?? 0, trials)
  }
  return precision
}
