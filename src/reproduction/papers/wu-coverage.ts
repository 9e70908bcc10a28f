// C. Wu, Liu, Mu, Gu and Dobre, Coverage Characterization of STAR-RIS Networks: NOMA and OMA (IEEE Communications
// Letters, 2021).
import { gridOf, keyOfValues } from '../../study/plan.ts'
import { searchesOf } from '../../study/questions/answers.ts'
import { savingOf } from '../../study/questions/saving.ts'
import type { Where } from '../evidence.ts'
import { beats, reaches, type Claim, type Paper } from '../paper.ts'
import { ABOVE_ZERO } from '../verdicts.ts'

const LEADS = [
  ['NOMA reaches further than OMA', 'NOMA, STAR', 'OMA, STAR'],
  ['under NOMA, STAR beats the conventional surface', 'NOMA, STAR', 'NOMA, conventional'],
  ['under OMA, STAR beats the conventional surface', 'OMA, STAR', 'OMA, conventional'],
]

const ofEachSide = ([says, ...labels]: string[]): Claim => ({
  preset: 'wu-coverage',
  says: `Each side: ${says}`,
  measure: 'm',
  rule: ABOVE_ZERO,
  cases: ({ study }) => gridOf(study) as Where[],
  estimate(run, where) {
    const here = searchesOf(run).filter(({ values }) => keyOfValues(values) === keyOfValues(where))
    const findings = labels.map((wanted) => here.find(({ label }) => label === wanted)?.finding)
    const { difference = null, low = null, high = null } = savingOf(findings, { paired: true, step: 0 }) ?? {}
    return { mean: difference, low, high, count: run.study.trials }
  },
})

const ofTheTotal = ([says, first, second]: string[]): Claim => ({
  preset: 'wu-range',
  figure: 3,
  says: `Total: ${says}`,
  ...beats({ label: first }, { label: second }, 'range'),
  measure: 'm',
})

/**
 * The optimum of the authors' problem for NOMA, in closed form, on the one draw whose gains their code holds. The user
 * in front cancels the other. Each side's least power is its cost over its share of the energy, and the best shares
 * make the total the square of the sum of the costs' roots.
 */
function authorsRange(rateBehind: number): number {
  const [exponent, noiseOverGain] = [2.2, 1e-11 / 1e-3]
  const cost = (snr: number, shareOfRange: number, gain: number): number =>
    (snr * noiseOverGain * Math.exp(exponent * Math.log(shareOfRange))) / gain
  const snrBehind = Math.expm1(rateBehind * Math.LN2)
  const root = Math.sqrt(cost(snrBehind, 0.6, 0.0018)) + Math.sqrt(cost(31 * (1 + snrBehind), 0.4, 0.0016))
  return Math.exp((-2 * Math.log(root)) / exponent)
}

export const WU_COVERAGE: Paper = {
  name: 'Wu, coverage',
  variants: [{ label: 'Rician factor 2', preset: 'wu-coverage', scenario: { apRicianDb: 3, userRicianDb: 3 } }],
  claims: [
    ...LEADS.map(ofEachSide),
    ...LEADS.map(ofTheTotal),
    {
      preset: 'wu-range',
      figure: 3,
      says: 'Total: NOMA reaches the authors’ optimum',
      ...reaches({ label: 'NOMA, STAR' }, (where) => authorsRange(Number(where['constants.needed'])), 'range'),
    },
  ],
}
