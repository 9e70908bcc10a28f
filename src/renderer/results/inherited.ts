import { stated } from '../../model/parameter.ts'
import { whyUnknown, whyUnmeasured } from '../../study/metric-needs.ts'
import { definedMetrics } from '../../study/own-metrics.ts'
import { questionOf } from '../../study/questions/schema.ts'
import type { Study } from '../../study/schema.ts'
import type { View } from '../../study/view.ts'

/**
 * What a clone's chart, or a comparison's, takes from a run's: the metric that the user chose, and how it is read. The rest names
 * methods, values and limits that the other may not have. A question has a chart of its own.
 */
export function inheritedMeasure(study: Study, original: View): View | undefined {
  const { metric, average, outageRate, user, userCurves, powerUnit, yScale } = original
  if (!metric || questionOf(study) || whyUnknown(metric, definedMetrics([study]))) return undefined
  if (whyUnmeasured(study, { metric, user })) return undefined
  return stated({ metric, average, outageRate: outageRate ?? undefined, user, userCurves, powerUnit, yScale })
}
