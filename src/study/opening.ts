import { objectiveTextOf, type Statement } from '../model/formulas/texts.ts'
import { OBJECTIVES } from '../model/objectives.ts'
import { stated } from '../model/parameter.ts'
import { UNSET_AXES } from './figure-options.ts'
import { leadingNames } from './links.ts'
import { metricNamed, METRICS, type Metric, type MetricName } from './metric-list.ts'
import { hasWeights } from './metric-needs.ts'
import { definedBy, definedMetrics } from './own-metrics.ts'
import { asAsked, methodAt, pointCount } from './plan.ts'
import { questionOf, soughtNames } from './questions/schema.ts'
import { askedMeasure } from './questions/search.ts'
import type { RunResults, TrialAddress } from './results.ts'
import type { Study } from './schema.ts'
import { panelPart, resolveView, type FullView, type View } from './view.ts'

type Studied = Pick<RunResults, 'study'>

const spaceless = (text: string): string => text.replace(/\s/g, '')

/** For a typed formula that is the metric which says the same, since that has a name and a unit. */
function metricOfObjective(study: Study, method: Statement): MetricName {
  const typed = objectiveTextOf(method)
  if (typed && typed.option !== 'objective') {
    const better = typed.sign > 0 ? 'higher' : 'lower'
    const same = Object.entries<Metric>({ ...definedMetrics([study]), ...METRICS }).find(
      ([, own]) => own.formula && own.better === better && spaceless(own.formula.text) === spaceless(typed.text),
    )
    return same?.[0] ?? 'objective_value'
  }
  const { metric, weightedMetric = metric } = OBJECTIVES[method.objective ?? 'sum-rate']
  return hasWeights(study) ? weightedMetric : metric
}

/** What the methods optimise. */
export function optimisedMetrics(runs: Studied[]): MetricName[] {
  const metrics = runs.flatMap(({ study }) => {
    const varies = study.sweep.objective ?? study.sweep.maximise ?? study.sweep.minimise
    return Array.from({ length: varies ? pointCount(study) : 1 }, (_, point) =>
      study.methods.map((_, method) => metricOfObjective(study, methodAt(study, point, method))),
    ).flat()
  })
  return [...new Set(metrics)]
}

/** A baseline for the sum-rate is there to be measured by what the others are made for, if it can be. */
function openingMetric(runs: Studied[]): MetricName | undefined {
  const optimised = optimisedMetrics(runs)
  if (optimised.length === 1) return optimised[0]
  const [own, ...others] = optimised.filter((metric) => metric !== 'sum-rate' && metric !== 'weighted-rate')
  const defined = definedMetrics(runs.map(({ study }) => study))
  return others.length === 0 && own && metricNamed(own, defined)?.formula ? own : undefined
}

/** The chart that shows a study's question. */
function askedView(study: Study): View {
  const { find } = study
  if (!questionOf(study)) return {}
  const [x, y] = find ? soughtNames(find) : []
  if (study.sensitivity) return { ...askedMeasure(study), kind: 'tornado' }
  if (find && !y && leadingNames(asAsked(study)).length > 0)
    return { ...askedMeasure(study), kind: 'answers', target: find.atMost ?? find.atLeast }
  return { ...askedMeasure(study), kind: y ? 'map' : undefined, x, y, target: find?.atMost ?? find?.atLeast }
}

/** The request, over the first study's own chart, over the metric that all methods optimise. */
export function wantedView(runs: Studied[], asked: View = {}): FullView {
  const { defined } = definedBy(...runs.map(({ study }) => study))
  // A stored chart may have outlived a metric.
  const known = (view: View): View =>
    stated({ ...view, metric: view.metric && metricNamed(view.metric, defined) && view.metric })
  const request = known(asked)
  const own = resolveView({
    metric: openingMetric(runs),
    ...stated(askedView(runs[0].study)),
    ...known({ ...runs[0].study.chart, ...(runs.length > 1 ? { methods: undefined, runs: undefined } : {}) }),
  })
  // The study's target and curves are values of the study's metric, and of no other.
  const unset =
    (request.metric ?? own.metric) === own.metric ? {} : { target: null, curves: undefined, ...UNSET_AXES.y }
  return stated({ ...own, ...unset, ...request, defined })
}

/** What each panel of a chart shows, or its only one. What a request says outside its panels holds for all of them. */
export function panelViews(runs: Studied[], request: View = {}): FullView[] {
  const panels = request.panels ?? (runs.length === 1 ? runs[0].study.chart?.panels : undefined) ?? []
  if (panels.length === 0) return [wantedView(runs, request)]
  return panels.map((panel) => wantedView(runs, { ...panel, ...stated(panelPart(request)) }))
}

/** What comparisons, precision and the commands measure: that of the chart, or of its first panel. */
export const measuredView = (runs: Studied[], request?: View): FullView => panelViews(runs, request)[0]

/** A share is 0 or 1 in each trial, so trials are ranked by what lies behind it. */
const BEHIND_SHARE: Partial<Record<MetricName, MetricName | null>> = {
  infeasible: null,
  outage: 'sum-rate',
  'user-outage': 'lowest-rate',
  'transmit-outage': 'transmit-rate',
  'reflect-outage': 'reflect-rate',
  'one-user-outage': 'one-user-rate',
}

/** By what the trials of one point and method are ranked: the chart's metric or the question's, or else what that method optimises. */
export function rankingMetric(
  study: Study,
  { point, method }: Omit<TrialAddress, 'trial'>,
  chosen = study.chart?.metric ?? askedView(study).metric,
): MetricName {
  const metric = chosen && chosen in BEHIND_SHARE ? BEHIND_SHARE[chosen] : chosen
  if (metric && metricNamed(metric, definedMetrics([study]))) return metric
  return metricOfObjective(study, methodAt(study, point, method))
}
