// B. Zhao, Zhang, Yi and Liu, Ergodic Rate Analysis of STAR-RIS Aided NOMA Systems (arXiv 2207.11304).
import { curveAt } from '../../study/curves.ts'
import type { MetricName } from '../../study/metric-list.ts'
import { meanOf } from '../../study/statistics/intervals.ts'
import { cellWhere, grid, leadOf, sampleWhere } from '../evidence.ts'
import { beats, type Claim, type Paper, type Test } from '../paper.ts'
import { within } from '../verdicts.ts'

const STAR = { label: 'STAR' }

/** Against the very formula that the preset's chart draws for this metric. */
const followsItsCurve = (metric: MetricName): Test => ({
  measure: '% off',
  rule: within(2, 0, '%'),
  estimate(run, where) {
    const panel = run.study.chart?.panels?.find((each) => each.metric === metric)
    const theory = curveAt(run.study, cellWhere(run, where).point, panel?.curves?.['STAR, closed form'] ?? '')
    if (typeof theory !== 'number') throw theory
    return meanOf(sampleWhere(run, { ...where, ...STAR }, metric).map((rate) => 100 * (rate / theory - 1)))
  },
})

/** Between the two highest powers of the sweep. */
const hasSlope = (slope: number, metric: MetricName): Test & Pick<Claim, 'cases'> => ({
  measure: 'bit/s/Hz a doubling',
  rule: within(0.05, slope),
  cases: ({ study }) => grid({ elements: study.sweep.elements }),
  estimate(run, where) {
    const [low, high] = run.study.sweep.powerW?.slice(-2).map(Number) ?? []
    const gains = leadOf(run, { ...where, ...STAR }, { powerW: high }, { powerW: low }, metric)
    return meanOf(gains.map((gain) => gain / Math.log2(high / low)))
  },
})

const ofUser = (user: string, metric: MetricName, slope: number): Omit<Claim, 'preset'>[] => [
  {
    says: `The ${user} user gains from more elements`,
    cases: ({ study }) => grid({ powerW: study.sweep.powerW }),
    ...beats({ ...STAR, elements: 60 }, { ...STAR, elements: 20 }, metric),
  },
  { says: `The ${user} user’s slope at high SNR is ${slope}`, ...hasSlope(slope, metric) },
  { says: `The ${user} user does better with STAR`, ...beats(STAR, { label: 'Conventional' }, metric) },
  { says: `Not theirs: the ${user} user follows our closed form`, ...followsItsCurve(metric) },
]

export const B_ZHAO: Paper = {
  name: 'B. Zhao',
  variants: [],
  claims: [...ofUser('near', 'reflect-rate', 1), ...ofUser('far', 'transmit-rate', 0)].map((claim) => ({
    ...claim,
    preset: 'bzhao-ergodic',
  })),
}
