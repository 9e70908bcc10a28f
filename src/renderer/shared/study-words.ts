import { parameterOf } from '../../charts/words.ts'
import type { Parameter, ParameterValue } from '../../model/parameter.ts'
import { sourcesOf, type ChannelMapping } from '../../study/channel-mapping.ts'
import { valueLabel } from '../../study/labels.ts'
import { pointCount, pointValues } from '../../study/plan.ts'
import { SWEEPABLE, type Study, type SweptName } from '../../study/schema.ts'
import { writeValues } from '../../study/typed-values.ts'

/** A run of a later version may sweep what this one does not know, and must still be listed. */
export const sweptLabel = (name: string): string => (SWEEPABLE as Record<string, Parameter>)[name]?.label ?? name

/** Every value of a parameter whose values can be listed; otherwise none. */
export function choicesOf(parameter: Parameter): ParameterValue[] {
  return parameter.kind === 'choice' ? Object.keys(parameter.choices) : parameter.kind === 'switch' ? [false, true] : []
}

export function valuesInWords(parameter: Parameter, values: ParameterValue[]): string {
  const numbers = values.filter((value) => typeof value === 'number')
  const unit = parameter.unit ? ` ${parameter.unit}` : ''
  if (parameter.kind !== 'number' || numbers.length < values.length) {
    return values.map((value) => valueLabel(parameter, value)).join(parameter.kind === 'per-user' ? '; ' : ', ') + unit
  }
  return writeValues(parameter, numbers) + (parameter.unit === 'W' ? '' : unit)
}

function pointInWords(study: Pick<Study, 'sweep'>, point: number): string {
  return Object.entries(pointValues(study, point))
    .map(([name, value]) => `${sweptLabel(name)}: ${valuesInWords(parameterOf(name as SweptName), [value])}`)
    .join(' · ')
}

export function pointOptions(study: Pick<Study, 'sweep'>): { value: number; label: string }[] {
  return Array.from({ length: pointCount(study) }, (_, value) => ({ value, label: pointInWords(study, value) }))
}

export const channelFiles = (mapping: ChannelMapping): string =>
  [...new Set(sourcesOf(mapping).map(({ file }) => file))].join(', ')

export const indexed = (labels: string[]): { value: number; label: string }[] =>
  labels.map((label, value) => ({ value, label }))
