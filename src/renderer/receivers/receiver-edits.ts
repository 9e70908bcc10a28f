// How the sets of receivers change, so that no edit leaves one that cannot be placed.
import { drawUsers, placeListeners } from '../../model/draw.ts'
import { followsSurface } from '../../model/geometry.ts'
import type { Position } from '../../model/parameter.ts'
import type { Role } from '../../model/problem.ts'
import { countOf, listedUsers, setsOf, type ReceiverEntry } from '../../model/receivers.ts'
import type { Scenario } from '../../model/scenario.ts'

export const roleOf = ({ role = 'user' }: ReceiverEntry): Role => role

export const withArticle = (role: Role): string => `${role === 'eavesdropper' ? 'an' : 'a'} ${role}`

/** The scenario's own users, as sets that put them in the same places. */
function presentUsers(scenario: Scenario): ReceiverEntry[] {
  const { users, transmitUsers, positions } = scenario
  if (positions) return [{ layout: 'fixed', positions }]
  if (transmitUsers === null || !followsSurface(scenario)) return [{ count: users }]
  const sets = [
    { count: transmitUsers, side: 'T' },
    { count: users - transmitUsers, side: 'R' },
  ] as const
  return sets.filter(({ count }) => count > 0)
}

/** One more set, with the array that a target needs. The first set of users joins those that there are. */
export function withSet(scenario: Scenario, role: Role): Partial<Scenario> {
  const present = role === 'user' && !listedUsers(scenario.receivers) ? presentUsers(scenario) : []
  const added: ReceiverEntry = { role, side: role === 'eavesdropper' ? 'T' : 'R' }
  return {
    receivers: [
      ...(scenario.receivers ?? []),
      ...present,
      followsSurface(scenario) ? added : { ...added, layout: 'circle' },
    ],
    ...(role === 'target' && scenario.lineOfSight === 'uniform' && { lineOfSight: 'linear' }),
  }
}

/** Where those of one set stand in a trial. */
function placesOfSet(scenario: Scenario, set: number, seed: number, trial: number): Position[] {
  const entries = scenario.receivers ?? []
  const isUsers = roleOf(entries[set]) === 'user'
  const earlier = entries.slice(0, set).filter((entry) => (roleOf(entry) === 'user') === isUsers)
  const first = earlier.reduce((total, entry) => total + countOf(entry), 0)
  const placed = (isUsers ? drawUsers : placeListeners)(scenario, seed, trial)
  return placed.slice(first, first + countOf(entries[set])).map(({ position }) => position)
}

/**
 * One receiver at a new place, and all who share its set held where they stand. Users come before listeners, in `moved`
 * and in `places`.
 */
export function withMoved(scenario: Scenario, places: Position[], moved: number): Partial<Scenario> {
  const entries = scenario.receivers ?? []
  const setsWhere = (ofUsers: boolean): number[] =>
    entries.flatMap((entry, set) =>
      (roleOf(entry) === 'user') === ofUsers ? Array<number>(countOf(entry)).fill(set) : [],
    )
  const unlisted = Array<undefined>(listedUsers(entries) ? 0 : scenario.users).fill(undefined)
  const sets = [...unlisted, ...setsWhere(true), ...setsWhere(false)]
  const set = sets[moved]
  const fixed = { layout: 'fixed' as const, positions: places.filter((_, receiver) => sets[receiver] === set) }
  if (set === undefined) return fixed
  const { role, directLink } = entries[set]
  return { receivers: entries.with(set, { role, ...fixed, ...(directLink === false && { directLink }) }) }
}

/** Each set with just the fields that its layout can have. New fixed places start where a draw would put them. */
export function fittedSets(
  before: Scenario,
  after: Scenario,
  seed: number,
  tidy: (position: Position) => Position,
): Scenario['receivers'] {
  // Sets that followed the scenario round the surface cannot follow it to a layout without sides.
  const stays = followsSurface(before) && !followsSurface(after)
  const entries = (after.receivers ?? []).map((given): ReceiverEntry => {
    const entry = Object.fromEntries(Object.entries(given).filter(([, value]) => (value ?? null) !== null))
    // True says no more than leaving it out, and would be refused once the scenario's direct link is off.
    if (entry.directLink) delete entry.directLink
    return stays && !entry.positions ? { layout: before.layout, ...entry } : entry
  })
  const sets = setsOf({ ...after, receivers: entries })
  const fitted = entries.map((entry, at): ReceiverEntry => {
    const { side, positions, ...rest } = entry
    const own = sets[at].scenario
    const counted = positions ? { ...rest, count: own.users } : rest
    if (own.layout !== 'fixed') return side && followsSurface(own) ? { ...counted, side } : counted
    const earlier = before.receivers?.[at]?.layout ?? before.layout
    const round = { ...rest, side, count: own.users, layout: earlier === 'fixed' ? 'circle' : earlier } as const
    const drawn = placesOfSet({ ...after, receivers: entries.with(at, round) }, at, seed, 0)
    return { ...counted, layout: 'fixed', positions: drawn.map((place, who) => positions?.[who] ?? tidy(place)) }
  })
  return fitted.length > 0 ? fitted : null
}
