import { realise } from './discrete.ts'
import type { Candidate, Context } from './context.ts'
import type { Assignment } from './workspace.ts'
import { aim, startsFor, startsOverOrders, type Start } from './starts.ts'

/** Close enough to tell which of two hills is the higher. */
export const ROUGH = 1e-4
/** Leaves the sum-rate within about 1e-7 of its local optimum. */
const FINE = 1e-8

/** Climbs to the very top of the hill that a candidate stands on. */
export function polish(context: Context, candidate: Candidate): Candidate {
  context.assign(candidate.assignment)
  context.workspace.load(candidate.surface)
  const top = context.capture(context.climb(context.objective, context.surfaces.geometry, { tolerance: FINE }))
  return { ...top, trace: [...candidate.trace, ...top.trace.slice(1)] }
}

/** The best of several starts in the smooth set. Each is given up as soon as it cannot win. */
export function race(context: Context, starts: Start[]): Candidate {
  let best: Candidate | undefined
  for (const [variant, start] of starts.entries()) {
    aim(context, start, variant)
    const value = context.climb(context.objective, context.surfaces.geometry, {
      tolerance: ROUGH,
      toBeat: best?.value,
    })
    if (!best || value > best.value) best = context.capture(value)
  }
  return polish(context, best as Candidate)
}

/** From the best surface of the smooth set to the best that the hardware can set. */
export function buildable(context: Context, smooth: Candidate): Candidate {
  const hardware = context.surfaces.discrete
  if (!hardware) return smooth
  // Rounding can reverse which hill is the higher, so the top of each start's is rounded too.
  const others = startsOverOrders(context, smooth.assignment).map((start) => race(context, [start]))
  return realise(context, hardware, smooth, others)
}

/** The best surface for fixed pairs, with the order left free. */
export function solveJoint(context: Context, assignment: Assignment): Candidate {
  return buildable(context, race(context, startsOverOrders(context, assignment)))
}

/** The best surface for fixed pairs and strong users. Should the gains still turn a pair round, the order follows them. */
export function solveJointInOrder(context: Context, assignment: Assignment): Candidate {
  const found = context.withAim({ holdsOrder: true }, () => race(context, startsFor(assignment)))
  return { ...found, value: context.score(found.assignment, found.surface) }
}
