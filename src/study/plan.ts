import { METHOD_PARAMETERS, resolveMethod, type Method } from '../model/method.ts'
import { stated, type ParameterValue } from '../model/parameter.ts'
import { leadingNames, linkedWith, type Swept } from './links.ts'
import type { Study, StudyScenario, SweptName } from './schema.ts'

export type PointValues = Partial<Record<SweptName, ParameterValue>>

export const isMethodOption = (name: string): name is keyof Method => Object.hasOwn(METHOD_PARAMETERS, name)

export function sweptNames({ sweep }: Pick<Study, 'sweep'>): SweptName[] {
  return Object.keys(sweep) as SweptName[]
}

export function pointCount(study: Swept): number {
  return leadingNames(study).reduce((count, name) => count * (study.sweep[name]?.length ?? 1), 1)
}

/** How many solves a study takes. Imported methods take none. */
export function solveCount(study: Study): number {
  return pointCount(study) * study.methods.filter(({ imported }) => !imported).length * study.trials
}

/** A user's own solutions could not be had again, so they are always kept. */
export const keepsSolutions = ({ metricsOnly, methods }: Study, method: number): boolean =>
  !metricsOnly || methods[method].imported === true

/** The swept values at a point. Points count through the grid with the last parameter varying fastest. */
export function pointValues(study: Swept, point: number): PointValues {
  const steps: Partial<Record<SweptName, number>> = {}
  for (const name of leadingNames(study).reverse()) {
    const count = study.sweep[name]?.length ?? 1
    steps[name] = point % count
    point = Math.floor(point / count)
  }
  return Object.fromEntries(
    sweptNames(study).map((name) => [name, study.sweep[name]?.[steps[linkedWith(study, name)[0]] ?? 0]]),
  )
}

/** The swept values at every point. */
export function pointsOf(study: Swept): PointValues[] {
  return Array.from({ length: pointCount(study) }, (_, point) => pointValues(study, point))
}

function valuesWhere(values: object, wanted: (name: string) => boolean): object {
  return Object.fromEntries(Object.entries(values).filter(([name]) => wanted(name)))
}

export function scenarioAt(study: Study, point: number): StudyScenario {
  return { ...study.scenario, ...valuesWhere(pointValues(study, point), (name) => !isMethodOption(name)) }
}

/** A method with every option resolved, as `solve` takes it. */
export function methodAt(study: Study, point: number, method: number): Method {
  const options = { bound: study.bound, ...pointValues(study, point), ...stated(study.methods[method]) }
  return resolveMethod(valuesWhere(options, isMethodOption))
}
