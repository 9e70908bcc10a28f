import { drawUsers } from '../../model/draw.ts'
import type { Position } from '../../model/parameter.ts'
import type { Study, StudyScenario } from '../../study/schema.ts'

const SMALLEST_DEPTH_M = 0.01

const toCentimetres = (metres: number): number => Math.round(100 * metres) / 100 + 0

/** Rounds a position, and keeps it off the plane of the surface, where a user would be on neither side. */
export function tidyPosition([x, y]: Position, surfaceDistanceM: number): Position {
  const rounded = toCentimetres(x)
  const depth = x > surfaceDistanceM ? SMALLEST_DEPTH_M : -SMALLEST_DEPTH_M
  return [rounded === surfaceDistanceM ? toCentimetres(rounded + depth) : rounded, toCentimetres(y)]
}

/** Applies an edit, and brings along the parameters that must follow it. */
export function editScenario({ scenario: before, seed }: Study, fields: Partial<StudyScenario>): StudyScenario {
  const after = { ...before, ...fields }
  const { users, layout, surfaceDistanceM, minRates } = after
  if (minRates && 'users' in fields) {
    after.minRates = Array.from({ length: users }, (_, user) => minRates[user] ?? after.minRate)
  }
  if (layout !== 'fixed') return { ...after, positions: null }
  if (fields.positions || !('layout' in fields || 'users' in fields || 'surfaceDistanceM' in fields)) return after

  // Fixed users move with the surface, so that they keep their sides. New ones start where a draw would put them.
  const shift = surfaceDistanceM - before.surfaceDistanceM
  const drawn = drawUsers({ ...after, layout: before.layout === 'fixed' ? 'circle' : before.layout }, seed, 0)
  const positions = drawn.map(({ position }, user): Position => {
    const kept = before.positions?.[user]
    return kept && !shift ? kept : tidyPosition(kept ? [kept[0] + shift, kept[1]] : position, surfaceDistanceM)
  })
  return { ...after, positions }
}
