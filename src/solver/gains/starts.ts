import { TRANSMIT } from '../links.ts'
import { PURPOSE } from '../randomness.ts'
import { FLOOR } from '../settings.ts'
import type { Context } from './context.ts'
import type { Assignment } from './workspace.ts'

/** The size with which a weak user's link enters a start, beside a strong user's 1. */
const WEAK_SIZE = 0.4
const STARTS = 8

/** A start: the choice of strong users to aim at, and how much noise to begin from. */
export interface Start {
  assignment: Assignment
  noise: number
  /** A slot to aim at above all the others. */
  favoured?: number
}

export function turned(assignment: Assignment, turns: (subchannel: number) => boolean): Assignment {
  return assignment.map((_, slot) => assignment[turns(slot >> 1) ? slot ^ 1 : slot])
}

/** Sets the surface to a sum of the assigned links, each in phase with the sum before it, the strong ones first. */
export function aim(context: Context, { assignment, noise, favoured }: Start, variant: number): void {
  const { workspace } = context
  context.assign(assignment)
  workspace.setRank(1)
  context.perturb(0, noise, variant)
  if (favoured !== undefined) workspace.aimAt(favoured, 2)
  for (let slot = 0; slot < assignment.length; slot += 2) workspace.aimAt(slot, 1)
  for (let slot = 1; slot < assignment.length; slot += 2) workspace.aimAt(slot, WEAK_SIZE)
}

/** Starts for one order: the first as aimed as can be, the others from enough noise to vary the links' phases. */
export function startsFor(assignment: Assignment, count = STARTS / 2): Start[] {
  return Array.from({ length: count }, (_, index) => ({ assignment, noise: index === 0 ? FLOOR.noise : 1 }))
}

/** Starts that choose the strong users in different ways, the likeliest first. */
export function startsOverOrders(context: Context, assignment: Assignment): Start[] {
  const { links } = context
  const strength = (slot: number): number => links.amplitudes[links.linkOf(slot, assignment[slot])]
  const likeliest = turned(assignment, (subchannel) => strength(2 * subchannel + 1) > strength(2 * subchannel))
  const orders = new Map<string, Assignment>()
  const offer = (turns: (subchannel: number) => boolean): void => {
    const order = turned(likeliest, turns)
    orders.set(order.join(), order)
  }
  offer(() => false)
  // Strong users on one side share that side's energy, so these two often win.
  for (const transmits of [true, false]) {
    const wanted = (slot: number): boolean => (links.sides[likeliest[slot]] === TRANSMIT) === transmits
    offer((subchannel) => !wanted(2 * subchannel) && wanted(2 * subchannel + 1))
  }
  if (links.subchannels <= 4) {
    for (let choice = 0; choice < 1 << links.subchannels; choice++)
      offer((subchannel) => ((choice >> subchannel) & 1) === 1)
  } else {
    const random = context.random(PURPOSE.starts)
    for (let choice = 0; choice < 2 * STARTS; choice++) {
      offer((subchannel) => random.child(choice).uniform(subchannel) < 2 / links.subchannels)
    }
  }
  const repeats = Math.ceil(STARTS / orders.size)
  return [...orders.values()].flatMap((order) => startsFor(order, repeats))
}
