import { givenAssignment, inGroups, type Assignment, type Layout } from '../../assignments/assignment.ts'
import { allOrders, arrangements } from '../../assignments/enumerate.ts'
import { orderCount } from '../../support.ts'
import { aim } from '../starts.ts'
import { Objective } from '../objective.ts'
import { lift } from '../../paper/relaxation.ts'
import { SPHERES } from '../../ascent/geometry.ts'
import type { Context } from '../context.ts'
import { sum } from '../../../model/units.ts'
import { CLIMB, FLOOR, WORTH } from '../../settings.ts'
import { nomaBound, ROUNDING_MARGIN, weightedGainLimit } from './certificate.ts'
import { Envelope } from './envelope.ts'
import { omaBound } from './oma-bound.ts'
import { ceilingOf, isEmpty, regionOf, split, type Region } from './region.ts'

/** Past these there are too many cases to go through, and the bound is the loose one of `ceilingBound`. */
const MOST_CERTIFIED = { orders: 1024, slots: 8, paths: 64 }
const MOST_SPLITS = 1000

/** A region, the best bound known for it in nats, and the step that may lower that bound. */
interface Node {
  region: Region
  bound: number
  next?: () => Node[]
}

/** From a list of the strongest user of each sub-channel, then the next of each, and so on. */
function interleaved(users: number[], { size, subchannels }: Layout): Assignment {
  return users.map((_, slot) => users[Math.floor(slot / size) + (slot % size) * subchannels])
}

/** Best-first branch and bound. Only the region with the highest bound is ever worked on, which prunes the rest. */
class Tree {
  private readonly context: Context
  private splits = 0

  constructor(context: Context) {
    this.context = context
  }

  highestBound(roots: Region[], ceiling: number): number {
    const queue = roots.map((region) => this.rough(region, ceiling)).sort((first, second) => first.bound - second.bound)
    for (;;) {
      const { bound, next } = queue.pop() as Node
      if (!next || bound === -Infinity) return bound
      for (const child of next()) queue.splice(queue.findLastIndex((other) => other.bound <= child.bound) + 1, 0, child)
    }
  }

  /** The certificate at the workspace's surface. NaN, from arithmetic at its limits, leaves the known bound standing. */
  private certify(region: Region, known: number): number {
    const { workspace } = this.context
    const bound = nomaBound(region, workspace.slopes, weightedGainLimit(workspace))
    return bound < known ? bound : known
  }

  /** A few steps at rank one are enough to rule most regions out. */
  private rough(region: Region, known: number): Node {
    if (isEmpty(region)) return { region, bound: -Infinity }
    aim(this.context, { assignment: region.assignment, noise: FLOOR.noise }, 0)
    this.context.climb(new Envelope(region), SPHERES, { tolerance: CLIMB.roughRegion })
    const bound = this.certify(region, known)
    return {
      region,
      bound,
      next: () => (region.open ? this.assignWeakUsers(region, bound) : [this.fine(region, bound, true)]),
    }
  }

  private assignWeakUsers({ assignment }: Region, known: number): Node[] {
    const { links } = this.context
    const strong = assignment.filter((_, slot) => slot % links.size === 0)
    const weak = assignment.filter((_, slot) => slot % links.size > 0)
    return [...arrangements(weak)]
      .map((order) => interleaved([...strong, ...order], links))
      .filter((filled) => filled.every((user, slot) => user < links.served || (slot + 1) % links.size === 0))
      .map((filled) => this.rough(regionOf(this.context, filled, false), known))
  }

  private fine(region: Region, known: number, whole: boolean): Node {
    const { context } = this
    aim(context, { assignment: region.assignment, noise: FLOOR.noise }, 0)
    SPHERES.retract(context.workspace)
    lift(context, context.workspace.save())
    const envelope = new Envelope(region)
    const value = context.climb(envelope, SPHERES, { tolerance: CLIMB.fineRegion })
    let bound = this.certify(region, known)
    if (whole && context.method.scheme !== 'noma') bound = this.tightenForOma(region, bound)

    // At low SNR the envelope lies well above the curve. Narrower intervals bring it down.
    const gaps = envelope.overstatements()
    if (!(value >= 0 && value - sum(gaps) < bound * (1 - WORTH.split) && sum(gaps) > WORTH.split * bound))
      return { region, bound }
    const widest = gaps.indexOf(Math.max(...gaps))
    const halves = split(region, widest, envelope.roots[widest])
    const next = (): Node[] =>
      this.splits++ < MOST_SPLITS ? halves.map((half) => this.fine(half, bound, false)) : [{ region, bound }]
    return { region, bound, next }
  }

  private tightenForOma({ assignment }: Region, known: number): number {
    const { context } = this
    return context.withObjective({ scheme: 'oma', holdsOrder: true }, () => {
      context.assign(assignment)
      const value = context.climb(context.objective, SPHERES, { tolerance: CLIMB.omaRegion })
      const bound = value > 0 ? omaBound(context, value) : known
      return bound < known ? bound : known
    })
  }
}

/** The sum-rate in nats if each sub-channel's best links all had the whole surface to themselves. */
function ceilingBound(context: Context, given?: Assignment): number {
  const { problem, method, links } = context
  const { size } = links
  const users = [...links.sides.keys()]
  const gains = Float64Array.from(users, (slot) => {
    const candidates = given ? inGroups(given, size)[links.subchannelOf(slot)] : users
    return candidates.map((user) => ceilingOf(context, slot, user)).sort((first, second) => second - first)[slot % size]
  })
  // Blanks count as users here, and so must be free to take neither rate nor time.
  const uneven = links.served < links.users
  const minRates = users.map(() => (uneven ? 0 : Math.min(...problem.minRates)))
  const scheme = uneven && method.scheme === 'oma-equal' ? 'oma' : method.scheme
  const sides = users.map((user) => problem.sides[user] ?? 'R')
  const objective = new Objective({ ...problem, sides, minRates, sicResidual: 0 }, { ...method, scheme })
  objective.assign(users)
  const value = objective.value(gains, new Float64Array(users.length))
  return value < 0 ? -Infinity : value * Math.LN2
}

/** The regions that together hold every solution, unless they are too many. */
function rootsOf(context: Context, given?: Assignment): Region[] {
  const { problem, links } = context
  if (links.served * links.antennas > MOST_CERTIFIED.paths) return []
  if (given && orderCount(problem) <= MOST_CERTIFIED.orders)
    return [...allOrders(given, links)].map((order) => regionOf(context, order, false))
  if (links.users > MOST_CERTIFIED.slots) return []
  return [...arrangements([...links.sides.keys()], links.subchannels)]
    .filter((users) => users.every((user, at) => at >= links.subchannels || user < links.served))
    .map((users) => regionOf(context, interleaved(users, links), true))
}

/**
 * A sum-rate in bit/s/Hz that no solution exceeds: for the given groups under `given`, otherwise for any assignment.
 * It is 0 when no solution exists. It depends on the problem alone, and not on what any method found.
 */
export function proveBound(context: Context): number {
  const { problem, method, links } = context
  const given = method.assignment === 'given' ? givenAssignment(problem, links) : undefined
  let bound = ceilingBound(context, given)
  const roots = bound > 0 ? rootsOf(context, given) : []
  if (roots.length > 0) bound = new Tree(context).highestBound(roots, bound)
  return (Math.max(bound, 0) * ROUNDING_MARGIN) / Math.LN2
}
