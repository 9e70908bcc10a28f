// Plane waves give every element the distance of the surface's centre. This measures what that is worth.
import { shapeOf } from '../arrays.ts'
import type { Hop } from '../fading.ts'
import { rayFromSurface, rayToSurface, turned, type Ray } from '../geometry.ts'
import { lawOf, REFERENCE_DISTANCE_M } from '../link-budget.ts'
import type { Scenario } from '../scenario.ts'
import { toDecibels } from '../units.ts'
import { notableOf, spanOf, typicalPlaces, type Span } from './links.ts'

/** Where the surface's radius is less than this share of its distances, no exponent up to 8 makes 1 dB of it. */
const SMALL_SURFACE = 0.15
const QUICK_PATCHES = 256

/** Neighbouring elements, by their middle: in metres along the rows and up, from the surface's centre. */
interface Patch {
  along: number
  up: number
  elements: number
}

/** From corner to corner, in metres. */
export function apertureOf(scenario: Scenario): number {
  const { columns, rows, pitch } = shapeOf(scenario)
  return pitch * Math.hypot(columns - 1, rows - 1)
}

/** Cuts the surface into about so many square patches. */
function patchesOf(scenario: Scenario, count: number): Patch[] {
  const { columns, rows, pitch } = shapeOf(scenario)
  const edge = Math.ceil(Math.max(columns / count, rows / count, Math.sqrt(scenario.elements / count)))
  const patches: Patch[] = []
  const cover = (firstRow: number, endRow: number, length: number): void => {
    for (let row = firstRow; row < endRow; row += edge) {
      for (let column = 0; column < length; column += edge) {
        const [width, height] = [Math.min(edge, length - column), Math.min(edge, endRow - row)]
        const [along, up] = [column + (width - columns) / 2, row + (height - rows) / 2]
        patches.push({ along: pitch * along, up: pitch * up, elements: width * height })
      }
    }
  }
  const fullRows = Math.floor(scenario.elements / columns)
  cover(0, fullRows, columns)
  cover(fullRows, rows, scenario.elements % columns)
  return patches
}

/** The far end of a hop, from the surface's centre: out of its plane, along its rows, and up. */
function farEndOf(scenario: Scenario, link: Hop, ray: Ray): [depth: number, sideways: number, height: number] {
  const [x, y, z] = ray.direction.map((part) => (link === 'ap' ? -part : part) * ray.distance)
  return [...turned([x, y], -scenario.surfaceAngleDeg), z]
}

/** From the far end of a hop to the nearest and the farthest point of the surface's rectangle. */
export function spanOverSurface(scenario: Scenario, link: Hop, ray: Ray): Span {
  const { columns, rows, pitch } = shapeOf(scenario)
  const [depth, sideways, height] = farEndOf(scenario, link, ray).map(Math.abs)
  const [halfWidth, halfHeight] = [columns, rows].map((count) => (pitch * (count - 1)) / 2)
  return [
    Math.hypot(depth, Math.max(0, sideways - halfWidth), Math.max(0, height - halfHeight)),
    Math.hypot(depth, sideways + halfWidth, height + halfHeight),
  ]
}

/** The amplitude of a hop at each patch, over that at the centre. */
function amplitudesOf(scenario: Scenario, link: Hop, ray: Ray, patches: Patch[]): number[] {
  const [, exponent] = lawOf(scenario, link)
  const [depth, sideways, z] = farEndOf(scenario, link, ray)
  const squared = (along: number, up: number): number =>
    Math.max(
      REFERENCE_DISTANCE_M * REFERENCE_DISTANCE_M,
      depth * depth + (sideways - along) * (sideways - along) + (z - up) * (z - up),
    )
  const central = squared(0, 0)
  return patches.map(({ along, up }) => Math.exp((-exponent / 4) * Math.log(squared(along, up) / central)))
}

function changesDb(scenario: Scenario, toUsers: Ray[], patchCount: number): number[] {
  const patches = patchesOf(scenario, patchCount)
  const incoming = amplitudesOf(scenario, 'ap', rayToSurface(scenario), patches)
  return toUsers.map((ray) => {
    const outgoing = amplitudesOf(scenario, 'user', ray, patches)
    const total = patches.reduce((added, { elements }, at) => added + elements * incoming[at] * outgoing[at], 0)
    return 2 * toDecibels(total / scenario.elements)
  })
}

/**
 * What each element's exact distances would add to the gain (Σ|q|)² of a surface that is aimed at a user, in dB. It is
 * 0 for the uniform line of sight, which has no geometry, and for a surface that is plainly small. Fewer patches are quicker.
 */
export function nearFieldDb(scenario: Scenario, patchCount = scenario.elements): number {
  if (scenario.lineOfSight === 'uniform') return 0
  const [[toAp], [toUser]] = [spanOf(scenario, 'ap'), spanOf(scenario, 'user')]
  if ((apertureOf(scenario) / 2) * (1 / toAp + 1 / toUser) < SMALL_SURFACE) return 0
  const rays = typicalPlaces(scenario).map((place) => rayFromSurface(scenario, place))
  return notableOf(scenario, changesDb(scenario, rays, patchCount), Math.abs)
}

/** The same for the nearest user. One who is drawn is taken at the least distance, in the nearest typical direction. */
export function nearestChangeDb(scenario: Scenario): number {
  const rays = typicalPlaces(scenario).map((place) => rayFromSurface(scenario, place))
  const nearest = rays.reduce((best, ray) => (ray.distance < best.distance ? ray : best))
  return changesDb(scenario, [{ ...nearest, distance: spanOf(scenario, 'user')[0] }], QUICK_PATCHES)[0]
}
