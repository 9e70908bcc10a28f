/** The commonest slip in solutions from elsewhere: the other convention for the surface, or for the beams. */
import { checkAllocation, type Rules } from '../../model/check.ts'
import type { Problem } from '../../model/problem.ts'
import type { Allocation } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'

const SAMPLED_TRIALS = 20
/** A conjugate that gains this much, in nearly every trial, is no chance. */
const CLEAR_GAIN = 1.05
const NEARLY_ALL = 0.8

type Nested = number | Nested[]
const negated = <Values extends Nested>(values: Values): Values =>
  (typeof values === 'number' ? -values : values.map(negated)) as Values

const SURFACE = ['vt', 'vr'] as const
const BEAMS = ['beams', 'commonBeams', 'commonBeamsReflect'] as const
const SURFACE_RULE = 'h = v^H q, so v is the conjugate of the coefficient that an element applies'
const BEAM_RULE = 'a user hears Σ h[n] w[n], with no conjugate'
const SLIPS = [
  { parts: SURFACE, name: 'vt and vr', rule: SURFACE_RULE },
  { parts: BEAMS, name: 'the beams', rule: BEAM_RULE },
  { parts: [...SURFACE, ...BEAMS], name: 'vt, vr and the beams', rule: `${SURFACE_RULE}, and ${BEAM_RULE}` },
]

function conjugated(allocation: Allocation, parts: (typeof SLIPS)[number]['parts']): Allocation {
  const changed = parts.flatMap((part) => {
    const values = allocation[part]
    return values ? [[part, { re: values.re, im: negated(values.im) }] as const] : []
  })
  return { ...allocation, ...Object.fromEntries(changed) }
}

/** Undefined unless the first trials' solutions do clearly better with some part conjugated. */
export function conjugateHint(
  allocations: (Allocation | undefined)[],
  problemOf: (trial: number) => Problem,
  rules: Rules,
): string | undefined {
  const sample = allocations
    .flatMap((allocation, trial) => (allocation ? { allocation, trial } : []))
    .slice(0, SAMPLED_TRIALS)
    .map(({ allocation, trial }) => ({ allocation, problem: problemOf(trial) }))
  const ratesWith = (parts: (typeof SLIPS)[number]['parts']): number[] =>
    sample.map(({ allocation, problem }) => {
      const verdict = checkAllocation(problem, conjugated(allocation, parts), rules)
      return verdict.valid ? verdict.sumRate : 0
    })
  const given = ratesWith([])
  const [best] = SLIPS.map((slip) => ({ ...slip, rates: ratesWith(slip.parts) })).sort(
    (first, second) => sum(second.rates) - sum(first.rates),
  )
  const better = best.rates.filter((rate, at) => rate > CLEAR_GAIN * given[at]).length
  if (better === 0 || better < NEARLY_ALL * sample.length) return undefined
  return `With ${best.name} conjugated, ${better} of the first ${sample.length} solutions do better. Here ${best.rule}`
}
