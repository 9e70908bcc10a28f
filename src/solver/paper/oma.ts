import type { Fallback } from '../../model/solution.ts'
import type { Candidate, Context } from '../gains/context.ts'
import type { Assignment } from '../gains/workspace.ts'
import { convexStep } from './convex-step.ts'
import { feasibleSurface } from './starts.ts'

const MOST_ITERATIONS = 500

/** Algorithm 1: alternates (10), power and time, with one convex step (14) on the surface. */
export function alternate(context: Context, pairs: Assignment, aligned: Float64Array): Candidate {
  const { objective, workspace, method } = context
  const alignedValue = context.score(pairs, aligned)
  const start = alignedValue >= 0 ? aligned : feasibleSurface(context, pairs)
  if (!start) return { assignment: pairs, surface: aligned, value: alignedValue, trace: [] }
  const fallbacks: Fallback[] = start === aligned ? [] : ['feasibility-phase']

  let surface = start
  const trace = [context.score(pairs, surface)]
  for (let rise = Infinity; rise > method.tolerance && trace.length < MOST_ITERATIONS;) {
    const schedule = objective.schedule()
    context.assign(objective.sortedAssignment())
    workspace.measureGains()
    const stepped = convexStep(context, schedule).surface
    const value = context.score(pairs, stepped)
    rise = value - trace[trace.length - 1]
    // In exact arithmetic the step cannot lose; one that does so by rounding is not taken.
    if (rise >= 0) surface = stepped
    trace.push(Math.max(value, trace[trace.length - 1]))
  }

  // (14) relaxes each element's energy to at most 1. One left at zero is given the start's setting.
  workspace.load(surface.map((entry, at) => entry + 1e-12 * start[at]))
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
    ...(fallbacks.length > 0 && { fallbacks }),
  }
}
