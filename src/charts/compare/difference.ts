import { counted } from '../../model/limits.ts'
import { isOfSurvivors, isOfZeros } from '../../study/statistics/estimates.ts'
import {
  meanOf,
  pairedDifference,
  shareDifference,
  welchDifference,
  type Estimate,
} from '../../study/statistics/intervals.ts'
import { measureLabel, metricOf, sampleOf, type Cell, type Measure } from '../../study/statistics/metrics.ts'
import type { Tally } from '../../study/statistics/tally.ts'
import { extentOf } from '../axes.ts'
import { listed } from '../questions/phrases.ts'
import { inSentence, numberText, withUnit } from '../words.ts'

/** `withheld`: a mean leaves out trials without a solution, so the difference is only that of the easier draws. */
type Verdict = 'higher' | 'lower' | 'identical' | 'unclear' | 'withheld'

interface Difference extends Estimate {
  means: (number | null)[]
  verdict: Verdict
}

/** `tallies` are of the trials that are compared. */
export function differenceOf(cells: Cell[], tallies: Tally[], measure: Measure, paired: boolean): Difference {
  const samples = cells.map((cell) => sampleOf(cell, measure))
  // Paired means are over the trials that both have, so that they differ by just the difference.
  const [baseline, other] = samples.map((sample, side) =>
    paired ? sample.map((value, trial) => (Number.isNaN(samples[1 - side][trial] ?? NaN) ? NaN : value)) : sample,
  )
  const difference = metricOf(measure).share
    ? shareDifference(other, baseline, paired)
    : (paired ? pairedDifference : welchDifference)(other, baseline)
  const means = [baseline, other].map((sample) => meanOf(sample).mean)
  if (tallies.some((tally) => isOfSurvivors(tally, measure))) return { ...difference, means, verdict: 'withheld' }
  if (tallies.every((tally) => isOfZeros(tally, measure)))
    return { ...difference, low: null, high: null, means, verdict: 'unclear' }
  // Two values that are equal in theory can differ in their last digits in every trial.
  const rounding = 1e-9 * Math.abs(means[0] ?? 0)
  const { low, high } = difference
  const undecided = paired && low === 0 && high === 0 ? 'identical' : 'unclear'
  return {
    ...difference,
    means,
    verdict: (low ?? 0) > rounding ? 'higher' : (high ?? 0) < -rounding ? 'lower' : undecided,
  }
}

function outcomeText(all: Difference[], [baseline, other]: string[], measure: Measure): string {
  const differences = all.filter(({ low }) => low !== null)
  if (differences.length === 0) return `“${other}” and “${baseline}” do not yet have enough trials to compare.`
  const what = inSentence(measureLabel(measure))
  const { unit } = metricOf(measure)
  const count = differences.length
  const cases = count === 1 ? '' : count === 2 ? ' in both cases' : ` in all ${counted(count)} cases`
  const {
    higher = [],
    lower = [],
    identical = [],
    unclear = [],
  } = Object.groupBy(differences, ({ verdict }) => verdict)
  const by = (group: Difference[]): string => {
    const sizes = extentOf(group.map(({ mean }) => Math.abs(mean ?? 0))).map((size) => numberText(size, 3))
    return `by ${withUnit([...new Set(sizes)].join(' to '), unit === '%' ? 'points' : unit)}`
  }
  if (identical.length === count)
    return `“${other}” and “${baseline}” have the same ${what} in every trial compared${cases === '' ? '' : `,${cases}`}.`
  if (unclear.length + identical.length === count)
    return `“${other}” and “${baseline}” cannot be told apart by ${what}${cases}.`
  if (higher.length === count || lower.length === count) {
    return `“${other}” has a ${differences[0].verdict} ${what} than “${baseline}”${cases}, ${by(differences)}.`
  }
  const parts = [higher, lower].flatMap((group) =>
    group.length ? `${group[0].verdict} in ${counted(group.length)} (${by(group)})` : [],
  )
  const rest = [
    ...(identical.length > 0 ? [`identical in ${counted(identical.length)}`] : []),
    ...(unclear.length > 0 ? [`not clearly different in ${counted(unclear.length)}`] : []),
  ]
  const list = listed([...parts, ...rest])
  return `Against “${baseline}”, the ${what} of “${other}” is ${list} of ${counted(count)} cases.`
}

export function sentenceOf(all: Difference[], names: string[], measure: Measure): string {
  const both = `“${names[1]}” and “${names[0]}”`
  if (all.length === 0) return `${both} have no swept value in common, so there is nothing to subtract.`
  const judged = all.filter(({ verdict }) => verdict !== 'withheld')
  if (judged.length === all.length) return outcomeText(all, names, measure)
  const fix = measure.metric === 'power' ? 'a transmit power at which all are feasible' : 'a mean of all trials'
  const reason = `since the means leave out trials without a solution. A ranking takes ${fix}, or the infeasible share.`
  if (judged.length === 0) return `${both} are not ranked by ${inSentence(measureLabel(measure))}, ${reason}`
  const [withheld, cases] = [all.length - judged.length, all.length].map(counted)
  const outcome = outcomeText(judged, names, measure).replace(/^A/, 'a')
  return `Where every trial is solved, ${outcome} In ${withheld} of the ${cases} cases they are not ranked, ${reason}`
}
