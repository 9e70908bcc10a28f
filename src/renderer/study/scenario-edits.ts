import { drawUsers } from '../../model/draw.ts'
import type { Position } from '../../model/parameter.ts'
import type { Study, StudyScenario } from '../../study/schema.ts'

const SMALLEST_DEPTH_M = 0.01

/** What was last given for each user, also for users and layouts that the scenario no longer has. */
export interface Aside {
  positions: Position[]
  /** Where the surface stood for those positions. */
  surfaceDistanceM: number
  minRates: number[]
}

const toCentimetres = (metres: number): number => Math.round(100 * metres) / 100 + 0

/** Rounds a position, and keeps it off the plane of the surface, where a user would be on neither side. */
export function tidyPosition([x, y]: Position, surfaceDistanceM: number): Position {
  const rounded = toCentimetres(x)
  const depth = x > surfaceDistanceM ? SMALLEST_DEPTH_M : -SMALLEST_DEPTH_M
  return [rounded === surfaceDistanceM ? toCentimetres(rounded + depth) : rounded, toCentimetres(y)]
}

/** Fixed users move with the surface, so that they keep their sides. */
function movedTo(surfaceDistanceM: number, aside: Aside): Position[] {
  const shift = surfaceDistanceM - aside.surfaceDistanceM
  return shift ? aside.positions.map(([x, y]) => [Number((x + shift).toFixed(9)), y]) : aside.positions
}

const overlaid = <Entry>(top: Entry[] | null, beneath: Entry[]): Entry[] => [
  ...(top ?? []),
  ...beneath.slice(top?.length),
]

export function setAside({ positions, minRates, surfaceDistanceM }: StudyScenario, earlier?: Aside): Aside {
  return {
    positions: overlaid(positions, earlier ? movedTo(surfaceDistanceM, earlier) : []),
    surfaceDistanceM,
    minRates: minRates ? overlaid(minRates, earlier?.minRates ?? []) : [],
  }
}

/** Applies an edit, and brings along the parameters that must follow it. */
export function editScenario(
  { scenario: before, seed }: Study,
  fields: Partial<StudyScenario>,
  aside = setAside(before),
): StudyScenario {
  const after = { ...before, ...fields }
  const { users, layout, surfaceDistanceM, minRates } = after
  if (minRates && 'users' in fields) {
    after.minRates = Array.from({ length: users }, (_, user) => aside.minRates[user] ?? after.minRate)
  }
  if (layout !== 'fixed') return { ...after, positions: null }
  if (fields.positions || !('layout' in fields || 'users' in fields || 'surfaceDistanceM' in fields)) return after

  // New users start where a draw would put them.
  const placed = movedTo(surfaceDistanceM, aside)
  const drawn = drawUsers({ ...after, layout: before.layout === 'fixed' ? 'circle' : before.layout }, seed, 0)
  const positions = drawn.map(({ position }, user) => placed[user] ?? tidyPosition(position, surfaceDistanceM))
  return { ...after, positions }
}
