import type { Position } from './parameter.ts'
import type { ComplexArray, Side } from './problem.ts'
import type { RandomAddress } from './random.ts'
import type { Scenario } from './scenario.ts'
import { fromDecibels } from './units.ts'

export interface User {
  side: Side
  /** In metres. The access point is at (0, 0), and the surface lies across the x axis. */
  position: Position
}

export function sidesOf({ layout, positions, users, transmitUsers, surfaceDistanceM }: Scenario): Side[] {
  if (layout === 'fixed' && positions) return positions.map(([x]) => (x > surfaceDistanceM ? 'T' : 'R'))
  return Array.from({ length: users }, (_, user) => (user < (transmitUsers ?? Math.floor(users / 2)) ? 'T' : 'R'))
}

export function placeUsers(scenario: Scenario, random: RandomAddress): User[] {
  const { layout, positions, radiusM, surfaceDistanceM } = scenario
  return sidesOf(scenario).map((side, user) => {
    if (layout === 'fixed' && positions) return { side, position: positions[user] }
    const inner = layout === 'ring' ? scenario.innerRadiusM : layout === 'disc' ? 0 : radiusM
    // The area within a radius grows with its square.
    const radius = Math.sqrt(inner * inner + random.uniform(2 * user + 1) * (radiusM * radiusM - inner * inner))
    const angle = Math.PI * (random.uniform(2 * user) - 0.5)
    const depth = radius * Math.cos(angle)
    return { side, position: [surfaceDistanceM + (side === 'T' ? depth : -depth), radius * Math.sin(angle)] }
  })
}

export function distanceBetween([x0, y0]: Position, [x1, y1]: Position): number {
  return Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0))
}

/** ρ₀ d^−α. The law holds from the reference distance of 1 m on, so a shorter link counts as that long. */
export function pathGain(scenario: Scenario, distance: number, exponent: number): number {
  return fromDecibels(scenario.referenceGainDb) * Math.exp(-exponent * Math.log(Math.max(distance, 1)))
}

/**
 * Writes the line-of-sight term towards a point whose direction makes this sine with the surface's normal.
 * Everything stands at one height, so the rows of a planar array repeat each other.
 */
export function steer({ lineOfSight, planarColumns }: Scenario, sine: number, into: ComplexArray): void {
  for (let element = 0; element < into.re.length; element++) {
    const column = lineOfSight === 'uniform' ? 0 : lineOfSight === 'linear' ? element : element % planarColumns
    into.re[element] = Math.cos(Math.PI * column * sine)
    into.im[element] = Math.sin(Math.PI * column * sine)
  }
}
