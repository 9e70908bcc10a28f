import { counted } from '../model/limits.ts'
import type { Parameter, ParameterValue } from '../model/parameter.ts'
import { countPhrase, valueLabel } from '../study/labels.ts'
import { SWEEPABLE, type Study, type SweptName } from '../study/schema.ts'
import type { Estimate } from '../study/statistics/intervals.ts'
import { measureLabel, metricOf, type Measure } from '../study/statistics/metrics.ts'

export const UNKNOWN = '–'

/** The paper's symbols, which keep a legend short. */
const SYMBOLS: Partial<Record<SweptName, string>> = { elements: 'M', powerW: 'P', antennas: 'N' }

export const parameterOf = (name: SweptName): Parameter => SWEEPABLE[name]

/** As much of a study as says which way its signals go. */
export type Linked = Pick<Study, 'sweep'> & { scenario?: Pick<Study['scenario'], 'link'> }

/** As some studies mean it: in the uplink, the power is no total. */
export function parameterIn(studies: Linked[], name: SweptName): Parameter {
  const links = studies.flatMap(({ scenario, sweep }) => sweep.link ?? [scenario?.link])
  if (name !== 'powerW' || !links.includes('uplink')) return parameterOf(name)
  if (links.some((link) => link !== 'uplink'))
    return { ...parameterOf(name), label: 'Power limit (per user in the uplink)' }
  const help = 'The most that each user may send in the uplink, on average over time.'
  return { ...parameterOf(name), label: 'Power limit per user', help }
}

export const withUnit = (text: string, unit?: string): string =>
  unit ? `${text}${unit === '%' ? '' : ' '}${unit}` : text
export const heading = (label: string, unit?: string): string => (unit ? `${label} (${unit})` : label)
export const measureHeading = (measure: Measure): string => heading(measureLabel(measure), metricOf(measure).unit)

/** The trials that a value is of, and those of the study where they are more. The `missing` lack the metric. */
export function trialsText(count: number, trials: number, missing = 0): string {
  if (missing === 0) return count < trials ? `${counted(count)} of ${counted(trials)}` : counted(count)
  return count === 0 ? 'missing' : `${trialsText(count, trials - missing)} (${counted(missing)} missing)`
}

/** A label within a sentence. Names and abbreviations keep their capitals. */
export const inSentence = (label: string): string =>
  /^(Jain|Rician|Nakagami|[A-Z]{2})/.test(label) ? label : label[0].toLowerCase() + label.slice(1)

/** Keeps trailing zeros, so that a column lines up. */
export function numberText(value: number | null, digits = 4): string {
  if (value === null || !Number.isFinite(value)) return UNKNOWN
  const size = Math.abs(value)
  if (size === 0) return '0'
  if (size < 1e-4 || size >= 1e7) return value.toExponential(digits - 1)
  const text = value.toPrecision(digits)
  return text.includes('e') ? value.toFixed(0) : text
}

export function intervalText({ low, high }: Pick<Estimate, 'low' | 'high'>, digits?: number): string {
  return low === null ? UNKNOWN : `${numberText(low, digits)} to ${numberText(high, digits)}`
}

/** A share that is neither none nor all never reads as 0% or 100%. */
export function percentText(share: number | null): string {
  if (share === null || Number.isNaN(share)) return UNKNOWN
  // Papers on outage are about just these.
  if (share > 0 && share < 0.001) return `${Number((100 * share).toPrecision(2))}%`
  if (share < 1 && share > 0.999) return '>99.9%'
  return `${Number((100 * share).toFixed(1))}%`
}

export function parameterHeading(name: SweptName, unit?: string, { label } = parameterOf(name)): string {
  return heading(SYMBOLS[name] ? `${label} ${SYMBOLS[name]}` : label, unit)
}

function valueText(name: SweptName, value: ParameterValue): string {
  return withUnit(valueLabel(parameterOf(name), value), value === null ? undefined : parameterOf(name).unit)
}

/** Such as "M = 20", "6 users" or "conventional". */
export function settingText(
  name: SweptName,
  value: ParameterValue,
  text = valueText(name, value),
  label = parameterOf(name).label,
): string {
  const { kind } = parameterOf(name)
  if (kind === 'choice' || kind === 'own' || text.startsWith('Placement')) return text
  if (name === 'users') return `${text} users`
  if (name === 'clusters' && value === null) return text
  if (SYMBOLS[name]) return `${SYMBOLS[name]} = ${text}`
  // A label that ends in a number, as that of a set does, would run into the value.
  return countPhrase(name, value) ?? `${inSentence(label)}${/\d$/.test(label) ? ' =' : ''} ${text}`
}

/** A user's name on one line, without the control characters that XML and TeX cannot hold. */
export const oneLine = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
    .trim()

/** Two runs may have one name, and must still be told apart. */
export function runNames(runs: ({ name: string } | undefined)[]): string[] {
  const names = runs.map((run) => oneLine(run?.name ?? ''))
  return names.map((name, run) =>
    !name || names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${run + 1})`,
  )
}
