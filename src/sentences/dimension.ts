import type { Parameter, ParameterValue, Settings } from '../model/parameter.ts'
import { displayUnit, isPower } from '../study/display-units.ts'
import { valueLabel } from '../study/labels.ts'
import { leadingNames, linkedWith } from '../study/links.ts'
import { sweptNames, valuesIn } from '../study/plan.ts'
import type { Study, SweptName } from '../study/schema.ts'
import { inUnit } from '../study/typed-quantity.ts'
import type { FullView } from '../study/view.ts'
import { inSentence, parameterHeading, parameterIn, parameterOf, settingText, withUnit } from './words.ts'

export const keyOf = (value: unknown): string => JSON.stringify(value)

const areNumbers = (values: ParameterValue[]): values is number[] => values.every((value) => typeof value === 'number')

/** A swept parameter as a reader sees it: its values over some studies, in order, and in the unit of the chart. */
export class Dimension {
  readonly name: SweptName
  readonly parameter: Parameter
  readonly values: ParameterValue[]
  /** The first of the values that most of the studies have. */
  readonly usual: ParameterValue
  /** Its unit is a kind of decibel, so it is already on a logarithmic scale. */
  readonly inDbm: boolean
  readonly unit?: string
  /** The chart's unit of power applies to it. */
  readonly isPower: boolean
  /** The value that stands for no limit, if it is swept. It comes after all others. */
  readonly unlimited?: number
  /** The parameters that step together with it, and the study that links them. */
  private readonly followers: { dimension: Dimension; study: Study }[]

  constructor(name: SweptName, studies: Study[], powerUnit: FullView['powerUnit']) {
    const parameter = parameterIn(studies, name)
    const each = studies.map((study) => valuesIn(study, name))
    const values = [...new Map(each.flat().map((value) => [keyOf(value), value])).values()]
    this.name = name
    const linking = studies.find((study) => linkedWith(study, name).length > 1 && leadingNames(study).includes(name))
    this.followers = linking
      ? linkedWith(linking, name)
          .slice(1)
          .map((follower) => ({ dimension: new Dimension(follower, [linking], powerUnit), study: linking }))
      : []
    this.unlimited = 'zeroMeans' in parameter && values.includes(0) ? 0 : undefined
    const rank = (value: number): number => (value === this.unlimited ? Number.MAX_VALUE : value)
    this.values = areNumbers(values) ? values.sort((a, b) => rank(a) - rank(b)) : values

    const { onlySetting = '' } = this
    if (onlySetting) values.sort((a, b) => Number((a as Settings)[onlySetting]) - Number((b as Settings)[onlySetting]))
    const keys = each.map((own) => new Set(own.map(keyOf)))
    const support = (value: ParameterValue): number => keys.filter((own) => own.has(keyOf(value))).length
    this.usual = this.values.reduce((best, value) => (support(value) > support(best) ? value : best))

    const showsAll = (unit?: string): boolean =>
      values.every((value) => typeof value !== 'number' || Number.isFinite(inUnit(parameter, value, unit)))
    const typed = studies
      .map((study) => displayUnit(study, name))
      .find((unit) => unit !== parameter.unit && showsAll(unit))
    this.isPower = studies.some((study) => isPower(study, name))
    this.unit = this.isPower && powerUnit !== 'auto' && showsAll(powerUnit) ? powerUnit : (typed ?? parameter.unit)
    // A rate in decibels is the SINR that gives it.
    this.parameter = parameter.alsoSinr && this.unit === 'dB' ? { ...parameter, label: 'SINR target' } : parameter
    this.inDbm = this.unit !== parameter.unit && /^dB/.test(this.unit ?? '')
  }

  /** Of a program's settings that differ in one number alone: its name. */
  private get onlySetting(): string | undefined {
    const all = this.name === 'settings' ? (this.values as (Settings | null)[]) : []
    const [name, ...others] = new Set(all.flatMap((settings) => Object.keys(settings ?? {})))
    return others.length === 0 && all.every((settings) => typeof settings?.[name] === 'number') ? name : undefined
  }

  get heading(): string {
    if (this.onlySetting) return this.onlySetting
    const linked = this.followers.map(({ dimension }) => inSentence(dimension.parameter.label)).join(' and ')
    return `${parameterHeading(this.name, this.name === 'positions' ? undefined : this.unit, this.parameter)}${linked && `, linked with ${linked}`}`
  }

  /** Where each value stands along an axis; undefined unless there are several numbers. */
  get places(): number[] | undefined {
    const { values, onlySetting } = this
    if (onlySetting && values.length > 1) return values.map((settings) => Number((settings as Settings)[onlySetting]))
    if (values.length < 2 || !areNumbers(values)) return undefined
    return values.map((value, slot) => (value === this.unlimited ? values[slot - 1] + 1 : this.inUnit(value)))
  }

  /** Without the unit. */
  label(value: ParameterValue): string {
    if (this.name === 'positions') return `Placement ${this.values.map(keyOf).indexOf(keyOf(value)) + 1}`
    return valueLabel(parameterOf(this.name), typeof value === 'number' ? this.inUnit(value) : value)
  }

  text(value: ParameterValue): string {
    const linked = this.followers.flatMap(({ dimension, study }) => {
      const step = valuesIn(study, this.name).map(keyOf).indexOf(keyOf(value))
      return step < 0 ? [] : dimension.setting(valuesIn(study, dimension.name)[step])
    })
    const own = withUnit(this.label(value), value === null || this.name === 'positions' ? undefined : this.unit)
    return linked.length > 0 ? `${own} (${linked.join(', ')})` : own
  }

  /** What its names stand for, where they are not the values themselves. */
  get key(): string[] {
    if (this.name !== 'positions') return []
    return this.values.map((value) => `${this.label(value)}: ${valueLabel(parameterOf(this.name), value)} m.`)
  }

  /** Such as "M = 20". */
  setting(value: ParameterValue): string {
    return settingText(this.name, value, this.text(value), this.parameter.label)
  }

  /** The same for a place along the axis. */
  settingAt(place: number): string {
    return settingText(this.name, place, withUnit(String(place), this.unit), this.parameter.label)
  }

  private inUnit(value: number): number {
    const amount = inUnit(parameterOf(this.name), value, this.unit)
    // To a hundredth of a decibel, as a power is written.
    return this.inDbm ? Number(amount.toFixed(2)) : amount
  }
}

export type Dimensions = Map<SweptName, Dimension>

/** One for each parameter that any of the studies sweeps or asks about, with those that are linked to it. */
export function dimensionsOf(studies: Study[], powerUnit: FullView['powerUnit']): Dimensions {
  const names = studies.flatMap((study) => sweptNames(study).filter((name) => linkedWith(study, name)[0] === name))
  return new Map([...new Set(names)].map((name) => [name, new Dimension(name, studies, powerUnit)]))
}
