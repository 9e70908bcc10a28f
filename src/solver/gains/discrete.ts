import type { Hardware } from '../../model/check-surface.ts'
import { PURPOSE } from '../randomness.ts'
import { better, type Candidate, type Context } from './context.ts'
import { ElementSearch } from './element-search.ts'
import { freeze } from '../surface/choices.ts'
import { roundSurface } from '../surface/rounding.ts'

const MOST_ROUNDS = 20
const ROUNDINGS = { best: 6, others: 2 }
/** A kick costs in proportion to the elements, so a small surface, whose choices matter more, gets more of them. */
const kicksFor = (elements: number): number => Math.max(12, Math.min(80, 320 / elements))

/**
 * Turns optima of the smooth set into the best surface found that the hardware can set. Each of several roundings is
 * improved by changing one element at a time, in turn with an ascent on whatever stays continuous.
 */
export function realise(context: Context, hardware: Hardware, smooth: Candidate, others: Candidate[]): Candidate {
  const { workspace, objective, links } = context
  const smoothPattern = workspace.pattern.slice()
  const search = new ElementSearch(context, hardware)
  const improve = ({ assignment, surface }: Candidate, change: () => void): Candidate => {
    context.score(assignment, surface)
    change()
    const trace: number[] = []
    do trace.push(context.climb(objective, freeze(workspace, hardware), { tolerance: 1e-7 }))
    while (trace.length < MOST_ROUNDS && search.sweep())
    return { ...context.capture(objective.value(workspace.measureGains(), workspace.slopes)), trace }
  }

  let best = improve(smooth, () => roundSurface(workspace, hardware))
  const sources = [smooth, ...others].flatMap((source) =>
    new Array<Candidate>(source === smooth ? ROUNDINGS.best : ROUNDINGS.others).fill(source),
  )
  for (const [attempt, source] of sources.entries()) {
    const chance = context.random(PURPOSE.rounding).child(attempt)
    best = better(
      best,
      improve(source, () => roundSurface(workspace, hardware, chance)),
    )
  }
  // A change that loses by itself may win once the other elements have followed it.
  for (let kick = 0; kick < kicksFor(links.elements); kick++) {
    const chance = context.random(PURPOSE.rounding).child(kick, 1)
    const pick = (index: number, among: number): number => Math.floor(among * chance.uniform(index))
    const kickSome = (): void => {
      for (let count = 0; count <= kick % 3; count++)
        search.kick(pick(2 * count, links.elements), pick(2 * count + 1, 60))
    }
    best = better(best, improve(best, kickSome))
  }
  workspace.pattern.set(smoothPattern)
  return best
}
