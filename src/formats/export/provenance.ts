import { asAsked } from '../../study/plan.ts'
import type { RunResults } from '../../study/results.ts'
import { viewSchema, type View } from '../../study/view.ts'

/**
 * What every export carries: a study file that runs again to the same numbers and, given the view, opens with
 * the same chart. For several runs it is `{ studies, chart }`.
 */
export function provenanceOf(runs: RunResults[], chart?: View): string {
  const studies = runs.map(({ name, study }) => ({ ...asAsked(study), name }))
  // The schema puts the view's fields in its own order, so that the same figure gives the same bytes.
  const record = {
    ...(studies.length === 1 ? studies[0] : { studies }),
    ...(chart && { chart: viewSchema.parse(chart) }),
  }
  // JSON may hold these as they are, but the first two count as line ends, and XML may not hold the others.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`
  return `${JSON.stringify(record, null, 2).replace(/[\u2028\u2029\ufffe\uffff]/g, escaped)}\n`
}
