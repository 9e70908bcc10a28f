import { pointCount } from '../../study/plan.ts'
import type { RunResults } from '../../study/results.ts'
import type { Study } from '../../study/schema.ts'
import type { Task } from '../../worker/task.ts'

/** The indices of the methods that are solved here, which imported ones never are. */
export function solvedMethods({ methods }: Study): number[] {
  return methods.flatMap(({ imported }, method) => (imported ? [] : [method]))
}

/** The pending trials of a run, or the stored ones, as spans over which the same methods are wanted. */
export function* spansOf(
  results: Pick<RunResults, 'study' | 'statuses'>,
  wanted: 'pending' | 'stored',
): Generator<Task> {
  const { study } = results
  const solved = solvedMethods(study)
  const isWanted = (statuses: Uint8Array, trial: number): boolean =>
    trial < statuses.length && !statuses[trial] === (wanted === 'pending')
  for (let point = 0; point < pointCount(study); point++) {
    const statuses = solved.map((method) => results.statuses(point, method))
    let first = 0
    const trials = Math.max(0, ...statuses.map(({ length }) => length))
    for (let trial = 1; trial <= trials; trial++) {
      if (trial < trials && statuses.every((status) => isWanted(status, trial) === isWanted(status, first))) continue
      const methods = solved.filter((_, at) => isWanted(statuses[at], first))
      if (methods.length > 0) yield { point, methods, first, count: trial - first }
      first = trial
    }
  }
}
