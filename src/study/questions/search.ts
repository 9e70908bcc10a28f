import { METRICS } from '../metric-list.ts'
import type { Measure } from '../statistics/metrics.ts'
import { VIEW_PARAMETERS } from '../view.ts'
import { peakSearch } from './peak.ts'
import type { Probe, Search } from './probe.ts'
import { Range } from './range.ts'
import { askedRanges, type Find, type NumericName, type Questions } from './schema.ts'
import { thresholdSearch } from './threshold.ts'

/** What a study's question measures. */
export function askedMeasure({ find, sensitivity, precision }: Questions): Measure {
  const { metric = VIEW_PARAMETERS.metric.default, outageRate } = find ?? sensitivity ?? precision ?? {}
  return { metric, outageRate }
}

export const byPlace = (one: Probe, other: Probe): number => one.at[0] - other.at[0] || one.at[1] - other.at[1]

/** `allows` says which values the model takes, such as a surface that no user stands in. */
export function searchFor(find: Find, allows?: (name: NumericName, value: number) => boolean): Search {
  const ranges = askedRanges({ find }).map(([name, ends]) => new Range(name, ends, allows?.bind(null, name)))
  if (!find.best) return thresholdSearch(find, ranges[0])
  return peakSearch(ranges, METRICS[askedMeasure({ find }).metric].better === 'higher' ? 1 : -1)
}
