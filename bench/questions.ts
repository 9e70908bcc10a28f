/** How often a question's 95% interval covers the long-run answer, which one run of very many trials stands for. */
import { answerOf, searchesOf, type Answer } from '../src/study/questions/answers.ts'
import type { Row } from './row.ts'
import { answered } from './support/answered.ts'

const LONG_RUN_TRIALS = 8000
const PAIR = { scenario: { users: 2, elements: 12 }, methods: [{ scheme: 'noma' }] }

const QUESTIONS = {
  'least elements for 5% infeasible': {
    ...PAIR,
    trials: 100,
    scenario: { users: 2, minRate: 3 },
    find: { least: 'elements', from: 4, to: 100, metric: 'infeasible', atMost: 0.05 },
  },
  'least power for 10% infeasible': {
    ...PAIR,
    trials: 100,
    scenario: { ...PAIR.scenario, minRate: 2 },
    find: { least: 'powerW', from: 0.01, to: 100, metric: 'infeasible', atMost: 0.1 },
  },
  'greatest radius for a sum-rate': {
    ...PAIR,
    trials: 40,
    find: { greatest: 'radiusM', from: 1, to: 100, metric: 'sum-rate', atLeast: 3 },
  },
  'best elements for the rate per watt': {
    ...PAIR,
    trials: 40,
    scenario: { users: 2, elementPowerW: 0.05 },
    find: { best: 'elements', from: 4, to: 200, metric: 'rate-per-watt' },
  },
}

const answerTo = (study: object): Answer => answerOf(searchesOf(answered(study))[0])

export async function measure(seeds = 200): Promise<Row[]> {
  return Object.entries(QUESTIONS).map(([name, study]) => {
    const truth = Number(answerTo({ ...study, seed: 0, trials: LONG_RUN_TRIALS }).value)
    const answers = Array.from({ length: seeds }, (_, seed) => answerTo({ ...study, seed: seed + 1 }))
    const covering = answers.filter(
      ({ low, high }) => low !== null && Number(low) <= truth && truth <= Number(high),
    ).length
    return {
      measure: `intervals that cover the long-run answer: ${name}`,
      result: `${((100 * covering) / seeds).toFixed(1)}%`,
      target: '≥ 90%',
      met: covering >= 0.9 * seeds,
      detail: `${seeds} seeds of ${study.trials} trials; ${LONG_RUN_TRIALS} trials give ${truth}`,
    }
  })
}
