import type { Fallback } from '../../model/solution.ts'
import type { Assignment } from '../assignments/assignment.ts'
import type { Candidate, Context } from '../gains/context.ts'
import { ROUNDING } from '../settings.ts'
import { convexStep } from './convex-step.ts'
import { cheapestSurface } from './starts.ts'

const MOST_ITERATIONS = 500

/** Algorithm 1: alternates (10), power and time, with one convex step (14) on the surface. */
export function alternate(context: Context, pairs: Assignment, aligned: Float64Array): Candidate {
  const { workspace, method } = context
  const alignedValue = context.score(pairs, aligned)
  const cheapest = alignedValue >= 0 ? undefined : cheapestSurface(context, pairs)
  if (cheapest && !(cheapest.value >= 0))
    return { assignment: pairs, surface: aligned, value: alignedValue, trace: [], stop: cheapest.stop }
  const start = cheapest?.surface ?? aligned
  const fallbacks: Fallback[] = start === aligned ? [] : ['feasibility-phase']

  let surface = start
  let settled = context.settle(pairs, surface)
  let rise = Infinity
  const trace = [settled.value]
  while (rise > method.tolerance && trace.length < MOST_ITERATIONS) {
    const stepped = convexStep(context, settled, surface).surface
    settled = context.settle(pairs, stepped)
    const { value } = settled
    rise = value - trace[trace.length - 1]
    // In exact arithmetic the step cannot lose; one that does so by rounding is not taken.
    if (rise >= 0) surface = stepped
    trace.push(Math.max(value, trace[trace.length - 1]))
  }

  // (14) relaxes each element's energy to at most 1. One left at zero is given the start's setting.
  workspace.load(surface.map((entry, at) => entry + ROUNDING.short * start[at]))
  context.surfaces.geometry.retract(workspace)
  surface = workspace.save()
  if (context.score(pairs, surface) < 0) {
    surface = start
    fallbacks.push('kept-start')
  }
  return {
    assignment: pairs,
    surface,
    value: context.score(pairs, surface),
    trace,
    stop: rise > method.tolerance ? 'iteration-limit' : 'converged',
    ...(fallbacks.length > 0 && { fallbacks }),
  }
}
