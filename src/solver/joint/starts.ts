import { TRANSMIT } from '../links.ts'
import { PURPOSE } from '../randomness.ts'
import type { Task } from '../task.ts'
import type { Seating } from '../workspace.ts'

/** The size with which a weak user's link enters a start, beside a strong user's 1. */
const WEAK_SIZE = 0.4
const STARTS = 8

/** A start: the choice of strong users to aim at, and how much noise to begin from. */
export interface Start {
  seating: Seating
  noise: number
  /** A slot to aim at above all the others. */
  favoured?: number
}

export function turned(seating: Seating, turns: (subchannel: number) => boolean): Seating {
  return seating.map((_, slot) => seating[turns(slot >> 1) ? slot ^ 1 : slot])
}

/** Sets the surface to a sum of the seated links, each in phase with the sum before it, the strong ones first. */
export function aim(task: Task, { seating, noise, favoured }: Start, variant: number): void {
  const { workspace } = task
  task.seat(seating)
  workspace.setRank(1)
  task.perturb(0, noise, variant)
  if (favoured !== undefined) workspace.aimAt(favoured, 2)
  for (let slot = 0; slot < seating.length; slot += 2) workspace.aimAt(slot, 1)
  for (let slot = 1; slot < seating.length; slot += 2) workspace.aimAt(slot, WEAK_SIZE)
}

/** Starts for one order: the first as aimed as can be, the others from enough noise to vary the links' phases. */
export function startsFor(seating: Seating, count = STARTS / 2): Start[] {
  return Array.from({ length: count }, (_, index) => ({ seating, noise: index === 0 ? 1e-3 : 1 }))
}

/** Starts that choose the strong users in different ways, the likeliest first. */
export function startsOverOrders(task: Task, seating: Seating): Start[] {
  const { links } = task
  const strength = (slot: number): number => links.amplitudes[links.linkOf(slot, seating[slot])]
  const likeliest = turned(seating, (subchannel) => strength(2 * subchannel + 1) > strength(2 * subchannel))
  const orders = new Map<string, Seating>()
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
    const random = task.random(PURPOSE.starts)
    for (let choice = 0; choice < 2 * STARTS; choice++) {
      offer((subchannel) => random.child(choice).uniform(subchannel) < 2 / links.subchannels)
    }
  }
  const repeats = Math.ceil(STARTS / orders.size)
  return [...orders.values()].flatMap((order) => startsFor(order, repeats))
}
