import type { Method } from '../model/method.ts'
import type { Scenario } from '../model/scenario.ts'
import type { MetricName } from '../study/metric-list.ts'
import type { RunResults } from '../study/results.ts'
import { meanOf, type Estimate } from '../study/statistics/intervals.ts'
import { gainOf, leadOf, sampleWhere, shortfallOf, type Where } from './evidence.ts'
import { ABOVE_ZERO, atMost, CLOSE, type Rule } from './verdicts.ts'

/** Something that is measured on the run of one preset. */
export interface Measurable {
  preset: string
  /** What is measured, with its unit. */
  measure: string
  /** Left out, they are all points of the sweep. */
  cases?: (run: RunResults) => Where[]
  estimate(run: RunResults, where: Where): Estimate
}

/** It must hold in each of its cases. */
export interface Claim extends Measurable {
  /** The paper's figure, where the claim is about one. */
  figure?: number
  says: string
  rule: Rule
}

export type Test = Pick<Claim, 'measure' | 'rule' | 'estimate'>

/** Another way to fill in what a paper leaves open. A preset that sweeps one of its values is not run again. */
export interface Variant {
  label: string
  /** The one preset that it varies. Left out, all of the paper's. */
  preset?: string
  scenario?: Partial<Scenario>
  method?: Partial<Method>
  /** Of the preset's trials. Left out, all. */
  trialShare?: number
}

export interface Paper {
  /** Its first author. */
  name: string
  variants: Variant[]
  claims: Claim[]
}

export const beats = (first: Where, second: Where, metric?: MetricName): Test => ({
  measure: 'bit/s/Hz',
  rule: ABOVE_ZERO,
  estimate: (run, where) => meanOf(leadOf(run, where, first, second, metric)),
})

export const gainsOver = (first: Where, baseline: Where, metric: MetricName, rule = ABOVE_ZERO): Test => ({
  measure: '% gained',
  rule,
  estimate: (run, where) => gainOf(run, where, first, baseline, metric),
})

export const comesClose = (other: Where, best: Where, metric?: MetricName): Test => ({
  measure: '% short',
  rule: CLOSE,
  estimate: (run, where) => shortfallOf(run, where, best, other, metric),
})

/** Against a value of the authors'. Theirs is of other draws, so the margin is wider than that of `comesClose`. */
export const reaches = (
  method: Where,
  theirs: (where: Where, run: RunResults) => number,
  metric?: MetricName,
): Test => ({
  measure: '% short',
  rule: atMost(3.5),
  estimate: (run, where) =>
    meanOf(sampleWhere(run, { ...where, ...method }, metric).map((value) => 100 * (1 - value / theirs(where, run)))),
})

/** What the highest minimum rate of the sweep costs a method, against the lowest. */
export const tradesForRate = (method: Where, metric: MetricName): Omit<Claim, 'preset' | 'says'> => ({
  measure: '% lost',
  rule: ABOVE_ZERO,
  cases: () => [method],
  estimate(run, where) {
    const rates = run.study.sweep.minRate
    return shortfallOf(run, where, { minRate: rates?.at(0) }, { minRate: rates?.at(-1) }, metric)
  },
})
