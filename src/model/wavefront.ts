// The line of sight and the mean gain from one antenna to a whole array, under a plane or a spherical wave.
import { antennaPhase, shapeOf, steer, userAntennaPhase } from './arrays.ts'
import { AP_POSITION, directRay, rayFromSurface, rayToSurface, surfacePosition, turned } from './geometry.ts'
import { apHopGain, directGain, lawOf, REFERENCE_DISTANCE_M, userHopGain, wavelengthOf } from './link-budget.ts'
import type { Link } from './link-budget.ts'
import type { Position } from './parameter.ts'
import { complexArray, type ComplexArray } from './problem.ts'
import type { Scenario } from './scenario.ts'

export interface Path {
  /** The line of sight at each entry, of modulus 1. */
  sight: ComplexArray
  /** The mean power gain between the centres of the two arrays. */
  gain: number
  /** Under a spherical wave, each entry's mean amplitude over that between the centres. */
  taper?: Float64Array
}

type Point = [x: number, y: number, z: number]

/** Level rows that are centred on a point. At an angle of 0 they run along the y axis. */
interface Placed {
  centre: Point
  degrees: number
  count: number
  columns: number
  /** In metres. */
  pitch: number
}

const rowAt = (scenario: Scenario, centre: Point, degrees: number, count: number): Placed => ({
  ...{ centre, degrees, count },
  columns: count,
  pitch: wavelengthOf(scenario) / 2,
})

const accessPoint = (scenario: Scenario): Placed =>
  rowAt(scenario, [...AP_POSITION, scenario.apHeightM], scenario.apAngleDeg, scenario.antennas)

const receiver = (scenario: Scenario, place: Position): Placed =>
  rowAt(scenario, [...place, scenario.userHeightM], 0, scenario.userAntennas)

const surface = (scenario: Scenario): Placed => ({
  ...shapeOf(scenario),
  centre: [...surfacePosition(scenario), scenario.surfaceHeightM],
  degrees: scenario.surfaceAngleDeg,
  count: scenario.elements,
})

function antennaOf({ centre: [x, y, z], degrees, count, pitch }: Placed, antenna: number): Point {
  const [alongX, alongY] = turned([0, pitch * (antenna - (count - 1) / 2)], degrees)
  return [x + alongX, y + alongY, z]
}

/** In metres, from a point to each member of an array. */
function distancesFrom([x, y, z]: Point, { centre, degrees, count, columns, pitch }: Placed): Float64Array {
  const [depth, sideways] = turned([x - centre[0], y - centre[1]], -degrees)
  const [rows, distances] = [Math.ceil(count / columns), new Float64Array(count)]
  for (let at = 0; at < count; at++) {
    const along = sideways - pitch * ((at % columns) - (columns - 1) / 2)
    const up = z - centre[2] - pitch * (Math.floor(at / columns) - (rows - 1) / 2)
    distances[at] = Math.sqrt(depth * depth + along * along + up * up)
  }
  return distances
}

/** The phase grows with the distance, as a plane wave's does here. A user hears the conjugate of f, so that of f falls. */
function spherical(scenario: Scenario, link: Link, central: number, distances: Float64Array): Omit<Path, 'gain'> {
  const [, exponent] = lawOf(scenario, link)
  const perMetre = ((link === 'user' ? -2 : 2) * Math.PI) / wavelengthOf(scenario)
  const [sight, taper] = [complexArray(distances.length), new Float64Array(distances.length)]
  const reference = Math.max(central, REFERENCE_DISTANCE_M)
  for (let at = 0; at < distances.length; at++) {
    sight.re[at] = Math.cos(perMetre * distances[at])
    sight.im[at] = Math.sin(perMetre * distances[at])
    taper[at] = Math.exp((-exponent / 2) * Math.log(Math.max(distances[at], REFERENCE_DISTANCE_M) / reference))
  }
  return { sight, taper }
}

export const isSpherical = ({ wavefront, lineOfSight }: Scenario): boolean =>
  wavefront === 'spherical' && lineOfSight !== 'uniform'

/** From an antenna of the access point to each element. */
export function pathToSurface(scenario: Scenario, antenna: number): Path {
  const ray = rayToSurface(scenario)
  const gain = apHopGain(scenario, ray.distance)
  if (isSpherical(scenario)) {
    const distances = distancesFrom(antennaOf(accessPoint(scenario), antenna), surface(scenario))
    return { gain, ...spherical(scenario, 'ap', ray.distance, distances) }
  }
  return { gain, sight: steer(scenario, ray, antennaPhase(scenario, ray, antenna)) }
}

/** From each element to a receiver's `own` antenna. */
export function pathFromSurface(scenario: Scenario, place: Position, own: number): Path {
  const ray = rayFromSurface(scenario, place)
  const gain = userHopGain(scenario, ray.distance)
  if (isSpherical(scenario)) {
    const distances = distancesFrom(antennaOf(receiver(scenario, place), own), surface(scenario))
    return { gain, ...spherical(scenario, 'user', ray.distance, distances) }
  }
  // The user hears the conjugate of f.
  return { gain, sight: steer(scenario, ray, own === 0 ? 0 : -userAntennaPhase(ray, own)) }
}

/** From each antenna of the access point to a receiver's `own` antenna. */
export function directPath(scenario: Scenario, place: Position, own: number): Path {
  const ray = directRay(scenario, place)
  const gain = directGain(scenario, ray.distance)
  if (isSpherical(scenario)) {
    const distances = distancesFrom(antennaOf(receiver(scenario, place), own), accessPoint(scenario))
    return { gain, ...spherical(scenario, 'direct', ray.distance, distances) }
  }
  const sight = complexArray(scenario.antennas)
  for (let antenna = 0; antenna < scenario.antennas; antenna++) {
    const phase = antennaPhase(scenario, ray, antenna) + userAntennaPhase(ray, own)
    sight.re[antenna] = Math.cos(phase)
    sight.im[antenna] = Math.sin(phase)
  }
  return { gain, sight }
}

/** The mean power of a cascaded entry, over the elements. */
export function cascadedGain(incoming: Path, outgoing: Path): number {
  const [central, first, second] = [incoming.gain * outgoing.gain, incoming.taper, outgoing.taper]
  if (!first || !second) return central
  let total = 0
  for (let at = 0; at < first.length; at++) total += first[at] * first[at] * second[at] * second[at]
  return (central * total) / first.length
}

export const gainAt = ({ gain, taper }: Path, entry: number): number =>
  taper ? gain * taper[entry] * taper[entry] : gain
