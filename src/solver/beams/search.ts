import type { Allocation } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'
import { givenAssignment, inGroups, isEven, rankedBy, type Assignment } from '../assignments/assignment.ts'
import { allAssignments, allOrders } from '../assignments/enumerate.ts'
import { applied, shifts, simpleMoves, swapsWithin, type Move } from '../assignments/moves.ts'
import { seedAssignments } from '../assignments/seeds.ts'
import { engineOf } from '../engines.ts'
import { PURPOSE, randomOf } from '../randomness.ts'
import { FLOOR, WORTH } from '../settings.ts'
import { orderCount } from '../support.ts'
import { Attempt, bestApart, CLOSE, FINE, highestFirst, ROUGH } from './attempt.ts'
import { likelyClusters } from './clusters.ts'
import { Context } from './context.ts'
import { loneStarts, startAt, startsFor, switchedStarts, type Start } from './starts.ts'
import { takesTurns } from './network.ts'
import { extraBeamCount } from './transmitters/index.ts'
import { beamsEach } from './transmitters/transmitter.ts'
import { log } from './portable.ts'

/** Starts for one assignment. Large problems get fewer, down to the least: `work` is paths × elements × starts. */
export const STARTS = {
  linear: 16,
  precoded: 8,
  sharedStreams: 24,
  withExtras: 4,
  fixedBeams: 32,
  robust: 6,
  least: 3,
  work: 1e6,
}

/** The starts that show roughly what a method can reach: one for all users, and one for those before the surface. */
const SCOUTS = [0, 2]

/** Up to this many decoding orders, each is tried. */
const FEW_ORDERS = 24

/** How many assignments a search over groups begins from, and descends from. */
const SEEDS = { tried: 5, followed: 2 }

/** The moves that are re-solved in a round of a descent, the most rounds, and the most such batches of moves between clusters. */
const DESCENT = { moves: 32, rounds: 8, batches: 4 }

/** How many of the best are taken further, and how far behind the leader one may be. */
const FINALISTS = { count: 3, within: 0.05 }

/** Tries many starts, assignments and orders roughly, and takes the best of them to the top. */
export class Search {
  private readonly context: Context
  private readonly attempts: Attempt[] = []
  private readonly tried = new Set<string>()
  private readonly isOrdered: boolean
  private startCount: number
  private best = -Infinity

  constructor(context: Context) {
    const { workspace, problem, method, links, form } = context
    const affordable = Math.floor(STARTS.work / (workspace.paths * workspace.elements))
    this.context = context
    this.isOrdered = method.scheme === 'noma' && method.order !== 'given'
    const sharesStreams = beamsEach(problem) > 1 && links.size > 1 && !takesTurns(method)
    const isLinear = form === 'dual' || (!!context.statement && method.scheme === 'sdma')
    const free = sharesStreams ? STARTS.sharedStreams : isLinear ? STARTS.linear : STARTS.precoded
    const wanted = method.beams === 'optimised' ? free : STARTS.fixedBeams
    this.startCount = method.starts ?? Math.max(STARTS.least, Math.min(wanted, affordable))
  }

  /** The finalists, the best first. `known` are answers of narrower methods, which are starts too. */
  run(known: Allocation[]): Attempt[] {
    const { problem, method, links } = this.context
    const regroups = method.assignment !== 'given' && links.subchannels > 1
    // The search without extra beams has already found which users to serve.
    if (known.length > 0 && extraBeamCount(problem, method) > 0)
      this.startCount = Math.min(this.startCount, STARTS.withExtras)
    for (const allocation of known) this.attempt(startAt(this.context, allocation))

    if (regroups && method.assignment === 'exhaustive') {
      for (const groups of allAssignments(links)) this.explore(groups, 2)
    } else if (regroups) {
      const seeds = seedAssignments(links, randomOf(method, PURPOSE.search)).filter((seed) => this.isNew(seed))
      for (const seed of seeds.slice(0, SEEDS.tried)) this.attempt(startsFor(this.context, seed, 1)[0])
      for (const leader of this.leaders(SEEDS.followed)) this.descend(leader, simpleMoves(links))
    }
    this.explore(regroups ? this.leaders(1)[0].assignment : givenAssignment(problem, links), this.startCount)
    if (this.isOrdered && !this.triesAllOrders) this.reorder()
    if (this.startCount > 1 && method.beams !== 'optimised') this.varyServed()
    if (this.startCount > 1) this.serveAlone()

    const near = (attempt: Attempt): boolean => this.best < 0 || attempt.value >= (1 - FINALISTS.within) * this.best
    const finalists = this.leaders(FINALISTS.count).filter(near)
    const [winner, ...others] = finalists.map((attempt) => attempt.advance(CLOSE)).sort(highestFirst)
    return [winner.advance(FINE), ...others]
  }

  /** The best climb from an answer that was found for the estimate alone, or from a few fresh starts in its groups and order. */
  refine(known: Allocation): Attempt[] {
    const { assignment } = this.attempt(startAt(this.context, known))
    const { problem, method } = this.context
    // Where no beams interfere, an error hardly changes whom it is best to serve.
    const fresh = engineOf(method, problem) === 'gains' ? 0 : (method.starts ?? STARTS.robust) - 1
    for (const start of startsFor(this.context, assignment, fresh)) this.attempt({ ...start, directions: undefined })
    if (fresh > 0) {
      // What leaks through an error may be worse than leaving users out.
      this.serveAlone()
      this.varyServed()
    }
    return [this.leaders(1)[0].advance(CLOSE)]
  }

  /** About what a whole search would reach, unless that is under `toBeat`. */
  scout(assignment: Assignment, toBeat: number): number {
    // No user gets more among others than it could alone.
    const ceilings = loneStarts(this.context, assignment).map(({ ceiling }) => ceiling)
    if (ceilings.length === this.context.links.served && sum(ceilings) < toBeat) return sum(ceilings)
    this.best = toBeat
    for (const variant of SCOUTS) this.attempt(startsFor(this.context, assignment, 1, variant)[0])
    return this.leaders(1)[0].value
  }

  /** Users change clusters first, and then neighbours change places. An order that no such change improves may still gain from a longer move. */
  private reorder(): void {
    const { links, method } = this.context
    for (const swaps of method.clusters ? inGroups(swapsWithin(links), DESCENT.moves).slice(0, DESCENT.batches) : [])
      this.descend(this.leaders(1)[0], swaps)
    this.descend(this.leaders(1)[0], shifts(links, 1))
    const longer = [1, 2, 3].flatMap((places) => shifts(links, places))
    if (longer.length > DESCENT.moves) return
    for (const leader of this.leaders(SEEDS.followed)) this.descend(leader, longer)
    const [{ assignment }] = this.leaders(1)
    for (const start of startsFor(this.context, assignment, this.startCount >> 1, 1)) this.attempt(start)
  }

  /** Fixed beams cannot make room for one more user by degrees, so each user is switched on or off in turn. */
  private varyServed(): void {
    for (let round = 0, before = -Infinity; round < DESCENT.rounds && this.hasRisenFrom(before); round++) {
      const [leader] = this.leaders(1)
      before = this.best
      for (const start of switchedStarts(this.context, leader.asStart()).slice(0, DESCENT.moves)) this.attempt(start)
    }
  }

  private hasRisenFrom(value: number): boolean {
    return this.best - value > WORTH.hill * Math.abs(this.best)
  }

  /** Where one user may have everything, no answer should be under that. Only those who could win so are tried. */
  private serveAlone(): void {
    const [{ assignment }] = this.leaders(1)
    for (const { start, ceiling } of loneStarts(this.context, assignment).slice(0, STARTS.least))
      if (ceiling > this.best) this.attempt(start)
  }

  private get triesAllOrders(): boolean {
    return this.context.method.order === 'exhaustive' || orderCount(this.context.problem) <= FEW_ORDERS
  }

  private inGivenOrder(assignment: Assignment): Assignment {
    const { links, method } = this.context
    return method.order === 'given' ? rankedBy(assignment, links, (slot) => -assignment[slot]) : assignment
  }

  private leaders(count: number): Attempt[] {
    return bestApart(this.attempts, count)
  }

  private attempt(wanted: Start): Attempt {
    const start = { ...wanted, assignment: this.inGivenOrder(wanted.assignment) }
    const eased = start.directions ? new Attempt(this.context, start, ROUGH).asStart() : start
    const attempt = new Attempt(this.context, eased, ROUGH, undefined, this.best)
    this.best = Math.max(this.best, attempt.value)
    this.attempts.push(attempt)
    // Each holds a surface, and only the best can matter.
    if (this.attempts.length > 64) this.attempts.sort(highestFirst).length = 16
    return attempt
  }

  /** About this many starts for some groups. Under NOMA each order gets one, and the best orders get the rest. */
  private explore(groups: Assignment, count: number): void {
    const { context } = this
    const { links, problem } = context
    // In the uplink the first place is decoded last, with no interference, which the weakest user needs most.
    const power = (amplitude: number): number => (problem.link === 'uplink' ? 1 / amplitude : amplitude)
    const merit = (slot: number): number =>
      power(links.amplitudes[links.linkOf(slot, groups[slot])] + FLOOR.gain) * (problem.weights?.[groups[slot]] ?? 1)
    const ranked = this.inGivenOrder(rankedBy(groups, links, merit))
    const { clusters } = context.method
    const likely = (): Assignment[] => (this.isOrdered && clusters ? likelyClusters(ranked, links, clusters) : [ranked])
    const orders = this.isOrdered && this.triesAllOrders ? [...allOrders(ranked, links)] : likely()
    const firsts = orders.map((order) => this.attempt(startsFor(context, order, 1)[0])).sort(highestFirst)
    const followed = firsts.slice(0, count >> 1)
    const each = Math.ceil((count - 1) / followed.length)
    for (const { assignment } of followed)
      for (const start of startsFor(context, assignment, each, 1)) this.attempt(start)
  }

  private isNew(assignment: Assignment): boolean {
    const { links } = this.context
    const key = this.isOrdered ? assignment : rankedBy(assignment, links, (slot) => assignment[slot])
    return isEven(assignment, links) && this.tried.size < this.tried.add(key.join()).size
  }

  /** Re-solves the moves that leave the users their strongest links, from the surface in hand, and keeps those that pay. */
  private descend(from: Attempt, moves: Move[]): void {
    const { links } = this.context
    const strengths = links.amplitudes.map((amplitude, link) =>
      link % links.users < links.served ? log(amplitude + FLOOR.gain) : 0,
    )
    const after = [...from.assignment]
    /** What a move adds to the logarithms of the links' amplitudes. */
    const priceOf = (assignment: Assignment, move: Move): number => {
      applied(assignment, move, after)
      const slots = move.filter((slot, at) => move.indexOf(slot) === at)
      return sum(
        slots.map(
          (slot) => strengths[links.linkOf(slot, after[slot])] - strengths[links.linkOf(slot, assignment[slot])],
        ),
      )
    }
    let best = from
    for (let round = 0, before; best !== before && round < DESCENT.rounds; round++) {
      before = best
      const priced = moves.map((move) => ({ move, price: priceOf(best.assignment, move) }))
      for (const { move } of priced.sort((first, second) => second.price - first.price).slice(0, DESCENT.moves)) {
        const moved = applied(best.assignment, move)
        const assignment = rankedBy(moved, links, (slot) => -slot)
        if (!this.isNew(assignment)) continue
        const hasMoved = (user: number): boolean => moved.indexOf(user) !== best.assignment.indexOf(user)
        const emphasis = Array.from({ length: links.served }, (_, user) => (hasMoved(user) ? 0.5 : 0))
        const attempt = this.attempt({ assignment, surface: best.surface, emphasis })
        if (attempt.value > best.value + WORTH.hill * Math.abs(best.value)) best = attempt
      }
    }
  }
}
