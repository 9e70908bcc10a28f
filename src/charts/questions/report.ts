// What a run says to its study's question: sentences for people, and fields for programs.
import { counted } from '../../model/limits.ts'
import { methodLabels } from '../../study/labels.ts'
import { gridOf, trialsAt, type PointValues } from '../../study/plan.ts'
import { answerOf, isFinished, searchesOf, type Answer } from '../../study/questions/answers.ts'
import { effectsOf, type Effect } from '../../study/questions/effects.ts'
import { savingOf, type Saving } from '../../study/questions/saving.ts'
import { NUMERIC, soughtNames, type Find, type WantedPrecision } from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import type { RunResults } from '../../study/results.ts'
import { metricOf, type Measure } from '../../study/statistics/metrics.ts'
import { trialsToReach } from '../../study/statistics/precision.ts'
import { cellsOf } from '../../study/statistics/summary.ts'
import { tidied } from '../../study/typed-quantity.ts'
import { extentOf } from '../axes.ts'
import { numberText, targetText, withUnit } from '../words.ts'
import { againstFirst, FindSentences, UNKNOWN_POWER } from './find-sentences.ts'
import { listed, measureText, nameText, Phrases } from './phrases.ts'

interface Where {
  label: string
  values: PointValues
}

export interface Report {
  /** None until the run is done. */
  sentences: string[]
  answers?: Answer[]
  /** Each method's answer minus that of the first, `baseline`. */
  savings?: (Where & Saving & { baseline: string })[]
  /** For each method, from the largest down. */
  effects?: (Where & Effect)[]
}

function findReport(run: RunResults, find: Find): Report {
  const [searches, words] = [searchesOf(run), new FindSentences(run.study, find)]
  const pairs = againstFirst(searches)
  const { step = 0 } = NUMERIC[soughtNames(find)[0]]
  return {
    sentences: [
      ...searches.flatMap((each) => words.answer(each)),
      ...pairs.flatMap((pair) => words.saving(pair, true)),
    ],
    answers: searches.map(answerOf),
    savings: pairs.flatMap(([{ label, values, finding }, first]) => {
      const saving = savingOf([finding, first.finding], { paired: true, step })
      return saving ? { label, baseline: first.label, values, ...saving } : []
    }),
  }
}

/** Such as "+1.20 bit/s/Hz", or for a share "−4.00 points". */
export function changeText(change: number | null, measure: Measure, withItsUnit = true): string {
  const { share, unit } = metricOf(measure)
  const size = numberText(change && Math.abs(share ? 100 * change : change), 3)
  const text = `${change ? (change > 0 ? '+' : '−') : ''}${size}`
  return withItsUnit ? withUnit(text, share || unit === '%' ? 'points' : unit) : text
}

function rankingText(effects: Effect[], measure: Measure, phrases: Phrases): string {
  const [first, ...later] = effects.filter(({ swing }) => swing > 0)
  const open = effects.filter(({ moves }) => moves.some(({ change }) => change.mean === null))
  const rest = later.filter((effect) => !open.includes(effect))
  const idle = effects.filter((effect) => effect.swing === 0 && !open.includes(effect))
  if (idle.length === effects.length) return `has the same ${measureText(measure)} at every value tried.`
  const namesOf = (some: Effect[]): string => some.map(({ name }) => nameText(name)).join(', ')
  const moves = (first?.moves ?? []).flatMap(({ value, isLeast, change: { mean, low, high } }) => {
    const interval = [low, high].map((end) => changeText(end, measure, false)).join(' to ')
    const [change, where] = [changeText(mean, measure), phrases.dial(first.name).text(value)]
    if (mean === null) return []
    return isLeast ? `${change} or further at ${where}` : `${change} at ${where} (paired 95% interval: ${interval})`
  })
  const known = open.length > 0 ? ', as far as is known,' : ''
  return [
    first
      ? `depends most${known} on the ${nameText(first.name)}: its ${measureText(measure)} changes by ${listed(moves)}.`
      : `has no known change of its ${measureText(measure)}.`,
    ...(rest.length > 0 ? [`Next, in order: ${namesOf(rest)}.`] : []),
    ...(idle.length > 0 ? [`No change: ${namesOf(idle)}.`] : []),
    ...(open.length > 0 ? [`Left open: ${namesOf(open)}.`] : []),
    ...(effects.some(({ isFloor }) => isFloor) ? [UNKNOWN_POWER] : []),
  ].join(' ')
}

function sensitivityReport(run: RunResults): Report {
  if (!isFinished(run)) return { sentences: [], effects: [] }
  const [measure, phrases, labels] = [askedMeasure(run.study), new Phrases(run.study), methodLabels(run.study)]
  const rankings = gridOf(run.study).flatMap((values) =>
    labels.map((label, method) => ({ label, values, effects: effectsOf(run, values, method, measure).effects })),
  )
  return {
    sentences: rankings.map(
      ({ label, values, effects }) => `${phrases.subject(label, values)} ${rankingText(effects, measure, phrases)}`,
    ),
    effects: rankings.flatMap(({ effects, ...where }) => effects.map((effect) => ({ ...where, ...effect }))),
  }
}

/** Such as "± 10% of its value". */
export function widthText(precision: WantedPrecision): string {
  const { halfWidth, relative = 0 } = precision
  return `± ${halfWidth ? targetText(halfWidth, askedMeasure({ precision })) : `${tidied(100 * relative)}% of its value`}`
}

function precisionSentence(run: RunResults, precision: WantedPrecision): string {
  const [cells, measure] = [cellsOf(run), askedMeasure(run.study)]
  const trials = cells.map(({ point, method }) => trialsAt(run.study, point, method))
  const short = cells.filter((cell, at) => trialsToReach(cell, measure, precision) !== trials[at]).length
  const known = `${measureText(measure)} is known to within ${widthText(precision)}`
  if (short === 0) return `Each ${known}, after ${[...new Set(extentOf(trials))].map(counted).join(' to ')} trials.`
  const rest = `At the limit of ${counted(run.study.trials)} trials, ${counted(short)} ${short > 1 ? 'are' : 'is'} not`
  return `In ${counted(cells.length - short)} of ${counted(cells.length)} cases the ${known}. ${rest}: add trials to go on.`
}

export function reportOf(run: RunResults): Report {
  const { find, sensitivity, precision } = run.study
  if (find) return findReport(run, find)
  if (sensitivity) return sensitivityReport(run)
  return { sentences: precision && isFinished(run) ? [precisionSentence(run, precision)] : [] }
}
