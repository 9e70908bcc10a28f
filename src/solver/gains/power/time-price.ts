/**
 * A user that sends s nats per unit time would save h(s)/G watts for one more unit of time, h(s) = (s − 1)eˢ + 1.
 * Everything is written through e(s) = h(s)e⁻ˢ, which neither overflows nor cancels.
 */
import { HIGHEST_EXPONENT, ROOT, ROUNDING } from '../../settings.ts'

const MOST_STEPS = 100

export function excess(active: number): number {
  if (active > 0.01) return active + Math.expm1(-active)
  return active * active * (1 / 2 - active * (1 / 6 - active * (1 / 24 - active * (1 / 120 - active / 720))))
}

/** h(s)/G */
export const timePrice = (active: number, gain: number): number =>
  (excess(active) * Math.exp(Math.min(active, HIGHEST_EXPONENT))) / gain

/** The active rate s at which h(s) = ratio · h(other). `guess` is where the search begins. */
export function matchingRate(other: number, ratio: number, guess: number): number {
  const target = ratio * excess(other)
  // h(s) ≥ s²/2, so the root is no higher, and for a small one this is nearly it.
  const ceiling = Math.sqrt(2 * target * Math.exp(other))
  if (ceiling < ROUNDING.short) return ceiling
  let active = Math.min(guess > 0 && guess < 1000 ? guess : other, ceiling)
  for (let step = 0; step < MOST_STEPS; step++) {
    const own = excess(active)
    const change = (-(active - other + Math.log(own / target)) * own) / active
    active = Math.max(active + change, active / 8)
    if (Math.abs(change) <= ROOT.lastNewtonStep * active) break
  }
  return active
}

/**
 * The ratio of the second user's time to the first's at which both meet their rates, in nats, with the least power.
 * There their prices of time agree: h(s₁)/G₁ = h(s₂)/G₂, with `ratio` = G₂/G₁.
 */
export function cheapestSplit(firstRate: number, secondRate: number, ratio: number, guess: number): number {
  // Exact at low rates, where h(s) = s²/2.
  let split = guess > 0 && guess < Infinity ? guess : secondRate / (firstRate * Math.sqrt(ratio))
  for (let step = 0; step < 3 * MOST_STEPS; step++) {
    const first = firstRate * (1 + split)
    const second = secondRate * (1 + 1 / split)
    const firstExcess = excess(first)
    const secondExcess = excess(second)
    const imbalance = first - second + Math.log((ratio * firstExcess) / secondExcess)
    const slope = (first / firstExcess) * firstRate * split + ((second / secondExcess) * secondRate) / split
    const change = -imbalance / slope
    split *= Math.exp(Math.max(-2, Math.min(2, change)))
    if (Math.abs(change) <= ROOT.lastNewtonStep) break
  }
  return split
}
