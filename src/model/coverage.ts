// What a solved surface gives at places where no user need stand.
import { diagonalOf, type SurfaceArrays } from './allocation.ts'
import { correlationOf, isCorrelated, shapeOf } from './arrays.ts'
import { leavingBlocks } from './check-blocks.ts'
import { drawApSurface, ricianFactorOf, trialAddress } from './fading.ts'
import { sideAt } from './geometry.ts'
import type { Method } from './method.ts'
import type { Position } from './parameter.ts'
import type { ComplexArray } from './problem.ts'
import type { Scenario } from './scenario.ts'
import type { ComplexList } from './solution.ts'
import { sum } from './units.ts'
import { pathFromSurface, type Path } from './wavefront.ts'

/** What leaves each element: conj(v)·g. */
function passedOn(surface: ComplexList, { re, im }: ComplexArray): ComplexArray {
  return {
    re: re.map((real, element) => surface.re[element] * real + surface.im[element] * im[element]),
    im: im.map((imaginary, element) => surface.re[element] * imaginary - surface.im[element] * re[element]),
  }
}

const powersOf = ({ re, im }: ComplexArray): Float64Array => re.map((real, at) => real * real + im[at] * im[at])

/** z^H R z: the mean power that scattering of unit power and the scenario's correlation R gathers from z. */
function scatteredPower(scenario: Scenario, { re, im }: ComplexArray): number {
  let total = sum(powersOf({ re, im }))
  if (!isCorrelated(scenario)) return total
  const { columns, rows } = shapeOf(scenario)
  const correlations = Float64Array.from({ length: columns * rows }, (_, apart) =>
    correlationOf(scenario, apart % columns, Math.floor(apart / columns)),
  )
  for (let one = 0; one < re.length; one++) {
    for (let other = 0; other < one; other++) {
      const rowsApart = Math.floor(one / columns) - Math.floor(other / columns)
      const correlation = correlations[rowsApart * columns + Math.abs((one % columns) - (other % columns))]
      total += 2 * correlation * (re[one] * re[other] + im[one] * im[other])
    }
  }
  return total
}

function steeredPower({ sight, taper }: Path, { re, im }: ComplexArray): number {
  let [real, imaginary] = [0, 0]
  for (let element = 0; element < re.length; element++) {
    const own = taper ? taper[element] : 1
    real += own * (sight.re[element] * re[element] + sight.im[element] * im[element])
    imaginary += own * (sight.re[element] * im[element] - sight.im[element] * re[element])
  }
  return real * real + imaginary * imaginary
}

/**
 * What a spherical wave's gains do to the scattered power, where the elements send these powers. It is exact for
 * independent scattering. For correlated scattering the exact sum would take M² terms at every place.
 */
function taperedShare({ taper }: Path, powers: Float64Array): number {
  if (!taper) return 1
  let [tapered, total] = [0, 0]
  for (let element = 0; element < powers.length; element++) {
    tapered += powers[element] * taper[element] * taper[element]
    total += powers[element]
  }
  return total > 0 ? tapered / total : 1
}

export type Coverage = (place: Position) => number

/**
 * The power gain through a trial's surface to a newcomer at any place, as a mean over that newcomer's own
 * fading and over the sub-channels. The hop to the surface is the trial's, and the direct link is left out.
 */
export function coverageOf(
  scenario: Scenario,
  { seed, trial }: { seed: number; trial: number },
  setting: SurfaceArrays,
  wiring: Pick<Method, 'surface' | 'groupSize'>,
): Coverage {
  const { antennas, elements } = scenario
  const rowsOf = ({ re, im }: ComplexArray): ComplexArray[] =>
    Array.from({ length: re.length / elements }, (_, row) => ({
      re: re.subarray(row * elements, (row + 1) * elements),
      im: im.subarray(row * elements, (row + 1) * elements),
    }))
  const apSurface = drawApSurface(scenario, trialAddress(seed, trial))
  const incoming = rowsOf(apSurface)
  const subchannels = incoming.length / antennas
  const connected = wiring.groupSize > 1 && leavingBlocks(apSurface, elements, setting, wiring)
  const [T, R] = (['T', 'R'] as const).map((side) => {
    const links = connected
      ? rowsOf(connected[side])
      : incoming.map((link) => passedOn(diagonalOf(setting)[side === 'T' ? 'vt' : 'vr'], link))
    const each = links.map(powersOf)
    const powers = each[0].map((_, element) => sum(each.map((own) => own[element])))
    return { links, powers, scattered: sum(links.map((link) => scatteredPower(scenario, link))) }
  })
  const [factor, newcomer] = [ricianFactorOf(scenario, 'user'), { ...scenario, userAntennas: 1 }]
  return (place) => {
    const { links, powers, scattered } = { T, R }[sideAt(scenario, place)]
    const path = pathFromSurface(newcomer, place, 0)
    const steered = sum(links.map((link) => steeredPower(path, link)))
    return (path.gain * (factor * steered + scattered * taperedShare(path, powers))) / (factor + 1) / subchannels
  }
}
