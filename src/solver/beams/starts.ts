import type { Allocation } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { addNoise, PURPOSE, randomOf } from '../randomness.ts'
import { FLOOR } from '../settings.ts'
import { beamsOf } from './allocation.ts'
import { Context } from './context.ts'
import { BeamLandscape } from './landscape.ts'
import { coarsen } from './portable.ts'
import { COMMON } from './streams.ts'

/** The emphasis of a user that a start leaves out. A beam of no power at all could never grow. */
const LEFT_OUT = 0.1

/** The share of the power that a start gives a stream which its allocation leaves silent. */
const LEAST_SHARE = 1e-3

export interface Start {
  assignment: Assignment
  /** By user, from 0 to 1: how much the surface is aimed at it, and the root of its share of the power. */
  emphasis?: number[]
  /** The power of a common stream, over that of all private ones. */
  common?: number
  /** Which noise the surface begins from. */
  variant?: number
  /** A surface to begin from in place of noise. It is aimed further only at users with an emphasis. */
  surface?: Float64Array
  /** Beams to begin from, for the same assignment. */
  allocation?: Allocation
}

export function aimSurface(
  { workspace, method }: Context,
  { assignment, emphasis, variant = 0, surface }: Start,
): void {
  if (surface) workspace.load(surface)
  else addNoise(workspace.surface, workspace.bytes / 8, method.seed, 0, variant === 0 ? FLOOR.noise : 1, variant)
  const sizeOf = (slot: number): number => emphasis?.[assignment[slot]] ?? 0
  const slots = [...assignment.keys()].filter(sizeOf).sort((first, second) => sizeOf(second) - sizeOf(first))
  for (const slot of slots) workspace.aimAt(slot, sizeOf(slot))
}

/** Puts the workspace and a landscape at a start. */
export function begin(context: Context, landscape: BeamLandscape, start: Start): void {
  const { network } = landscape
  const { assignment, emphasis, common = 1, allocation, surface } = start
  context.enter(network)
  aimSurface(context, start)
  coarsen(context.workspace.point)
  const beams = allocation && beamsOf(context.links, network, allocation)
  const shareOf = (slot: number): number => {
    const root = surface ? 1 : (emphasis?.[assignment[slot]] ?? 1)
    return root * root
  }
  const powers = network.cells.flatMap(({ streams, slots }, index) =>
    streams.map(({ owner }, stream) => {
      if (beams) return beams[index].columnEnergy(stream)
      return owner === COMMON ? common * sum(slots.map(shareOf)) : shareOf(slots[owner])
    }),
  )
  const total = sum(powers) + FLOOR.power
  landscape.begin(
    powers.map((power) => Math.max(power / total, LEAST_SHARE / powers.length)),
    beams,
  )
}

/** Optima differ in which users are served at all, so starts favour sets of them: all, each side, and sets by chance. */
export function startsFor(
  { links, method }: Context,
  assignment: Assignment,
  count: number,
  firstVariant = 0,
): Start[] {
  const { served, size, antennas, sides } = links
  const random = randomOf(method, PURPOSE.starts)
  const chanceOfEach = Math.min(0.6, antennas / size)
  const favours = (variant: number, user: number): boolean => {
    if (method.scheme === 'multicast' || variant % 4 === 0) return true
    return variant < 3 ? sides[user] === variant - 1 : random.child(variant).uniform(user) < chanceOfEach
  }
  return Array.from({ length: count }, (_, index): Start => {
    const variant = firstVariant + index
    const emphasis = Array.from({ length: served }, (_, user) => {
      if (method.scheme === 'noma') return variant % 2 || assignment.indexOf(user) % size === 0 ? 1 : 0.5
      return favours(variant, user) ? 1 : LEFT_OUT
    })
    return { assignment, emphasis, variant, common: [1, 0.2, 5][variant % 3] }
  })
}
