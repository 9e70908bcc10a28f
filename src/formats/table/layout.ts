/** Tells from a table's first rows where its numbers begin, and whether they have a header. */
import { isBlank, looksNumeric, numberIn, type Cell } from './cells.ts'
import { headingsOver, type Heading } from './header.ts'

export interface Layout {
  /** How many filled rows stand above the numbers. */
  start: number
  /** For a plain matrix, the columns' numbers. */
  headings: Heading[]
  headed: boolean
}

/** The numbers must begin within this many rows. */
export const SAMPLED_ROWS = 500

const SUMMARY_LABEL = /^\s*(grand )?(total|sum|mean|average)\b/i
/** A spreadsheet's error, such as #N/A or #REF!, stands where a number should, and starts no comment. */
const COMMENT = /^(%|#(?!N\/A\s*$|NV\s*$|[A-Z/0]+[!?]\s*$))/

export const trimmed = (row: Cell[]): Cell[] => row.slice(0, row.findLastIndex((cell) => !isBlank(cell)) + 1)

/** A comment or a total. */
export function isRemark(row: Cell[]): boolean {
  const label = row.find((cell) => !isBlank(cell))
  return typeof label === 'string' && (SUMMARY_LABEL.test(label) || COMMENT.test(label))
}

const isAllNumbers = (row: Cell[]): boolean => row.every((cell) => isBlank(cell) || numberIn(cell))

/** `rows` are trimmed and filled. With `worded`, cells are parted by spaces, so any title falls into several. */
export function headedLayout(rows: Cell[][], worded = false): Layout | undefined {
  for (const [start, row] of rows.entries()) {
    const headings = headingsOver(row, rows[start - 1], rows[start - 2])
    if (!headings) continue
    const meant = headings.some(({ role }) => role)
    const covers = !row.slice(headings.length).some((cell) => numberIn(cell))
    if (!covers && (!meant || worded || isRemark(rows[start - 1]))) continue
    // Words within a matrix are no header, and what stands above them is no title.
    if (!meant && rows.slice(0, start - 1).some((above) => above.length > 1 && isAllNumbers(above))) return undefined
    return { start, headings, headed: true }
  }
  return undefined
}

/** Leaves out columns at the right that hold words in every row of a matrix. */
export function withoutNotes(rows: Cell[][]): Cell[][] {
  const width = Math.max(...rows.map((row) => 1 + row.findLastIndex((cell) => numberIn(cell) || looksNumeric(cell))))
  const hasNotes = width > 1 && rows.some((row) => row.length > width && isAllNumbers(row.slice(1, width)))
  return hasNotes ? rows.map((row) => row.slice(0, width)) : rows
}

/** Rows above the matrix that have words and are narrower are its title. */
export function plainLayout(noted: Cell[][]): Layout | undefined {
  const rows = withoutNotes(noted)
  const isData = (row: Cell[]): boolean =>
    !isRemark(row) && (row.some((cell) => numberIn(cell)) || (row.length > 1 && row.every(looksNumeric)))
  const data = rows.filter(isData)
  const whole = data.filter((row) => isAllNumbers(row.slice(1)))
  if (whole.length === 0) return undefined
  const byWidth = [...Map.groupBy(whole, ({ length }) => length)]
  const [[width]] = byWidth.sort(([narrow, few], [wide, many]) => many.length - few.length || wide - narrow)
  const start = rows.findIndex((row) => isData(row) && (row.length === width || isAllNumbers(row)))
  const headings = Array.from({ length: width }, (_, column) => ({ text: String(column + 1), stem: '' }))
  return { start, headings, headed: false }
}
