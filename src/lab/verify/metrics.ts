import { COLUMNS, STATUSES, type Column, type Status } from '../../study/results.ts'
import type { Batch } from '../../worker/batch.ts'
import type { Mismatch } from '../types.ts'

/** Engines differ in the last bits of a logarithm. */
export const TOLERANCE = 1e-6

/** The other columns say how the answer was reached, not what it is. */
const COMPARED: Column[] = ['sumRate', 'lowestRate', 'fairness', 'ratePerWatt', 'powerW', 'bound', 'weightedRate']

export type Metrics = { status: Status } & Record<Column, number>

export function metricsAt({ statuses, columns }: Pick<Batch, 'statuses' | 'columns'>, at: number): Metrics {
  const values = COLUMNS.map((name, column) => [name, columns[column * statuses.length + at]])
  return { status: STATUSES[statuses[at]], ...Object.fromEntries(values) } as Metrics
}

/** Relative for values above 1. */
export function distance(stored: number, recomputed: number): number {
  if (Object.is(stored, recomputed)) return 0
  const relative = Math.abs(stored - recomputed) / Math.max(1, Math.abs(stored))
  return Number.isNaN(relative) ? 1 : relative
}

export function largestDistance(stored: Metrics, recomputed: Metrics): number {
  return Math.max(...COMPARED.map((field) => distance(stored[field], recomputed[field])))
}

/** The first thing in which two accounts of one trial differ. */
export function mismatchOf(stored: Metrics, recomputed: Metrics): Mismatch | undefined {
  if (stored.status !== recomputed.status)
    return { field: 'status', stored: stored.status, recomputed: recomputed.status }
  const field = COMPARED.find((name) => distance(stored[name], recomputed[name]) > TOLERANCE)
  if (!field) return undefined
  const [before, after] = [stored[field], recomputed[field]].map((value) => (Number.isFinite(value) ? value : null))
  return { field, stored: before, recomputed: after }
}
