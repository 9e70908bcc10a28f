// The one quantile of Student's t that 95% intervals need. The libraries that have it bring hundreds of packages.

export const NORMAL_QUANTILE = 1.959963984540054
const COVERAGE = 0.95

/** Γ(z + ½)/Γ(z), by recurrence up to where Stirling's series is exact to the last bit. */
function gammaRatio(z: number): number {
  if (z < 25) return (gammaRatio(z + 1) * z) / (z + 0.5)
  const inverseSquare = 1 / (z * z)
  const series = -1 / 8 + inverseSquare * (1 / 192 + inverseSquare * (-1 / 640 + (inverseSquare * 17) / 14336))
  return Math.sqrt(z) * Math.exp(series / z)
}

/** P(|T| < t) over twice the density at t: the incomplete beta function's series, whose terms are all positive. */
function coverageOverDensity(t: number, degrees: number): number {
  const argument = (t * t) / (degrees + t * t)
  let total = 0
  for (let index = 0, term = t; total + term > total; index++) {
    total += term
    term *= (argument * (degrees + 1 + 2 * index)) / (3 + 2 * index)
  }
  return total
}

/** The coverage is concave in t, so Newton's steps from the normal quantile only rise, and need no bracket. */
function solveQuantile(degrees: number): number {
  const peak = gammaRatio(degrees / 2) / Math.sqrt(Math.PI * degrees)
  let [t, step] = [NORMAL_QUANTILE, Infinity]
  while (step > 1e-9) {
    const density = peak * Math.exp((-(degrees + 1) / 2) * Math.log1p((t * t) / degrees))
    step = COVERAGE / (2 * density) - coverageOverDensity(t, degrees)
    t += step
  }
  return t
}

// The cells of a run nearly all have the same count.
const quantiles = new Map<number, number>()

/** Student's t at 97.5%, for one degree of freedom or more, whole or not. */
export function studentQuantile(degrees: number): number {
  const quantile = quantiles.get(degrees) ?? solveQuantile(degrees)
  if (Number.isInteger(degrees) && quantiles.size < 10_000) quantiles.set(degrees, quantile)
  return quantile
}
