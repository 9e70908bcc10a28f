// Björnson, Özdogan and Larsson, Intelligent Reflecting Surface vs. Decode-and-Forward (arXiv 1906.03949).
import { type Estimate, meanOf } from '../../study/statistics/intervals.ts'
import type { Scenario } from '../../model/scenario.ts'
import { fromDecibels, toDecibels } from '../../model/units.ts'
import { gridOf } from '../../study/plan.ts'
import { answerOf, searchesOf } from '../../study/questions/answers.ts'
import type { RunResults } from '../../study/results.ts'
import type { Paper } from '../paper.ts'
import { powerSaved, sampleWhere, type Where } from '../evidence.ts'
import { ABOVE_ZERO, atMost } from '../verdicts.ts'

/** The paper's own link budget at 3 GHz, apart from the model's: the SNR target times the noise, and the two paths' gains. */
function budgetOf({ study }: RunResults, where: Where): { need: number; direct: number; cascade: number } {
  const { minRate, regionXM: x, regionYM: y, surfaceDistanceM } = { ...study.scenario, ...where } as Scenario
  const inSight = (metres: number): number => -28 - 2 * toDecibels(3) - 2.2 * toDecibels(metres)
  return {
    need: Math.expm1(minRate * Math.LN2) * fromDecibels(-94 - 30),
    direct: fromDecibels(5 - 22.7 - 2.6 * toDecibels(3) - 3.67 * toDecibels(Math.hypot(x, y))),
    cascade: fromDecibels(15 + inSight(surfaceDistanceM) + inSight(Math.hypot(x - surfaceDistanceM, y))),
  }
}

function powerNeeded(run: RunResults, where: Where, elements: number): number {
  const { need, direct, cascade } = budgetOf(run, where)
  const amplitude = Math.sqrt(direct) + elements * Math.sqrt(cascade)
  return need / (amplitude * amplitude)
}

/** The power drawn at the number of elements that was found, over that at the paper's best number. */
function excessDrawn(run: RunResults, where: Where): Estimate {
  const { amplifierEfficiency, elementPowerW, circuitPowerW } = run.study.scenario
  const { need, direct, cascade } = budgetOf(run, where)
  const best = Math.cbrt((2 * need) / (amplifierEfficiency * cascade * elementPowerW)) - Math.sqrt(direct / cascade)
  const found = searchesOf(run)
    .map(answerOf)
    .find(({ values }) => values.minRate === where.minRate)?.value
  const drawn = (elements: number): number =>
    powerNeeded(run, where, elements) / amplifierEfficiency + circuitPowerW + elements * elementPowerW
  const excess = 100 * (drawn(Number(found)) / drawn(Math.max(1, best)) - 1)
  return { count: 1, mean: excess, low: excess, high: excess }
}

export const BJORNSON: Paper = {
  name: 'Björnson',
  variants: [],
  claims: [
    {
      preset: 'bjornson-distance',
      says: 'The least power follows the closed form',
      measure: '% off',
      rule: atMost(0.1),
      estimate(run, where) {
        const powers = sampleWhere(run, { ...where, label: 'Surface' }, 'power')
        return meanOf(
          powers.map((power) => 100 * Math.abs(power / powerNeeded(run, where, Number(where.elements)) - 1)),
        )
      },
    },
    {
      preset: 'bjornson-distance',
      says: 'The surface saves power at every distance',
      measure: 'dB saved',
      rule: ABOVE_ZERO,
      estimate: (run, where) => powerSaved(run, where, { label: 'Surface' }, { label: 'No surface' }),
    },
    {
      preset: 'bjornson-elements',
      says: 'The best number of elements is that of the closed form',
      measure: '% more drawn',
      rule: atMost(0.5),
      cases: ({ study }) => gridOf(study) as Where[],
      estimate: excessDrawn,
    },
  ],
}
