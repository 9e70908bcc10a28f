import type { Start } from '../starts.ts'
import { REFLECT, TRANSMIT, type Links } from '../../links.ts'
import { PURPOSE } from '../../randomness.ts'
import { FLOOR } from '../../settings.ts'
import type { Context } from '../context.ts'
import type { Assignment } from '../workspace.ts'

const SEEDS_BY_CHANCE = 8

/** Assigns the best links first: the strong slots by their merits, and then the weak ones by amplitude. */
function greedyAssignment({ users, amplitudes }: Links, merits: Float64Array): Assignment {
  const assignment: Assignment = new Array<number>(users).fill(-1)
  const assigned = new Array<boolean>(users).fill(false)
  for (let placed = 0; placed < users; placed++) {
    const role = placed < users / 2 ? 0 : 1
    let bestMerit = -1
    let bestSlot = 0
    let bestUser = 0
    for (let slot = role; slot < users; slot += 2) {
      for (let user = 0; user < users && assignment[slot] < 0; user++) {
        const merit = (role === 0 ? merits : amplitudes)[(slot >> 1) * users + user]
        if (assigned[user] || merit <= bestMerit) continue
        bestMerit = merit
        bestSlot = slot
        bestUser = user
      }
    }
    assignment[bestSlot] = bestUser
    assigned[bestUser] = true
  }
  return assignment
}

/** Assignments to begin from: by strength alone, with the strong users on either side, and then with chance mixed in. */
export function seedAssignments(context: Context): Assignment[] {
  const { links } = context
  const by = (worth: (link: number) => number): Assignment =>
    greedyAssignment(
      links,
      links.amplitudes.map((amplitude, link) => amplitude * worth(link)),
    )
  const bySide = [TRANSMIT, REFLECT].map((side) => by((link) => (links.sideOf(link) === side ? 2 : 1)))
  const byChance = Array.from({ length: SEEDS_BY_CHANCE }, (_, seed) => {
    const chance = context.random(PURPOSE.search).child(seed)
    return by((link) => (links.sideOf(link) === seed % 4 ? 1.5 : 1) * (1 + chance.uniform(link)))
  })
  return [by(() => 1), ...bySide, ...byChance]
}

/** For each link, a start that leans on it alone. When power is scarce, nearly all that is spare goes to one user. */
export function singleLinkStarts({ links }: Context): Start[] {
  return [...links.amplitudes.keys()].map((link) => ({
    assignment: greedyAssignment(links, links.amplitudes.with(link, Infinity)),
    noise: FLOOR.noise,
    favoured: 2 * Math.floor(link / links.users),
  }))
}
