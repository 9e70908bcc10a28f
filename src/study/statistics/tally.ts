import { PENDING, STATUSES, type Status } from '../results.ts'
import type { Cell } from './metrics.ts'

/** How the trials of a cell ended. `done` is all but the pending. */
export type Tally = Record<Status | 'done', number>

export const solvedCount = ({ ok, outage }: Tally): number => ok + outage

export function tallyOf({ run, point, method }: Cell): Tally {
  return tallyOfStatuses(run.statuses(point, method))
}

/** The tallies of two cells over the trials that both have done. */
export function sharedTallies(cells: Cell[]): Tally[] {
  const both = cells.map(({ run, point, method }) => run.statuses(point, method))
  const isShared = (_: number, trial: number): boolean => both.every((each) => (each[trial] ?? PENDING) !== PENDING)
  return both.map((statuses) => tallyOfStatuses(statuses.filter(isShared)))
}

function tallyOfStatuses(statuses: Uint8Array): Tally {
  const counts = new Uint32Array(STATUSES.length)
  for (let trial = 0; trial < statuses.length; trial++) counts[statuses[trial]]++
  const tally = Object.fromEntries(STATUSES.map((status, index) => [status, counts[index]])) as Record<Status, number>
  return { ...tally, done: statuses.length - tally.pending }
}
