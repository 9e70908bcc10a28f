// One number with its unit, as typed. What a comma or a point means is decided by the caller, in typed-values.ts.
import { InputError } from '../model/input-error.ts'
import type { NumberParameter } from '../model/parameter.ts'
import { fromDecibels, toDecibels } from '../model/units.ts'

export type DecimalMark = '.' | ','

export interface Quantity {
  amount: number
  /** As typed; empty when there is none. */
  unit: string
}

type Conversion = (amount: number) => number

/** Drops the last bits that a conversion or a step leaves, so that 0.1 + 0.2 is 0.3. */
export const tidied = (value: number): number => (Number.isSafeInteger(value) ? value : Number(value.toPrecision(12)))

const same: Conversion = (amount) => amount
const times =
  (factor: number): Conversion =>
  (amount) =>
    tidied(amount * factor)

export const dbmToWatts: Conversion = (amount) => tidied(fromDecibels(amount - 30))

/** To a hundredth of a decibel, as a power is written. */
export const wattsToDbm: Conversion = (watts) => Number((toDecibels(watts) + 30).toFixed(2))

/** By the unit in which a parameter is stored: the units that it may be typed in. */
const UNITS: Record<string, Record<string, Conversion>> = {
  W: {
    W: same,
    kW: times(1e3),
    mW: times(1e-3),
    μW: times(1e-6),
    nW: times(1e-9),
    pW: times(1e-12),
    dBm: dbmToWatts,
    dBW: (amount) => dbmToWatts(amount + 30),
  },
  m: { m: same, km: times(1e3), cm: times(1e-2) },
  dB: { dB: same },
  'bit/s/Hz': { 'bit/s/Hz': same },
}

const SPELLINGS: [RegExp, string][] = [
  [/^(bits?\/s(ec)?|b\/s|bps)\/hz$/, 'bit/s/hz'],
  [/^watts?$/, 'w'],
  [/^milliwatts?$/, 'mw'],
  [/^uw$/, 'μw'],
  [/^met(re|er)s?$/, 'm'],
]

function unitsOf({ unit, step, max }: NumberParameter): Record<string, Conversion> {
  if (unit) return UNITS[unit]
  if (step) return { k: times(1e3) }
  return max === 1 ? { '%': times(1e-2), dB: (amount) => tidied(fromDecibels(amount)) } : {}
}

/** The value in the parameter's own unit. */
export function converted({ amount, unit }: Quantity, parameter: NumberParameter): number {
  if (!unit) return amount
  const units = unitsOf(parameter)
  const lower = unit.toLowerCase()
  const spelt = SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1] ?? lower
  const known = Object.keys(units).find((name) => name.toLowerCase() === spelt)
  if (known) return units[known](amount)
  const fix = parameter.unit ? `Use ${Object.keys(units).join(', ')}` : 'Type the number alone'
  throw new InputError(`“${unit.slice(0, 20)}” is not a unit of this value. ${fix}.`)
}

/** Undoes what word processors, spreadsheets and other keyboards do to a number. */
export function plainText(text: string): string {
  return text
    .replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−–‐]/g, '-')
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
