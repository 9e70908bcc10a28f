import { InputError } from '../../model/input-error.ts'
import type { Variable } from '../variable.ts'
import { longFormVariables } from './long-form.ts'
import { matrixVariable } from './matrix.ts'
import type { Table } from './table.ts'

export const NO_TABLE =
  'has no rows of numbers. Save a plain matrix, or a table with columns such as: trial, user, element, real, imaginary'

/** The arrays of a table that has all its rows. */
export function tableVariables(table: Table, commaExpected = false): Variable[] {
  if (table.lines.length === 0) throw new InputError(NO_TABLE)
  table.checkDecimalMark(commaExpected)
  return table.layout.headed ? longFormVariables(table) : [matrixVariable(table)]
}
