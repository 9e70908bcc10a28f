import type { Problem } from './problem.ts'
import { toDecibels } from './units.ts'

/**
 * The typical link SNR in dB: the median, over all links, of what one would get from an even share of the power and
 * half of the surface's energy, aimed at it alone.
 */
export function typicalSnrDb({ sides, elements, channel, powerW, noiseW }: Problem): number {
  const { cascaded, direct } = channel
  const amplitudes = Float64Array.from({ length: cascaded.re.length / elements }, (_, link) => {
    let total = 0
    for (let at = link * elements; at < (link + 1) * elements; at++)
      total += Math.hypot(cascaded.re[at], cascaded.im[at])
    return Math.SQRT1_2 * total + (direct ? Math.hypot(direct.re[link], direct.im[link]) : 0)
  }).sort()
  const median = amplitudes[amplitudes.length >> 1]
  return toDecibels(((powerW / sides.length) * median * median) / noiseW)
}
