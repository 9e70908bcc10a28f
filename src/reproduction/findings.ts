import type { RunResults } from '../study/results.ts'
import type { Estimate } from '../study/statistics/intervals.ts'
import { pointsOf } from '../study/plan.ts'
import { whereText, type Where } from './evidence.ts'
import type { Claim, Measurable, Paper } from './paper.ts'
import { LEAD } from './papers/wu.ts'
import type { FinishedRun } from './plan.ts'
import { conclusionOf, VERDICT_ORDER, verdictOf, type Conclusion, type Verdict } from './verdicts.ts'

export interface Measurement extends Estimate {
  case: string
}

export interface Judged {
  verdict: Verdict
  /** The case that decides the verdict is first. */
  cases: (Measurement & { verdict: Verdict })[]
}

/** What the preset gives as it stands, and what each of the paper's variants gives. */
export type Varied<Found> = Found & { variants: (Found & { variant: string })[] }

export interface TestedClaim extends Varied<Judged> {
  paper: string
  figure?: number
  claim: string
  measure: string
  holdsIf: string
  conclusion: Conclusion
}

export interface Findings {
  claims: TestedClaim[]
  /** Where NOMA's lead comes from, in bit/s/Hz. Empty unless the first paper is tested. */
  lead: Varied<{ measure?: string; cases: Measurement[] }>[]
}

function measure({ cases, estimate }: Measurable, run: RunResults): Measurement[] {
  const wheres = cases?.(run) ?? (pointsOf(run.study) as Where[])
  return wheres.map((where) => ({ case: whereText(where), ...estimate(run, where) }))
}

function judge(claim: Claim, run: RunResults): Judged {
  const { rule } = claim
  const cases = measure(claim, run)
    .map((measured) => ({ ...measured, verdict: verdictOf(measured, rule) }))
    .sort(
      (a, b) =>
        VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict) ||
        rule.margin(a.mean ?? NaN) - rule.margin(b.mean ?? NaN) ||
        0,
    )
  return { verdict: cases[0].verdict, cases }
}

function underEach<Found>(runs: FinishedRun[], preset: string, find: (run: RunResults) => Found): Varied<Found> {
  const [own, ...others] = runs.filter((each) => each.preset === preset)
  return { ...find(own.run), variants: others.map(({ variant, run }) => ({ variant, ...find(run) })) }
}

/** `runs` are the papers' planned runs, in their order. */
export function findingsOf(papers: Paper[], runs: FinishedRun[]): Findings {
  const claims = papers.flatMap(({ name, claims }) =>
    claims.map((claim) => {
      const found = underEach(runs, claim.preset, (run) => judge(claim, run))
      const conclusion = conclusionOf(
        [found, ...found.variants].map(({ cases }) => cases.map(({ verdict }) => verdict)),
      )
      const { figure, says, measure, rule } = claim
      return { paper: name, figure, claim: says, measure, holdsIf: rule.words, conclusion, ...found }
    }),
  )
  const lead = LEAD.filter(({ preset }) => runs.some((run) => run.preset === preset)).map((part) => ({
    measure: part.measure,
    ...underEach(runs, part.preset, (run) => ({ cases: measure(part, run) })),
  }))
  return { claims, lead }
}
