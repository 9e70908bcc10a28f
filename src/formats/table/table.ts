import { InputError } from '../../model/input-error.ts'
import { shown } from '../../model/validation.ts'
import { checkLimit } from '../limits.ts'
import { isBlank, numberIn, type Cell } from './cells.ts'
import { headingsOver, type Heading } from './header.ts'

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

const SUMMARY_LABEL = /^\s*(grand )?(total|sum|mean|average)\b/i
/** A spreadsheet's error, such as #N/A or #REF!, stands where a number should, and starts no comment. */
const COMMENT = /^#(?!N\/A\s*$|NV\s*$|[A-Z/0]+[!?]\s*$)/
/** "1,234" is 1.234 to some people and 1234 to others. */
const COULD_BE_THOUSANDS = /^\s*[+-]?[1-9]\d{0,2},\d{3}\s*$/

export const sighted = ({ line, cell }: Sighting): string => `${shown(cell)} in row ${line}`

/** Takes a table row by row, finds its header, and keeps the numbers under it column by column. */
export class Table {
  columns: Column[] = []
  /** The row of the file, from 1, in which each row of numbers stood. */
  readonly lines: number[] = []
  /** The last two filled rows, the nearer first, while the header is sought. */
  private above: Cell[][] = []
  private readonly marks: { point?: Sighting; comma?: Sighting; sureComma?: Sighting } = {}
  private readonly mostRows: number

  constructor(mostRows: number) {
    this.mostRows = mostRows
  }

  add(row: Cell[], line: number): void {
    const width = row.findLastIndex((cell) => !isBlank(cell)) + 1
    if (width === 0) return
    checkLimit('tableColumns', width)
    const cells = row.slice(0, width)
    if (this.columns.length === 0) {
      const headings = headingsOver(cells, ...this.above)
      this.above = [cells, this.above[0]]
      if (!headings) return
      checkLimit('tableCells', this.mostRows * headings.length)
      this.columns = headings.map((heading) => ({ ...heading, re: new Float64Array(this.mostRows) }))
    }
    this.addNumbers(cells, line)
  }

  private addNumbers(row: Cell[], line: number): void {
    const numbers = row.map(numberIn)
    // Notes, repeated headers and totals. No entry is lost unseen, since every combination of indices must be there.
    const label = row.find((cell) => !isBlank(cell))
    if (!numbers.some(Boolean) || (typeof label === 'string' && (SUMMARY_LABEL.test(label) || COMMENT.test(label))))
      return
    if (numbers.slice(this.columns.length).some(Boolean)) {
      throw new InputError(
        `row ${line} has ${row.length} cells under ${this.columns.length} headers. ` +
          'Name every column. If commas also mark decimals, separate the cells with semicolons',
      )
    }
    const at = this.lines.push(line) - 1
    this.columns.forEach((column, index) => {
      const [number, cell = null] = [numbers.at(index), row.at(index)]
      if (!number) column.stray ??= { line, cell }
      column.re[at] = number?.re ?? NaN
      if (number?.im !== undefined) (column.im ??= new Float64Array(this.mostRows))[at] = number.im
      if (number && typeof cell === 'string' && (column.role || number.im !== undefined)) this.noteMark(cell, line)
    })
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
