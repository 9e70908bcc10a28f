import type { Method } from '../model/method.ts'
import { stated } from '../model/parameter.ts'
import type { RunResults } from '../study/results.ts'
import type { MetricName } from '../study/metric-list.ts'
import { resolveView, type FullView, type View } from '../study/view.ts'
import { valuesIn } from './dial.ts'

const METRIC_OF_OBJECTIVE: Record<Method['objective'], MetricName> = {
  'sum-rate': 'sum-rate',
  'max-min': 'lowest-rate',
  'least-power': 'power',
  'rate-per-watt': 'rate-per-watt',
}

/** What every method optimises, if they agree. */
function commonMetric(runs: RunResults[]): MetricName | undefined {
  const objectives = new Set(runs.flatMap(({ study }) => valuesIn(study, 'objective')))
  return objectives.size === 1 ? METRIC_OF_OBJECTIVE[[...objectives][0] as Method['objective']] : undefined
}

/** The request, over the first study's own chart, over the metric that the methods optimise. */
export function wantedView(runs: RunResults[], request: View): FullView {
  const own = { ...runs[0].study.chart, ...(runs.length > 1 ? { methods: undefined } : {}) }
  return resolveView({ metric: commonMetric(runs), ...stated(own), ...stated(request) })
}
