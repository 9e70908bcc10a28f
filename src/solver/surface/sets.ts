import type { Hardware } from '../../model/check-surface.ts'
import type { RandomAddress } from '../../model/random.ts'
import { REFLECT, TRANSMIT, type Mask } from '../links.ts'
import {
  CIRCLES,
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
  return surface === 'conventional' ? (side, element) => (side === TRANSMIT) === element < elements / 2 : undefined
}

function writeMask({ pattern, stride }: SurfaceVectors, mask: Mask): void {
  for (let at = 0; at < 4 * stride; at++) pattern[at] = mask(at < 2 * stride ? TRANSMIT : REFLECT, at % stride) ? 1 : 0
}

function randomSurface(stride: number, { phases, phaseBits }: Hardware, random: RandomAddress): Float64Array {
  const surface = new Float64Array(4 * stride)
  const steps = 1 << phaseBits
  const onGrid = (turn: number): number => (phaseBits ? Math.floor(turn * steps) / steps : turn)
  for (let element = 0; element < stride; element++) {
    const [first, second] = [random.uniform(2 * element), random.uniform(2 * element + 1)]
    const turns = [onGrid(first), phases === 'coupled' ? onGrid(first) + (second < 0.5 ? 0.25 : 0.75) : onGrid(second)]
    turns.forEach((turn, side) => {
      surface[2 * stride * side + element] = Math.SQRT1_2 * Math.cos(2 * Math.PI * turn)
      surface[2 * stride * side + stride + element] = Math.SQRT1_2 * Math.sin(2 * Math.PI * turn)
    })
  }
  return surface
}

/** Prepares an engine's vectors for some hardware. `random` is used by the random surface alone. */
export function surfaceSet(vectors: SurfaceVectors, hardware: Hardware, random: () => RandomAddress): SurfaceSet {
  const { surface, phases, phaseBits } = hardware
  if (surface === 'random') return { geometry: frozenAt(randomSurface(vectors.stride, hardware, random())) }
  const mask = maskOf(hardware, vectors.elements)
  if (mask) writeMask(vectors, mask)
  const geometry = mask ? ONE_SIDED : surface === 'time-switching' ? CIRCLES : phases === 'coupled' ? COUPLED : SPHERES
  return phaseBits > 0 || surface === 'mode-switching' ? { geometry, discrete: hardware } : { geometry }
}
