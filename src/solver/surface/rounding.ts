import type { Hardware } from '../../model/check-surface.ts'
import type { RandomAddress } from '../../model/random.ts'
import { SURFACES } from '../../model/surfaces.ts'
import type { SurfaceVectors } from '../ascent/geometry.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { choosesSigns } from './sets.ts'

/** One element in polar form: each array has an entry for TRANSMIT and one for REFLECT. */
interface Setting {
  amplitudes: number[]
  phases: number[]
}

function readSetting(vector: Float64Array, stride: number, element: number): Setting {
  const parts = [TRANSMIT, REFLECT].map((side) => [
    vector[2 * stride * side + element],
    vector[2 * stride * side + stride + element],
  ])
  return {
    amplitudes: parts.map(([re, im]) => Math.sqrt(re * re + im * im)),
    phases: parts.map(([re, im]) => Math.atan2(im, re)),
  }
}

function writeSetting(vector: Float64Array, stride: number, element: number, { amplitudes, phases }: Setting): void {
  for (const side of [TRANSMIT, REFLECT]) {
    vector[2 * stride * side + element] = amplitudes[side] * Math.cos(phases[side])
    vector[2 * stride * side + stride + element] = amplitudes[side] * Math.sin(phases[side])
  }
}

export const phaseStep = ({ phaseBits }: Hardware): number => (2 * Math.PI) / (1 << phaseBits)

/** The nearest two phases that differ by ±90°. Each side gives way in proportion to the other's energy. */
function coupledPhases({ amplitudes: [through, back], phases: [first, second] }: Setting): number[] {
  const quarter = (Math.sin(second - first) >= 0 ? 0.5 : -0.5) * Math.PI
  const miss = second - first - quarter
  const phase = first + Math.atan2(back * back * Math.sin(miss), through * through + back * back * Math.cos(miss))
  return [phase, phase + quarter]
}

/** The nearest phases that the hardware has. Under coupling the louder side leads, and the other keeps 90° from it. */
function snapPhases({ amplitudes, phases }: Setting, hardware: Hardware): number[] {
  if (!hardware.phaseBits) return choosesSigns(hardware) ? coupledPhases({ amplitudes, phases }) : phases
  const step = phaseStep(hardware)
  const snapped = phases.map((phase) => step * Math.round(phase / step))
  if (hardware.phases !== 'coupled') return snapped
  const leader = amplitudes[TRANSMIT] >= amplitudes[REFLECT] ? TRANSMIT : REFLECT
  snapped[1 - leader] = snapped[leader] + (Math.sin(phases[1 - leader] - snapped[leader]) >= 0 ? 0.5 : -0.5) * Math.PI
  return snapped
}

/** Gives each side about its share of the amplitude, in the elements that lean towards it most. */
function chooseSides(settings: Setting[], random?: RandomAddress): void {
  const shares = settings.map(({ amplitudes: [transmitted, reflected] }) => transmitted / (transmitted + reflected))
  const expected = shares.reduce((total, share) => total + share, 0)
  const jitter = (index: number): number => (random ? random.uniform(index) - 0.5 : 0)
  // Few elements round badly and have few choices, so they get more chance.
  const leanings = shares.map((share, element) => share + (8 * jitter(3 + element)) / settings.length)
  const ranked = [...settings.keys()].sort((first, second) => leanings[second] - leanings[first])
  const transmitting = Math.round(expected + 3 * jitter(2))
  ranked.forEach((element, place) => (settings[element].amplitudes = place < transmitting ? [1, 0] : [0, 1]))
}

/**
 * Rounds a surface to one that the hardware can set. Turning a whole side changes no gain but does change
 * what it rounds to, so with `random` each side is first turned by part of a step.
 */
export function roundSurface(
  { surface, stride, elements }: SurfaceVectors,
  hardware: Hardware,
  random?: RandomAddress,
): void {
  const turn = (side: number): number =>
    random && hardware.phaseBits
      ? phaseStep(hardware) * (random.uniform(hardware.phases === 'coupled' ? 0 : side) - 0.5)
      : 0
  // The signs depend on how one side is turned against the other, and repeat after half a turn.
  const apart = random && choosesSigns(hardware) ? Math.PI * (random.uniform(1) - 0.5) : 0
  const turns = [turn(TRANSMIT), turn(REFLECT) + apart]
  const settings = Array.from({ length: elements }, (_, element) => readSetting(surface, stride, element))
  if (SURFACES[hardware.surface].choosesSides) chooseSides(settings, random)
  settings.forEach(({ amplitudes, phases }, element) => {
    const snapped = snapPhases({ amplitudes, phases: phases.map((phase, side) => phase + turns[side]) }, hardware)
    writeSetting(surface, stride, element, { amplitudes, phases: snapped })
  })
}
