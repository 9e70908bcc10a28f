import { refuse } from '../../model/input-error.ts'
import { counted } from '../../model/limits.ts'
import type { RunResults } from '../../study/results.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import { scaleOf, type ScaledMeasure } from '../../study/scale.ts'
import type { Cell } from '../../study/statistics/metrics.ts'
import { sharedTallies, tallyFor } from '../../study/statistics/tally.ts'
import type { FullView, View } from '../../study/view.ts'
import { dimensionsOf } from '../../sentences/dimension.ts'
import { heavyTailNote, missingNote, zerosNote } from '../../sentences/caveats.ts'
import type { Figure, Table } from '../figure.ts'
import { methodsOf } from '../methods.ts'
import { measuredView } from '../../study/opening.ts'
import { fateOfUnsolved, outcomesOf } from '../outcomes.ts'
import { shownLabel, shownText } from '../../sentences/readout.ts'
import { heading, intervalText, numberText, percentText, runNames } from '../../sentences/words.ts'
import { differenceOf, sentenceOf } from './difference.ts'
import { areUnlike, matchMethods, matchRuns, pairLabels, shareDraws, type Match } from './matching.ts'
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
  /** The name of what is compared. */
  measure: string
}

const MOST_MATCHES = 100_000

function intervalKind(test: Contrast['test'], measure: ScaledMeasure): string {
  const { metric, average } = scaleOf(measure)
  if (metric.share) return 'Newcombe’s'
  if (average === 'median') return 'Combined order-statistic'
  return test === 'paired' ? 'Student-t' : 'Welch’s'
}

/** What a difference in dB is of. */
function decibelsNote(measure: ScaledMeasure): string[] {
  const { changesInDb, average } = scaleOf(measure)
  if (!changesInDb || average === 'median') return []
  return [
    average === 'mean'
      ? 'A difference is the ratio of the two means in dB, with its interval by the delta method.'
      : 'A difference is that of the two means of the values in dB.',
  ]
}

function basisOf(test: Contrast['test'], measure: ScaledMeasure): string {
  const kind = intervalKind(test, measure)
  return test === 'paired'
    ? `Paired by trial, since both see the same draws. ${kind} 95% intervals, each on its own.`
    : `${kind} 95% intervals, each on its own, since the draws differ. With one seed the trials would pair.`
}

/** A reader takes it that like is compared with like, and must be told where it is not. */
function unlikeNote(studies: Study[], meetings: Match[], labels: Map<string, string[]>): string[] {
  const pairs = meetings
    .filter((match) => areUnlike(studies, match))
    .map(({ methods }) => `“${labels.get(methods.join())?.toReversed().join('” against “')}”`)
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
  const dimensions = dimensionsOf(studies, measure.powerUnit)
  const test = shareDraws(studies[0], studies[1]) ? 'paired' : 'welch'
  const meetings = [...new Map(matches.map((match) => [match.methods.join(), match])).values()]
  const labels = new Map(meetings.map(({ methods }) => [methods.join(), pairLabels(studies, methods)]))
  const seen = new Map<string, Cell & Parameters<typeof outcomesOf>[0][number]>()
  const rows = matches.map(({ points, methods, values }) => {
    const cells = sides.map((side, index) => ({ run: runs[side], point: points[index], method: methods[index] }))
    const where = Object.entries(values)
      .map(([name, value]) => dimensions.get(name as SweptName)?.setting(value))
      .join(', ')
    const both = labels.get(methods.join()) ?? []
    const tallies = test === 'paired' ? sharedTallies(cells, measure) : cells.map((cell) => tallyFor(cell, measure))
    tallies.forEach((tally, index) =>
      seen.set([index, points[index], methods[index]].join(), {
        ...cells[index],
        tally,
        name: [both[index], where].filter(Boolean).join('; '),
      }),
    )
    const difference = differenceOf(cells, tallies, measure, test === 'paired')
    const texts = [
      [...new Set(both.toReversed())].join(' against '),
      where,
      ...difference.means.map((value) => shownText(value, measure)),
      numberText(difference.mean),
      intervalText(difference),
      difference.verdict,
      difference.verdict === 'missing' ? 'missing' : counted(difference.count),
      tallies.map(({ infeasible, done }) => percentText(infeasible / done)).join(' / '),
    ]
    return {
      difference,
      name: `${both[1]} of ${runs[sides[1]].name}; ${where}`,
      cells: texts,
      source: { run: sides[1], point: points[1], method: methods[1] },
    }
  })
  const { metric, unit, changesInDb } = scaleOf(measure)
  // Beside a difference in dB, the two averages need a unit of their own.
  const averages = ['Baseline', 'This'].map((label) => heading(label, changesInDb ? unit : undefined))
  const compared = [...seen.values()]
  const numeric = [
    ...averages,
    heading('Difference', changesInDb ? 'dB' : metric.unit),
    '95% interval',
    'Verdict',
    'Trials',
    'Infeasible',
  ]
  return {
    title: `“${names[1]}” minus “${names[0]}”`,
    test,
    sentence: [
      sentenceOf(
        rows.map(({ difference }) => difference),
        names,
        measure,
      ),
      ...missingNote(compared),
      ...heavyTailNote(compared, measure, 'the differences that rest on them'),
      ...zerosNote(compared, measure),
    ].join(' '),
    basis: [
      ...(sides[0] === sides[1] ? [] : unlikeNote(studies, meetings, labels)),
      basisOf(test, measure),
      ...decibelsNote(measure),
    ].join(' '),
    outcomes: outcomesOf(compared, fateOfUnsolved(measure), measure),
    table: {
      columns: [{ label: 'Method' }, { label: 'At' }, ...numeric.map((label) => ({ label, numeric: true }))],
      rows: rows.map(({ difference: _, ...row }) => row),
    },
  }
}

/** Each run against the baseline run or, given a single run, each of its methods against the baseline method. */
export function compare(runs: RunResults[], view: View = {}, baseline = 0): Comparison {
  const measure = measuredView(runs, view)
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
    measure: shownLabel(measure),
  }
}
