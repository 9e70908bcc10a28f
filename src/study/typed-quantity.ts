// One number with its unit, as typed. What a comma or a point means is decided by the caller, in typed-values.ts.
import { InputError } from '../model/input-error.ts'
import type { NumberParameter, Parameter } from '../model/parameter.ts'
import { fromDecibels, toDecibels } from '../model/units.ts'

export type DecimalMark = '.' | ','

export interface Quantity {
  amount: number
  /** As typed; empty when there is none. */
  unit: string
}

/** From an amount in a unit to the value that is stored, and back. */
interface Conversion {
  stored: (amount: number) => number
  shown: (value: number) => number
}

/** Drops the last bits that a conversion or a step leaves, so that 0.1 + 0.2 is 0.3. */
export const tidied = (value: number): number => (Number.isSafeInteger(value) ? value : Number(value.toPrecision(12)))

const same: Conversion = { stored: (amount) => amount, shown: (value) => value }
const times = (factor: number): Conversion => ({
  stored: (amount) => tidied(amount * factor),
  shown: (value) => tidied(value / factor),
})
/** `unity` is the amount that stands for a stored 1. */
const decibels = (unity: number): Conversion => ({
  stored: (amount) => tidied(fromDecibels(amount - unity)),
  shown: (value) => Number((toDecibels(value) + unity).toFixed(9)) + 0,
})

export const dbmToWatts = decibels(30).stored

/** By the unit in which a parameter is stored: the units that it may be typed in. */
const UNITS: Record<string, Record<string, Conversion> | undefined> = {
  W: {
    W: same,
    kW: times(1e3),
    mW: times(1e-3),
    μW: times(1e-6),
    nW: times(1e-9),
    pW: times(1e-12),
    dBm: decibels(30),
    dBW: decibels(0),
  },
  m: { m: same, km: times(1e3), cm: times(1e-2) },
  deg: { deg: same, rad: times(180 / Math.PI) },
  dBi: { dBi: same, dB: same },
  Hz: { Hz: same, kHz: times(1e3), MHz: times(1e6), GHz: times(1e9) },
}

export const POWER_UNITS = Object.keys(UNITS.W ?? {})

const SPELLINGS: [RegExp, string][] = [
  [/^((bits?\/s(ec)?|b\/s|bps)\/hz|bpcu)$/, 'bit/s/hz'],
  [/^watts?$/, 'w'],
  [/^milliwatts?$/, 'mw'],
  [/^uw$/, 'μw'],
  [/^met(re|er)s?$/, 'm'],
  [/^(wavelengths?|lambda)$/, 'λ'],
  [/^degrees?$/, 'deg'],
  [/^(linear|times|x)$/, 'ratio'],
]

/** For a value that is stored in dB. */
const ratio = (leastDb: number): Conversion => ({
  stored: (amount) => (amount === 0 ? leastDb : tidied(toDecibels(amount))),
  shown: (value) => (value === leastDb ? 0 : Number(fromDecibels(value).toPrecision(10))),
})

const SINR: Conversion = {
  stored: (amount) => tidied(Math.log1p(fromDecibels(amount)) / Math.LN2),
  shown: (value) => Number(toDecibels(Math.expm1(value * Math.LN2)).toFixed(9)) + 0,
}

function unitsOf(parameter: NumberParameter): Record<string, Conversion> {
  const { unit, step, min, max, alsoRatio, alsoSinr } = parameter
  if ('anyUnit' in parameter) return { ...UNITS.W, dB: decibels(0) }
  if (alsoRatio) return { dB: same, ratio: ratio(min) }
  if (unit && alsoSinr) return { [unit]: same, dB: SINR }
  if (unit) return UNITS[unit] ?? { [unit]: same }
  if (step) return { k: times(1e3) }
  return min >= 0 && max <= 1 ? { '%': times(1e-2), dB: decibels(0) } : {}
}

/** The units that a parameter may be shown in, where there is a choice. */
export function unitChoices(parameter: Parameter): string[] {
  const units = parameter.kind === 'number' ? Object.keys(unitsOf(parameter)) : []
  return units.length > 1 ? units : []
}

function unitNamed(typed: string, parameter: NumberParameter): string | undefined {
  const lower = typed.toLowerCase()
  const spelt = SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1] ?? lower
  return Object.keys(unitsOf(parameter)).find((name) => name.toLowerCase() === spelt)
}

/** The value in the parameter's own unit. */
export function converted({ amount, unit }: Quantity, parameter: NumberParameter): number {
  if (!unit) return amount
  const [units, known] = [unitsOf(parameter), unitNamed(unit, parameter)]
  if (known) return units[known].stored(amount)
  const names = Object.keys(units).join(', ')
  const alone = names && !parameter.step ? `Type the number alone, or with ${names}` : 'Type the number alone'
  const fix = parameter.unit || 'anyUnit' in parameter ? `Use ${names}` : alone
  throw new InputError(`“${unit.slice(0, 20)}” is not a unit of this value. ${fix}.`)
}

/** A stored value as an amount of one of its parameter's units. */
export function inUnit(parameter: Parameter, value: number, unit?: string): number {
  return parameter.kind === 'number' && unit ? (unitsOf(parameter)[unit] ?? same).shown(value) : value
}

/** The unit of a text, if it has just one and the parameter has a choice. */
export function unitTyped(parameter: NumberParameter, text: string): string | undefined {
  const words = plainText(text).match(/[\p{L}%]+/gu) ?? []
  const units = new Set(words.flatMap((word) => unitNamed(word, parameter) ?? []))
  return units.size === 1 ? unitChoices(parameter).find((unit) => units.has(unit)) : undefined
}

/** Beside a chart that shows a parameter in another unit than its own, a text that names none is in that one. */
export function withBareUnit(parameter: NumberParameter, text: string, shownUnit?: string): string {
  const numbers = text.replace(/[\s,;]+$/, '')
  const isOther = !parameter.step && shownUnit !== parameter.unit && unitChoices(parameter).includes(shownUnit ?? '')
  return isOther && /\d[.\])}]?$/.test(numbers) && !unitTyped(parameter, text) ? `${numbers} ${shownUnit}` : text
}

/** Undoes what word processors, spreadsheets and other keyboards do to a number. */
export function plainText(text: string): string {
  return text
    .replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−–‐]/g, '-')
    .replace(/°/g, 'deg')
    .replace(/(?<=\d)['’_](?=\d{3}(?!\d))/g, '')
    .replace(/ ?[x×*·] ?10\^\(?([+-]?\d+)\)?/g, 'e$1')
    .replace(/(?<![\d.,])10\^\(?([+-]?\d+)\)?/g, '1e$1')
    .trim()
}

const QUANTITY = /^([+-]?) ?([\d.,][\d., ]*?)(e[+-]?\d+)? ?([\p{L}%][\p{L}/]*)?$/iu
const DIGITS = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, ]\d{3})+)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. ]\d{3})+)(?:,(\d+))?$/,
}
/** The workbench itself writes 1.125 for a fraction, so only 1.500, with its idle zero, may also be a thousand. */
const PLAIN_FRACTION = /^\d+\.\d*[1-9]$/

/** Undefined when the text is no number under this decimal mark. */
export function readQuantity(text: string, mark: DecimalMark, whole: boolean): Quantity | undefined {
  const [, sign, digits, exponent = '', unit = ''] = QUANTITY.exec(text) ?? []
  if (!digits || !/\d/.test(digits)) return undefined
  const [matched, integer, fraction = ''] = DIGITS[mark].exec(digits) ?? []
  if (!matched) return undefined
  const scaled = Boolean(exponent || unit)
  if (mark === ',' && (whole && !scaled ? fraction.length === 3 : PLAIN_FRACTION.test(digits))) return undefined
  // Adding 0 turns −0 into 0.
  return { amount: Number(`${sign}0${integer.replace(/\D/g, '')}.${fraction}${exponent}`) + 0, unit }
}
