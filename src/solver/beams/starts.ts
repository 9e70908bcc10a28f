import type { Method } from '../../model/method.ts'
import type { Allocation } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'
import { assignmentOf, rankedBy, type Assignment } from '../assignments/assignment.ts'
import { range } from '../lists.ts'
import { addNoise, PURPOSE, randomOf } from '../randomness.ts'
import { FLOOR } from '../settings.ts'
import { beamsOf, extraBeamsOf, streamPowersOf } from './allocation.ts'
import { Context } from './context.ts'
import type { Formulation } from './formulation.ts'
import type { Network } from './network.ts'
import { coarsen, log1p } from './portable.ts'
import { beamsEach, powerOf, type Opening } from './transmitters/transmitter.ts'

/** The emphasis of a user that a start leaves out. A beam of no power at all could never grow. */
const LEFT_OUT = 0.1

/** The share of the power that a start gives a stream which its allocation leaves silent. */
const LEAST_SHARE = 1e-3

/** A user with less than this share of the mean power counts as switched off. */
const SERVED_SHARE = 0.01

export interface Start {
  assignment: Assignment
  /** By user and then by listener: how much the surface is aimed at it. For a user it is also the root of its share of the power. */
  emphasis?: number[]
  /** By user with several antennas: how many of its beams begin with power. Left out, all do. */
  beamCounts?: number[]
  /** The power of a common stream, over that of all private ones. */
  common?: number
  /** The same, of the beams that carry no data. */
  extra?: number
  /** Which noise the surface begins from. */
  variant?: number
  /** A point's head to begin from in place of noise. A diagonal one is aimed further at users with an emphasis. */
  surface?: Float64Array
  /** Beside a surface, by user: 1 for those who begin with power, and 0 for the others. Left out, all do. */
  served?: number[]
  /** Beams to begin from, for the same assignment. */
  allocation?: Allocation
  /** Directions of the beams to climb with, in place of the method's own. */
  directions?: Method['beams']
  /** The surface stays as it is. */
  frozen?: boolean
}

export const startAt = ({ links, surface }: Context, allocation: Allocation): Start => ({
  assignment: assignmentOf(allocation.groups, links),
  surface: surface.headOf(allocation),
  allocation,
})

/** Gives the head of a start's point. It works in the workspace's surface, which it leaves aimed. */
export function aimSurface(context: Context, { assignment, emphasis, variant = 0, surface }: Start): Float64Array {
  const { workspace, method } = context
  if (surface && !context.surface.isDiagonal) return surface
  if (surface) workspace.load(surface)
  else addNoise(workspace.surface, workspace.bytes / 8, method.seed, 0, variant === 0 ? FLOOR.noise : 1, variant)
  const seated = context.receivers.seated(assignment)
  const sizeOf = (seat: number): number => emphasis?.[seated[seat]] ?? 0
  const slots = [...seated.keys()].filter(sizeOf).sort((first, second) => sizeOf(second) - sizeOf(first))
  for (const slot of slots) workspace.aimAt(slot, sizeOf(slot))
  return context.surface.headFor(workspace.surface.subarray(0, workspace.bytes / 8))
}

/** Puts a formulation that has just been entered at a start. */
export function begin(context: Context, formulation: Formulation, start: Start): void {
  const [head, { point }] = [aimSurface(context, start), context.workspace]
  // Aiming worked in the head of a diagonal surface, which may reach into the rest of this one's point.
  if (!context.surface.isDiagonal) formulation.graph.enter()
  point.set(head)
  if (!start.frozen) coarsen(point.subarray(0, head.length))
  formulation.begin(openingOf(context, formulation.network, start))
}

/** What is sent at a start. */
export function openingOf(context: Context, network: Network, start: Start): Opening {
  const { assignment, emphasis, common = 1, allocation, surface, served } = start
  const beams = allocation && beamsOf(context, network, allocation)
  const shareOf = (slot: number): number => {
    const root = surface ? (served?.[assignment[slot]] ?? 1) : (emphasis?.[assignment[slot]] ?? 1)
    return root * root
  }
  const powers =
    (allocation && streamPowersOf(context, network, allocation)) ??
    network.groups.flatMap(({ streams, slots }) =>
      streams.map(({ owner }) => (owner === undefined ? common * sum(slots.map(shareOf)) : shareOf(slots[owner]))),
    )
  const total = sum(powers) + FLOOR.power
  const shares = powers.map((power) => Math.max(power / total, LEAST_SHARE / powers.length))
  const each = beamsEach(context.problem)
  const splitOf = (slot: number, stream: number): number[] => {
    const count = start.beamCounts?.[assignment[slot]] ?? each
    const parts = range(each).map((beam) => (beams ? powerOf(beams[each * stream + beam]) : Number(beam < count)))
    return parts.map((part) => Math.max(part / (sum(parts) + FLOOR.power), LEFT_OUT * LEFT_OUT))
  }
  const splits = each > 1 ? network.groups.flatMap(({ slots }) => slots).map(splitOf) : undefined
  const extraBeams = allocation && extraBeamsOf(allocation)
  const extra = allocation ? sum(extraBeams?.flat().map(powerOf) ?? []) / total : (start.extra ?? LEFT_OUT)
  return { shares, splits, beams, extraBeams, extraShare: Math.max(extra, LEAST_SHARE) }
}

/** Optima differ in which users are served at all, so starts favour sets of them: all, each side, and sets by chance. */
export function startsFor(
  { links, method, problem }: Context,
  assignment: Assignment,
  count: number,
  firstVariant = 0,
): Start[] {
  const { served, size, sides } = links
  const random = randomOf(method, PURPOSE.starts)
  const each = beamsEach(problem)
  const chanceOfEach = Math.min(0.6, problem.antennas / size)
  const favours = (variant: number, user: number): boolean => {
    if (method.scheme === 'multicast' || variant % 4 === 0) return true
    return variant < 3 ? sides[user] === variant - 1 : random.child(variant).uniform(user) < chanceOfEach
  }
  return Array.from({ length: count }, (_, index): Start => {
    const variant = firstVariant + index
    const emphasis = Array.from({ length: served }, (_, user): number => {
      if (method.scheme === 'noma') return variant % 2 || assignment.indexOf(user) % size === 0 ? 1 : 0.5
      return favours(variant, user) ? 1 : LEFT_OUT
    })
    // Starts favour sets of harvesters and targets too, more or less than the users.
    problem.listeners?.roles.forEach((role, listener) => {
      const isFavoured = variant < 3 || random.child(variant).uniform(2 * served + listener) < 0.5
      emphasis.push(role === 'eavesdropper' ? 0 : isFavoured ? [1, 3, 0.3][variant % 3] : LEFT_OUT)
    })
    // Matched beams from a rough surface drown each other, and the climb gives users up. Regularised ones first
    // find a surface under which the users' channels are all but orthogonal.
    const directions = method.beams === 'matched' && variant % 4 !== 3 ? 'regularised' : undefined
    // They differ too in how many streams each user has.
    const countOf = (user: number): number => Math.ceil(each * random.child(variant).uniform(served + user))
    const beamCounts = each > 1 && variant > 2 ? range(served).map(countOf) : undefined
    const [common, extra] = [[1, 0.2, 5][variant % 3], [0.1, 1, 0.01][variant % 3]]
    return { assignment, emphasis, beamCounts, variant, common, extra, directions }
  })
}

/** From an answer, a start for each user in which that user is switched off if it is served, and on if it is not. */
export function switchedStarts({ links }: Context, { assignment, surface, allocation }: Start): Start[] {
  if (!allocation) return []
  const [users, powers] = [allocation.groups.flat(), allocation.powerW.flat()]
  const isServed = (user: number): boolean => powers[users.indexOf(user)] > (SERVED_SHARE * sum(powers)) / users.length
  return users.map((switched) => {
    const served = Array.from({ length: links.served }, (_, user) => Number(isServed(user) !== (user === switched)))
    return { assignment, surface, served, emphasis: served.map((on, user) => (user === switched ? on / 2 : 0)) }
  })
}

/** For each user who may be served alone, that start and the most that it could give, the highest first. */
export function loneStarts(
  { links, problem, method, objective, surface, statement }: Context,
  assignment: Assignment,
): { start: Start; ceiling: number }[] {
  const [{ minRates, weights, powerW }, each] = [problem, beamsEach(problem)]
  if (!objective.isSumOfRates || method.scheme === 'multicast') return []
  const slots = [...assignment.keys()].filter((slot) => assignment[slot] < links.served)
  return (
    slots
      .filter((slot) => minRates.every((rate, user) => rate === 0 || user === assignment[slot]))
      .map((slot) => {
        const [alone, amplitude] = [
          assignment[slot],
          surface.headroom * links.mostAmplitude(links.linkOf(slot, assignment[slot])),
        ]
        const emphasis = minRates.map((_, user) => Number(user === alone))
        // Under NOMA those before it in the order would have to decode its stream.
        const start = { assignment: rankedBy(assignment, links, (other) => Number(other === slot)), emphasis }
        return {
          start,
          ceiling: ((weights?.[alone] ?? 1) * each * log1p((powerW * amplitude * amplitude) / each)) / Math.LN2,
        }
      })
      .sort((first, second) => second.ceiling - first.ceiling)
      // Nothing bounds a formula.
      .map((lone) => (statement?.objective ? { ...lone, ceiling: Infinity } : lone))
  )
}
