import { realise } from '../surface/discrete.ts'
import type { Candidate, Task } from '../task.ts'
import type { Seating } from '../workspace.ts'
import { aim, startsFor, startsOverOrders, type Start } from './starts.ts'

/** Close enough to tell which of two hills is the higher. */
export const ROUGH = 1e-4
/** Leaves the sum-rate within about 1e-7 of its local optimum. */
const FINE = 1e-8

/** Climbs to the very top of the hill that a candidate stands on. */
export function polish(task: Task, candidate: Candidate): Candidate {
  task.seat(candidate.seating)
  task.workspace.load(candidate.surface)
  const top = task.capture(task.ascent.climb(task.objective, task.surfaces.geometry, { tolerance: FINE }))
  return { ...top, trace: [...candidate.trace, ...top.trace.slice(1)] }
}

/** The best of several starts in the smooth set. Each is given up as soon as it cannot win. */
export function race(task: Task, starts: Start[]): Candidate {
  let best: Candidate | undefined
  for (const [variant, start] of starts.entries()) {
    aim(task, start, variant)
    const value = task.ascent.climb(task.objective, task.surfaces.geometry, { tolerance: ROUGH, toBeat: best?.value })
    if (!best || value > best.value) best = task.capture(value)
  }
  return polish(task, best as Candidate)
}

/** From the best surface of the smooth set to the best that the hardware can set. */
export function buildable(task: Task, smooth: Candidate): Candidate {
  const hardware = task.surfaces.discrete
  if (!hardware) return smooth
  // Rounding can reverse which hill is the higher, so the top of each start's is rounded too.
  const others = startsOverOrders(task, smooth.seating).map((start) => race(task, [start]))
  return realise(task, hardware, smooth, others)
}

/** The best surface for fixed pairs, with the order left free. */
export function solveJoint(task: Task, seating: Seating): Candidate {
  return buildable(task, race(task, startsOverOrders(task, seating)))
}

/** The best surface for fixed pairs and strong users. Should the gains still turn a pair round, the order follows them. */
export function solveJointInOrder(task: Task, seating: Seating): Candidate {
  const found = task.valuing({ holdsOrder: true }, () => race(task, startsFor(seating)))
  return { ...found, value: task.score(found.seating, found.surface) }
}
