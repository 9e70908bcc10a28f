// The kinds of question that the editor offers, and the study that each begins as.
import type { Scenario } from '../../model/scenario.ts'
import { hasEffect } from '../../study/effect.ts'
import { parseStudy } from '../../study/parse.ts'
import {
  askedRanges,
  goalOf,
  QUESTION_NAMES,
  soughtNames,
  type NumericName,
  type Questions,
} from '../../study/questions/schema.ts'
import type { Study, StudyMethod } from '../../study/schema.ts'
import { linksAmong } from '../study/draft-fields.ts'
import { around, fitted, PLACE, placeRanges, rangeOf } from './ranges.ts'

export const QUESTIONS = {
  none: 'None: run every point of the sweep',
  least: 'Find the least value that meets a target',
  greatest: 'Find the greatest value that meets a target',
  best: 'Find the best value',
  place: 'Find the best place for the surface',
  sensitivity: 'Rank what matters most',
  precision: 'Run to a precision',
}
export type QuestionKind = keyof typeof QUESTIONS

export function kindOf({ find, sensitivity, precision }: Questions): QuestionKind {
  if (find) return soughtNames(find).length > 1 ? 'place' : goalOf(find)
  return sensitivity ? 'sensitivity' : precision ? 'precision' : 'none'
}

/** A study's fields with this question in place of any other. What the question moves leaves the sweep. */
export function asking(study: Study, question: Questions): Partial<Study> {
  const moved = askedRanges(question).map(([name]): string => name)
  const sweep = Object.fromEntries(Object.entries(study.sweep).filter(([name]) => !moved.includes(name)))
  const none = Object.fromEntries(QUESTION_NAMES.map((name) => [name, undefined]))
  return { ...none, ...question, sweep, linked: linksAmong(study.linked, sweep) }
}

/** What each kind of question is first asked about, the most usual first. */
const SUBJECTS = {
  least: ['elements', 'powerW', 'antennas'],
  greatest: ['radiusM', 'surfaceDistanceM', 'minRate', 'csiError'],
  best: ['elements', 'powerW', 'antennas'],
  sensitivity: ['elements', 'powerW', 'radiusM', 'surfaceDistanceM'],
} satisfies Record<string, NumericName[]>

/** Past the usual range, since the most efficient surface is often a large one. */
const EFFICIENT_ELEMENTS = [4, 400]

/** The questions of a kind to begin with, the most usual first. They keep off the user's own sweeps while they can. */
export function firstQuestions(
  kind: QuestionKind,
  study: Study,
  isSwept: (name: NumericName) => boolean = () => false,
  suits: (question: Questions) => boolean = () => true,
): Questions[] {
  const unsweptFirst = (names: NumericName[]): NumericName[] =>
    names.toSorted((one, other) => Number(isSwept(one)) - Number(isSwept(other)))
  const varying = (names: NumericName[]): Questions => ({
    sensitivity: {
      vary: Object.fromEntries(names.map((name) => [name, fitted(name, around(name, study), study)])),
      metric: 'sum-rate',
    },
  })
  switch (kind) {
    case 'none':
      return [{}]
    case 'least':
      return unsweptFirst(SUBJECTS.least).map((least) => ({
        find: { least, ...rangeOf(least, study), metric: 'infeasible', atMost: 0.05 },
      }))
    case 'greatest':
      return unsweptFirst(SUBJECTS.greatest).map((greatest) => ({
        find: { greatest, ...rangeOf(greatest, study), metric: 'sum-rate', atLeast: 8 },
      }))
    case 'best':
      return unsweptFirst(SUBJECTS.best).map((best) => ({
        find: {
          best,
          ...rangeOf(best, study, best === 'elements' ? EFFICIENT_ELEMENTS : undefined),
          metric: 'rate-per-watt',
        },
      }))
    case 'place': {
      const [x, y] = placeRanges(study.scenario)
      return [{ find: { best: PLACE, from: [x[0], y[0]], to: [x[1], y[1]], metric: 'sum-rate' } }]
    }
    case 'sensitivity': {
      const names = SUBJECTS.sensitivity.filter((name) => hasEffect(name, study) && suits(varying([name])))
      const unswept = names.filter((name) => !isSwept(name))
      return [varying(unswept.length > 0 ? unswept : names)]
    }
    case 'precision':
      return [{ precision: { metric: 'sum-rate', relative: 0.01 } }]
  }
}

interface Opening extends Partial<Pick<Study, 'trials' | 'methods' | 'find'>> {
  words: string
  kind: QuestionKind
  scenario?: Partial<Scenario>
}

/** What Start offers. Each has a scenario in which its question has an answer. */
export const OPENINGS: Opening[] = [
  { words: 'How many elements does it take to serve 95% of drops?', kind: 'least', scenario: { minRate: 1.5 } },
  { words: 'How far can users be from the surface?', kind: 'greatest' },
  {
    words: 'Where should the surface go?',
    kind: 'place',
    scenario: { layout: 'region', users: 4, surfaceDistanceM: 40, surfaceHeightM: 5, apHeightM: 10 },
    trials: 50,
  },
  {
    words: 'How many elements are the most efficient?',
    kind: 'best',
    scenario: { elementPowerW: 0.01, users: 2 },
    trials: 50,
  },
  { words: 'What matters most?', kind: 'sensitivity' },
  { words: 'What is the outage, to a stated precision?', kind: 'precision' },
  {
    words: 'How many passive elements match an active surface?',
    kind: 'least',
    scenario: { users: 2, minRate: 0 },
    trials: 20,
    methods: [
      { scheme: 'noma', label: 'Passive' },
      { scheme: 'noma', activeShare: 0.1, label: 'Active' },
    ],
    find: { least: 'elements', from: 2, to: 500, metric: 'sum-rate', atLeast: 14 },
  },
  {
    words: 'How many elements are worth their pilots?',
    kind: 'best',
    scenario: { users: 2, coherenceSymbols: 500 },
    trials: 30,
    methods: [
      { scheme: 'noma', label: 'Full knowledge' },
      { scheme: 'noma', knowledge: 'statistical', label: 'Statistical knowledge' },
    ],
    find: { best: 'elements', from: 4, to: 200, metric: 'net-rate' },
  },
]

export function openingStudy({ words, kind, scenario, trials = 100, ...own }: Opening): Study {
  if (own.find) return parseStudy({ name: words, scenario, trials, ...own })
  const methods: StudyMethod[] =
    kind === 'best'
      ? [{ scheme: 'noma', objective: 'rate-per-watt' }]
      : [{ scheme: 'noma' }, { scheme: 'noma', surface: 'conventional' }]
  if (kind === 'precision') {
    const precision = { metric: 'infeasible', relative: 0.2 }
    return parseStudy({
      name: words,
      scenario: { minRate: 1.5 },
      sweep: { elements: [14, 15, 16] },
      methods: methods.slice(0, 1),
      precision,
    })
  }
  const study = parseStudy({ name: words, scenario, trials, methods: kind === 'place' ? methods.slice(0, 1) : methods })
  return { ...study, ...firstQuestions(kind, study)[0] }
}
