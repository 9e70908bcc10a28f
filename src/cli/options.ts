import { InvalidArgumentError, Option } from 'commander'
import {
  stated,
  type FormulaParameter,
  type NumberParameter,
  type Parameter,
  type ValuesOf,
} from '../model/parameter.ts'
import { unitTyped } from '../study/typed-quantity.ts'
import { readValue } from '../study/typed-values.ts'

const MOST_WORKERS = 256

export interface LibraryOptions {
  library?: string
  workers?: number
}

export const RUN_ARGUMENT = ['<run>', 'the id of a run, its first four or more characters, or its name'] as const

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`)
  }
}

/** An unset shell variable must not come to mean the working folder. */
export function pathOf(what: 'file' | 'folder'): (text: string) => string {
  return (text) => {
    if (text === '') throw new InvalidArgumentError(`It must name a ${what}.`)
    return text
  }
}

export function libraryOption(): Option {
  const help = 'the library of runs (default: that of the desktop app)'
  return new Option('--library <folder>', help).argParser(pathOf('folder'))
}

export function workersOption(): Option {
  const help = 'how many processes solve at once (default: by the number of cores, and the memory)'
  return new Option('--workers <number>', help).argParser(wholeNumber(1, MOST_WORKERS))
}

export const jsonOption = (what: string): Option => new Option('--json', `print ${what} as JSON`)

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

function truth(text: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw new InvalidArgumentError('It must be true or false.')
  return text.toLowerCase() === 'true'
}

function formulaOption(name: string, { help, allowed, schema, several }: FormulaParameter): Option {
  const description = `${help} ${several ? 'Repeat it for' : 'It takes'} ${allowed}`
  return new Option(`${flagOf(name)} <formula>`, description).argParser<string | string[] | undefined>(
    (text, earlier) => {
      const value = several ? repeated(text, earlier as string[] | undefined) : text
      const { error } = schema.safeParse(value)
      if (error) throw new InvalidArgumentError(`It ${error.issues[0].message}.`)
      return value
    },
  )
}

/** A bare number means what it does in JSON. One with a unit is read as the editor reads it. */
function numberOf(parameter: NumberParameter, text: string): number | null {
  if (!unitTyped(parameter, text)) return Number(text)
  const reading = readValue(parameter, text)
  if (reading.kind !== 'value') throw new InvalidArgumentError(reading.message)
  return reading.value
}

/** A flag for each parameter of a table. None has a default here, so that what is left out can be told. */
export function parameterOptions(table: Record<string, Parameter>): Option[] {
  return Object.entries(table).map(([name, parameter]) => {
    const { kind, help, allowed, schema } = parameter
    if (kind === 'switch' && !parameter.default) return new Option(flagOf(name), help)
    if (kind === 'switch') return new Option(`${flagOf(name)} <true|false>`, `${help} (default: true)`).argParser(truth)
    if (kind === 'formula') return formulaOption(name, parameter)
    const usual = parameter.default === null || /left out/i.test(help) ? '' : ` (default: ${parameter.default})`
    const description = `${help} ${allowed[0].toUpperCase()}${allowed.slice(1)}${usual}`
    return new Option(`${flagOf(name)} <${kind === 'number' ? 'number' : 'name'}>`, description).argParser((text) => {
      const value = kind === 'number' && text.trim() !== '' ? numberOf(parameter, text) : text
      if (!schema.safeParse(value).success) throw new InvalidArgumentError(`It must be ${allowed}.`)
      return value
    })
  })
}

/** The values that were given for the flags of `parameterOptions`. */
export function parameterValues<Table extends Record<string, Parameter>>(
  table: Table,
  options: object,
): Partial<ValuesOf<Table>> {
  return stated(Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(table, name)))) as Partial<
    ValuesOf<Table>
  >
}

/** Gathers the values of a flag that is given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]
