import type { Method } from '../model/method.ts'
import { complexArray, type Problem } from '../model/problem.ts'
import { RandomAddress } from '../model/random.ts'

/** The solver's uses of randomness. Each has its own address, so none depends on what ran before it. */
export const PURPOSE = {
  noise: 0,
  starts: 1,
  search: 2,
  order: 3,
  surface: 4,
  recovery: 5,
  rounding: 6,
  program: 7,
  errors: 8,
}

type Seeded = Pick<Method, 'seed'>

export const randomOf = ({ seed }: Seeded, purpose: number): RandomAddress => RandomAddress.ofSeed(seed).child(purpose)

/**
 * For baselines that must differ from trial to trial, and yet be the same along a sweep and on every JavaScript engine.
 * A case that does not say which trial it is has only its own numbers to tell it from the next.
 */
export function randomOfTrial(problem: Problem, method: Seeded, purpose: number): RandomAddress {
  let address = randomOf(method, purpose)
  if (problem.origin) {
    const { seed, trial } = problem.origin
    return address.childOfSeed(seed).child(trial)
  }
  const { cascaded } = problem.estimate ?? problem.channel
  const bits = new DataView(new ArrayBuffer(8))
  for (let at = 0; at < cascaded.re.length; at += problem.elements) {
    bits.setFloat64(0, cascaded.re[at] + cascaded.im[at] + 0)
    address = address.child(bits.getInt32(0), bits.getInt32(4) >>> 1)
  }
  return address
}

const NOISE_LENGTH = 1021
let noiseTable: { seed: number; values: Float64Array } | undefined

/** Gaussian values to perturb starts with. Drawing them afresh would cost more than the ascent that follows. */
function noiseFor(seed: number): Float64Array {
  if (noiseTable?.seed !== seed) {
    const { re, im } = complexArray(NOISE_LENGTH)
    randomOf({ seed }, PURPOSE.noise).complexNormals(re, im, NOISE_LENGTH)
    noiseTable = { seed, values: re }
  }
  return noiseTable.values
}

/** Makes the first entries of a vector `kept` times themselves plus noise of this size. Each variant is another noise. */
export function addNoise(
  vector: Float64Array,
  count: number,
  seed: number,
  kept: number,
  size: number,
  variant: number,
): void {
  const noise = noiseFor(seed)
  const leap = 1 + ((37 * variant) % (NOISE_LENGTH - 1))
  for (let at = 0, from = variant % NOISE_LENGTH; at < count; at++) {
    vector[at] = (kept && kept * vector[at]) + size * noise[from]
    from += from + leap < NOISE_LENGTH ? leap : leap - NOISE_LENGTH
  }
}
