// Nakagami fading: the power of an entry is Gamma with the shape m and the mean 1, and its phase is uniform.
import type { ComplexArray } from './problem.ts'
import type { RandomAddress } from './random.ts'

/** Gamma with a shape of 1 or more and the scale 1 (Marsaglia and Tsang, 2000). Each attempt has its own address. */
function gamma(shape: number, random: RandomAddress, entry: number): number {
  const mode = shape - 1 / 3
  for (let attempt = 1; ; attempt++) {
    const values = random.child(entry, attempt)
    const normal = Math.sqrt(-2 * Math.log(values.uniform(0))) * Math.cos(2 * Math.PI * values.uniform(1))
    const root = 1 + normal / Math.sqrt(9 * mode)
    const cube = root * root * root
    if (cube > 0 && Math.log(values.uniform(2)) < (normal * normal) / 2 + mode * (1 - cube + Math.log(cube)))
      return mode * cube
  }
}

export function drawNakagami(shape: number, random: RandomAddress, { re, im }: ComplexArray): void {
  for (let entry = 0; entry < re.length; entry++) {
    // Gamma(m) is Gamma(m + 1) U^(1/m). Only m < 1 needs that, but with one rule for all, a draw has no jump at m = 1.
    const power = gamma(shape + 1, random, entry) * Math.exp(Math.log(random.uniform(2 * entry)) / shape)
    const [amplitude, phase] = [random.spread * Math.sqrt(power / shape), 2 * Math.PI * random.uniform(2 * entry + 1)]
    re[entry] = amplitude * Math.cos(phase)
    im[entry] = amplitude * Math.sin(phase)
  }
}
