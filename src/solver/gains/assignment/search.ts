import { isEven, type Assignment } from '../../assignments/assignment.ts'
import { PURPOSE } from '../../randomness.ts'
import { polish, race, tops } from '../joint.ts'
import { solveDiscrete } from '../discrete/solve.ts'
import { singleLinkStarts, startsOverOrders } from '../starts.ts'
import { better, highestFirst, type Candidate, type Context } from '../context.ts'
import { applied, rotations, simpleMoves, type Move } from '../../assignments/moves.ts'
import { seedAssignments } from '../../assignments/seeds.ts'
import { CLIMB, FLOOR, WORTH } from '../../settings.ts'
import { Pricing } from './pricing.ts'

const MOST_ROUNDS = 200
/** How many seeds get a narrow descent. */
const LEADERS = 4
/** Where the weak users take more than this share of the power, good assignments are isolated and the search goes wide. */
const COSTLY_WEAK_USERS = 0.12

/** Some moves, and how many of the best priced are re-solved in a round. */
interface Neighbourhood {
  moves: Move[]
  tries: number
}

const beats = (value: number, { value: held }: Candidate): boolean => value > held + WORTH.move * Math.abs(held)

/** Local search over assignments: moves are priced from the present gains, and only the best are re-solved. */
class Search {
  private readonly context: Context
  private readonly pricing: Pricing
  private readonly narrow: Neighbourhood
  private readonly wide: Neighbourhood
  /** Assignments that were re-solved already. Descents from different seeds often meet. */
  private readonly tried = new Set<string>()

  constructor(context: Context) {
    const { users } = context.links
    this.context = context
    this.pricing = new Pricing(context)
    this.narrow = { moves: simpleMoves(context.links), tries: 2 * users }
    this.wide = { moves: [...this.narrow.moves, ...rotations(users)], tries: 6 * users }
  }

  run(): Candidate {
    const { context } = this
    const assignments = seedAssignments(context.links, context.random(PURPOSE.search)).filter((assignment) =>
      this.isNew(assignment),
    )
    const seeds = tops(
      context,
      assignments.map((assignment) => ({ assignment, noise: FLOOR.noise })),
    )
    const leaders = seeds.slice(0, LEADERS).map((seed) => this.descend(seed, this.narrow))
    const leader = leaders.reduce(better)
    const rugged = this.wide.moves.length > this.narrow.moves.length && this.weakUsersAreCostly(leader)
    const singles = rugged ? tops(context, singleLinkStarts(context)).slice(0, 3 * context.links.users) : []
    const finalists = rugged ? [...leaders, ...seeds.slice(LEADERS), ...singles] : [leader]
    const found = finalists.map((finalist) => this.descend(finalist, this.wide)).reduce(better)
    // A warm re-solve stays on the hill that it began on, so the winning pairs get fresh starts too.
    const fresh = race(context, startsOverOrders(context, found.assignment))
    return polish(context, beats(fresh.value, found) ? this.descend(fresh, this.wide) : found)
  }

  /** Optima for the assignments round the best one, the highest first. It climbs from about this many of them. */
  shortlist(count: number): Candidate[] {
    const { context, pricing } = this
    const best = this.run()
    const found = [best, ...tops(context, startsOverOrders(context, best.assignment))]
    const waiting = [best]
    this.tried.clear()
    while (found.length < count && waiting.length > 0) {
      const from = waiting.shift() as Candidate
      pricing.survey(from.assignment, from.surface)
      for (const move of this.bestMoves(from, this.narrow)) {
        const assignment = applied(from.assignment, move)
        if (found.length >= count || !this.isNew(assignment)) continue
        const top = context.capture(this.climbAfterMove(from, assignment))
        found.push(top)
        waiting.push(top)
      }
      waiting.sort(highestFirst)
    }
    return found.sort(highestFirst)
  }

  private isNew(assignment: Assignment): boolean {
    if (!isEven(assignment, this.context.links)) return false
    return this.tried.size < this.tried.add(String.fromCharCode(...assignment)).size
  }

  private climb(toBeat?: number): number {
    const { objective, surfaces } = this.context
    return this.context.climb(objective, surfaces.geometry, { tolerance: CLIMB.rough, toBeat })
  }

  /** Each user's slope times its gain is proportional to its term in the total power. */
  private weakUsersAreCostly({ assignment, surface }: Candidate): boolean {
    if (this.context.score(assignment, surface) < 0) return true
    const { slopes, gains } = this.context.workspace
    const terms = [0, 0]
    for (let slot = 0; slot < gains.length; slot++)
      terms[Math.sign(slot % this.context.links.size)] += slopes[slot] * gains[slot]
    return terms[1] > COSTLY_WEAK_USERS * (terms[0] + terms[1])
  }

  /** Makes every move that pays under the surface as it is. */
  reassign(from: Candidate): Candidate {
    let best = from
    this.pricing.survey(from.assignment, from.surface)
    let held = this.pricing.price(from.assignment, [], false)
    for (let before; best !== before;) {
      before = best
      for (const move of this.narrow.moves) {
        const price = this.pricing.price(best.assignment, move, false)
        const value = price > held ? this.pricing.confirm(best.assignment, move) : -Infinity
        if (!beats(value, best)) continue
        best = { ...best, assignment: applied(best.assignment, move), value }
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
      const reassigned = this.reassign(best)
      best = reassigned === best ? this.resolveBestMoves(best, neighbourhood) : this.resume(reassigned)
      if (best !== before) trace.push(best.value)
    }
    return { ...best, trace }
  }

  private resume({ assignment, surface }: Candidate): Candidate {
    this.context.assign(assignment)
    this.context.workspace.load(surface)
    return this.context.capture(this.climb())
  }

  /** The moves with the highest prices at the last survey. */
  private bestMoves(from: Candidate, { moves, tries }: Neighbourhood): Move[] {
    return moves
      .map((move) => ({ move, price: this.pricing.price(from.assignment, move, true) }))
      .sort((first, second) => second.price - first.price)
      .slice(0, tries)
      .map(({ move }) => move)
  }

  /** Climbs from a candidate's surface, once it has been aimed at the users who have changed their slots. */
  private climbAfterMove(from: Candidate, assignment: Assignment, toBeat?: number): number {
    const { context } = this
    context.assign(assignment)
    context.workspace.load(from.surface)
    for (let slot = 0; slot < assignment.length; slot++) {
      if (assignment[slot] !== from.assignment[slot]) context.workspace.aimAt(slot, this.pricing.sizes[slot])
    }
    return this.climb(toBeat)
  }

  private resolveBestMoves(from: Candidate, neighbourhood: Neighbourhood): Candidate {
    const { context } = this
    const touched = new Set<number>()
    let best = from
    for (const move of this.bestMoves(from, neighbourhood)) {
      // Prices go stale on the sub-channels that a move has changed.
      if (best !== from && move.some((slot) => touched.has(context.links.subchannelOf(slot)))) continue
      const assignment = applied(best.assignment, move)
      if (!this.isNew(assignment)) continue
      const value = this.climbAfterMove(best, assignment, best.value)
      if (!beats(value, best)) continue
      best = context.capture(value)
      for (const slot of move) touched.add(context.links.subchannelOf(slot))
    }
    return best
  }
}

/** The best assignment that a few descents find, with its surface. */
export function searchAssignment(context: Context): Candidate {
  const hardware = context.surfaces.discrete
  if (!hardware) return new Search(context).run()
  // The best pairs for the smooth set need not be the best once it is rounded.
  return solveDiscrete(context, hardware, {
    sources: (count) => new Search(context).shortlist(count),
    reassign: (candidate) => new Search(context).reassign(candidate),
  })
}
