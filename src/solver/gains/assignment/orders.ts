import type { Method } from '../../../model/method.ts'
import { promoted, type Assignment } from '../../assignments/assignment.ts'
import { allOrders } from '../../assignments/enumerate.ts'
import { maximiseTotalGain, recover } from '../../paper/relaxation.ts'
import { PURPOSE, randomOfTrial } from '../../randomness.ts'
import type { Context } from '../context.ts'
import { sum } from '../../../model/units.ts'

function byGainsUnder(context: Context, pairs: Assignment, surface: Float64Array): Assignment {
  return context.settle(pairs, surface).assignment
}

type OrderRule = (context: Context, pairs: Assignment, initial: Float64Array) => Iterable<Assignment>

/** The decoding orders to try for some pairs, as assignments with the strong users first. `initial` is the surface of (16). */
export const ORDERS: Record<Exclude<Method['order'], 'free' | 'given'>, OrderRule> = {
  sdp(context, pairs, initial) {
    maximiseTotalGain(context, pairs, initial)
    return [byGainsUnder(context, pairs, recover(context, sum))]
  },
  cascaded: (context, pairs, initial) => [byGainsUnder(context, pairs, initial)],
  random(context, pairs) {
    const random = randomOfTrial(context.problem, context.method, PURPOSE.order)
    return [promoted(pairs, 2, (subchannel) => Number(random.uniform(subchannel) < 0.5))]
  },
  exhaustive: ({ links }, pairs) => allOrders(pairs, links),
}
