/** What really ran, as the statements of a report ask it. */
import { listenersNamed, namesIn, namesOf } from '../../model/formulas/texts.ts'
import { RAYLEIGH_DB } from '../../model/link-parameters.ts'
import { hasFreePowers, type Method } from '../../model/method.ts'
import { OBJECTIVES } from '../../model/objectives.ts'
import { DEFAULT_SCENARIO, hasMinimumRate, POWER_DRAWN, subchannelsOf, type Scenario } from '../../model/scenario.ts'
import { SCHEMES } from '../../model/schemes/index.ts'
import { SURFACES } from '../../model/surfaces.ts'
import type { Metric, MetricName } from '../../study/metric-list.ts'
import { ownMetricsOf } from '../../study/own-metrics.ts'
import { methodAt, scenarioAt } from '../../study/plan.ts'
import type { RunResults } from '../../study/results.ts'
import type { StudyScenario } from '../../study/schema.ts'
import { cellsOf } from '../../study/statistics/summary.ts'
import type { Paragraph } from './prose.ts'

export interface ReportedRun {
  results: RunResults
  versions: { product: string; solver: number; generator: number }
  /** The metrics by which the report's figures show it. */
  shown?: [MetricName, Metric][]
  /** The formulas that its figures draw over it, by name. */
  curves?: [name: string, formula: string][]
}

interface Solve {
  scenario: StudyScenario
  method: Method
  /** Its solutions came from a file, so only what they were checked against is known. */
  isImported: boolean
}

export const hasDirectLink = ({ channels, directLink }: StudyScenario): boolean =>
  channels ? !!channels.direct : directLink

export const hasExtraBeams = ({ scenario, method }: Solve): boolean =>
  method.extraBeams &&
  listenersNamed(method).length > 0 &&
  SCHEMES[method.scheme].parts.includes('extraBeams') &&
  scenario.link === 'downlink' &&
  !SURFACES[method.surface].switchesInTime &&
  (method.method === 'program' || (method.beams === 'optimised' && hasFreePowers(method)))

/** Terms of which a model without them is a special case, so that one equation serves where only some solves have them. */
const TERMS = {
  antennas: ({ scenario }) => scenario.antennas > 1,
  userAntennas: ({ scenario }) => scenario.userAntennas > 1,
  subchannels: ({ scenario }) => subchannelsOf(scenario) > 1,
  direct: ({ scenario }) => hasDirectLink(scenario),
  residual: ({ scenario, method }) => scenario.sicResidual > 0 && method.scheme === 'noma',
  estimate: ({ scenario }) => scenario.csiError > 0,
  minimum: ({ scenario }) => hasMinimumRate(scenario),
  ownMinimums: ({ scenario }) => scenario.minRates !== null,
  margin: ({ method }) => method.rateMargin > 0,
  partialKnowledge: ({ method }) => method.knowledge !== 'full',
  connected: ({ method }) => method.groupSize > 1,
  diagonal: ({ method }) => method.groupSize === 1,
  /** Some beam is not the one beam of one user. */
  otherBeams: (solve) =>
    hasExtraBeams(solve) ||
    solve.method.clusters !== null ||
    solve.scenario.userAntennas > 1 ||
    SCHEMES[solve.method.scheme].parts.includes('commonBeams'),
} satisfies Record<string, (solve: Solve) => boolean>

export type Terms = Record<keyof typeof TERMS, boolean>

/** One method at one point of a study. */
export interface Setting extends Solve {
  /** The method's place in its study. */
  index: number
  inStudy: Terms
  inReport: Terms
  /** The names in the study's formulas, with `drawn` wherever the power drawn counts. */
  named: Set<string>
}

/** What a report says of a setting. It names symbols and never their values, which are for the table and the list of methods. */
export type Statement = (setting: Setting) => Paragraph | false | (Paragraph | false)[]

export const paragraphsOf = (statement: Statement, setting: Setting): Paragraph[] =>
  [statement(setting)].flat().filter((paragraph) => paragraph !== false)

export interface ReportedStudy extends ReportedRun {
  /** Such as "S2". */
  tag: string
  /** The settings of each kind of point that it has. */
  points: Setting[][]
}

/** A statement asks of a number only whether it is at an end of its range, or above 1. So a long sweep has few kinds of point. */
const kindOf = (solves: Solve[]): string =>
  JSON.stringify(solves, (name, value: unknown) => {
    if (typeof value !== 'number') return name === 'settings' ? !value : value
    return name.endsWith('RicianDb') ? value > RAYLEIGH_DB : Math.sign(value) + Number(value > 1)
  })

function pointsOfRun({ results }: ReportedRun): (Solve & { index: number })[][] {
  const { study } = results
  const points = [...Map.groupBy(cellsOf(results), ({ point }) => point)].map(([point, cells]) => {
    const given = scenarioAt(study, point)
    const scenario = { ...given, subchannels: subchannelsOf(given) }
    return cells.map(({ method: index }) => ({
      scenario,
      method: methodAt(study, point, index),
      isImported: !!study.methods[index].imported,
      index,
    }))
  })
  return [...new Map(points.map((solves) => [kindOf(solves), solves])).values()]
}

const termsOf = (solves: Solve[]): Terms =>
  Object.fromEntries(Object.entries(TERMS).map(([name, has]) => [name, solves.some(has)])) as Terms

function namedIn({ results: { study }, shown = [], curves = [] }: ReportedRun, solves: Solve[]): Set<string> {
  const metrics = shown.map(([, metric]) => metric)
  const texts = [
    ...ownMetricsOf(study).map(([, { formula }]) => formula),
    ...curves.map(([, formula]) => formula),
    ...metrics.flatMap(({ formula }) => formula?.text ?? []),
  ]
  const isPerWatt =
    metrics.some(({ perWatt }) => perWatt) ||
    solves.some(({ method }) => OBJECTIVES[method.objective].perWatt) ||
    (POWER_DRAWN as (keyof Scenario)[]).some(
      (name) => name in study.sweep || study.scenario[name] !== DEFAULT_SCENARIO[name],
    )
  return new Set([
    ...texts.flatMap(namesIn),
    ...solves.flatMap(({ method }) => namesOf(method)),
    ...(isPerWatt ? ['drawn'] : []),
  ])
}

export function studiesOf(runs: ReportedRun[]): ReportedStudy[] {
  const all = runs.map(pointsOfRun)
  const inReport = termsOf(all.flat(2))
  return runs.map((run, at) => {
    const shared = { inReport, inStudy: termsOf(all[at].flat()), named: namedIn(run, all[at].flat()) }
    return {
      ...run,
      tag: `S${at + 1}`,
      points: all[at].map((solves) => solves.map((solve) => ({ ...solve, ...shared }))),
    }
  })
}

/** Such as "S1, S3–S5". */
export function tagsOf(some: ReportedStudy[], all: ReportedStudy[]): string {
  const has = (at: number): boolean => some.includes(all[at])
  const isInside = (at: number): boolean => has(at - 1) && has(at) && has(at + 1)
  return all
    .flatMap(({ tag }, at) => (has(at) && !isInside(at) ? `${isInside(at - 1) ? '–' : ', '}${tag}` : []))
    .join('')
    .slice(2)
}
