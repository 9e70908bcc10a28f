import type { Hardware } from '../../model/check-surface.ts'
import type { RandomAddress } from '../../model/random.ts'
import { SURFACES, type Surface } from '../../model/surfaces.ts'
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

/** How the engines climb a surface. The model's facts say whether it is then rounded to sides. */
interface SurfaceSolver {
  /** What an element's amplitudes obey, unless its split is given or its phases are coupled. */
  geometry: Geometry
  /** Whether an element serves a side, where each serves one at most. It then has modulus 1 there. */
  serves?(side: number, element: number, elements: number): boolean
  /** The one setting of a surface that is not optimised. */
  setting?(stride: number, hardware: Hardware, random: () => RandomAddress): Float64Array
}

const SURFACE_SOLVERS: Record<Surface, SurfaceSolver> = {
  star: { geometry: SPHERES },
  conventional: {
    geometry: SPHERES,
    serves: (side, element, elements) => (side === TRANSMIT) === element < elements / 2,
  },
  'mode-switching': { geometry: SPHERES },
  'time-switching': { geometry: CIRCLES },
  random: { geometry: SPHERES, setting: (stride, hardware, random) => randomSurface(stride, hardware, random()) },
  reflecting: { geometry: SPHERES, serves: (side) => side === REFLECT },
  none: { geometry: SPHERES, serves: () => false, setting: (stride) => new Float64Array(4 * stride) },
}

export function maskOf({ surface }: Pick<Hardware, 'surface'>, elements: number): Mask | undefined {
  const { serves } = SURFACE_SOLVERS[surface]
  return serves && ((side, element) => serves(side, element, elements))
}

/** What the amplitudes of an element that serves both sides must obey. */
export function amplitudeSet({ surface, transmitEnergy }: Hardware): Geometry {
  return transmitEnergy === null ? SURFACE_SOLVERS[surface].geometry : circlesOf(amplitudesOf(transmitEnergy))
}

/** Coupled phases under a given split leave each element one phase and a choice of +90° or −90°. */
export const choosesSigns = ({ phases, transmitEnergy }: Hardware): boolean =>
  phases === 'coupled' && transmitEnergy !== null

/** Whether a climb ends between the settings that the hardware has. */
export function isDiscrete(hardware: Hardware): boolean {
  const { choosesSides, optimised } = SURFACES[hardware.surface]
  return choosesSides || (optimised && (hardware.phaseBits > 0 || choosesSigns(hardware)))
}

/** Prepares an engine's vectors for some hardware. `random` is used by the random surface alone. */
export function surfaceSet(vectors: SurfaceVectors, hardware: Hardware, random: () => RandomAddress): SurfaceSet {
  const { setting } = SURFACE_SOLVERS[hardware.surface]
  if (setting) return { geometry: frozenAt(setting(vectors.stride, hardware, random)) }
  const mask = maskOf(hardware, vectors.elements)
  if (mask) writeMask(vectors, mask)
  const isCoupled = hardware.phases === 'coupled' && !choosesSigns(hardware)
  const geometry = mask ? ONE_SIDED : isCoupled ? COUPLED : amplitudeSet(hardware)
  return isDiscrete(hardware) ? { geometry, discrete: hardware } : { geometry }
}
