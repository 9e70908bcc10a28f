import type { Hardware } from '../../../model/check-surface.ts'
import { CLIMB, WORTH } from '../../settings.ts'
import { better, type Candidate, type Context } from '../context.ts'
import { Tournament } from './tournament.ts'

/** What a solve for hardware with listed settings begins from. */
export interface Field {
  /** Optima of the smooth set for the objective in hand, the highest first. About `count` of them are wanted. */
  sources(count: number): Candidate[]
  /** Where the assignment is free: a better one under the same surface, or else the candidate itself. */
  reassign?(candidate: Candidate): Candidate
}

/** An attempt costs in proportion to the elements, so a small surface, whose choices matter more, gets more of them. */
const attemptsFor = (elements: number): number => Math.max(2, Math.min(16, Math.round(1000 / elements)))
/** How many more attempts there are when the assignment is free. */
const FOR_ASSIGNMENTS = 2
/** A miss of the budget by less than this, as ln(need / P), may be the search's own. It then tries this much harder. */
const NEAR_MISS = 0.4
const LAST_RESORT = 16

/** Sources on one hill round alike, so only the first is kept. */
function distinct(sources: Candidate[]): Candidate[] {
  const close = (first: number, second: number): boolean =>
    Math.abs(first - second) < WORTH.hill * Math.max(1, Math.abs(first))
  const kept = new Map<string, number[]>()
  return sources.filter(({ assignment, value }) => {
    const values = kept.get(assignment.join()) ?? []
    if (values.some((other) => close(value, other))) return false
    return kept.set(assignment.join(), [...values, value])
  })
}

/** The best surface found that the hardware can set. */
export function solveDiscrete(context: Context, hardware: Hardware, field: Field): Candidate {
  const tournament = new Tournament(context, hardware)
  const attempts = attemptsFor(context.links.elements) * (field.reassign ? FOR_ASSIGNMENTS : 1)
  const settle = (from: Candidate): Candidate => {
    const top = better(from, tournament.improve(from, undefined, CLIMB.fine))
    const moved = field.reassign?.(top) ?? top
    return moved === top ? top : settle(moved)
  }

  const sources = distinct(field.sources(2 * attempts)).slice(0, attempts)
  const found = settle(tournament.run(sources, attempts))
  if (found.value >= 0 || found.value < -NEAR_MISS || sources[0].value < 0) return found

  // Optima of the objective spend what the smooth set has to spare, so they round worse than those of least power.
  const cheapest = context.withObjective({ objective: 'least-power' }, () => {
    const many = LAST_RESORT * attempts
    return settle(tournament.run(distinct(field.sources(many)).slice(0, many / 2), many, 0))
  })
  return cheapest.value < 0 ? better(found, cheapest) : settle(tournament.kicked(cheapest, attempts))
}
