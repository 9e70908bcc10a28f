/** Turns a table with one entry to a row, and its indices beside it, into arrays. */
import { InputError } from '../../model/input-error.ts'
import { fromDecibels } from '../../model/units.ts'
import { sizeOf, stridesOf, type NumericArray } from '../array.ts'
import { checkLimit } from '../limits.ts'
import type { Variable } from '../variable.ts'
import { isBlank } from './cells.ts'
import type { Part } from './header.ts'
import { sighted, type Column, type Table } from './table.ts'

export const NO_TABLE =
  'has no header above rows of numbers. Name the columns, such as: trial, user, element, real, imaginary'

const PARTNERS = { re: 'im', im: 're', magnitude: 'phase', phase: 'magnitude' } as const
const PART_NAMES = { re: 'real part', im: 'imaginary part', magnitude: 'magnitude', phase: 'phase' }
/** A full turn, with room for rounding. */
const MOST_RADIANS = 6.3

interface Index {
  column: Column
  first: number
  length: number
}

/** One value for each row. */
interface Values {
  name: string
  re: Float64Array
  im?: Float64Array
}

function fail(column: Column, message: string): never {
  throw new InputError(`column "${column.text}" ${message}`)
}

function requireNumbers(column: Column): void {
  const { stray } = column
  if (stray && isBlank(stray.cell)) fail(column, `has no value in row ${stray.line}. Fill it in, or remove the row`)
  if (stray) fail(column, `has ${sighted(stray)}, which is not a number`)
  if (column.im && column.role) fail(column, 'must hold real numbers, but has complex ones')
}

/** The column as an axis, if it counts from 0 or 1. One whose header says that it is an index must. */
function indexOf(column: Column, lines: number[]): Index[] {
  const declared = column.role === 'index'
  if (declared) requireNumbers(column)
  else if (column.role || column.stray || column.im) return []
  const odd = column.re.findIndex((value) => !Number.isInteger(value))
  const first = column.re.reduce((least, value) => Math.min(least, value))
  const last = column.re.reduce((most, value) => Math.max(most, value))
  if (odd < 0 && (first === 0 || first === 1)) return [{ column, first, length: last - first + 1 }]
  if (!declared) return []
  if (odd >= 0) fail(column, `has ${column.re[odd]} in row ${lines[odd]}, but an index is a whole number`)
  return fail(column, `starts at ${first}. Count from 0 or from 1`)
}

function indicesOf(columns: Column[], lines: number[]): Index[] {
  const indices = columns.flatMap((column) => indexOf(column, lines))
  // A column that merely numbers the rows is no axis.
  const numbersRows = ({ column, length }: Index): boolean => !column.role && length === lines.length
  const others = indices.filter((index) => !numbersRows(index))
  return others.some(({ length }) => length > 1) ? others : indices
}

/** The row that holds each entry. Every combination of indices must be there exactly once. */
function rowOrder(indices: Index[], lines: number[]): Int32Array {
  const shape = indices.map(({ length }) => length)
  const strides = stridesOf({ shape, order: 'row' })
  const entryName = (entry: number): string =>
    indices
      .map(
        ({ column, first, length }, axis) => `${column.text} ${first + (Math.floor(entry / strides[axis]) % length)}`,
      )
      .join(', ')
  // If there are more entries than rows, one of the first that many is missing, so no more need to be tracked.
  const rows = new Int32Array(Math.min(sizeOf(shape), lines.length + 1)).fill(-1)
  lines.forEach((line, row) => {
    const entry = indices.reduce((at, { column, first }, axis) => at + (column.re[row] - first) * strides[axis], 0)
    if (rows[entry] >= 0) {
      const fix = 'Remove one, or add the index column that tells them apart'
      throw new InputError(`rows ${lines[rows[entry]]} and ${line} both give ${entryName(entry)}. ${fix}`)
    }
    rows[entry] = row
  })
  const missing = rows.indexOf(-1)
  if (missing >= 0) {
    throw new InputError(
      `has no row for ${entryName(missing)}. Give every combination of indices, and check that the file is whole`,
    )
  }
  return rows
}

function fromPolar(magnitude: Column, phase: Column, lines: number[]): Omit<Values, 'name'> {
  const wide = phase.unit ? -1 : phase.re.findIndex((angle) => Math.abs(angle) > MOST_RADIANS)
  if (wide >= 0) {
    const fix = `Name it "${phase.text} (deg)" or "${phase.text} (rad)"`
    fail(phase, `has ${phase.re[wide]} in row ${lines[wide]}, which could be degrees or radians. ${fix}`)
  }
  const negative = magnitude.unit === 'db' ? -1 : magnitude.re.findIndex((size) => size < 0)
  if (negative >= 0) {
    fail(magnitude, `is negative in row ${lines[negative]}. If it is in decibels, name it "${magnitude.text} (dB)"`)
  }
  const sizes = magnitude.unit === 'db' ? magnitude.re.map((decibels) => fromDecibels(decibels / 2)) : magnitude.re
  const angles = phase.unit === 'degrees' ? phase.re.map((degrees) => (degrees * Math.PI) / 180) : phase.re
  return {
    re: sizes.map((size, row) => size * Math.cos(angles[row])),
    im: sizes.map((size, row) => size * Math.sin(angles[row])),
  }
}

/** Real and imaginary parts, or magnitude and phase. Where a value comes both ways, the first is exact. */
function pairedValues(columns: Column[], lines: number[]): Values[] {
  const parts = columns.filter((column): column is Column & { role: Part } => !!column.role && column.role !== 'index')
  return [...Map.groupBy(parts, ({ stem }) => stem.toLowerCase()).values()].flatMap((group) => {
    const [re, im, magnitude, phase] = Object.keys(PARTNERS).map((part) => {
      const [one, another] = group.filter(({ role }) => role === part) as (Column | undefined)[]
      return another ? fail(another, `repeats "${one?.text}". Remove one, or name each after its channel`) : one
    })
    const name = group[0].stem
    const pair = re && im ? [re, im] : magnitude && phase ? [magnitude, phase] : []
    pair.forEach(requireNumbers)
    if (re && im) return [{ name, re: re.re, im: im.re }]
    if (magnitude && phase) return [{ name, ...fromPolar(magnitude, phase, lines) }]
    // A lone "angle" beside a whole value is something else, such as an angle of arrival.
    if (!re && !im && (parts.length > group.length || columns.some((column) => column.im))) return []
    return fail(group[0], `has no column with its ${PART_NAMES[PARTNERS[group[0].role]]} beside it`)
  })
}

function valuesOf(columns: Column[], lines: number[]): Values[] {
  const whole = columns.filter((column) => !column.role && column.im)
  const paired = pairedValues(columns, lines)
  const numeric = columns.filter((column) => !column.role && column.re.some((value) => !Number.isNaN(value)))
  // Without any complex value, the values are real; with one, other numbers are only remarks.
  const single = whole.length + paired.length > 0 ? whole : numeric
  single.forEach(requireNumbers)
  return [...paired, ...single.map(({ text, re, im }) => ({ name: text, re, im }))]
}

export function longFormVariables({ columns: all, lines }: Table): Variable[] {
  // A column with no header is a row label, as pandas and R write one.
  const columns = all
    .filter(({ text }) => text && !/^Unnamed: \d+$/.test(text))
    .map((column) => ({ ...column, re: column.re.subarray(0, lines.length) }))
  if (lines.length === 0) throw new InputError(NO_TABLE)
  const indices = indicesOf(columns, lines)
  if (indices.length === 0) throw new InputError('has no index column, such as "element", that counts from 0 or 1')
  checkLimit('axes', indices.length)
  const values = valuesOf(
    columns.filter((column) => !indices.some((index) => index.column === column)),
    lines,
  )
  if (values.length === 0) throw new InputError('has no column of values. Name them "real" and "imaginary"')

  const rows = rowOrder(indices, lines)
  const shape = indices.map(({ length }) => length)
  const ordered = (part: Float64Array): Float64Array => new Float64Array(rows.length).map((_, at) => part[rows[at]])
  return values.map(({ name, re, im }) => ({
    name: name || 'value',
    unnamed: !name,
    shape,
    complex: im !== undefined,
    columns: indices.map(({ column }) => column.text),
    read: (): NumericArray => ({ shape, order: 'row', re: ordered(re), im: im && ordered(im) }),
  }))
}
