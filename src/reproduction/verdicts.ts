import type { Estimate } from '../study/statistics/intervals.ts'

export type Verdict = 'holds' | 'fails' | 'unclear'

/** The values of a measurement for which a claim is true. */
export interface Rule {
  words: string
  /** How far a value lies within those; negative outside. */
  margin(value: number): number
  /** The value with the largest margin, or the side towards which it lies. */
  best: number
  /** A value on the edge does not count. */
  strict?: boolean
}

// These margins were fixed before the first run. A claim that fails is a finding: never move them to make it hold.
export const ABOVE_ZERO: Rule = { words: 'above 0', margin: (value) => value, best: Infinity, strict: true }
export const atMost = (limit: number, unit = '%'): Rule => ({
  words: `at most ${limit}${unit}`,
  margin: (value) => limit - value,
  best: -Infinity,
})
export const CLOSE: Rule = atMost(2)
/** For a lead that the solver builds in, where rounding alone would be above 0. */
export const WORTHWHILE: Rule = { words: 'at least 1%', margin: (value) => value - 1, best: Infinity }
export const about = (percent: number): Rule => ({
  words: `within a fifth of ${percent}%`,
  margin: (value) => percent / 5 - Math.abs(value - percent),
  best: percent,
})
export const within = (reach: number, centre: number, unit = ''): Rule => ({
  words: `within ${reach}${unit} of ${centre}`,
  margin: (value) => reach - Math.abs(value - centre),
  best: centre,
})
export const ABOUT_THREE: Rule = { ...within(1, 3), words: '2 to 4' }

/** Holds when the rule admits the whole interval, and fails when it admits none of it. */
export function verdictOf({ low, high }: Estimate, { margin, best, strict }: Rule): Verdict {
  if (low === null || high === null) return 'unclear'
  const admits = (value: number): boolean => (strict ? margin(value) > 0 : margin(value) >= 0)
  if (admits(low) && admits(high)) return 'holds'
  return admits(Math.min(Math.max(best, low), high)) ? 'unclear' : 'fails'
}

/** Worst first. A claim is as good as its worst case. */
export const VERDICT_ORDER: Verdict[] = ['fails', 'unclear', 'holds']

export type Conclusion =
  | 'holds'
  | 'holds where clear'
  | 'depends'
  | 'holds only in part'
  | 'unclear'
  | 'not reproduced under these assumptions'

/** What may be said of a claim, from the verdicts of its cases under each way to fill in what the paper leaves open. */
export function conclusionOf(variants: Verdict[][]): Conclusion {
  const holding = variants.filter((cases) => cases.every((verdict) => verdict === 'holds'))
  const failing = variants.filter((cases) => cases.includes('fails'))
  if (holding.length === variants.length) return 'holds'
  if (holding.length > 0) return failing.length > 0 ? 'depends' : 'holds where clear'
  if (failing.length < variants.length) return 'unclear'
  return variants.flat().includes('holds') ? 'holds only in part' : 'not reproduced under these assumptions'
}
