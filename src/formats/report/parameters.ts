/** The table of parameters: every value that bears on a result, under its symbol. */
import { noiseOf } from '../../model/link-budget.ts'
import type { ParameterValue } from '../../model/parameter.ts'
import { DEFAULT_SCENARIO, POWER_DRAWN, subchannelsOf, type Scenario } from '../../model/scenario.ts'
import { parameterOf } from '../../sentences/words.ts'
import { hasEffect, wasUsed } from '../../study/effect.ts'
import { linkedWith } from '../../study/links.ts'
import { settingNames } from '../../study/nested.ts'
import { givenValue, isMethodOption, pointsOf, scenarioAt, sweptNames } from '../../study/plan.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import { isNested, partsOf } from '../../study/swept.ts'
import { tex } from './prose.ts'
import { tagsOf, type ReportedStudy } from './setting.ts'
import { nameSymbol, SYMBOLS } from './symbols.ts'
import type { TextTable } from './tables.ts'
import { askedText, isSinrTarget, valuesText } from './values.ts'

/** Where a paper's words are not the editor's. */
const LABELS: Partial<Record<SweptName, string>> = {
  antennas: 'Antennas of the AP',
  surfaceDistanceM: 'Position of the surface along x',
  surfaceOffsetM: 'Position of the surface along y',
  lineOfSight: 'Array of the surface',
  apRicianDb: 'Fading to the surface (Rician factor)',
  userRicianDb: 'Fading to the users (Rician factor)',
  directRicianDb: 'Fading of the direct link (Rician factor)',
}

const POWER_LABELS: Record<Scenario['link'], string> = {
  downlink: 'Total transmit power budget',
  uplink: 'Power limit per user',
}

/** These follow from other fields where they are not given. */
const DERIVED: Partial<Record<SweptName, (scenario: Scenario) => number>> = {
  subchannels: subchannelsOf,
  noiseW: noiseOf,
}

function symbolOf(name: SweptName): string {
  if (!isNested(name)) return SYMBOLS[name] ?? ''
  const parts = partsOf(name)
  return 'constant' in parts ? nameSymbol(parts.constant) : (SYMBOLS[parts.field] ?? '')
}

function bears(name: SweptName, { results: { study }, points }: ReportedStudy): boolean {
  const setting = points.at(0)?.at(0)
  if (sweptNames(study).includes(name) || setting?.named.has(name) || name === 'users' || name in DERIVED) return true
  if (POWER_DRAWN.includes(name)) return !!setting?.named.has('drawn')
  // Its usual choice stands for two models, and the row of the correlation says which ran.
  if (name === 'scattering' && setting?.scenario.scattering !== 'isotropic') return false
  if (name === 'sicResidual') return points.flat().some(({ method }) => method.scheme === 'noma')
  return wasUsed(name, study)
}

function valuesOf(name: SweptName, study: Study): ParameterValue[] {
  // An option that a method fixes is stated with that method.
  if (isMethodOption(name)) return study.sweep[name] ?? []
  const given = study.sweep[name] ?? [givenValue(study, name)]
  const derive = DERIVED[name]
  if (derive && (given[0] === null || !hasEffect(name, study)))
    return [...new Set(pointsOf(study).map((_, point) => derive(scenarioAt(study, point))))]
  return given.length === 1 && given[0] === null ? [] : given
}

/** A term that is switched off, and so is in no equation. */
function isOff(name: SweptName, { results: { study }, points }: ReportedStudy): boolean {
  if (sweptNames(study).includes(name) || points.at(0)?.at(0)?.named.has(name) || !(name in DEFAULT_SCENARIO))
    return false
  const usual = DEFAULT_SCENARIO[name as keyof Scenario]
  const isTerm =
    (parameterOf(name).advanced && !usual && !(name in DERIVED) && !POWER_DRAWN.includes(name)) ||
    name === 'userAntennas'
  return isTerm && study.scenario[name as keyof Scenario] === usual
}

function textOf(name: SweptName, reported: ReportedStudy): string {
  const { study } = reported.results
  const values = valuesOf(name, study)
  const asked = askedText(study, name, values)
  if (asked || values.length === 0 || !bears(name, reported)) return asked ?? ''
  const [leader] = linkedWith(study, name)
  return valuesText(study, name, values) + (leader === name ? '' : `, in step with “${parameterOf(leader).label}”`)
}

export function parameterTable(studies: ReportedStudy[]): TextTable {
  const rowOf = (name: SweptName, label: string, some: ReportedStudy[], symbol = symbolOf(name)): string[][] => {
    if (some.every((study) => isOff(name, study) || !textOf(name, study))) return []
    const groups = [...Map.groupBy(some, (study) => textOf(name, study))].filter(([text]) => text)
    const texts = groups.map(([text, own]) => (own.length < studies.length ? `${tagsOf(own, studies)}: ${text}` : text))
    return [[label, symbol, texts.join('; ')]]
  }
  const rows = settingNames(studies.map(({ results }) => results.study)).flatMap((name) => {
    if (name === 'minRate') {
      const { rate = [], sinr = [] } = Object.groupBy(studies, ({ results }) =>
        isSinrTarget(results.study) ? 'sinr' : 'rate',
      )
      return [...rowOf(name, parameterOf(name).label, rate), ...rowOf(name, 'SINR target', sinr, tex`2^{R^{\min}}-1`)]
    }
    if (name !== 'powerW') return rowOf(name, LABELS[name] ?? parameterOf(name).label, studies)
    return Object.entries(POWER_LABELS).flatMap(([link, label]) =>
      rowOf(
        name,
        label,
        studies.filter(({ points }) => points.flat().some(({ scenario }) => scenario.link === link)),
      ),
    )
  })
  return {
    title: 'Simulation parameters',
    columns: [{ label: 'Parameter' }, { label: 'Symbol', math: true }, { label: 'Value' }],
    rows,
    narrow: studies.length === 1,
  }
}
