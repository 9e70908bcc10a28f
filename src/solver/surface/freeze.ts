import type { Hardware } from '../../model/check-surface.ts'
import { alongPattern, ONE_SIDED, TURNING, type Geometry, type SurfaceVectors } from '../ascent/geometry.ts'
import { FLOOR } from '../settings.ts'
import { amplitudeSet, choosesSigns } from './sets.ts'

/** The smooth set through a surface in which its listed choices stay as they are. */
export function freeze({ surface, pattern, stride }: SurfaceVectors, hardware: Hardware): Geometry {
  if (choosesSigns(hardware) && !hardware.phaseBits) {
    pattern.set(surface.subarray(0, 4 * stride))
    return TURNING
  }
  for (let side = 0; side < 4 * stride; side += 2 * stride) {
    for (let re = side, im = side + stride; re < side + stride; re++, im++) {
      const amplitude = Math.sqrt(surface[re] * surface[re] + surface[im] * surface[im])
      const on = amplitude > FLOOR.gain
      pattern[re] = !on ? 0 : hardware.phaseBits ? surface[re] / amplitude : 1
      pattern[im] = !on ? 0 : hardware.phaseBits ? surface[im] / amplitude : 1
    }
  }
  return hardware.phaseBits ? alongPattern(amplitudeSet(hardware)) : ONE_SIDED
}
