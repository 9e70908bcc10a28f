// Some metrics have a value only in some studies.
import { nearestName } from '../model/formulas/names.ts'
import { objectiveTextOf } from '../model/formulas/texts.ts'
import type { ListenerRole } from '../model/problem.ts'
import { metricNamed, metricNames, type DefinedMetrics, type MetricName } from './metric-list.ts'
import { definedMetrics } from './own-metrics.ts'
import { methodAt, pointCount } from './plan.ts'
import { scopeAt } from './point-faults.ts'
import type { Study } from './schema.ts'

/** Whether a study gives, at any of its points, one of these parameters that may be left out. */
const gives = ({ scenario, sweep }: Study, ...names: (keyof Study['sweep'] & keyof Study['scenario'])[]): boolean =>
  names.some((name) => (sweep[name] ?? [scenario[name]]).some((value) => value !== null))

export const hasWeights = (study: Study): boolean => gives(study, 'weights', 'weightSplit')
export const hasBandwidth = (study: Study): boolean => gives(study, 'bandwidthHz')

export const mostUsers = ({ scenario, sweep }: Study): number =>
  Math.max(...((sweep.users as number[] | undefined) ?? [scenario.users]))

/** Only a sweep of these can bring listeners or formulas to some points and not to others. */
const somePoint = (study: Study, names: (keyof Study['sweep'])[], holds: (point: number) => boolean): boolean =>
  Array.from({ length: names.some((name) => study.sweep[name]) ? pointCount(study) : 1 }).some((_, point) =>
    holds(point),
  )

const hasListener = (study: Study, role: ListenerRole): boolean =>
  somePoint(study, ['receivers'], (point) => !!scopeAt(study, point).listeners?.roles.includes(role))

const optimisesFormula = (study: Study): boolean =>
  somePoint(study, ['objective', 'maximise', 'minimise'], (point) =>
    study.methods.some((_, method) => objectiveTextOf(methodAt(study, point, method))),
  )

/** Why a name is no metric, with the way out. */
export function whyUnknown(metric: MetricName, defined?: DefinedMetrics): string | undefined {
  if (metricNamed(metric, defined)) return undefined
  const nearest = nearestName(metric, metricNames(defined))
  const hint = nearest ? `. Did you mean "${nearest}"?` : ''
  return `must be one of ${metricNames(defined).join(', ')}, but is "${metric}"${hint}`
}

/** Why a study has no values of a metric, with the way out; or nothing if it has. `user` counts from 1. */
export function whyUnmeasured(
  study: Study,
  {
    metric,
    user = 1,
    defined = definedMetrics([study]),
  }: { metric: MetricName; user?: number; defined?: DefinedMetrics },
): string | undefined {
  const known = metricNamed(metric, defined)
  if (!known) return whyUnknown(metric, defined)
  const { label, needs, ofOneUser } = known
  if (needs === 'bandwidth')
    return hasBandwidth(study) ? undefined : `“${label}” needs a bandwidth. Give the scenario one`
  if (needs === 'coherence')
    return gives(study, 'coherenceSymbols')
      ? undefined
      : `“${label}” needs a coherence block. Give the scenario one, such as 500 symbols (coherenceSymbols)`
  if (needs === 'formula')
    return optimisesFormula(study)
      ? undefined
      : `“${label}” needs a method that optimises a formula. Give one "maximise"`
  if (needs && !hasListener(study, needs))
    return `“${label}” needs ${needs === 'eavesdropper' ? 'an' : 'a'} ${needs}. Add one to the scenario’s receivers`
  return ofOneUser && user > mostUsers(study) ? `There is no user ${user}. Use 1 to ${mostUsers(study)}` : undefined
}
