import type { ParameterValue } from '../model/parameter.ts'
import { valueLabel } from '../study/labels.ts'
import { isMethodOption, methodAt, sweptNames } from '../study/plan.ts'
import type { Study, SweptName } from '../study/schema.ts'
import { wattsToDbm } from '../study/typed-quantity.ts'
import { writeValues } from '../study/typed-values.ts'
import type { FullView } from '../study/view.ts'
import { parameterHeading, parameterOf, settingText, withUnit } from './words.ts'

export const keyOf = (value: unknown): string => JSON.stringify(value)

const areNumbers = (values: ParameterValue[]): values is number[] => values.every((value) => typeof value === 'number')

/** The value of a parameter that a study does not sweep. */
export function fixedValue(study: Study, method: number, name: SweptName): ParameterValue {
  return isMethodOption(name) ? methodAt(study, 0, method)[name] : study.scenario[name]
}

/** Its sweep, or else the value that each method fixes. */
export function valuesIn(study: Study, name: SweptName): ParameterValue[] {
  return study.sweep[name] ?? study.methods.map((_, method) => fixedValue(study, method, name))
}

/** A swept parameter as a reader sees it: its values over some studies, in order, and in the unit of the chart. */
export class Dial {
  readonly name: SweptName
  readonly values: ParameterValue[]
  /** The first of the values that most of the studies have. */
  readonly usual: ParameterValue
  readonly inDbm: boolean
  readonly unit?: string
  /** The value that stands for no limit, if it is swept. It comes after all others. */
  readonly unlimited?: number

  constructor(name: SweptName, studies: Study[], powerUnit: FullView['powerUnit']) {
    const parameter = parameterOf(name)
    const each = studies.map((study) => valuesIn(study, name))
    const values = [...new Map(each.flat().map((value) => [keyOf(value), value])).values()]
    this.name = name
    this.unlimited = 'zeroMeans' in parameter && values.includes(0) ? 0 : undefined
    const rank = (value: number): number => (value === this.unlimited ? Number.MAX_VALUE : value)
    this.values = areNumbers(values) ? values.sort((a, b) => rank(a) - rank(b)) : values

    const keys = each.map((own) => new Set(own.map(keyOf)))
    const support = (value: ParameterValue): number => keys.filter((own) => own.has(keyOf(value))).length
    this.usual = this.values.reduce((best, value) => (support(value) > support(best) ? value : best))

    const steppedInDbm = (own: ParameterValue[]): boolean =>
      parameter.kind === 'number' && areNumbers(own) && writeValues(parameter, own).endsWith('dBm')
    this.inDbm = parameter.unit === 'W' && (powerUnit === 'auto' ? each.some(steppedInDbm) : powerUnit === 'dBm')
    this.unit = this.inDbm ? 'dBm' : parameter.unit
  }

  get heading(): string {
    return parameterHeading(this.name, this.unit)
  }

  /** Where each value stands along an axis; undefined unless there are several numbers. */
  get places(): number[] | undefined {
    const { values } = this
    if (values.length < 2 || !areNumbers(values)) return undefined
    return values.map((value, slot) => (value === this.unlimited ? values[slot - 1] + 1 : this.inUnit(value)))
  }

  /** Without the unit. */
  label(value: ParameterValue): string {
    return valueLabel(parameterOf(this.name), typeof value === 'number' ? this.inUnit(value) : value)
  }

  text(value: ParameterValue): string {
    return withUnit(this.label(value), value === null ? undefined : this.unit)
  }

  /** Such as "M = 20". */
  setting(value: ParameterValue): string {
    return settingText(this.name, value, this.text(value))
  }

  /** The same for a place along the axis. */
  settingAt(place: number): string {
    return settingText(this.name, place, withUnit(String(place), this.unit))
  }

  private inUnit(value: number): number {
    return this.inDbm ? wattsToDbm(value) : value
  }
}

export type Dials = Map<SweptName, Dial>

/** One for each parameter that any of the studies sweeps. */
export function dialsOf(studies: Study[], powerUnit: FullView['powerUnit']): Dials {
  return new Map([...new Set(studies.flatMap(sweptNames))].map((name) => [name, new Dial(name, studies, powerUnit)]))
}
