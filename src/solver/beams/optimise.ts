import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import type { Allocation } from '../../model/solution.ts'
import { frozenAt } from '../ascent/geometry.ts'
import { assignmentOf } from '../assignments/assignment.ts'
import type { Answer } from '../engines.ts'
import { alternate } from './alternating.ts'
import { Attempt, FINE, highestFirst } from './attempt.ts'
import { rankedInClusters } from './clusters.ts'
import { Context, type Given } from './context.ts'
import { roundAndImprove } from './discrete.ts'
import { unlifted } from './formulas/operations.ts'
import { log } from './portable.ts'
import { Search } from './search.ts'
import { startAt, type Start } from './starts.ts'

/** With one antenna the order of decoding must follow the gains. Where a climb has turned it, the powers are found again. */
function inOrderOfGains(context: Context, attempt: Attempt): Attempt {
  const { links, method, problem } = context
  const isFree = method.scheme === 'noma' && method.order !== 'given'
  if (!isFree || problem.antennas > 1 || problem.link === 'uplink') return attempt
  const [{ assignment, surface }, gains] = [attempt, attempt.gains()]
  const ordered = rankedInClusters(assignment, links, method.clusters, (user) => gains[assignment.indexOf(user)])
  if (ordered.every((user, slot) => user === assignment[slot] || user >= links.served)) return attempt
  return new Attempt(context, { assignment: ordered, surface, frozen: true }, FINE, frozenAt(surface))
}

/** The best that meets every constraint; failing that, the last. */
function finished(context: Context, found: Attempt[]): Attempt {
  const ranked = found.map((attempt) => inOrderOfGains(context, attempt)).sort(highestFirst)
  // The last rounds may turn the order again.
  const finish = (attempt: Attempt): Attempt => {
    const ordered = inOrderOfGains(context, attempt.finish())
    return ordered === attempt ? attempt : ordered.finish()
  }
  let best = finish(ranked[0])
  for (const other of ranked.slice(1)) if (best.value < 0) best = finish(other)
  return best
}

/** A trace holds the objective, or under least power ln(budget / power). */
function tracedAs(context: Context, value: number): number {
  const { objective, unit = 1 } = context.statement ?? {}
  if (objective) return objective.sign * unlifted(value * unit, unit)
  return context.objective.raises === 'none' ? log(value) : value
}

/**
 * Runs a method whose users hear each other's beams. `known` are answers that it could give too, and starts from.
 * Given the errors of its estimate, it improves the first of them for the mean objective over those.
 */
export function optimiseBeams(problem: Problem, method: Method, known: Allocation[], given?: Given): Answer {
  const context = new Context(problem, method, given)
  if (method.method === 'alternating') {
    const answer = alternate(context)
    context.refuseIfLost(answer.trace.at(-1) ?? 0)
    return answer
  }
  const search = new Search(context)
  const finalists = given?.errors ? search.refine(known[0]) : search.run(known)
  const { discrete } = context.surfaces
  const sources = (): Start[] => [
    ...finalists.map((attempt) => attempt.asStart()),
    ...known.map((allocation) => startAt(context, allocation)),
  ]
  const found = discrete ? [roundAndImprove(context, discrete, sources())] : finalists
  const best = finished(context, found)
  const { value, trace, stop } = best
  context.refuseIfLost(value)
  const feasible = trace.filter((reached) => reached >= 0)
  return {
    allocation: value >= 0 ? best.allocation() : undefined,
    trace: feasible.map((reached) => tracedAs(context, reached)),
    stop,
  }
}

/**
 * The best of a few rough climbs in the groups of another method's answer: about the objective that `optimiseBeams`
 * would reach, unless that is under `toBeat`. The higher is the better.
 */
export function scoutBeams(problem: Problem, method: Method, { groups }: Allocation, toBeat: number): number {
  const context = new Context(problem, method)
  // A formula's values have no scale until its first climb.
  const value = new Search(context).scout(assignmentOf(groups, context.links), context.statement ? 0 : toBeat)
  const { objective, unit = 1 } = context.statement ?? {}
  if (!(value > 0)) return -Infinity
  if (objective) return unlifted(value * unit, unit)
  return context.objective.raises === 'none' ? -problem.powerW / value : value
}

/** An answer of smaller blocks, or of a diagonal surface, in the arrays of this method's blocks. */
export function withBlocksOf(problem: Problem, method: Method, allocation: Allocation): Allocation {
  const { vt, vr, ...rest } = allocation
  return { ...rest, ...new Context(problem, method).surface.adopt?.(allocation) }
}
