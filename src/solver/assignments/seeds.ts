import { RandomAddress } from '../../model/random.ts'
import { REFLECT, TRANSMIT, type Links } from '../links.ts'
import type { Assignment } from './assignment.ts'

const SEEDS_BY_CHANCE = 8

/** Assigns the best links first: the strong slots by their merits, and then the weak ones by amplitude. */
export function greedyAssignment(
  { users, served, subchannels, size, amplitudes }: Links,
  merits: Float64Array,
): Assignment {
  const assignment: Assignment = new Array<number>(users).fill(-1)
  const assigned = new Array<boolean>(users).fill(false)
  for (let placed = 0; placed < users; placed++) {
    const role = Math.floor(placed / subchannels)
    let bestMerit = -1
    let bestSlot = 0
    let bestUser = 0
    for (let slot = role; slot < users; slot += size) {
      // Blanks take what is left.
      for (let user = 0; user < (placed < served ? served : users) && assignment[slot] < 0; user++) {
        const merit = (role === 0 ? merits : amplitudes)[((slot - role) / size) * users + user]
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
export function seedAssignments(links: Links, random: RandomAddress): Assignment[] {
  const by = (worth: (link: number) => number): Assignment =>
    greedyAssignment(
      links,
      links.amplitudes.map((amplitude, link) => amplitude * worth(link)),
    )
  const bySide = [TRANSMIT, REFLECT].map((side) => by((link) => (links.sideOf(link) === side ? 2 : 1)))
  const byChance = Array.from({ length: SEEDS_BY_CHANCE }, (_, seed) => {
    const chance = random.child(seed)
    return by((link) => (links.sideOf(link) === seed % 4 ? 1.5 : 1) * (1 + chance.uniform(link)))
  })
  return [by(() => 1), ...bySide, ...byChance]
}
