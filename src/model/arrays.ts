// The surface and the antennas as arrays. Antennas stand half a wavelength apart, and elements `elementSpacing`.
import { turned, type Ray } from './geometry.ts'
import { isotropicCorrelation, makeIsotropic } from './isotropic.ts'
import { wavelengthOf } from './link-budget.ts'
import { complexArray, type ComplexArray } from './problem.ts'
import type { Scenario } from './scenario.ts'

/** How many elements a row holds. Rows are level, and stand one above another. */
export const rowLength = ({ lineOfSight, planarColumns }: Scenario): number =>
  lineOfSight === 'planar' ? planarColumns : Infinity

/** The rectangle that holds the elements, with the metres between neighbours. Its last row may be short. */
export function shapeOf(scenario: Scenario): { columns: number; rows: number; pitch: number } {
  const columns = Math.min(rowLength(scenario), scenario.elements)
  const pitch = wavelengthOf(scenario) * scenario.elementSpacing
  return { columns, rows: Math.ceil(scenario.elements / columns), pitch }
}

/** The part of a ray's direction that runs along the row of an array, turned by so many degrees. */
const alongRow = ({ direction: [x, y] }: Ray, degrees: number): number => turned([x, y], -degrees)[1]

/** The phase of a ray at an antenna: the nearer that is to where the ray leads, the shorter the path. */
export const antennaPhase = ({ apAngleDeg }: Scenario, ray: Ray, antenna: number): number =>
  -Math.PI * antenna * alongRow(ray, apAngleDeg)

/** The phase of a ray at one of a user's antennas, whose row runs along the y axis. */
export const userAntennaPhase = (ray: Ray, antenna: number): number => Math.PI * antenna * alongRow(ray, 0)

/**
 * The line-of-sight term of a plane wave at each element, on top of a phase that all share. The cascaded channel takes
 * the outgoing term's conjugate, so a surface of equal phases passes a ray straight on, and reflects it as a mirror does.
 */
export function steer(scenario: Scenario, ray: Ray, shared = 0): ComplexArray {
  const [columns, into] = [rowLength(scenario), complexArray(scenario.elements)]
  const step = 2 * Math.PI * scenario.elementSpacing
  const [along, up] =
    scenario.lineOfSight === 'uniform' ? [0, 0] : [alongRow(ray, scenario.surfaceAngleDeg), ray.direction[2]]
  for (let element = 0; element < into.re.length; element++) {
    const phase = step * (element % columns) * along + step * Math.floor(element / columns) * up + shared
    into.re[element] = Math.cos(phase)
    into.im[element] = Math.sin(phase)
  }
  return into
}

const isIsotropic = ({ scattering, lineOfSight }: Scenario): boolean =>
  scattering === 'isotropic' && lineOfSight !== 'uniform'

export const isCorrelated = (scenario: Scenario): boolean => isIsotropic(scenario) || scenario.elementCorrelation > 0

/** Of the scattering at two different elements. */
export const correlationOf = (scenario: Scenario, columnsApart: number, rowsApart: number): number =>
  isIsotropic(scenario)
    ? isotropicCorrelation(scenario.elementSpacing, columnsApart, rowsApart)
    : Math.exp((columnsApart + rowsApart) * Math.log(scenario.elementCorrelation))

/**
 * Gives independent scattering that correlation, in place. Each element leans only on those before it, so more elements
 * only add to a draw.
 */
export function correlate(scenario: Scenario, { re, im }: ComplexArray): void {
  const [kept, columns] = [scenario.elementCorrelation, rowLength(scenario)]
  if (isIsotropic(scenario)) return makeIsotropic({ columns, spacing: scenario.elementSpacing }, { re, im })
  if (kept === 0) return
  const fresh = Math.sqrt(1 - kept * kept)
  const lean = (element: number, on: number): void => {
    re[element] = kept * re[on] + fresh * re[element]
    im[element] = kept * im[on] + fresh * im[element]
  }
  for (let element = 1; element < re.length; element++) if (element % columns > 0) lean(element, element - 1)
  for (let element = columns; element < re.length; element++) lean(element, element - columns)
}
