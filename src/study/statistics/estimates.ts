// What the trials of a cell say of a metric, once those without a solution are allowed for.
import { scenarioAt } from '../plan.ts'
import { FAILED, INFEASIBLE } from '../results.ts'
import { meanOf, shareOf, shareOfSample, type Estimate } from './intervals.ts'
import { dropsUnsolved, metricOf, sampleOf, type Cell, type Measure } from './metrics.ts'
import { solvedCount, tallyOf, type Tally } from './tally.ts'

/** With fewer solved trials than this among many zeros, Student's interval ends too low. */
const FEW_SOLVED = 10

/** Such a mean leaves out the hardest draws, so nothing may be concluded from it. */
export const isOfSurvivors = (tally: Tally, measure: Measure): boolean =>
  dropsUnsolved(measure) && solvedCount(tally) < tally.done

/** Every trial counts as 0, which says nothing of what the rare solved one would give. */
export const isOfZeros = (tally: Tally, measure: Measure): boolean =>
  metricOf(measure).unsolvedAs === 'zero' && !dropsUnsolved(measure) && tally.done > 0 && solvedCount(tally) === 0

/** The mean of a cell with its 95% interval. `count` is the trials that it is of. */
export function estimateOf(cell: Cell, measure: Measure, sample = sampleOf(cell, measure)): Estimate {
  const { share, unsolvedAs } = metricOf(measure)
  if (share) return shareOfSample(sample)
  const estimate = meanOf(sample)
  if (unsolvedAs !== 'zero' || dropsUnsolved(measure)) return estimate
  const { mean, low, high, count } = estimate
  const solved = solvedCount(tallyOf(cell))
  if (solved >= FEW_SOLVED || 2 * solved >= count || mean === null || low === null || high === null) return estimate
  if (solved === 0) return { mean, low: null, high: null, count }
  // The mean is the solved share times the mean of the solved, and Wilson's interval holds for a rare share.
  const mostShare = shareOf(solved, count).high ?? 1
  return { mean, low: Math.max(0, low), high: Math.max(high, (mostShare * mean * count) / solved), count }
}

/** What the power of each trial is at least, since an infeasible one would need more than the budget. */
export function powerFloors(cell: Cell): Float64Array {
  const { powerW } = scenarioAt(cell.run.study, cell.point)
  const statuses = cell.run.statuses(cell.point, cell.method)
  const floor = (power: number, trial: number): number =>
    statuses[trial] === INFEASIBLE ? powerW : statuses[trial] === FAILED ? 0 : power
  return sampleOf(cell, { metric: 'power' }).map(floor)
}

export const powerFloorOf = (cell: Cell): Estimate => meanOf(powerFloors(cell))
