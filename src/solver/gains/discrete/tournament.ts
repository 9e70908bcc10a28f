import type { Hardware } from '../../../model/check-surface.ts'
import type { RandomAddress } from '../../../model/random.ts'
import { PURPOSE } from '../../randomness.ts'
import { freeze } from '../../surface/freeze.ts'
import { roundSurface } from '../../surface/rounding.ts'
import { CLIMB } from '../../settings.ts'
import { better, highestFirst, type Candidate, type Context } from '../context.ts'
import { ElementSearch } from './element-search.ts'

const MOST_SWEEPS = 100
/** Past this many elements, changing a few of them moves nothing to another hill. */
const MOST_KICKED_ELEMENTS = 256

/** An optimum of the smooth set, and the best that the hardware has made of it. */
interface Entrant {
  source: Candidate
  best?: Candidate
}

/** Turns optima of the smooth set into surfaces that the hardware can set, giving most attempts to those that do best. */
export class Tournament {
  private readonly context: Context
  private readonly hardware: Hardware
  private readonly search: ElementSearch
  private readonly random: RandomAddress
  private attempts = 0

  constructor(context: Context, hardware: Hardware) {
    this.context = context
    this.hardware = hardware
    this.search = new ElementSearch(context, hardware)
    this.random = context.random(PURPOSE.rounding)
  }

  /** Each round shares about this many attempts among the sources left, and half go on. It ends early at `enough`. */
  run(sources: Candidate[], attempts: number, enough = Infinity): Candidate {
    let entrants: Entrant[] = sources.map((source) => ({ source }))
    let best: Candidate | undefined
    for (let last = false; !last; entrants = entrants.slice(0, Math.ceil(entrants.length / 2))) {
      last = entrants.length === 1
      for (const entrant of entrants) {
        for (let attempt = 0; attempt < Math.max(1, Math.floor(attempts / entrants.length)); attempt++) {
          // No rounding is better than what it was rounded from.
          if (best && entrant.source.value < best.value && entrant !== entrants[0]) break
          entrant.best = better(entrant.best, this.attempt(entrant, attempt))
          best = better(best, entrant.best)
          if (best.value >= enough) return best
        }
      }
      entrants = entrants.filter((entrant) => entrant.best)
      entrants.sort((first, second) => highestFirst(first.best as Candidate, second.best as Candidate))
    }
    return best as Candidate
  }

  /** The best after this many kicks. A change that loses by itself may win once the other elements have followed it. */
  kicked(from: Candidate, kicks: number): Candidate {
    let best = this.improve(from)
    for (let kick = 0; kick < kicks; kick++) best = better(best, this.kick(best))
    return best
  }

  /** Changes one element at a time, in turn with an ascent on whatever stays continuous, until neither gains. */
  improve({ assignment, surface }: Candidate, change?: () => void, tolerance: number = CLIMB.rounded): Candidate {
    const { context } = this
    const { workspace } = context
    const smoothPattern = workspace.pattern.slice()
    context.assign(assignment)
    workspace.load(surface)
    change?.()
    const trace: number[] = []
    do trace.push(context.climb(context.objective, freeze(workspace, this.hardware), { tolerance }))
    while (trace.length < MOST_SWEEPS && this.search.sweep())
    workspace.pattern.set(smoothPattern)
    const found = { ...context.capture(trace[trace.length - 1]), trace }
    return trace.length < MOST_SWEEPS ? found : { ...found, stop: 'iteration-limit' }
  }

  private attempt({ source, best }: Entrant, attempt: number): Candidate {
    const { workspace } = this.context
    if (best && attempt % 3 > 0 && workspace.elements <= MOST_KICKED_ELEMENTS) return this.kick(best)
    const chance = best && this.random.child(this.attempts++)
    return this.improve(source, () => roundSurface(workspace, this.hardware, chance))
  }

  private kick(from: Candidate): Candidate {
    const chance = this.random.child(this.attempts++)
    return this.improve(from, () => {
      for (let count = 0, total = 1 + 3 * chance.uniform(0); count < total; count++) {
        const element = Math.floor(this.context.links.elements * chance.uniform(2 * count + 1))
        this.search.kick(element, chance.uniform(2 * count + 2))
      }
    })
  }
}
