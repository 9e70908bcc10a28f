const MOST_STEPS = 200

/**
 * The root of a rising function between two limits, by secant steps that fall back on bisection.
 * It returns the last argument that it tried, so whatever the function left behind belongs to the root.
 */
export function findRoot(
  rising: (at: number) => number,
  low: number,
  high: number,
  guess: number,
  tolerance: number,
): number {
  let at = guess > low && guess < high ? guess : (low + high) / 2
  let last = NaN
  let lastValue = NaN
  for (let step = 0; ; step++) {
    const value = rising(at)
    if (value < 0) low = at
    else high = at
    const middle = (low + high) / 2
    if (Math.abs(value) <= tolerance || middle <= low || middle >= high || step === MOST_STEPS) return at
    let next = step === 0 ? at + 0.01 * (middle - at) : at - (value * (at - last)) / (value - lastValue)
    const crawling = step > 1 && Math.abs(value) > 0.5 * Math.abs(lastValue)
    if (crawling || !(next > low && next < high)) next = middle
    last = at
    lastValue = value
    at = next
  }
}
