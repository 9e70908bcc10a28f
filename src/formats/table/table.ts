import { InputError } from '../../model/input-error.ts'
import { shown } from '../../model/validation.ts'
import { checkLimit } from '../limits.ts'
import { isBlank, numberIn, type Cell, type CellNumber } from './cells.ts'
import type { Heading } from './header.ts'
import { isRemark, trimmed, type Layout } from './layout.ts'

/** A cell, as a message names it. */
export interface Sighting {
  line: number
  cell: Cell
}

export interface Column extends Heading {
  re: Float64Array
  /** Present once a cell was written as a complex number. */
  im?: Float64Array
  /** The first cell that holds no number. */
  stray?: Sighting
}

/** "1,234" is 1.234 to some people and 1234 to others. */
const COULD_BE_THOUSANDS = /^\s*[+-]?[1-9]\d{0,2},\d{3}\s*$/

export const sighted = ({ line, cell }: Sighting): string => `${shown(cell)} in row ${line}`

export function fail(column: Column, message: string): never {
  throw new InputError(`column ${column.text ? `"${column.text}"` : 'without a name'} ${message}`)
}

export function requireNumbers(column: Column): void {
  const { stray } = column
  if (stray && isBlank(stray.cell)) fail(column, `has no value in row ${stray.line}. Fill it in, or remove the row`)
  if (stray) fail(column, `has ${sighted(stray)}, which is not a number`)
  // NumPy writes every column of a complex array as complex.
  if (column.role && column.im?.some(Boolean)) fail(column, 'must hold real numbers, but has complex ones')
}

export const hasNumbers = ({ re, stray }: Column): boolean => !stray || re.some((value) => !Number.isNaN(value))

/** Takes a table row by row, and keeps its numbers column by column. */
export class Table {
  readonly layout: Layout
  /** The row of the file, from 1, in which each row of numbers stood. */
  readonly lines: number[] = []
  private readonly filling: Column[]
  private readonly marks: { point?: Sighting; comma?: Sighting; sureComma?: Sighting } = {}
  private readonly mostRows: number
  /** Whether a column that no header explains is a value, and not a remark. */
  private readonly allValues: boolean
  private filledRows = 0
  /** The first full row of words under numbers. */
  private words?: Sighting

  constructor(layout: Layout, mostRows: number) {
    const { headings } = layout
    checkLimit('tableColumns', headings.length)
    checkLimit('tableCells', mostRows * headings.length)
    this.layout = layout
    this.mostRows = mostRows
    this.allValues = headings.every(({ role }) => !role || role === 'index')
    this.filling = headings.map((heading) => ({ ...heading, re: new Float64Array(mostRows) }))
  }

  get columns(): Column[] {
    const rows = this.lines.length
    return this.filling.map((column) => ({
      ...column,
      re: column.re.subarray(0, rows),
      im: column.im?.subarray(0, rows),
    }))
  }

  add(cells: Cell[], line: number): void {
    const row = trimmed(cells)
    if (row.length === 0 || this.filledRows++ < this.layout.start) return
    checkLimit('tableColumns', row.length)
    const { filling, layout } = this
    const isHeader = (): boolean => row.every((cell, at) => String(cell ?? '').trim() === filling.at(at)?.text)
    if (isRemark(row) || (layout.headed && isHeader())) return
    const numbers = row.map(numberIn)
    if (!numbers.some(Boolean)) {
      if (row.length === filling.length) this.words ??= { line, cell: row[row.length - 1] }
      return
    }
    if (numbers.slice(filling.length).some(Boolean)) {
      const [others, fix] = layout.headed
        ? [` under ${filling.length} headers`, 'Name every column']
        : [`, but most rows have ${filling.length}`, 'Make the rows equally long']
      throw new InputError(
        `row ${line} has ${row.length} cells${others}. ${fix}. If commas also mark decimals, separate the cells with semicolons`,
      )
    }
    const at = this.lines.push(line) - 1
    filling.forEach((column, index) => {
      const cell = row.at(index) ?? null
      // pandas merges the cells of an index while it stays the same.
      const merged = column.role === 'index' && at > 0 && isBlank(cell)
      const number: CellNumber | undefined = merged ? { re: column.re[at - 1] } : numbers.at(index)
      if (!number) column.stray ??= { line, cell }
      column.re[at] = number?.re ?? NaN
      if (number?.im !== undefined) (column.im ??= new Float64Array(this.mostRows))[at] = number.im
      const counts = this.allValues || column.role !== undefined || number?.im !== undefined
      if (number && typeof cell === 'string' && counts) this.noteMark(cell, line)
    })
  }

  /** With indices, a row that was passed over would be missed. Without them nothing would show it. */
  requireEveryRow(): void {
    if (!this.words || this.words.line > this.lines[this.lines.length - 1]) return
    throw new InputError(`has ${sighted(this.words)}, which is not a number. Mend the row, or remove it`)
  }

  private noteMark(cell: string, line: number): void {
    if (cell.includes('.')) this.marks.point ??= { line, cell }
    if (!cell.includes(',')) return
    this.marks.comma ??= { line, cell }
    if (!COULD_BE_THOUSANDS.test(cell)) this.marks.sureComma ??= { line, cell }
  }

  /** Refuses numbers whose commas could mean either decimals or thousands. */
  checkDecimalMark(commaExpected: boolean): void {
    const { point, comma, sureComma } = this.marks
    if (point && comma) {
      throw new InputError(
        `has both ${sighted(point)} and ${sighted(comma)}. Use one decimal mark, and no thousands separator`,
      )
    }
    if (comma && !sureComma && !commaExpected) {
      throw new InputError(`the comma of ${sighted(comma)} could mark decimals or thousands. Use a decimal point`)
    }
  }
}
