import { methodLabels } from '../labels.ts'
import { pointCount, pointValues, type PointValues } from '../plan.ts'
import { PENDING, STATUSES, type RunResults, type Status } from '../results.ts'
import { momentsOf, shareOf, trialsForHalfWidth, type Estimate } from './intervals.ts'
import { estimateOf, metricOf, sampleOf, type Cell, type Measure } from './metrics.ts'

/** How the trials of a cell ended. `done` is all but the pending. */
export type Tally = Record<Status | 'done', number>

export interface CellSummary {
  point: number
  method: number
  values: PointValues
  label: string
  tally: Tally
  /** Of the measure asked for. */
  estimate: Estimate
  infeasible: Estimate
}

const SUM_RATE: Measure = { metric: 'sum-rate' }

export function tallyOf({ run, point, method }: Cell): Tally {
  return tallyOfStatuses(run.statuses(point, method))
}

/** The tallies of two cells over the trials that both have done. */
export function sharedTallies(cells: Cell[]): Tally[] {
  const both = cells.map(({ run, point, method }) => run.statuses(point, method))
  const isShared = (_: number, trial: number): boolean => both.every((each) => (each[trial] ?? PENDING) !== PENDING)
  return both.map((statuses) => tallyOfStatuses(statuses.filter(isShared)))
}

function tallyOfStatuses(statuses: Uint8Array): Tally {
  const counts = new Uint32Array(STATUSES.length)
  for (let trial = 0; trial < statuses.length; trial++) counts[statuses[trial]]++
  const tally = Object.fromEntries(STATUSES.map((status, index) => [status, counts[index]])) as Record<Status, number>
  return { ...tally, done: statuses.length - tally.pending }
}

/** Every cell of a run, by point and then by method. */
export function cellsOf(run: RunResults): Cell[] {
  return Array.from({ length: pointCount(run.study) }).flatMap((_, point) =>
    run.study.methods.map((_, method) => ({ run, point, method })),
  )
}

export function summarise(run: RunResults, measure: Measure = SUM_RATE): CellSummary[] {
  const labels = methodLabels(run.study)
  return cellsOf(run).map((cell) => {
    const { point, method } = cell
    const tally = tallyOf(cell)
    return {
      point,
      method,
      values: pointValues(run.study, point),
      label: labels[method],
      tally,
      estimate: estimateOf(sampleOf(cell, measure), measure),
      infeasible: shareOf(tally.infeasible, tally.done),
    }
  })
}

export interface Precision {
  /** Half the width of the widest interval now; null while no cell has one. */
  halfWidth: number | null
  /** The trials a point, those already run included, that bring every interval to the wanted half-width. */
  trials: number | null
}

export function precisionOf(run: RunResults, wanted: number, measure: Measure = SUM_RATE): Precision {
  let precision: Precision = { halfWidth: null, trials: null }
  for (const cell of cellsOf(run)) {
    const sample = sampleOf(cell, measure)
    const { low, high, count } = estimateOf(sample, measure)
    if (low === null || high === null) continue
    // Wilson's centre keeps a share of none or all from promising that no more trials are needed.
    const centre = (low + high) / 2
    const variance = metricOf(measure).share ? centre * (1 - centre) : momentsOf(sample).variance
    const trials = Math.ceil((trialsForHalfWidth(variance, wanted) * tallyOf(cell).done) / count)
    precision = {
      halfWidth: Math.max(precision.halfWidth ?? 0, (high - low) / 2),
      trials: Math.max(precision.trials ?? 0, trials),
    }
  }
  return precision
}
