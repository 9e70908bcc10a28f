import { polish, race, ROUGH } from '../joint/joint.ts'
import { aim, startsOverOrders } from '../joint/starts.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { realise } from '../surface/discrete.ts'
import { better, PURPOSE, type Candidate, type Task } from '../task.ts'
import type { Seating } from '../workspace.ts'
import { allMoves, applied, Pricing, type Move } from './moves.ts'

/** A rise smaller than this share is within the error of a rough climb. */
const WORTHWHILE = 1e-5
const MOST_ROUNDS = 200

const beats = (value: number, { value: held }: Candidate): boolean => value > held + WORTHWHILE * Math.abs(held)

/** Seats the best links first, the strong slots before the weak. `worth` scales a link's amplitude for a strong slot. */
function greedySeating({ links }: Task, worth: (link: number) => number): Seating {
  const seating: Seating = new Array<number>(links.users).fill(-1)
  const seated = new Set<number>()
  for (const role of [0, 1]) {
    const merits = links.amplitudes.map((amplitude, link) => amplitude * (role === 0 ? worth(link) : 1))
    for (const link of [...merits.keys()].sort((first, second) => merits[second] - merits[first])) {
      const [slot, user] = [2 * Math.floor(link / links.users) + role, link % links.users]
      if (seating[slot] >= 0 || seated.has(user)) continue
      seating[slot] = user
      seated.add(user)
    }
  }
  return seating
}

/** Local search over seatings: moves are priced from the present gains, and only the promising ones are re-solved. */
class Search {
  private readonly task: Task
  private readonly pricing: Pricing
  private readonly moves: Move[]
  /** Seatings that were re-solved already. Descents from different starts often meet. */
  private readonly tried = new Set<string>()

  constructor(task: Task) {
    this.task = task
    this.pricing = new Pricing(task)
    this.moves = allMoves(task.links.users)
  }

  isNew(seating: Seating): boolean {
    return this.tried.size < this.tried.add(String.fromCharCode(...seating)).size
  }

  climb(toBeat?: number): number {
    const { ascent, objective, surfaces } = this.task
    return ascent.climb(objective, surfaces.geometry, { tolerance: ROUGH, toBeat })
  }

  /** Makes every move that pays under the surface as it is. */
  reseat(from: Candidate): Candidate {
    let best = from
    this.pricing.survey(from.seating, from.surface)
    for (let before; best !== before;) {
      before = best
      for (const move of this.moves) {
        const seating = applied(best.seating, move)
        const value = this.pricing.price(best.seating, seating, 0)
        if (beats(value, best)) best = { ...best, seating, value }
      }
    }
    return best
  }

  descend(from: Candidate): Candidate {
    let best = from
    const trace = [...from.trace]
    for (let round = 0, before; best !== before && round < MOST_ROUNDS; round++) {
      before = best
      const reseated = this.reseat(best)
      best = reseated === best ? this.resolvePromising(best) : this.resume(reseated)
      if (best !== before) trace.push(best.value)
    }
    return { ...best, trace }
  }

  private resume({ seating, surface }: Candidate): Candidate {
    this.task.seat(seating)
    this.task.workspace.load(surface)
    return this.task.capture(this.climb())
  }

  private resolvePromising(from: Candidate): Candidate {
    const { task, pricing } = this
    const offers = this.moves
      .map((move) => ({ move, price: pricing.price(from.seating, applied(from.seating, move), 1) }))
      .sort((first, second) => second.price - first.price)
    const touched = new Set<number>()
    let best = from
    for (const { move } of offers.slice(0, 3 * task.links.users)) {
      // Prices go stale on the sub-channels that a move has changed.
      if (move.some((slot) => touched.has(slot >> 1))) continue
      const seating = applied(best.seating, move)
      if (!this.isNew(seating)) continue
      task.seat(seating)
      task.workspace.load(best.surface)
      for (const slot of move) task.workspace.aimAt(slot, pricing.sizes[slot])
      const value = this.climb(best.value)
      if (!beats(value, best)) continue
      best = task.capture(value)
      for (const slot of move) touched.add(slot >> 1)
    }
    return best
  }
}

/** Seatings to begin from: by strength alone, with the strong users on either side, and then with chance mixed in. */
function* seedSeatings(task: Task): Generator<Seating> {
  const { links } = task
  yield greedySeating(task, () => 1)
  for (const side of [TRANSMIT, REFLECT]) yield greedySeating(task, (link) => (links.sideOf(link) === side ? 2 : 1))
  const random = task.random(PURPOSE.search)
  for (let seed = 0; seed < 8; seed++) {
    const chance = random.child(seed)
    yield greedySeating(task, (link) => (links.sideOf(link) === seed % 4 ? 1.5 : 1) * (1 + chance.uniform(link)))
  }
}

/** The best seating that a few descents find, with its surface. */
export function searchAssignment(task: Task): Candidate {
  const search = new Search(task)
  const seeds: Candidate[] = []
  for (const seating of seedSeatings(task)) {
    if (!search.isNew(seating)) continue
    aim(task, { seating, noise: 1e-3 }, seeds.length)
    seeds.push(task.capture(search.climb()))
  }
  const leaders = seeds.sort((first, second) => second.value - first.value).slice(0, 6)
  const found = leaders.map((seed) => search.descend(seed)).reduce(better)
  // A warm re-solve stays on the hill that it began on, so the winning pairs get fresh starts too.
  const fresh = race(task, startsOverOrders(task, found.seating))
  const smooth = polish(task, beats(fresh.value, found) ? search.descend(fresh) : found)
  return task.surfaces.discrete ? search.reseat(realise(task, smooth)) : smooth
}
