import type { Hardware } from '../../model/check-surface.ts'
import type { RandomAddress } from '../../model/random.ts'
import { REFLECT, TRANSMIT, type Mask } from '../links.ts'
import {
  CIRCLES,
  circlesOf,
  COUPLED,
  frozenAt,
  ONE_SIDED,
  SPHERES,
  type Geometry,
  type SurfaceVectors,
} from '../ascent/geometry.ts'

/** The surfaces that some hardware can set: a smooth set to climb in, and what is then left to choose from lists. */
export interface SurfaceSet {
  geometry: Geometry
  discrete?: Hardware
}

/** The first ⌈M/2⌉ elements of a conventional surface only transmit, and the rest only reflect. */
export function maskOf({ surface }: Pick<Hardware, 'surface'>, elements: number): Mask | undefined {
  if (surface === 'none') return () => false
  if (surface === 'reflecting') return (side) => side === REFLECT
  return surface === 'conventional' ? (side, element) => (side === TRANSMIT) === element < elements / 2 : undefined
}

function writeMask({ pattern, stride }: SurfaceVectors, mask: Mask): void {
  for (let at = 0; at < 4 * stride; at++) pattern[at] = mask(at < 2 * stride ? TRANSMIT : REFLECT, at % stride) ? 1 : 0
}

const amplitudesOf = (transmitted: number): number[] => [Math.sqrt(transmitted), Math.sqrt(1 - transmitted)]

function randomSurface(
  stride: number,
  { phases, phaseBits, transmitEnergy }: Hardware,
  random: RandomAddress,
): Float64Array {
  const surface = new Float64Array(4 * stride)
  const steps = 1 << phaseBits
  const amplitudes = amplitudesOf(transmitEnergy ?? 0.5)
  const onGrid = (turn: number): number => (phaseBits ? Math.floor(turn * steps) / steps : turn)
  for (let element = 0; element < stride; element++) {
    const [first, second] = [random.uniform(2 * element), random.uniform(2 * element + 1)]
    const turns = [onGrid(first), phases === 'coupled' ? onGrid(first) + (second < 0.5 ? 0.25 : 0.75) : onGrid(second)]
    turns.forEach((turn, side) => {
      surface[2 * stride * side + element] = amplitudes[side] * Math.cos(2 * Math.PI * turn)
      surface[2 * stride * side + stride + element] = amplitudes[side] * Math.sin(2 * Math.PI * turn)
    })
  }
  return surface
}

/** What the amplitudes of an element that serves both sides must obey. */
export function amplitudeSet({ surface, transmitEnergy }: Hardware): Geometry {
  if (transmitEnergy !== null) return circlesOf(amplitudesOf(transmitEnergy))
  return surface === 'time-switching' ? CIRCLES : SPHERES
}

/** Prepares an engine's vectors for some hardware. `random` is used by the random surface alone. */
export function surfaceSet(vectors: SurfaceVectors, hardware: Hardware, random: () => RandomAddress): SurfaceSet {
  const { surface, phases, phaseBits } = hardware
  if (surface === 'random') return { geometry: frozenAt(randomSurface(vectors.stride, hardware, random())) }
  if (surface === 'none') return { geometry: frozenAt(new Float64Array(4 * vectors.stride)) }
  const mask = maskOf(hardware, vectors.elements)
  if (mask) writeMask(vectors, mask)
  const geometry = mask ? ONE_SIDED : phases === 'coupled' ? COUPLED : amplitudeSet(hardware)
  return phaseBits > 0 || surface === 'mode-switching' ? { geometry, discrete: hardware } : { geometry }
}
