import { usualGroups } from '../../model/groups.ts'
import type { Problem } from '../../model/problem.ts'
import type { Links } from '../links.ts'

/** Which user or blank has each slot. Where an order matters, the first of a sub-channel is the strongest. */
export type Assignment = number[]

export type Layout = Pick<Links, 'served' | 'users' | 'subchannels' | 'size'>

export function inGroups<Entry>(bySlot: Entry[], size: number): Entry[][] {
  const groups: Entry[][] = []
  for (let first = 0; first < bySlot.length; first += size) groups.push(bySlot.slice(first, first + size))
  return groups
}

/** [sub-channel][place], for an assignment whose blanks stand last. */
export const withoutBlanks = <Entry>(bySlot: Entry[], assignment: Assignment, { served, size }: Layout): Entry[][] =>
  inGroups(bySlot, size).map((group, at) => (assignment[size * at + size - 1] < served ? group : group.slice(0, -1)))

/** Fills the smaller groups up with blanks. */
export function assignmentOf(groups: number[][], { served, size }: Layout): Assignment {
  let blank = served
  return groups.flatMap((group) => (group.length < size ? [...group, blank++] : group))
}

/** The problem's own groups. With one sub-channel it need have none. */
export const givenAssignment = ({ groups }: Problem, layout: Layout): Assignment =>
  assignmentOf(groups ?? usualGroups(layout.served, layout.subchannels), layout)

/** Groups differ in size by at most one, so none has two blanks. */
export function isEven(assignment: Assignment, { served, users, size }: Layout): boolean {
  if (users - served < 2) return true
  return inGroups(assignment, size).every((group) => group.filter((user) => user >= served).length < 2)
}

/** In each sub-channel, the first user changes places with the one at `placeOf`. */
export function promoted(assignment: Assignment, size: number, placeOf: (subchannel: number) => number): Assignment {
  const changed = [...assignment]
  for (let first = 0; first < assignment.length; first += size) {
    const other = first + placeOf(first / size)
    changed[first] = assignment[other]
    changed[other] = assignment[first]
  }
  return changed
}

/** Each group by falling merit, with its blank last. */
export function rankedBy(
  assignment: Assignment,
  { served, size }: Layout,
  merit: (slot: number) => number,
): Assignment {
  const rank = (slot: number): number => (assignment[slot] < served ? merit(slot) : -Infinity)
  const ranked: Assignment = []
  for (const slots of inGroups([...assignment.keys()], size))
    for (const slot of slots.sort((first, second) => rank(second) - rank(first))) ranked.push(assignment[slot])
  return ranked
}
