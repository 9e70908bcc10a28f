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
  for (let point = 0; point < pointCount(study); point++) {
    const statuses = solved.map((method) => results.statuses(point, method))
    let first = 0
    for (let trial = 1; trial <= study.trials; trial++) {
      if (trial < study.trials && statuses.every((status) => !status[trial] === !status[first])) continue
      const methods = solved.filter((_, at) => !statuses[at][first] === (wanted === 'pending'))
      if (methods.length > 0) yield { point, methods, first, count: trial - first }
      first = trial
    }
  }
}
