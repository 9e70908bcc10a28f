// The least or the greatest value at which a mean meets a target: a scan, then bisection, then the interval's ends.
import { clearlyLeads, topOf, withZerosBounded, type Finding, type Probe, type Search } from './probe.ts'
import type { Range } from './range.ts'
import type { Find } from './schema.ts'

/** A range of few whole numbers gets fewer of each, or a search would cost as much as trying them all. */
const SCAN = { least: 4, most: 7, valuesEach: 12 }
const WALK = { least: 2, most: 12, valuesEach: 20 }
/** An end of the interval is placed to within this share of its distance from the answer. */
const END_RESOLUTION = 0.35

/** Where a curve clearly rises and then clearly falls, or the reverse. */
function turnOf(probes: Probe[]): Probe | undefined {
  const turnsAt = (at: number, sign: number): boolean =>
    [probes.slice(0, at), probes.slice(at + 1)].every((side) => clearlyLeads(probes[at], topOf(side, -sign), sign))
  for (const sign of [1, -1]) {
    const turns = probes.filter((_, at) => at > 0 && at < probes.length - 1 && turnsAt(at, sign))
    if (turns.length > 0) return topOf(turns, sign)
  }
  return undefined
}

export function thresholdSearch(find: Find, range: Range): Search {
  const target = find.atMost ?? find.atLeast ?? 0
  const [sign, direction] = [find.atMost === undefined ? 1 : -1, find.least ? 1 : -1]
  // A share of 5 in 100 may come out a rounding error over 0.05.
  const meets = (value: number): boolean => sign * (value - target) >= -1e-12 * target
  const isMet = ({ mean, isFloor }: Probe): boolean => meets(mean) && !(isFloor && sign < 0)
  const isSurelyMet = ({ low, high }: Probe): boolean => meets(low) && meets(high)
  const isSurelyMissed = ({ low, high }: Probe): boolean => !meets(low) && !meets(high)
  const countOf = ({ least, most, valuesEach }: typeof SCAN): number =>
    Math.max(least, Math.min(most, Math.floor(range.size / valuesEach)))

  /** In the order in which the answer is the first point to meet the target. */
  function lineUp(tried: Probe[]): { probes: Probe[]; values: number[]; first: number; before: number; after: number } {
    const probes = withZerosBounded(direction > 0 ? tried : tried.toReversed())
    const first = probes.findIndex(isMet)
    return {
      probes,
      values: probes.map(({ at }) => at[0]),
      first,
      // The interval ends at these: the last of the leading points that surely miss, and the first that surely meets.
      before: probes.findIndex((probe) => !isSurelyMissed(probe)) - 1,
      after: probes.findIndex(isSurelyMet),
    }
  }

  function next(tried: Probe[]): number[] {
    if (tried.length === 0) return range.scan(countOf(SCAN))
    const { probes, values, first, before, after } = lineUp(tried)
    if (first < 0 || turnOf(tried)) return []
    const middle = first > 0 ? range.between(values[first - 1], values[first]) : undefined
    if (middle !== undefined) return [middle]

    // Noise may let an earlier whole number meet the target too, so each is tried until one surely misses.
    let last = first
    while (last > 0 && range.after(values[last], -direction) === values[last - 1]) last--
    const isWalking = first - last < countOf(WALK) && !probes.slice(last, first).some(isSurelyMissed)
    const step = isWalking ? range.after(values[last], -direction) : undefined

    const closer = (end: number, inner: number): number | undefined =>
      end >= 0 && Math.abs(values[end] - values[inner]) > END_RESOLUTION * Math.abs(values[end] - values[first])
        ? range.between(values[end], values[inner])
        : undefined
    return [step ?? closer(before, before + 1), after > first ? closer(after, after - 1) : undefined].filter(
      (value) => value !== undefined,
    )
  }

  function conclude(tried: Probe[]): Finding {
    const turn = turnOf(tried)
    if (turn) return { status: 'ambiguous', evidence: [turn] }
    const { probes, values, first, before, after } = lineUp(tried)
    const undecided = probes.slice(0, first < 0 ? undefined : first).some((probe) => meets(probe.mean))
    const solved = probes.filter(({ isFloor, isZero }) => !isFloor && !isZero)
    if (first < 0) return { status: 'never', evidence: solved.length > 0 ? [topOf(solved, sign)] : [], undecided }
    const ends = [before < 0 ? values[0] : values[before] + direction * range.step, values.at(after) ?? NaN]
    const open = [before < 0, after < 0]
    const [lower, upper] = direction > 0 ? [0, 1] : [1, 0]
    return {
      status: probes.every(isMet) ? 'always' : 'found',
      probe: probes[first],
      low: [ends[lower]],
      high: [ends[upper]],
      open: { low: open[lower], high: open[upper] },
      gap: first > 0 ? Math.abs(values[first] - values[first - 1]) : 0,
      undecided,
    }
  }

  return { next: (probes) => next(probes).map((value) => [value]), conclude }
}
