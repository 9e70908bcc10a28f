import { counted } from '../../model/limits.ts'
import type { Solved } from '../../model/solution.ts'
import { STATUSES } from '../../study/results.ts'
import type { Cell } from '../../study/statistics/metrics.ts'

export type SolvedTrial = Solved & { trial: number }

/** The one trial asked for, or the first `most` that have a solution: reading whole solutions is slow. */
export function solutionsOf({ run, point, method }: Cell, only: number | null, most: number): SolvedTrial[] {
  const statuses = run.statuses(point, method)

  const found: SolvedTrial[] = []
  const end = only === null ? statuses.length : only + 1
  for (let trial = only ?? 0; trial < end && found.length < most; trial++) {
    if (!['ok', 'outage'].includes(STATUSES[statuses[trial]])) continue
    const outcome = run.outcome({ point, method, trial })
    if (outcome?.status === 'ok' || outcome?.status === 'outage') found.push({ ...outcome, trial })
  }
  return found
}

export function solutionsCaption(only: number | null, most: number, solved: number): string {
  if (only !== null) return `Trial ${only}.`
  return `Means with 95% Student-t intervals${solved > most ? `, over the first ${counted(most)} solved trials` : ''}.`
}
