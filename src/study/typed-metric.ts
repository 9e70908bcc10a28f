// A value of a metric as people type it, such as a target of `5%` or `30 dBm`.
import { optionalNumber, type NumberParameter } from '../model/parameter.ts'
import type { Metric } from './metric-list.ts'
import { plainText, tidied } from './typed-quantity.ts'
import { readValue, writeValue, type Reading } from './typed-values.ts'

/** The units that have others to be typed in. Any other is only passed over. */
const CONVERTED_UNITS = ['W', 'bit/s/Hz']

function parameterOf({ label, help, unit = '', most = 1e15 }: Metric): NumberParameter {
  const converted = CONVERTED_UNITS.includes(unit) ? unit : undefined
  return optionalNumber({ label, help, unit: converted, group: 'Chart', min: 0, max: most })
}

export function writeMetricValue(metric: Metric, value: number | null, powerUnit?: string): string {
  if (metric.unit === 'W' && powerUnit === 'dBm') return writeValue(parameterOf(metric), value, powerUnit)
  return metric.share && value !== null ? `${tidied(100 * value)}%` : writeValue(parameterOf(metric), value)
}

/** An empty text gives null. */
export function readMetricValue(metric: Metric, typed: string): Reading<number | null> {
  const parameter = parameterOf(metric)
  const { unit, share } = metric
  const text = plainText(typed)
  const idleUnit = unit && !parameter.unit && text.toLowerCase().endsWith(unit.toLowerCase())
  const reading = readValue(parameter, idleUnit ? text.slice(0, -unit.length) : text)
  if (reading.kind !== 'fault' || !share || readValue(parameter, `${text}%`).kind !== 'value') return reading
  const answer = `${text}%`
  return {
    kind: 'question',
    message: `A share is from 0 to 1. Do you mean ${answer}?`,
    answers: [{ label: answer, text: answer }],
  }
}
