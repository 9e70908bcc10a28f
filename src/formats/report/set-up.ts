/** The studies, what is measured of them, and how their trials went. */
import { counted } from '../../model/limits.ts'
import { sum } from '../../model/units.ts'
import { listed } from '../../sentences/questions/phrases.ts'
import { inSentence } from '../../sentences/words.ts'
import { methodLabels } from '../../study/labels.ts'
import { METRICS, type ListedMetric } from '../../study/metric-list.ts'
import { ownMetricsOf } from '../../study/own-metrics.ts'
import type { Status } from '../../study/results.ts'
import { extentOf } from '../../study/statistics/extent.ts'
import { cellsOf } from '../../study/statistics/summary.ts'
import { tallyOf } from '../../study/statistics/tally.ts'
import { formulaLines } from './formula-tex.ts'
import { equation, joined, math, say, TABLE, tex, type Paragraph, type Prose } from './prose.ts'
import { tagsOf, type ReportedStudy } from './setting.ts'
import { nameSymbol } from './symbols.ts'

const distinct = <Entry>(entries: Entry[]): Entry[] => [...new Set(entries)]

export function studiesParagraph(studies: ReportedStudy[]): Paragraph[] {
  if (studies.length < 2) return []
  const names = studies.map(({ tag, results }) => `${tag}, “${results.name}”`)
  return [
    {
      prose: say`The results come from ${counted(studies.length)} studies: ${names.join('; ')}. A paragraph or a value that names
        some of them holds for those alone, and any other holds for all.`,
    },
  ]
}

/** Metrics that are computed directly. One that has no formula, here or of its own, is told by its help. */
const DEFINITIONS: Partial<Record<ListedMetric, string>> = {
  'sum-rate': tex`\sum_i R_i`,
  'weighted-rate': tex`\sum_i \mu_i R_i`,
  'lowest-rate': tex`\min_i R_i`,
  fairness: tex`(\sum_i R_i)^2 / (I\sum_i R_i^2)`,
  power: tex`P_{\mathrm{tot}}`,
  'rate-per-watt': tex`\sum_i R_i / P_{\mathrm{in}}`,
  throughput: tex`B\sum_i R_i`,
  'energy-efficiency': tex`B\sum_i R_i / P_{\mathrm{in}}`,
  'net-rate': tex`R^{\mathrm{net}}`,
}

function listedMetrics(studies: ReportedStudy[]): Paragraph[] {
  const names = distinct(studies.flatMap(({ shown = [] }) => shown.map(([name]) => name)))
  const definitions = Object.entries(METRICS).flatMap(([name, metric]): Prose[] => {
    if (!names.includes(name)) return []
    const formula = 'formula' in metric && !('ofOneUser' in metric) && formulaLines(metric.formula.text).join('')
    const source = DEFINITIONS[name as ListedMetric] ?? formula
    const label = inSentence(metric.label)
    return [source ? say`The ${label} is ${math(source)}.` : say`The metric “${label}”: ${inSentence(metric.help)}`]
  })
  return definitions.length > 0 ? [{ heading: 'Metrics', prose: joined(definitions, ' ') }] : []
}

function ownMetrics(studies: ReportedStudy[]): Paragraph[] {
  const all = studies.flatMap((study) => ownMetricsOf(study.results.study).map((metric) => ({ study, metric })))
  return [...Map.groupBy(all, ({ metric }) => JSON.stringify(metric)).values()].map((same) => {
    const [name, { formula, unit, unsolved }] = same[0].metric
    const where =
      same.length < studies.length
        ? ` (${tagsOf(
            same.map(({ study }) => study),
            studies,
          )})`
        : ''
    const definition = { ...equation(formulaLines(formula, `${nameSymbol(name)} = `)), isTyped: true }
    return {
      heading: `The metric “${name}”${where}`,
      prose: say`In each trial${!!unit && `, and in ${unit},`} it is ${definition} A trial without a solution
        ${unsolved === undefined ? 'is left out' : `counts as ${unsolved}`}.`,
    }
  })
}

function curves(studies: ReportedStudy[]): Paragraph[] {
  const all = new Map(studies.flatMap((study) => study.curves ?? []).map((curve) => [curve.join('\n'), curve]))
  return [...all.values()].map(([name, formula]) => ({
    heading: `The curve “${name}”`,
    prose: say`It is not simulated or checked, but drawn from ${{ ...equation(formulaLines(formula)), isTyped: true }}`,
  }))
}

function trialsOf(studies: ReportedStudy[]): Prose {
  const tallies = studies.map(({ results }) => cellsOf(results).map(tallyOf))
  const total = (status: Status | 'done'): number => sum(tallies.flat().map((tally) => tally[status]))
  const sizes = Map.groupBy(studies, ({ results: { study } }, at) => {
    const trials = distinct(extentOf(tallies[at].map(({ done }) => done))).map(counted)
    return `${trials.join(' to ')} trials${study.scenario.channels ? '' : ` with seed ${study.seed}`}`
  })
  const each = [...sizes].map(([text, own]) => (sizes.size > 1 ? `${text} (${tagsOf(own, studies)})` : text))
  const are = (count: number): string => `${counted(count)} ${count === 1 ? 'is' : 'are'}`
  const ends = listed([
    `${are(total('infeasible'))} infeasible`,
    ...(total('outage') > 0 ? [`${are(total('outage'))} in outage`] : []),
    `${counted(total('failed'))} failed`,
  ])
  return say`Each point is of ${listed(each)}. The methods of a study share their draws, so their differences are paired by trial.
    Of ${counted(total('done'))} solves, ${ends}. A trial without a solution counts as a rate of 0, unless a figure says
    otherwise.${total('pending') > 0 && ` Another ${counted(total('pending'))} have no result yet.`} Each interval holds on its
    own, with no correction for the number of comparisons.`
}

/** The programs that gave only a surface in some trial. */
const completedIn = ({ results }: ReportedStudy): string[] =>
  cellsOf(results)
    .filter(
      ({ point, method }) =>
        results.study.methods[method].program && results.column(point, method, 'fallback').includes(1),
    )
    .map(({ method }) => `“${methodLabels(results.study)[method]}”`)

export function setUpParagraphs(studies: ReportedStudy[]): Paragraph[] {
  const completed = distinct(studies.flatMap(completedIn))
  const versions = distinct(
    studies.map(
      ({ versions: { product, solver, generator } }) => `${product}, solver ${solver}, channel generator ${generator}`,
    ),
  )
  return [
    {
      prose: say`${TABLE} gives the parameters. Several values in a row are a sweep, unless they are given for each user.`,
    },
    ...listedMetrics(studies),
    ...ownMetrics(studies),
    ...curves(studies),
    { heading: 'Trials', prose: trialsOf(studies) },
    {
      heading: 'Software',
      prose: say`The results were made with STAR-RIS Workbench (${versions.join('; ')}). Every solution is held to its constraints,
        and every rate is recomputed from it, by a check that shares no code with the
        solvers.${completed.length > 0 && ` Where a program gives only the surface, as for ${listed(completed)}, the workbench optimises the groups, powers and beams for it.`}`,
    },
  ]
}
