import { METHOD_PARAMETERS, resolveMethod, type Method } from '../model/method.ts'
import { stated, type ParameterValue, type Settings } from '../model/parameter.ts'
import { consumptionOf, type Consumption } from '../model/power-drawn.ts'
import { sum } from '../model/units.ts'
import { leadingNames, linkedWith } from './links.ts'
import { askedRanges } from './questions/schema.ts'
import type { Study, StudyScenario, SweptName } from './schema.ts'
import { isNested, partsOf, type ByName } from './swept.ts'

export type PointValues = ByName<ParameterValue>

export const isMethodOption = (name: string): name is keyof Method => Object.hasOwn(METHOD_PARAMETERS, name)

type Points = Pick<Study, 'sweep' | 'linked' | 'placed'>

/** About how many points a search tries, for one parameter and for two. */
const USUAL_SEARCH = [20, 90]

/** What differs between the points: the sweep's parameters and, in a run of a question, those that it moves. */
export function sweptNames({ sweep, placed }: Points): SweptName[] {
  return Object.keys(placed?.[0].values ?? sweep) as SweptName[]
}

/** The values of a parameter at all points, unless it is fixed. */
export function sweptValues({ sweep, placed }: Points, name: SweptName): ParameterValue[] | undefined {
  if (sweep[name] || placed?.[0].values[name] === undefined) return sweep[name]
  return [...new Set(placed.map(({ values }) => values[name] ?? null))]
}

export function pointCount(study: Points): number {
  if (study.placed) return study.placed.length
  return leadingNames(study).reduce((count, name) => count * (study.sweep[name]?.length ?? 1), 1)
}

export const trialsAt = ({ placed, trials }: Study, point: number, method: number): number =>
  placed ? (placed.at(point)?.trials[method] ?? 0) : trials

/** How many points a method takes for each point of the sweep. Of a search it is a guess. */
export function pointsEach(study: Study): number {
  const asked = askedRanges(study).length
  return study.find ? (USUAL_SEARCH[asked - 1] ?? 1) : 1 + 2 * asked
}

/** How many solves a study takes or, in a run of a question, has taken on so far. Imported methods take none. */
export function solveCount(study: Study): number {
  if (study.placed) return sum(study.placed.map(({ trials }) => sum(trials)))
  return pointCount(study) * pointsEach(study) * study.methods.filter(({ imported }) => !imported).length * study.trials
}

/** A user's own solutions could not be had again, so they are always kept. */
export const keepsSolutions = ({ metricsOnly, methods }: Study, method: number): boolean =>
  !metricsOnly || methods[method].imported === true || !!methods[method].program

/** The swept values at a point. Points count through the grid with the last parameter varying fastest. */
export function pointValues(study: Points, point: number): PointValues {
  if (study.placed) return study.placed[point].values
  const steps: Partial<Record<SweptName, number>> = {}
  for (const name of leadingNames(study).reverse()) {
    const count = study.sweep[name]?.length ?? 1
    steps[name] = point % count
    point = Math.floor(point / count)
  }
  return Object.fromEntries(
    sweptNames(study).map((name) => [name, study.sweep[name]?.[steps[linkedWith(study, name)[0]] ?? 0] ?? null]),
  )
}

/** The swept values at every point. */
export function pointsOf(study: Points): PointValues[] {
  return Array.from({ length: pointCount(study) }, (_, point) => pointValues(study, point))
}

/** The study as it was asked, without what a run of it has placed. */
export function asAsked<Asked extends Points>(study: Asked): Asked {
  return stated({ ...study, placed: undefined })
}

/** The points of the sweep itself, at each of which a question is asked. */
export const gridOf = (study: Points): PointValues[] => pointsOf(asAsked(study))

/** A study whose point 0 has these values. */
export const withOnePoint = (study: Study, values: PointValues): Study => ({
  ...study,
  placed: [{ values, trials: [] }],
})

/** The same for two points that have the same values, in any order. */
export const keyOfValues = (values: PointValues): string =>
  JSON.stringify(Object.entries(values).sort(([one], [other]) => (one < other ? -1 : 1)))

function valuesWhere(values: object, wanted: (name: string) => boolean): object {
  return Object.fromEntries(Object.entries(values).filter(([name]) => wanted(name)))
}

const nestedAt = (study: Study, point: number): (ReturnType<typeof partsOf> & { value: number })[] =>
  Object.entries(pointValues(study, point)).flatMap(([name, value]) =>
    isNested(name) ? { ...partsOf(name), value: value as number } : [],
  )

export function scenarioAt(study: Study, point: number): StudyScenario {
  const swept = valuesWhere(pointValues(study, point), (name) => !isMethodOption(name) && !isNested(name))
  const scenario = { ...study.scenario, ...swept }
  for (const moved of scenario.receivers ? nestedAt(study, point) : []) {
    if (!('set' in moved)) continue
    const { set, field, value } = moved
    scenario.receivers =
      scenario.receivers?.map((entry, at) => (at === set ? { ...entry, [field]: value } : entry)) ?? null
  }
  return scenario
}

export function constantsAt(study: Study, point: number): Record<string, number> {
  const constants = { ...study.constants }
  for (const moved of nestedAt(study, point)) if ('constant' in moved) constants[moved.constant] = moved.value
  return constants
}

/** What a study gives anything but a method's option, before any sweep. Null where it has nothing of that name. */
export function givenValue(
  { scenario, constants }: Pick<Study, 'scenario' | 'constants'>,
  name: Exclude<SweptName, keyof Method>,
): ParameterValue {
  if (!isNested(name)) return scenario[name]
  const parts = partsOf(name)
  if ('constant' in parts) return constants?.[parts.constant] ?? null
  const set = scenario.receivers?.at(parts.set)
  return set ? (set[parts.field] ?? scenario[parts.field]) : null
}

/** The value of any parameter for one method at one point. */
export function valueAt(study: Study, point: number, method: number, name: SweptName): ParameterValue {
  if (isMethodOption(name)) return methodAt(study, point, method)[name]
  return givenValue({ scenario: scenarioAt(study, point), constants: constantsAt(study, point) }, name)
}

/** A method with every option resolved, as `solve` takes it. */
export function methodAt(study: Study, point: number, method: number): Method {
  const [swept, own] = [pointValues(study, point), study.methods[method]]
  const settings = swept.settings && { settings: { ...own.settings, ...(swept.settings as Settings) } }
  const options = { bound: study.bound, ...swept, ...stated(own), ...(settings || {}) }
  const resolved = resolveMethod(valuesWhere(options, isMethodOption))
  // Another scheme would refuse these, so a sweep of them passes it by. It is then a baseline along that sweep.
  for (const name of ['strongShare', 'clusters'] as const)
    if (METHOD_PARAMETERS[name].unusedBy?.(resolved)) resolved[name] = own[name] ?? null
  return resolved
}

export const consumptionAt = (study: Study, point: number, method: number): Consumption =>
  consumptionOf(scenarioAt(study, point), methodAt(study, point, method))

/** The names of the user's programs that a study runs. */
export const programNames = ({ methods }: Study): string[] => [
  ...new Set(methods.flatMap(({ program }) => program ?? [])),
]

/** The value of a parameter that a study does not sweep. */
export function fixedValue(study: Study, method: number, name: SweptName): ParameterValue {
  return isMethodOption(name) ? methodAt(study, 0, method)[name] : givenValue(study, name)
}

/** Its sweep, or else the value that each method fixes. */
export function valuesIn(study: Study, name: SweptName): ParameterValue[] {
  return sweptValues(study, name) ?? study.methods.map((_, method) => fixedValue(study, method, name))
}
