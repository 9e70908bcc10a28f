import type { TrialView } from '../../lab/api.ts'
import { scenarioAt } from '../../study/plan.ts'
import { columnsOf } from '../../study/results.ts'
import type { Study } from '../../study/schema.ts'
import type { Figure } from '../shared/FigureList.vue'
import { duration, fixed, percent, significant } from '../shared/format.ts'

const RATE = 'bit/s/Hz'

/** The headline numbers of a trial: those that apply to it. */
export function trialFigures(study: Study, { outcome, point, typicalSnrDb }: TrialView): Figure[] {
  const { sumRate, bound, fairness, powerW, seconds } = columnsOf(outcome, scenarioAt(study, point))
  const solved = 'pairs' in outcome
  const relaxedRate = (solved ? outcome.relaxedRate : undefined) ?? NaN
  const figures: [applies: boolean, figure: Figure][] = [
    [true, { label: 'Sum-rate', value: fixed(sumRate, 3), unit: RATE }],
    [
      bound > 0,
      { label: 'Proven ceiling', value: fixed(bound, 3), unit: RATE, help: 'No solution has a larger sum-rate.' },
    ],
    [
      bound > 0 && solved,
      {
        label: 'Gap',
        value: percent(Math.max(0, 1 - sumRate / bound), 2),
        help: 'How far below the ceiling the sum-rate is.',
      },
    ],
    [
      relaxedRate >= 0,
      {
        label: 'Relaxed value',
        value: fixed(relaxedRate, 3),
        unit: RATE,
        help: 'The value of the paper’s relaxation, which no surface need reach.',
      },
    ],
    [solved, { label: 'Fairness', value: fixed(fairness), help: 'Jain’s index: 1 when all rates are equal.' }],
    [solved, { label: 'Power used', value: significant(powerW, 3), unit: 'W' }],
    [true, { label: 'Typical link SNR', value: fixed(typicalSnrDb ?? NaN, 1), unit: 'dB' }],
    [seconds > 0, { label: 'Solved in', value: duration(seconds) }],
  ]
  return figures.filter(([applies]) => applies).map(([, figure]) => figure)
}
