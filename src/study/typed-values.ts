// Values as people type them: `30 dBm`, `1,5 W`, `10:10:50`. A text is read under every convention that people use.
// If those that give allowed values agree, that is the value; if they differ, the user is asked.
import { InputError } from '../model/input-error.ts'
import { counted, LIMITS } from '../model/limits.ts'
import type { NumberParameter } from '../model/parameter.ts'
import { readable } from '../model/validation.ts'
import {
  converted,
  inUnit,
  plainText,
  readQuantity,
  tidied,
  unitTyped,
  type DecimalMark,
  type Quantity,
} from './typed-quantity.ts'
import { spanMeanings } from './typed-spans.ts'

export interface Suggestion {
  label: string
  /** Replaces what was typed, and can be read in one way only. */
  text: string
}

export type Reading<Value> =
  | { kind: 'value'; value: Value }
  | { kind: 'question'; message: string; answers: Suggestion[] }
  | { kind: 'fault'; message: string }

/** Why a text has no value. */
export type ParseError = Exclude<Reading<never>, { kind: 'value' }>

/** One way to read a text: undefined if it does not apply, and an InputError if it gives what is not allowed. */
type Convention = () => number[] | undefined

const MARKS: DecimalMark[] = ['.', ',']
const LONGEST_VALUE = 100
const LONGEST_LIST = 200_000
const MOST_ANSWERS = 3

function writeAmount(amount: number): string {
  const size = Math.abs(amount)
  const far = (size < 1e-4 && size > 0) || (size >= 1e12 && amount % 1e9 === 0)
  return far ? amount.toExponential().replace('+', '') : String(amount)
}

/** Undefined unless the amounts read back as exactly these values. */
function exactAmounts(parameter: NumberParameter, values: number[], unit: string): number[] | undefined {
  const amounts = values.map((value) => inUnit(parameter, value, unit))
  const exact = (amount: number, at: number): boolean =>
    Number.isFinite(amount) && converted({ amount, unit }, parameter) === values[at]
  return amounts.every(exact) ? amounts : undefined
}

/** For values whose typed unit is not known: decibels for powers and rates that are round in them and otherwise awkward. */
export function naturalUnit(parameter: NumberParameter, values: number[]): string | undefined {
  const decibels = parameter.unit === 'W' ? 'dBm' : parameter.alsoSinr && 'dB'
  const awkward = values.map(writeAmount).some((text) => text.length > 7 || text.includes('e'))
  const amounts = decibels && awkward && exactAmounts(parameter, values, decibels)
  return amounts && amounts.every((amount) => amount === Number(amount.toFixed(2))) ? decibels : parameter.unit
}

/** The largest multiple of the hertz of which every value is at least one. */
const hertzUnit = (parameter: NumberParameter, values: number[]): string =>
  ['GHz', 'MHz', 'kHz'].find((unit) => exactAmounts(parameter, values, unit)?.every((amount) => amount >= 1)) ?? 'Hz'

/** The shortest text that reads back as exactly this value. */
export function writeValue(parameter: NumberParameter, value: number | null, unit?: string): string {
  return value === null ? '' : writeValues(parameter, [value], unit)
}

/** In `unit`, if that loses nothing. A power or a frequency always carries its unit, and others any but their stored one. */
export function writeValues(
  parameter: NumberParameter,
  values: number[],
  unit = naturalUnit(parameter, values),
): string {
  const shown = parameter.unit === 'Hz' && (!unit || unit === 'Hz') ? hertzUnit(parameter, values) : unit
  const amounts = shown && (shown !== parameter.unit || shown === 'Hz') && exactAmounts(parameter, values, shown)
  if (amounts) return `${writeAmounts(amounts)} ${shown}`
  return parameter.unit === 'W' ? `${writeAmounts(values)} W` : writeAmounts(values)
}

function writeAmounts(amounts: number[]): string {
  const [first, second] = amounts
  const step = tidied(second - first)
  const even = amounts.length > 6 && step !== 0 && amounts.every((amount, n) => amount === stepped(first, step, n))
  return even
    ? [first, step, amounts[amounts.length - 1]].map(writeAmount).join(':')
    : amounts.map(writeAmount).join(', ')
}

function stepped(first: number, step: number, steps: number): number {
  const amount = first + steps * step
  return steps > 0 && Math.abs(amount) < 1e-9 * Math.abs(step) ? 0 : tidied(amount)
}

function allowed(quantity: Quantity, parameter: NumberParameter): number {
  const value = converted(quantity, parameter)
  if (parameter.schema.safeParse(value).success) return value
  throw new InputError(`Must be ${parameter.allowed}, but is ${readable(value)}.`)
}

/** `first:step:last`, or `first:last` in steps of 1, as in MATLAB. */
function expanded(parts: Quantity[]): Quantity[] {
  if (parts.length === 1) return parts
  const units = new Set(parts.map(({ unit }) => unit).filter(Boolean))
  if (parts.length > 3 || units.size > 1) throw new InputError('Write a range as first:step:last, with one unit.')
  const [first, last] = [parts[0].amount, parts[parts.length - 1].amount]
  const step = parts.length === 3 ? parts[1].amount : 1
  const steps = Math.floor((last - first) / step + 1e-9)
  // A step longer than the range is most likely first:last:step, as in Python.
  if (step === 0 || !(steps >= (first === last && parts.length === 2 ? 0 : 1))) {
    const [by, from, to] = [step, first, last].map(readable)
    throw new InputError(`Steps of ${by} do not lead from ${from} to ${to}. Write first:step:last, as in 10:5:30.`)
  }
  if (steps >= LIMITS.sweepPoints) throw tooMany()
  const [unit = ''] = units
  return Array.from({ length: steps + 1 }, (_, n) => ({ amount: stepped(first, step, n), unit }))
}

function tooMany(): InputError {
  return new InputError(`That is past the limit of ${counted(LIMITS.sweepPoints)} values. Use fewer.`)
}

function readItems(items: string[], mark: DecimalMark, parameter: NumberParameter): number[] | undefined {
  const quantities: Quantity[] = []
  for (const item of items.filter(Boolean)) {
    if (item.length > LONGEST_VALUE) return undefined
    const parts = item.split(':').map((part) => readQuantity(part, mark, Boolean(parameter.step)))
    if (!parts.every((part) => part !== undefined)) return undefined
    if (quantities.push(...expanded(parts)) > LIMITS.sweepPoints) throw tooMany()
  }
  // A bare number takes the next unit, as in "20, 25, 30 dBm", or else the last.
  let unit = quantities.findLast((quantity) => quantity.unit)?.unit ?? ''
  for (const quantity of quantities.toReversed()) {
    if (!parameter.step) quantity.unit = unit = quantity.unit || unit
  }
  return quantities.length > 0 ? quantities.map((quantity) => allowed(quantity, parameter)) : undefined
}

function settle(
  parameter: NumberParameter,
  conventions: Convention[],
  advice: string,
  unit?: string,
): Reading<number[]> {
  const readings = new Map<string, number[]>()
  let fault: string | undefined
  for (const convention of conventions) {
    try {
      const values = convention()
      if (values) readings.set(writeValues(parameter, values, unit), values)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      fault ??= error.message
    }
  }
  if (readings.size === 0) return { kind: 'fault', message: fault ?? advice }
  if (readings.size === 1) return { kind: 'value', value: [...readings.values()][0] }
  const answers = [...readings].map(([text, { length }]) => ({
    text,
    label: length > 1 ? `${length} values: ${text}` : text,
  }))
  return { kind: 'question', message: 'Which do you mean?', answers }
}

/** Powers whose unit is in doubt, whatever their digits mean. */
function unitQuestion(parameter: NumberParameter, text: string): Reading<never> | undefined {
  if (parameter.unit !== 'W') return undefined
  const ask = (message: string, texts: string[]): Reading<never> => ({
    kind: 'question',
    message,
    answers: texts.map((answer) => ({ label: answer, text: answer })),
  })
  const bareDecibels = /db(?![a-z])/gi
  if (bareDecibels.test(text)) {
    return ask('Decibels above a milliwatt or above a watt?', [
      text.replace(bareDecibels, 'dBm'),
      text.replace(bareDecibels, 'dBW'),
    ])
  }
  if (text.includes('MW')) return ask('MW would be megawatts. Do you mean milliwatts?', [text.replaceAll('MW', 'mW')])
  if (/^-\d[\d.,:; -]*$/.test(text)) return ask('A power in watts is never negative. Do you mean dBm?', [`${text} dBm`])
  return undefined
}

/** One value of a parameter. An empty text gives null, where the parameter may be left out. */
export function readValue(parameter: NumberParameter, typed: string): Reading<number | null> {
  const text = plainText(typed.slice(0, 2 * LONGEST_VALUE)).replace(/\s+/g, ' ')
  if (!text && parameter.default === null) return { kind: 'value', value: null }
  const conventions = MARKS.map((mark) => () => (text.includes(':') ? undefined : readItems([text], mark, parameter)))
  const example = parameter.unit === 'W' ? 'one power, such as 1.5 W, 500 mW or 30 dBm' : parameter.allowed
  const reading =
    unitQuestion(parameter, text) ?? settle(parameter, conventions, `Type ${example}.`, unitTyped(parameter, text))
  return reading.kind === 'value' ? { kind: 'value', value: reading.value[0] } : reading
}

/** Asks which values lie between the two ends. */
function readSpan(parameter: NumberParameter, text: string): Reading<number[]> | undefined {
  const span = text.length > LONGEST_VALUE ? undefined : spanMeanings(text)
  if (!span) return undefined
  const readings = span.texts.map((meaning) => readValues(parameter, meaning))
  const answers = readings.flatMap((reading, at) =>
    reading.kind === 'value'
      ? { text: span.texts[at], label: `${reading.value.length} values: ${span.texts[at]}` }
      : [],
  )
  if (span.stepped || answers.length === 0) return readings.at(-1)
  const message = 'In which steps? A range is first:step:last.'
  return { kind: 'question', message, answers: answers.slice(0, MOST_ANSWERS) }
}

/** Each is a list and a range. A parameter is shown the first that it accepts. */
const LIST_EXAMPLES = [
  ['10, 20, 40', '10:10:50'],
  ['2, 3, 4', '2:1:6'],
  ['0.1, 0.2, 0.4', '0.1:0.1:0.5'],
  ['-40, -30, -20', '-40:5:-20'],
  ['2, 3.5, 28 GHz', '2:1:6 GHz'],
]

/** How several values of a parameter can be typed, to follow "Type". */
export function listAdvice(parameter: NumberParameter): string {
  const accepts = (text: string): boolean => {
    const reading = settle(parameter, [() => readItems(text.split(', '), '.', parameter)], '')
    return reading.kind === 'value'
  }
  const examples = parameter.unit === 'W' ? [['0.5, 1, 2 W', '20:5:40 dBm']] : LIST_EXAMPLES
  const [list, range] =
    (parameter.unit === 'Hz' ? examples.slice(-1) : examples).find((pair) => pair.every(accepts)) ?? []
  return list ? `a list such as ${list}, or a range such as ${range}` : 'a list, or a range as first:step:last'
}

/** A list of values, of ranges or of both. */
export function readValues(parameter: NumberParameter, typed: string): Reading<number[]> {
  if (typed.length > LONGEST_LIST) return { kind: 'fault', message: tooMany().message }
  const text = plainText(typed.replace(/\s*[\t\r\n]\s*/g, ';').replace(/\s+/g, ' '))
    .replace(/^[[({](.*)[\])}] ?/, '$1')
    .replace(/ ?([:;]) ?/g, '$1')
    .replace(/"/g, '')
    .replace(/(?<=\d) (?=[\p{L}%,])/gu, '')
    .replace(/(?<!,),+(?=;|$)/g, '')
    .trim()
  const splitBy = (separator: RegExp, mark: DecimalMark): Convention => {
    return () => readItems(text.split(separator), mark, parameter)
  }
  // A space may group thousands where something else separates the values, and must in 1 000.
  const spacesGroup = /\d 0\d/.test(text)
  const conventions = [
    // Beside semicolons a comma is part of a number, and no list has an entry such as the 000 of 1,000.
    ...(text.includes(';') || /[ ,]0\d/.test(text) ? [] : [splitBy(/[ ,]+/, '.')]),
    ...(spacesGroup ? [] : MARKS.map((mark) => splitBy(/;|,? /, mark))),
    ...(spacesGroup || /;|, /.test(text) ? MARKS.map((mark) => splitBy(/;|, /, mark)) : []),
  ]
  const odd = text.split(/[;:]|,? /).find((entry) => entry && !/^[+-]?[.,]?\d/.test(entry))
  const cause = odd ? `“${odd.slice(0, 20)}” is not a number. ` : ''
  const advice = `${cause}Type ${listAdvice(parameter)}.`
  const plain = plainText(typed)
  const reading = unitQuestion(parameter, plain) ?? settle(parameter, conventions, advice, unitTyped(parameter, text))
  return (reading.kind === 'fault' && readSpan(parameter, plain.replace(/\s+/g, ' '))) || reading
}
