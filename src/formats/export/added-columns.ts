// The columns that only some studies have. They come after all others, so that those keep their places.
import { refuse } from '../../model/input-error.ts'
import type { MetricName } from '../../study/metric-list.ts'
import { hasBandwidth, hasWeights, mostUsers, whyUnmeasured } from '../../study/metric-needs.ts'
import { optimisedMetrics } from '../../study/opening.ts'
import type { RunResults } from '../../study/results.ts'
import type { Study } from '../../study/schema.ts'
import { sampleOf, type Cell } from '../../study/statistics/metrics.ts'
import { cellsOf } from '../../study/statistics/summary.ts'
import { tallyFor, whyMissing } from '../../study/statistics/tally.ts'
import { userRatesOf, type Who } from '../../study/statistics/user-rates.ts'

export interface AddedColumns {
  names: string[]
  /** One array for each name. */
  of(cell: Cell): Float64Array[]
}

/** Refuses a run in which no trial has each user's rate. Where some have, the others get empty cells. */
export function checkUserRates(run: RunResults): void {
  const tallies = cellsOf(run).map((cell) => tallyFor(cell, { metric: 'one-user-rate' }))
  const reason = whyMissing(tallies, 'Each user’s rate')
  if (reason && tallies.every(({ done, missing = 0 }) => missing === done))
    refuse('eachUser', reason.replace(/\.$/, ''))
}

/** `eachUser` adds the rate and the outage of each side, and of each user counted from 1. */
export function addedColumns(study: Study, eachUser = false): AddedColumns {
  const metrics = Object.entries<MetricName>({
    ...(hasWeights(study) && { weighted_rate: 'weighted-rate' }),
    ...(hasBandwidth(study) && { throughput_mbit_s: 'throughput', efficiency_mbit_j: 'energy-efficiency' }),
  })
  const last = [
    ...(['objective_value', 'secrecy-rate', 'harvested-power', 'illumination'] as const).filter(
      (metric) => !whyUnmeasured(study, { metric }),
    ),
    ...optimisedMetrics([{ study }]).filter((metric) => metric === 'proportional-fair'),
    ...Object.keys(study.metrics ?? {}),
    ...(whyUnmeasured(study, { metric: 'net-rate' }) || study.metrics?.net_rate ? [] : ['net-rate']),
  ]
  const users = Array.from({ length: mostUsers(study) }, (_, user): [string, Who] => [`user_${user + 1}`, user])
  const parties: [string, Who][] = eachUser ? [['transmit', 'T'], ['reflect', 'R'], ...users] : []
  return {
    names: [
      ...metrics.map(([name]) => name),
      ...parties.flatMap(([name]) => [`${name}_rate`, `${name}_outage`]),
      ...last.map((metric) => metric.replaceAll('-', '_')),
    ],
    of: (cell) => {
      const rates = eachUser && userRatesOf(cell.run, cell)
      return [
        ...metrics.map(([, metric]) => sampleOf(cell, { metric })),
        ...(rates ? parties.flatMap(([, who]) => [rates.rate(who), rates.outage(who)]) : []),
        ...last.map((metric) => sampleOf(cell, { metric })),
      ]
    },
  }
}
