/** What hardware with listed settings leaves to choose: the other settings of an element, and what stays continuous. */
import type { Hardware } from '../../model/check-surface.ts'
import { alongPattern, CIRCLES, ONE_SIDED, SPHERES, type Geometry, type SurfaceVectors } from '../ascent/geometry.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { phaseStep, snapPhases, type Setting } from './rounding.ts'

/** The settings worth trying in place of the present one. `pull` is the gradient at that element. */
export function alternatives(present: Setting, pull: Setting, hardware: Hardware): Setting[] {
  const { amplitudes, phases } = present
  const found: Setting[] = []
  const shifted = (from: Setting, transmit: number, reflect: number): void => {
    found.push({
      amplitudes: from.amplitudes,
      phases: [from.phases[TRANSMIT] + transmit, from.phases[REFLECT] + reflect],
    })
  }
  const pulled = snapPhases(pull, hardware)
  if (hardware.surface === 'mode-switching') found.push({ amplitudes: amplitudes.toReversed(), phases: pulled })
  if (!hardware.phaseBits) return found

  const step = phaseStep(hardware)
  if (hardware.surface === 'star') {
    // A side that the ascent has all but silenced comes back only with a new amplitude as well as a new phase.
    const along = pull.amplitudes.map((length, side) => length * Math.abs(Math.cos(pull.phases[side] - pulled[side])))
    const length = Math.sqrt(along[TRANSMIT] * along[TRANSMIT] + along[REFLECT] * along[REFLECT])
    if (length > 0) found.push({ amplitudes: along.map((part) => part / length), phases: pulled })
  }
  const onGrid = { amplitudes, phases: snapPhases({ amplitudes, phases }, hardware) }
  for (const shift of hardware.phaseBits === 1 ? [step] : [step, -step]) {
    if (hardware.phases === 'coupled') {
      shifted(onGrid, shift, shift)
      shifted(onGrid, shift > 0 ? Math.PI : 0, shift > 0 ? 0 : Math.PI)
      continue
    }
    if (amplitudes[TRANSMIT] > 0) shifted(onGrid, shift, 0)
    if (amplitudes[REFLECT] > 0) shifted(onGrid, 0, shift)
  }
  return found
}

/** The smooth set through a surface in which its listed choices stay as they are. */
export function freeze({ surface, pattern, stride }: SurfaceVectors, hardware: Hardware): Geometry {
  for (let side = 0; side < 4 * stride; side += 2 * stride) {
    for (let re = side, im = side + stride; re < side + stride; re++, im++) {
      const amplitude = Math.sqrt(surface[re] * surface[re] + surface[im] * surface[im])
      const on = amplitude > 1e-100
      pattern[re] = !on ? 0 : hardware.phaseBits ? surface[re] / amplitude : 1
      pattern[im] = !on ? 0 : hardware.phaseBits ? surface[im] / amplitude : 1
    }
  }
  return hardware.phaseBits ? alongPattern(hardware.surface === 'time-switching' ? CIRCLES : SPHERES) : ONE_SIDED
}
