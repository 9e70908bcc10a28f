import { buildable, polish, race, ROUGH } from '../joint/joint.ts'
import { aim, startsOverOrders, type Start } from '../joint/starts.ts'
import { better, type Candidate, type Task } from '../task.ts'
import type { Seating } from '../workspace.ts'
import { applied, Pricing, rotations, simpleMoves, type Move } from './moves.ts'
import { seedSeatings, singleLinkStarts } from './seeds.ts'

/** A rise smaller than this share is within the error of a rough climb. */
const WORTHWHILE = 1e-5
const MOST_ROUNDS = 200
/** How many seeds get a narrow descent. */
const LEADERS = 4
/** Where the weak users take more than this share of the power, good seatings are isolated and the search goes wide. */
const COSTLY_WEAK_USERS = 0.12

/** Some moves, and how many of the most promising are re-solved in a round. */
interface Neighbourhood {
  moves: Move[]
  tries: number
}

const beats = (value: number, { value: held }: Candidate): boolean => value > held + WORTHWHILE * Math.abs(held)

/** Local search over seatings: moves are priced from the present gains, and only the promising ones are re-solved. */
class Search {
  private readonly task: Task
  private readonly pricing: Pricing
  private readonly narrow: Neighbourhood
  private readonly wide: Neighbourhood
  /** Seatings that were re-solved already. Descents from different seeds often meet. */
  private readonly tried = new Set<string>()

  constructor(task: Task) {
    const { users } = task.links
    this.task = task
    this.pricing = new Pricing(task)
    this.narrow = { moves: simpleMoves(users), tries: 2 * users }
    this.wide = { moves: [...this.narrow.moves, ...rotations(users)], tries: 6 * users }
  }

  run(): Candidate {
    const { task } = this
    const seatings = seedSeatings(task).filter((seating) => this.isNew(seating))
    const seeds = this.ranked(seatings.map((seating) => ({ seating, noise: 1e-3 })))
    const leaders = seeds.slice(0, LEADERS).map((seed) => this.descend(seed, this.narrow))
    const leader = leaders.reduce(better)
    const rugged = this.wide.moves.length > this.narrow.moves.length && this.weakUsersAreCostly(leader)
    const singles = rugged ? this.ranked(singleLinkStarts(task)).slice(0, 3 * task.links.users) : []
    const finalists = rugged ? [...leaders, ...seeds.slice(LEADERS), ...singles] : [leader]
    const found = finalists.map((finalist) => this.descend(finalist, this.wide)).reduce(better)
    // A warm re-solve stays on the hill that it began on, so the winning pairs get fresh starts too.
    const fresh = race(task, startsOverOrders(task, found.seating))
    const smooth = polish(task, beats(fresh.value, found) ? this.descend(fresh, this.wide) : found)
    return task.surfaces.discrete ? this.reseat(buildable(task, smooth)) : smooth
  }

  /** The top of each start's hill, the highest first. */
  private ranked(starts: Start[]): Candidate[] {
    const tops = starts.map((start, variant) => {
      aim(this.task, start, variant)
      return this.task.capture(this.climb())
    })
    return tops.sort((first, second) => second.value - first.value)
  }

  private isNew(seating: Seating): boolean {
    return this.tried.size < this.tried.add(String.fromCharCode(...seating)).size
  }

  private climb(toBeat?: number): number {
    const { ascent, objective, surfaces } = this.task
    return ascent.climb(objective, surfaces.geometry, { tolerance: ROUGH, toBeat })
  }

  /** Each user's slope times its gain is proportional to its term in the total power. */
  private weakUsersAreCostly({ seating, surface }: Candidate): boolean {
    if (this.task.score(seating, surface) < 0) return true
    const { slopes, gains } = this.task.workspace
    const terms = [0, 0]
    for (let slot = 0; slot < gains.length; slot++) terms[slot % 2] += slopes[slot] * gains[slot]
    return terms[1] > COSTLY_WEAK_USERS * (terms[0] + terms[1])
  }

  /** Makes every move that pays under the surface as it is. */
  private reseat(from: Candidate): Candidate {
    let best = from
    this.pricing.survey(from.seating, from.surface)
    let held = this.pricing.price(from.seating, [], false)
    for (let before; best !== before;) {
      before = best
      for (const move of this.narrow.moves) {
        const price = this.pricing.price(best.seating, move, false)
        const value = price > held ? this.pricing.confirm() : -Infinity
        if (!beats(value, best)) continue
        best = { ...best, seating: applied(best.seating, move), value }
        held = price
      }
    }
    return best
  }

  private descend(from: Candidate, neighbourhood: Neighbourhood): Candidate {
    let best = from
    const trace = [...from.trace]
    for (let round = 0, before; best !== before && round < MOST_ROUNDS; round++) {
      before = best
      const reseated = this.reseat(best)
      best = reseated === best ? this.resolvePromising(best, neighbourhood) : this.resume(reseated)
      if (best !== before) trace.push(best.value)
    }
    return { ...best, trace }
  }

  private resume({ seating, surface }: Candidate): Candidate {
    this.task.seat(seating)
    this.task.workspace.load(surface)
    return this.task.capture(this.climb())
  }

  private resolvePromising(from: Candidate, { moves, tries }: Neighbourhood): Candidate {
    const { task, pricing } = this
    const offers = moves
      .map((move) => ({ move, price: pricing.price(from.seating, move, true) }))
      .sort((first, second) => second.price - first.price)
    const touched = new Set<number>()
    let best = from
    for (const { move } of offers.slice(0, tries)) {
      // Prices go stale on the sub-channels that a move has changed.
      if (best !== from && move.some((slot) => touched.has(slot >> 1))) continue
      const seating = applied(best.seating, move)
      if (!this.isNew(seating)) continue
      task.seat(seating)
      task.workspace.load(best.surface)
      for (let slot = 0; slot < seating.length; slot++) {
        if (seating[slot] !== best.seating[slot]) task.workspace.aimAt(slot, pricing.sizes[slot])
      }
      const value = this.climb(best.value)
      if (!beats(value, best)) continue
      best = task.capture(value)
      for (const slot of move) touched.add(slot >> 1)
    }
    return best
  }
}

/** The best seating that a few descents find, with its surface. */
export function searchAssignment(task: Task): Candidate {
  return new Search(task).run()
}
