// Xu, Liu, Mu, Schober and Poor, STAR-RISs: A Correlated T&R Phase-Shift Model and Practical Phase-Shift Configuration
// Strategies (arXiv 2112.00299).
import { toDecibels } from '../../model/units.ts'
import type { RunResults } from '../../study/results.ts'
import { pairedDifference } from '../../study/statistics/intervals.ts'
import { sampleOf } from '../../study/statistics/metrics.ts'
import { cellWhere } from '../evidence.ts'
import type { Claim, Paper } from '../paper.ts'
import { ABOVE_ZERO, atMost } from '../verdicts.ts'

/** For each trial, how many decibels of the sweep, whose steps are even, it spends in outage. */
function decibelsInOutage(run: RunResults, label: string): Float64Array {
  const { sweep, chart, trials } = run.study
  const powers = sweep.powerW?.map(Number) ?? []
  const outages = powers.map((powerW) =>
    sampleOf(cellWhere(run, { powerW, label }), { metric: 'user-outage', outageRate: chart?.outageRate }),
  )
  const step = toDecibels(powers[1] / powers[0])
  return new Float64Array(trials).map((_, trial) => outages.reduce((total, each) => total + step * each[trial], 0))
}

/** The area between two outage curves: how far the first lies to the left of the second, on average. */
const liesLeftOf = (first: string, second: string, rule = ABOVE_ZERO): Omit<Claim, 'preset' | 'says'> => ({
  measure: 'dB',
  rule,
  cases: () => [{ label: first }],
  estimate: (run) => pairedDifference(decibelsInOutage(run, second), decibelsInOutage(run, first)),
})

const [COUPLED, INDEPENDENT] = ['NOMA, coupled', 'NOMA, independent']

const CLAIMS: Omit<Claim, 'preset'>[] = [
  { says: 'Independent phases beat coupled ones', ...liesLeftOf(INDEPENDENT, COUPLED) },
  { says: 'Coupling costs at most 4 dB', ...liesLeftOf(INDEPENDENT, COUPLED, atMost(4, ' dB')) },
  { says: 'Coupled phases beat random ones', ...liesLeftOf(COUPLED, 'NOMA, random') },
  { says: 'With coupled phases, NOMA beats OMA', ...liesLeftOf(COUPLED, 'OMA, coupled') },
]

export const XU: Paper = {
  name: 'Xu',
  variants: [{ label: 'Rayleigh', scenario: { apRicianDb: -100, userRicianDb: -100 }, trialShare: 0.25 }],
  claims: CLAIMS.map((claim) => ({ ...claim, preset: 'xu-outage' })),
}
