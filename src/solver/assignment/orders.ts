import type { Method } from '../../model/method.ts'
import { turned } from '../joint/starts.ts'
import { maximiseTotalGain, recover } from '../paper/relaxation.ts'
import { PURPOSE, randomOfTrial } from '../randomness.ts'
import type { Task } from '../task.ts'
import { sum } from '../../model/units.ts'
import type { Seating } from '../workspace.ts'

export function* allOrders(pairs: Seating): Generator<Seating> {
  for (let choice = 0; choice < 1 << (pairs.length / 2); choice++) {
    yield turned(pairs, (subchannel) => ((choice >> subchannel) & 1) === 1)
  }
}

function byGainsUnder(task: Task, pairs: Seating, surface: Float64Array): Seating {
  task.score(pairs, surface)
  return task.objective.sortedSeating()
}

type OrderRule = (task: Task, pairs: Seating, initial: Float64Array) => Iterable<Seating>

/** The decoding orders to try for some pairs, as seatings with the strong users first. `initial` is the surface of (16). */
export const ORDERS: Record<Exclude<Method['order'], 'free'>, OrderRule> = {
  sdp(task, pairs, initial) {
    maximiseTotalGain(task, pairs, initial)
    return [byGainsUnder(task, pairs, recover(task, sum))]
  },
  cascaded: (task, pairs, initial) => [byGainsUnder(task, pairs, initial)],
  random(task, pairs) {
    const random = randomOfTrial(task.problem, task.method, PURPOSE.order)
    return [turned(pairs, (subchannel) => random.uniform(subchannel) < 0.5)]
  },
  exhaustive: (_, pairs) => allOrders(pairs),
}
