// Whether a few trials carry a mean. The least power over a faded link is the inverse of its gain, and may have no
// mean at all: its average grows with the trials, while Student's interval looks ever narrower between two deep fades.
import { sum } from '../../model/units.ts'
import type { Metric } from '../metric-list.ts'
import { sortedSample } from './quantiles.ts'

/** Fewer values than this have no tail to speak of. */
const LEAST_COUNT = 20
/** Past this shape no practical number of trials settles a mean (Vehtari et al., "Pareto smoothed importance sampling"). */
const HEAVY_SHAPE = 0.7
/** From this shape on there is no variance, on which Student's interval rests. */
const NO_VARIANCE_SHAPE = 0.5
/** About what the least power over four faded paths shows, whose mean is sound. */
const ORDINARY_SHAPE = 0.4
/** "A few" trials are one in twenty, and ten at most. */
const FEW = { oneIn: 20, most: 10 }
/** With less of the mean than this they do not carry it. */
const LEAST_SHARE = 0.1

export interface Tail {
  /** `doubtful`: it is not shown to be heavy, but these trials cannot rule that out. */
  weight: 'light' | 'doubtful' | 'heavy'
  /** The `largest` trials carry this `share` of the mean. */
  largest: number
  share: number
}

const NO_TAIL: Tail = { weight: 'light', largest: 0, share: 0 }

/** Hill's estimate from the largest values: 1/α for a tail that falls as x^−α. Its error is about itself over √count. */
function shapeOf(sorted: Float64Array, count: number): number {
  const threshold = sorted[sorted.length - count - 1]
  return sum(sorted.subarray(-count).map((value) => Math.log(value / threshold))) / count
}

/** Zeros are left aside, since `estimateOf` allows for a mean of few solved trials. */
export function tailOf(sample: Float64Array, { most, unsolvedAs }: Metric): Tail {
  // Every chart of means asks this of all its trials. One plain pass spares most samples a copy and the sorting.
  let [count, total, peak] = [0, 0, 0]
  for (let trial = 0; trial < sample.length; trial++) {
    const value = sample[trial]
    if (value < 0) return NO_TAIL
    if (!(value > 0)) continue
    count++
    total += value
    if (value > peak) peak = value
  }
  const largest = Math.min(FEW.most, Math.ceil(count / FEW.oneIn))
  if (most !== undefined || count < LEAST_COUNT || largest * peak < LEAST_SHARE * total) return NO_TAIL
  const sorted = sortedSample(sample.filter((value) => value > 0))
  const share = sum(sorted.subarray(-largest)) / sum(sorted)
  const inTail = Math.floor(Math.min(count / 4, 3 * Math.sqrt(count)))
  const [shape, error] = [shapeOf(sorted, inTail), 1 / Math.sqrt(inTail)]

  // A rate grows as the logarithm of a gain, so its tail ends, and it takes more to distrust its mean.
  const isRate = unsolvedAs === 'zero'
  const isCarried = share >= (isRate ? 0.5 : Math.max(LEAST_SHARE, (5 * largest) / count))
  const isHeavy = isCarried && shape > Math.max(HEAVY_SHAPE, ORDINARY_SHAPE * (1 + 3 * error))
  // The samples of a heavy tail that look most precise are those that have yet to meet a deep fade.
  const isDoubtful =
    !isRate && share >= LEAST_SHARE && shape > Math.max(NO_VARIANCE_SHAPE, HEAVY_SHAPE * (1 - 1.5 * error))
  return { weight: isHeavy ? 'heavy' : isDoubtful ? 'doubtful' : 'light', largest, share }
}
