import type { Fallback, Report } from '../../model/solution.ts'
import type { Assignment } from '../assignments/assignment.ts'
import type { Candidate, Context } from '../gains/context.ts'
import { CLIMB, ROOT } from '../settings.ts'
import { CubProblem } from './cub-problem.ts'
import { lift, recover } from './relaxation.ts'
import { cheapestSurface } from './starts.ts'

const MOST_ITERATIONS = 500

/** (6), summed, at fixed powers and with the strong users in the even slots. */
function rateAt(powers: number[], gains: Float64Array): number {
  let nats = 0
  for (let strong = 0; strong < gains.length; strong += 2) {
    nats += Math.log1p(powers[strong] * gains[strong])
    nats += Math.log1p((powers[strong + 1] * gains[strong + 1]) / (powers[strong] * gains[strong + 1] + 1))
  }
  return nats / Math.LN2
}

/** Algorithm 3. Returns its trace and leaves the relaxed surface in the workspace; or nothing, if (28) is infeasible. */
export function iterateUpperBound(
  context: Context,
  order: Assignment,
  powers: number[],
  start: Float64Array,
): Pick<Report, 'trace' | 'stop'> | undefined {
  const { workspace, method } = context
  context.score(order, start)
  const problem = new CubProblem(context, powers)
  if (!problem.linearise(workspace.gains)) return undefined
  lift(context, start)
  const trace: number[] = []
  while (problem.solve(Math.min(CLIMB.upperBound, method.tolerance / 1000))) {
    const change = Math.abs(problem.rate - (trace.at(-1) ?? Infinity))
    trace.push(problem.rate)
    if (change <= method.tolerance) return { trace, stop: 'converged' }
    if (trace.length === MOST_ITERATIONS) return { trace, stop: 'iteration-limit' }
    if (!problem.linearise(workspace.gains)) break
  }
  return trace.length > 0 ? { trace, stop: 'stalled' } : undefined
}

/** Algorithm 3, the recovery of a real surface by sum-rate, and (30), whose order follows the recovered gains. */
function surfaceThenPower(
  context: Context,
  order: Assignment,
  powers: number[],
  start: Float64Array,
): Candidate | undefined {
  const course = iterateUpperBound(context, order, powers, start)
  if (!course) return undefined
  const surface = recover(context, (gains) => rateAt(powers, gains))
  const value = context.score(order, surface)
  return {
    assignment: order,
    surface,
    value,
    ...course,
    relaxedRate: course.trace.at(-1),
    recoveredRate: rateAt(powers, context.workspace.gains),
  }
}

/** The powers of (30) for an order, each large enough to keep (27) well defined. */
function optimalSplit(context: Context, order: Assignment, surface: Float64Array): number[] {
  const { schedule } = context.withObjective({ holdsOrder: true }, () => context.settle(order, surface))
  return schedule.powers.map((power) => Math.max(power, ROOT.budget * context.problem.powerW))
}

/** Steps 2 and 3 of Algorithm 4, for strong users in the even slots, from the surface of (16). */
export function solveInOrder(context: Context, order: Assignment, initial: Float64Array): Candidate {
  const { powerW, minRates } = context.problem
  const equal = order.map(() => powerW / order.length)
  // At equal power a weak user's SINR stays under 1.
  const equalMaySuit = order.every((user, slot) => slot % 2 === 0 || minRates[user] < 1)
  let found = equalMaySuit ? surfaceThenPower(context, order, equal, initial) : undefined
  if (found && found.value >= 0) return found

  const fallbacks: Fallback[] = ['feasibility-phase']
  const inOrder = cheapestSurface(context, order, true)
  const start = inOrder.value >= 0 ? inOrder.surface : undefined
  if (start && !found) {
    found = equalMaySuit ? surfaceThenPower(context, order, equal, start) : undefined
    if (!found) fallbacks.push('unequal-power')
    found ??= surfaceThenPower(context, order, optimalSplit(context, order, start), start)
    if (found && found.value >= 0) return { ...found, fallbacks }
  }
  const cheapest = start ? inOrder : cheapestSurface(context, order)
  const surface = cheapest.value >= 0 ? cheapest.surface : initial
  const { stop } = cheapest
  const value = context.score(order, surface)
  if (value < 0) return { assignment: order, surface, value, trace: [], stop }
  return { trace: [], ...found, assignment: order, surface, value, stop, fallbacks: [...fallbacks, 'kept-start'] }
}
