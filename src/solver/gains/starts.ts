import { inGroups, promoted, rankedBy, type Assignment } from '../assignments/assignment.ts'
import { greedyAssignment } from '../assignments/seeds.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { PURPOSE } from '../randomness.ts'
import { FLOOR } from '../settings.ts'
import type { Context } from './context.ts'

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

/** Sets the surface to a sum of the assigned links, each in phase with the sum before it, the strong ones first. */
export function aim(context: Context, { assignment, noise, favoured }: Start, variant: number): void {
  const { workspace } = context
  context.assign(assignment)
  workspace.setRank(1)
  context.perturb(0, noise, variant)
  if (favoured !== undefined) workspace.aimAt(favoured, 2)
  const { size } = context.links
  for (let slot = 0; slot < assignment.length; slot += size) workspace.aimAt(slot, 1)
  for (let slot = 1; slot < assignment.length; slot++) if (slot % size > 0) workspace.aimAt(slot, WEAK_SIZE)
}

/** Starts for one order: the first as aimed as can be, the others from enough noise to vary the links' phases. */
export function startsFor(assignment: Assignment, count = STARTS / 2): Start[] {
  const starts: Start[] = []
  while (starts.length < count) starts.push({ assignment, noise: starts.length === 0 ? FLOOR.noise : 1 })
  return starts
}

/** Starts that choose the strong users in different ways, the likeliest first. */
export function startsOverOrders(context: Context, assignment: Assignment): Start[] {
  const { links } = context
  const { size, subchannels } = links
  const likeliest = rankedBy(assignment, links, (slot) => links.amplitudes[links.linkOf(slot, assignment[slot])])
  const orders = new Map<string, Assignment>()
  const offer = (placeOf: (subchannel: number) => number): void => {
    const order = promoted(likeliest, size, placeOf)
    orders.set(order.join(), order)
  }
  offer(() => 0)
  // Strong users on one side share that side's energy, so these two often win.
  for (const side of [TRANSMIT, REFLECT]) {
    const places = inGroups(likeliest, size).map((group) => group.findIndex((user) => links.sides[user] === side))
    offer((subchannel) => Math.max(0, places[subchannel]))
  }
  const periods = [1]
  while (periods.length <= subchannels) periods.push(size * periods[periods.length - 1])
  if (periods[subchannels] <= 2 * STARTS) {
    for (let choice = 0; choice < periods[subchannels]; choice++)
      offer((subchannel) => Math.floor(choice / periods[subchannel]) % size)
  } else {
    const random = context.random(PURPOSE.starts)
    for (let choice = 0; choice < 2 * STARTS; choice++) {
      offer((subchannel) => {
        const chance = random.child(choice).uniform(subchannel) / Math.min(1, 2 / subchannels)
        return chance < 1 ? 1 + Math.floor(chance * (size - 1)) : 0
      })
    }
  }
  const repeats = Math.ceil(STARTS / orders.size)
  const starts: Start[] = []
  for (const order of orders.values()) starts.push(...startsFor(order, repeats))
  return starts
}

/** For each link, a start that leans on it alone. When power is scarce, nearly all that is spare goes to one user. */
export function singleLinkStarts({ links }: Context): Start[] {
  return [...links.amplitudes.keys()]
    .filter((link) => link % links.users < links.served)
    .map((link) => ({
      assignment: greedyAssignment(links, links.amplitudes.with(link, Infinity)),
      noise: FLOOR.noise,
      favoured: links.size * Math.floor(link / links.users),
    }))
}
