import type { RunResults } from '../study/results.ts'
import { differences, meanOf, type Estimate } from '../study/statistics/intervals.ts'
import { CLAIMS } from './claims.ts'
import { grid, leadOf, whereText, type Where } from './evidence.ts'
import { VERDICT_ORDER, verdictOf, type Verdict } from './verdicts.ts'

const EARLY_STOPPING = 'early-stopping'

/** The presets that a reproduction runs. */
export const REPRODUCED = [...new Set(CLAIMS.map(({ figure }) => `figure-${figure}`)), EARLY_STOPPING]

export interface Measurement extends Estimate {
  case: string
}

export interface TestedClaim {
  figure: number
  claim: string
  measure: string
  holdsIf: string
  verdict: Verdict
  /** The case that decides the verdict is first. */
  cases: (Measurement & { verdict: Verdict })[]
}

export interface Findings {
  claims: TestedClaim[]
  /** Where NOMA's lead comes from, in bit/s/Hz. */
  lead: { measure: string; cases: Measurement[] }[]
}

function testClaims(runs: Record<string, RunResults>): TestedClaim[] {
  return CLAIMS.map(({ figure, says, measure, rule, cases, estimate }) => {
    const run = runs[`figure-${figure}`]
    const tested = (cases?.(run) ?? grid(run.study.sweep)).map((where) => {
      const measured = estimate(run, where)
      return { case: whereText(where), ...measured, verdict: verdictOf(measured, rule) }
    })
    const worstFirst = tested.toSorted(
      (a, b) =>
        VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict) ||
        rule.margin(a.mean ?? NaN) - rule.margin(b.mean ?? NaN) ||
        0,
    )
    return { figure, claim: says, measure, holdsIf: rule.words, verdict: worstFirst[0].verdict, cases: worstFirst }
  })
}

/** `joint` keeps the pairs that the paper's method chose, so that only the optimisation differs. */
function splitLead(run: RunResults): Findings['lead'] {
  const lead = (method: Where['method']) => (where: Where) =>
    leadOf(run, { ...where, method }, { scheme: 'noma' }, { scheme: 'oma' })
  const gain = (scheme: Where['scheme']) => (where: Where) =>
    leadOf(run, { ...where, scheme }, { method: 'joint' }, { method: 'paper' })
  const samples: Record<string, (where: Where) => Float64Array> = {
    'NOMA’s lead with the paper’s algorithms': lead('paper'),
    'NOMA’s lead with joint': lead('joint'),
    'The part of the lead that joint removes': (where) => differences(lead('paper')(where), lead('joint')(where)),
    'OMA’s gain from joint': gain('oma'),
    'NOMA’s gain from joint': gain('noma'),
    'OMA’s gain from a tolerance of 1e-8': (where) =>
      leadOf(run, { ...where, scheme: 'oma', method: 'paper' }, { tolerance: 1e-8 }, { tolerance: 1e-4 }),
  }
  return Object.entries(samples).map(([measure, sample]) => ({
    measure,
    cases: grid(run.study.sweep).map((where) => ({ case: whereText(where), ...meanOf(sample(where)) })),
  }))
}

/** `runs` holds a run of each of the REPRODUCED presets, by its id. */
export function findingsOf(runs: Record<string, RunResults>): Findings {
  return { claims: testClaims(runs), lead: splitLead(runs[EARLY_STOPPING]) }
}
