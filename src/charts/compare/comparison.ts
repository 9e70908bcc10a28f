import { refuse } from '../../model/input-error.ts'
import { counted } from '../../model/limits.ts'
import type { RunResults } from '../../study/results.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import {
  meanOf,
  pairedDifference,
  shareDifference,
  welchDifference,
  type Estimate,
} from '../../study/statistics/intervals.ts'
import {
  leavesOutUnsolved,
  measureLabel,
  metricOf,
  sampleOf,
  type Cell,
  type Measure,
} from '../../study/statistics/metrics.ts'
import { sharedTallies, tallyOf } from '../../study/statistics/summary.ts'
import type { FullView, View } from '../../study/view.ts'
import { extentOf } from '../axes.ts'
import { dialsOf } from '../dial.ts'
import type { Figure, Table } from '../figure.ts'
import { wantedView } from '../opening.ts'
import { outcomesOf } from '../outcomes.ts'
import { methodsOf } from '../selection.ts'
import { heading, inSentence, intervalText, numberText, percentText, runNames, withUnit } from '../words.ts'
import { areUnlike, matchMethods, matchRuns, shareDraws, type Match } from './matching.ts'
import { differingSettings, type Setting } from './settings.ts'

/** One run, or one method, against the baseline. */
export interface Contrast {
  title: string
  test: 'paired' | 'welch'
  /** The outcome in one plain sentence. */
  sentence: string
  /** Which test was used, and why. */
  basis: string
  outcomes: Figure['outcomes']
  table: Table
}

export interface Comparison {
  /** Of the runs. */
  names: string[]
  /** What can be the baseline: the runs or, of a single run, its methods. */
  baselines: string[]
  settings: Setting[]
  contrasts: Contrast[]
}

type Verdict = 'higher' | 'lower' | 'identical' | 'unclear'

interface Difference extends Estimate {
  means: (number | null)[]
  verdict: Verdict
}

const MOST_MATCHES = 100_000

function basisOf(test: Contrast['test'], measure: Measure): string {
  const kind = metricOf(measure).share ? 'Newcombe’s' : test === 'paired' ? 'Student-t' : 'Welch’s'
  return test === 'paired'
    ? `Paired by trial, since both see the same draws. ${kind} 95% intervals, each on its own.`
    : `${kind} 95% intervals, each on its own, since the draws differ. With one seed the trials would pair.`
}

function differenceOf(cells: Cell[], measure: Measure, paired: boolean): Difference {
  const samples = cells.map((cell) => sampleOf(cell, measure))
  // Paired means are over the trials that both have, so that they differ by just the difference.
  const [baseline, other] = samples.map((sample, side) =>
    paired ? sample.map((value, trial) => (Number.isNaN(samples[1 - side][trial] ?? NaN) ? NaN : value)) : sample,
  )
  const difference = metricOf(measure).share
    ? shareDifference(other, baseline, paired)
    : (paired ? pairedDifference : welchDifference)(other, baseline)
  const means = [baseline, other].map((sample) => meanOf(sample).mean)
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

function sentenceOf(all: Difference[], [baseline, other]: string[], measure: Measure): string {
  if (all.length === 0)
    return `“${other}” and “${baseline}” have no swept value in common, so there is nothing to subtract.`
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
  const list = new Intl.ListFormat('en-GB').format([...parts, ...rest])
  return `Against “${baseline}”, the ${what} of “${other}” is ${list} of ${counted(count)} cases.`
}

/** A reader takes it that like is compared with like, and must be told where it is not. */
function unlikeNote(studies: Study[], matches: Match[], labels: string[][]): string[] {
  const distinct = new Map(matches.map((match) => [match.methods.join(), match]))
  const pairs = [...distinct.values()]
    .filter((match) => areUnlike(studies, match))
    .map(({ methods }) => `“${labels[1][methods[1]]}” against “${labels[0][methods[0]]}”`)
  return pairs.length > 0
    ? [`Some methods have no like in the baseline, and meet the nearest: ${pairs.join('; ')}.`]
    : []
}

function contrastOf(
  runs: RunResults[],
  sides: number[],
  matches: Match[],
  names: string[],
  measure: FullView,
): Contrast {
  if (matches.length > MOST_MATCHES) {
    refuse(
      'ids',
      `these runs meet in ${counted(matches.length)} cases, past the limit of ${counted(MOST_MATCHES)}. Compare runs that sweep the same parameters`,
    )
  }
  const studies = sides.map((side) => runs[side].study)
  const dials = dialsOf(studies, measure.powerUnit)
  const test = shareDraws(studies[0], studies[1]) ? 'paired' : 'welch'
  const labels = sides.map((side) => methodsOf([runs[side]]).map(({ label }) => label))
  const seen = new Map<string, Parameters<typeof outcomesOf>[0][number]>()
  const rows = matches.map(({ points, methods, values }) => {
    const cells = sides.map((side, index) => ({ run: runs[side], point: points[index], method: methods[index] }))
    const where = Object.entries(values)
      .map(([name, value]) => dials.get(name as SweptName)?.setting(value))
      .join(', ')
    const both = methods.map((method, index) => labels[index][method])
    const tallies = test === 'paired' ? sharedTallies(cells) : cells.map(tallyOf)
    tallies.forEach((tally, index) =>
      seen.set([index, points[index], methods[index]].join(), {
        tally,
        name: [both[index], where].filter(Boolean).join('; '),
      }),
    )
    const difference = differenceOf(cells, measure, test === 'paired')
    const texts = [
      [...new Set(both.toReversed())].join(' against '),
      where,
      ...[...difference.means, difference.mean].map((value) => numberText(value)),
      intervalText(difference),
      difference.verdict,
      counted(difference.count),
      tallies.map(({ infeasible, done }) => percentText(infeasible / done)).join(' / '),
    ]
    return {
      difference,
      name: `${both[1]} of ${runs[sides[1]].name}; ${where}`,
      cells: texts,
      source: { run: sides[1], point: points[1], method: methods[1] },
    }
  })
  const { unit, unsolved } = metricOf(measure)
  const numeric = ['Baseline', 'This', heading('Difference', unit), '95% interval', 'Verdict', 'Trials', 'Infeasible']
  return {
    title: `“${names[1]}” minus “${names[0]}”`,
    test,
    sentence: sentenceOf(
      rows.map(({ difference }) => difference),
      names,
      measure,
    ),
    basis: [...(sides[0] === sides[1] ? [] : unlikeNote(studies, matches, labels)), basisOf(test, measure)].join(' '),
    outcomes: outcomesOf([...seen.values()], leavesOutUnsolved(measure) ? 'are left out' : unsolved),
    table: {
      columns: [{ label: 'Method' }, { label: 'At' }, ...numeric.map((label) => ({ label, numeric: true }))],
      rows: rows.map(({ difference: _, ...row }) => row),
    },
  }
}

/** Each run against the baseline run or, given a single run, each of its methods against the baseline method. */
export function compare(runs: RunResults[], view: View = {}, baseline = 0): Comparison {
  const measure = wantedView(runs, view)
  const single = runs.length === 1
  const names = single ? methodsOf(runs).map(({ label }) => label) : runNames(runs)
  if (baseline >= names.length) refuse('baseline', `is ${baseline}. Use 0 to ${names.length - 1}`)
  const contrasts = [...names.keys()]
    .filter((other) => other !== baseline)
    .map((other) => {
      const matches = single
        ? matchMethods(runs[0].study, [baseline, other])
        : matchRuns(runs[baseline].study, runs[other].study)
      return contrastOf(runs, single ? [0, 0] : [baseline, other], matches, [names[baseline], names[other]], measure)
    })
  return {
    names: runNames(runs),
    baselines: names,
    settings: differingSettings(
      runs.map(({ study }) => study),
      measure.powerUnit,
    ),
    contrasts,
  }
}
