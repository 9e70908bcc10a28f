/** The columns of a table that say which entry a row holds. */
import { InputError } from '../../model/input-error.ts'
import { sizeOf, stridesOf } from '../array.ts'
import { familyOf } from './header.ts'
import { fail, requireNumbers, type Column } from './table.ts'

/** Past this many columns that count, they are values that happen to be whole. */
const MOST_INDICES = 32

export interface Index {
  column: Column
  first: number
  length: number
}

/** The column as an axis, if it counts from 0 or 1. One whose header says that it is an index must. */
function indexOf(column: Column, lines: number[]): Index[] {
  const declared = column.role === 'index'
  if (declared) requireNumbers(column)
  else if (column.role || column.stray || column.im?.some(Boolean) || /^\d+$/.test(column.text)) return []
  const odd = column.re.findIndex((value) => !Number.isInteger(value))
  const first = column.re.reduce((least, value) => Math.min(least, value))
  const last = column.re.reduce((most, value) => Math.max(most, value))
  if (column.im && !declared && first === last) return []
  if (odd < 0 && (first === 0 || first === 1)) return [{ column, first, length: last - first + 1 }]
  if (!declared) return []
  if (odd >= 0) fail(column, `has ${column.re[odd]} in row ${lines[odd]}, but an index is a whole number`)
  return fail(column, `starts at ${first}. Count from 0 or from 1`)
}

/** Leaves out what follows from the other indices, such as each user's side, or a number for each row. */
function independent(indices: Index[], rows: number): Index[] {
  const entries = (among: Index[]): number => sizeOf(among.map(({ length }) => length))
  const tellRowsApart = (among: Index[]): boolean =>
    entries(among) >= rows &&
    new Set(Array.from({ length: rows }, (_, row) => among.map(({ column }) => column.re[row]).join())).size === rows
  return indices.reduceRight((kept, index) => {
    const others = kept.filter((other) => other !== index)
    const idle = !index.column.role && index.length > 1 && entries(kept) > rows && tellRowsApart(others)
    return idle ? others : kept
  }, indices)
}

export function indicesOf(columns: Column[], lines: number[]): Index[] {
  const counting = columns.flatMap((column) => indexOf(column, lines))
  const counts = new Set(counting.map(({ column }) => column))
  const ofValues = new Set(columns.flatMap((column) => (counts.has(column) ? [] : (familyOf(column.text) ?? []))))
  const indices = counting.filter(
    ({ column }, at) => column.role ?? (at < MOST_INDICES && !ofValues.has(familyOf(column.text) ?? '')),
  )
  // A column that merely numbers the rows is no axis.
  const numbersRows = ({ column, length }: Index): boolean => !column.role && length === lines.length
  const others = indices.filter((index) => !numbersRows(index))
  return independent(others.some(({ length }) => length > 1) ? others : indices, lines.length)
}

/** The row that holds each entry. Every combination of indices must be there exactly once. */
export function rowOrder(indices: Index[], lines: number[]): Int32Array {
  const shape = indices.map(({ length }) => length)
  const strides = stridesOf({ shape, order: 'row' })
  const entryName = (entry: number): string =>
    indices
      .map(
        ({ column, first, length }, axis) =>
          `${column.text || 'label'} ${first + (Math.floor(entry / strides[axis]) % length)}`,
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
