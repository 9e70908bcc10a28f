// A run's means and read-offs, as the command line prints them.
import { zerosNote } from '../sentences/caveats.ts'
import { KINDS } from '../charts/kinds/index.ts'
import { makeFigure } from '../charts/make-figure.ts'
import { measuredView, optimisedMetrics } from '../study/opening.ts'
import { fateOfUnsolved } from '../charts/outcomes.ts'
import { averagesName, shownText } from '../sentences/readout.ts'
import { heading, inSentence, percentText, settingText, trialsText } from '../sentences/words.ts'
import { isPower, typedLabel } from '../study/display-units.ts'
import { whyUnmeasured } from '../study/metric-needs.ts'
import { sweptNames } from '../study/plan.ts'
import { questionOf } from '../study/questions/schema.ts'
import type { RunResults } from '../study/results.ts'
import { scaleOf, type ScaledMeasure } from '../study/scale.ts'
import { isOfZeros } from '../study/statistics/estimates.ts'
import { measureLabel } from '../study/statistics/metrics.ts'
import { cellsOf, summarise } from '../study/statistics/summary.ts'
import { solvedCount, whyMissing } from '../study/statistics/tally.ts'
import type { FullView, View } from '../study/view.ts'
import { print, printTable } from './output.ts'

function valueText(value: number | null, measure: ScaledMeasure): string {
  if (value === null) return ''
  const { metric, unit } = scaleOf(measure)
  if (metric.share) return percentText(value)
  return unit === 'bit/s/Hz' && (value === 0 || Math.abs(value) >= 0.1) ? value.toFixed(3) : shownText(value, measure)
}

function printMeans(results: RunResults, measure: ScaledMeasure): void {
  const { study } = results
  const cells = summarise(results, measure)
  const swept = sweptNames(study)
  const { metric, average, unit } = scaleOf(measure)
  const powers = swept.filter((name) => isPower(study, name) && measure.powerUnit !== 'auto')
  const displayUnits = { ...study.displayUnits, ...Object.fromEntries(powers.map((name) => [name, measure.powerUnit])) }
  const shares = (['infeasible', 'outage', 'failed'] as const).filter(
    (status) => status === 'infeasible' || cells.some(({ tally }) => tally[status] > 0),
  )
  printTable(
    [...swept, 'method', 'trials', metric.share ? 'share' : measure.metric, '95% interval', ...shares],
    cells.map(({ values, label, tally, estimate: { mean, low, high, count } }) => [
      ...swept.map((name) => typedLabel({ ...study, displayUnits }, name, values[name] ?? null)),
      label,
      trialsText(count, tally.done, tally.missing),
      valueText(mean, measure),
      low === null ? '' : `${valueText(low, measure)} to ${valueText(high, measure) || '∞'}`,
      ...shares.map((status) => (tally.done > 0 ? percentText(tally[status] / tally.done) : '')),
    ]),
  )
  const what = `${averagesName(measure)}: ${inSentence(heading(measureLabel(measure), unit))}`
  const unsolved = cells.some(({ tally }) => solvedCount(tally) < tally.done)
  const fate = unsolved ? ` Trials without a solution ${fateOfUnsolved(measure)}.` : ''
  const noneSolved = average === 'mean' && cells.some(({ tally }) => isOfZeros(tally, measure))
  const zeros = noneSolved ? ['With none solved, a mean has no interval.'] : zerosNote(cellsOf(results), measure)
  const unmeasured = whyUnmeasured(study, measure)
  const missing = unmeasured ? `${unmeasured}.` : (whyMissing(cells.map(({ tally }) => tally)) ?? [])
  print(`\n${[`${what}.${fate}`, ...zeros].concat(missing).join(' ')}\n`)
}

/** The chart's metric. Where nothing names one, each that some method optimises. */
function measuresOf(results: RunResults, request: View): FullView[] {
  const { chart } = results.study
  const named = request.metric ?? chart?.panels?.[0]?.metric ?? chart?.metric ?? questionOf(results.study)
  const view = measuredView([results], request)
  return named ? [view] : optimisedMetrics([results]).map((metric) => ({ ...view, metric }))
}

/** What the chart would say of its target. */
export function readOffsOf(results: RunResults, request: View): string[] {
  const { target, kind } = measuredView([results], request)
  if (target === null) return []
  const {
    findings = [],
    view,
    choices,
  } = makeFigure([results], {
    ...results.study.chart?.panels?.[0],
    ...request,
    ...(!KINDS[kind].options.includes('target') && { kind: 'line' }),
  })
  const held = choices.sweeps.flatMap(({ name, values, held }) =>
    held === undefined ? [] : settingText(name, view.at?.[name] ?? null, values[held].label),
  )
  return held.length > 0 ? findings.map((finding) => `At ${held.join(', ')}: ${finding}`) : findings
}

export function printMeanTables(results: RunResults, request: View): void {
  for (const measure of measuresOf(results, request)) printMeans(results, measure)
}

/** The fields of a run's JSON that hold its means. */
export function meansAsJson(results: RunResults, request: View): object {
  const view = measuredView([results], request)
  const measured = summarise(results, view)
  const means = summarise(results).map(({ point, method, values, label, estimate }, cell) => ({
    point,
    method,
    values,
    label,
    sumRate: estimate,
    trials: measured[cell].tally,
    estimate: measured[cell].estimate,
  }))
  return { means, metric: view.metric, average: scaleOf(view).average }
}
