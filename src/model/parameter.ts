import { z } from 'zod'
import { counted, LIMITS } from './limits.ts'
import { listOf, mustBe, readable } from './validation.ts'

/** What forms, sweep pickers, table columns, messages and the reference page know of a parameter. */
interface Description {
  label: string
  /** One line of plain help. */
  help: string
  /** The unit in which the value is stored. */
  unit?: string
  /** The heading under which forms show it. */
  group: string
  /** Folded away in forms. */
  advanced?: boolean
  /** Of a number whose 0 stands for no limit: the word for that. */
  zeroMeans?: string
  /** Of a number whose largest value stands for all that there are: the word for that. */
  mostMeans?: string
  /** Of a number that switches something on: the word for leaving it out. */
  emptyMeans?: string
  /** Of a number in dB: it may be typed as a plain ratio too, and a ratio of 0 is its least value. */
  alsoRatio?: boolean
  /** Of a rate: it may be typed as the SINR that gives it, in dB. */
  alsoSinr?: boolean
}

/** When a parameter applies. `Given` and `User` are whatever its own rules read, since no table can name its own type. */
export interface Applies<Given, User> {
  /** Why the scenario takes it out of the model. Forms then hide it, and it cannot be swept. */
  idle?: (scenario: Given) => string | false
  /** Why a method never reads it. No question may be asked about what none of a study's methods reads. */
  unusedBy?: (method: User) => string | false
  /** Of a method's option: whether a form should show it. It stays legal where it is not shown. */
  offered?: (use: Given) => boolean
}

export interface Range {
  min: number
  max: number
  /** Set for a count, which takes whole numbers only. */
  step?: 1
}

export interface Choice<Given = never> extends Pick<Applies<Given, never>, 'offered'> {
  label: string
  help: string
}

export interface Declared<Value> extends Description {
  default: Value
  /** The allowed values in words, to follow "must be". */
  allowed: string
  schema: z.ZodType<Value>
}

/** A null default means "left out"; the help says what is then used. */
export type NumberParameter<Value = number | null> = Declared<Value> & Range & { kind: 'number' }
export type ChoiceParameter<Value extends string = string> = Declared<Value> & {
  kind: 'choice'
  choices: Record<Value, Choice>
}
export type SwitchParameter = Declared<boolean> & { kind: 'switch' }
/** One entry a user: a number, or a position [x, y]. Null when left out. */
export type PerUserParameter<Entry = number | Position> = Declared<Entry[] | null> & { kind: 'per-user' }
/** What only a user's program gives a meaning: its name, and its settings. Null when left out. */
export type OwnParameter<Value = string | Settings> = Declared<Value | null> & { kind: 'own' }
export type Settings = { [name: string]: unknown }

/** The text of a formula or, with `several`, a list of them. Null when left out. */
export type FormulaParameter<Value = string | string[]> = Declared<Value | null> & { kind: 'formula'; several?: true }
export type ReceiversParameter<Entry = object> = Declared<Entry[] | null> & { kind: 'receivers' }

export type Parameter =
  | NumberParameter
  | ChoiceParameter
  | SwitchParameter
  | PerUserParameter
  | OwnParameter
  | FormulaParameter
  | ReceiversParameter

export type Position = [x: number, y: number]
export type ParameterValue = Parameter['default']
export type ValuesOf<Table extends Record<string, { default: unknown }>> = {
  [Name in keyof Table]: Table[Name]['default']
}

export function numberSchema({ min, max, step }: Range, unit?: string): { allowed: string; schema: z.ZodNumber } {
  const kind = step ? 'a whole number' : 'a number'
  const allowed = `${kind} from ${readable(min)} to ${readable(max)}${unit ? ` (${unit})` : ''}`
  const error = mustBe(allowed)
  const schema = z.number(error).min(min, error).max(max, error)
  return { allowed, schema: step ? schema.int(error) : schema }
}

export function number<Given, User>(
  declared: Description & Applies<Given, User> & Range & { default: number },
): NumberParameter<number> & Applies<Given, User> {
  return { kind: 'number', ...declared, ...numberSchema(declared, declared.unit) }
}

export function optionalNumber<Given, User>(
  declared: Description & Applies<Given, User> & Range,
): NumberParameter & Applies<Given, User> {
  const { allowed, schema } = numberSchema(declared, declared.unit)
  return { kind: 'number', ...declared, default: null, allowed, schema: schema.nullable() }
}

export function choice<const Value extends string, Given = unknown, User = unknown>(
  declared: Description & Applies<Given, User> & { choices: Record<Value, Choice>; default: NoInfer<Value> },
): ChoiceParameter<Value> & Applies<Given, User> {
  const values = Object.keys(declared.choices) as Value[]
  const allowed = `one of ${values.join(', ')}`
  return { kind: 'choice', ...declared, allowed, schema: z.enum(values, mustBe(allowed)) }
}

export function onOff<Given = unknown, User = unknown>(
  declared: Description & Applies<Given, User> & { default?: boolean },
): SwitchParameter & Applies<Given, User> {
  const allowed = 'true or false'
  return { kind: 'switch', default: false, ...declared, allowed, schema: z.boolean(mustBe(allowed)) }
}

/** What a formula means depends on the problem, so a schema holds it only to its length. */
function formulaText(example: string): z.ZodString {
  const error = mustBe(`text of 1 to ${counted(LIMITS.formulaLength)} characters, such as "${example}"`)
  return z.string(error).min(1, error).max(LIMITS.formulaLength, error)
}

export function formula({ example, ...declared }: Description & { example: string }): FormulaParameter<string> {
  const allowed = `a formula, such as "${example}"`
  return { kind: 'formula', ...declared, default: null, allowed, schema: formulaText(example).nullable() }
}

export function constraints({ example, ...declared }: Description & { example: string }): FormulaParameter<string[]> {
  const schema = listOf(formulaText(example), 0, LIMITS.constraints, `constraints, such as ["${example}"]`).nullable()
  const allowed = `up to ${LIMITS.constraints} constraints, such as "${example}"`
  return { kind: 'formula', several: true, ...declared, default: null, allowed, schema }
}

export function perUser<Entry, Given, User>(
  declared: Description & Applies<Given, User> & { entry: z.ZodType<Entry>; entries: string; most: number },
): PerUserParameter<Entry> & Applies<Given, User> {
  const { entry, entries, most, ...description } = declared
  const schema = listOf(entry, 1, most, `${entries}, one for each user`).nullable()
  return { kind: 'per-user', ...description, default: null, allowed: `a list of ${entries}, one for each user`, schema }
}

export function own<Value, Given, User>(
  declared: Description & Applies<Given, User> & { allowed: string; schema: z.ZodType<Value> },
): OwnParameter<Value> & Applies<Given, User> {
  return { kind: 'own', ...declared, default: null, schema: declared.schema.nullable() }
}

function mapped<Result>(
  table: Record<string, Parameter>,
  of: (parameter: Parameter) => Result,
): Record<string, Result> {
  return Object.fromEntries(Object.entries(table).map(([name, parameter]) => [name, of(parameter)]))
}

export function defaultsOf<Table extends Record<string, Parameter>>(table: Table): ValuesOf<Table> {
  return mapped(table, (parameter) => parameter.default) as ValuesOf<Table>
}

/** The zod shape of a table of parameters, each of them optional and carrying its help. */
export function shapeOf<Table extends Record<string, Parameter>>(
  table: Table,
): { [Name in keyof Table]: z.ZodOptional<z.ZodType<Table[Name]['default']>> } {
  return mapped(table, ({ schema, help }) => schema.optional().describe(help)) as ReturnType<typeof shapeOf<Table>>
}

/** Drops the fields that are undefined, so that spreading the result over defaults keeps those defaults. */
export function stated<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values
}
