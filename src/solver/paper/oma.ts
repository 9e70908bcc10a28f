import type { Fallback } from '../../model/solution.ts'
import type { Candidate, Task } from '../task.ts'
import type { Seating } from '../workspace.ts'
import { convexStep } from './convex-step.ts'
import { feasibleSurface } from './starts.ts'

const MOST_ITERATIONS = 500

/** Algorithm 1: alternates (10), power and time, with one convex step (14) on the surface. */
export function alternate(task: Task, pairs: Seating, aligned: Float64Array): Candidate {
  const { objective, workspace, method } = task
  const alignedValue = task.score(pairs, aligned)
  const start = alignedValue >= 0 ? aligned : feasibleSurface(task, pairs)
  if (!start) return { seating: pairs, surface: aligned, value: alignedValue, trace: [] }
  const fallbacks: Fallback[] = start === aligned ? [] : ['feasibility-phase']

  let surface = start
  const trace = [task.score(pairs, surface)]
  for (let rise = Infinity; rise > method.tolerance && trace.length < MOST_ITERATIONS;) {
    const schedule = objective.schedule()
    task.seat(objective.sortedSeating())
    workspace.measureGains()
    const stepped = convexStep(task, schedule).surface
    const value = task.score(pairs, stepped)
    rise = value - trace[trace.length - 1]
    // In exact arithmetic the step cannot lose; one that does so by rounding is not taken.
    if (rise >= 0) surface = stepped
    trace.push(Math.max(value, trace[trace.length - 1]))
  }

  // (14) relaxes each element's energy to at most 1. One left at zero is given the start's setting.
  workspace.load(surface.map((entry, at) => entry + 1e-12 * start[at]))
  task.surfaces.geometry.retract(workspace)
  surface = workspace.save()
  if (task.score(pairs, surface) < 0) {
    surface = start
    fallbacks.push('kept-start')
  }
  return {
    seating: pairs,
    surface,
    value: task.score(pairs, surface),
    trace,
    ...(fallbacks.length > 0 && { fallbacks }),
  }
}
