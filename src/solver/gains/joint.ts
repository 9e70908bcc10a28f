import type { Assignment } from '../assignments/assignment.ts'
import { highestFirst, type Candidate, type Context } from './context.ts'
import { solveDiscrete } from './discrete/solve.ts'
import { aim, startsFor, startsOverOrders, type Start } from './starts.ts'
import { CLIMB } from '../settings.ts'

/** Climbs to the very top of the hill that a candidate stands on. */
export function polish(context: Context, candidate: Candidate): Candidate {
  context.assign(candidate.assignment)
  context.workspace.load(candidate.surface)
  const top = context.capture(context.climb(context.objective, context.surfaces.geometry, { tolerance: CLIMB.fine }))
  return { ...top, trace: [...candidate.trace, ...top.trace.slice(1)] }
}

/** The best of several starts in the smooth set. Each is given up as soon as it cannot win. */
export function race(context: Context, starts: Start[]): Candidate {
  let best: Candidate | undefined
  for (const [variant, start] of starts.entries()) {
    aim(context, start, variant)
    const value = context.climb(context.objective, context.surfaces.geometry, {
      tolerance: CLIMB.rough,
      toBeat: best?.value,
    })
    if (!best || value > best.value) best = context.capture(value)
  }
  return polish(context, best as Candidate)
}

/** The top of each start's hill, the highest first. */
export function tops(context: Context, starts: Start[]): Candidate[] {
  const found = starts.map((start, variant) => {
    aim(context, start, variant)
    return context.capture(context.climb(context.objective, context.surfaces.geometry, { tolerance: CLIMB.rough }))
  })
  return found.sort(highestFirst)
}

/** The best surface for fixed pairs, with the order left free. */
export function solveJoint(context: Context, assignment: Assignment): Candidate {
  const starts = startsOverOrders(context, assignment)
  const hardware = context.surfaces.discrete
  return hardware ? solveDiscrete(context, hardware, { sources: () => tops(context, starts) }) : race(context, starts)
}

/** The best surface for fixed pairs and strong users. Should the gains still turn a pair round, the order follows them. */
export function solveJointInOrder(context: Context, assignment: Assignment): Candidate {
  const found = context.withObjective({ holdsOrder: true }, () => race(context, startsFor(assignment)))
  return { ...found, value: context.score(found.assignment, found.surface) }
}
