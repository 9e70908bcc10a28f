import Papa from 'papaparse'
import { InputError } from '../../model/input-error.ts'
import { checkLimit } from '../limits.ts'
import { decodeText } from '../text.ts'
import type { Variable } from '../variable.ts'
import { isBlank } from './cells.ts'
import { headingsOver } from './header.ts'
import { longFormVariables, NO_TABLE } from './long-form.ts'
import { Table } from './table.ts'

/** In order of preference: a comma can also mark decimals, and a space can stand inside a header. */
const DELIMITERS = ['\t', ';', '|', ',', ' ']
/** The header must lie within the first piece, and no row may be longer than one. */
const PIECE_LENGTH = 256 * 1024

type Newline = '\n' | '\r'

function lineCount(text: string, newline: Newline): number {
  let lines = 1
  for (let at = text.indexOf(newline); at >= 0; at = text.indexOf(newline, at + 1)) checkLimit('tableCells', ++lines)
  return lines
}

/** Runs of spaces line columns up, and do not make empty cells. */
const cellsOf = (row: string[], delimiter: string): string[] =>
  delimiter === ' ' ? row.filter((cell) => cell !== '' && cell !== '#') : row

/** Papa's own guess takes the decimal commas of "1,5;2,5" for delimiters, so try which one reveals a header. */
function delimiterOf(text: string, newline: Newline): string | undefined {
  return DELIMITERS.find((delimiter) =>
    Papa.parse<string[]>(text.slice(0, PIECE_LENGTH), { delimiter, newline })
      .data.map((row) => cellsOf(row, delimiter))
      .filter((row) => !row.every(isBlank))
      .some((row, at, rows) => headingsOver(row, rows[at - 1], rows[at - 2])),
  )
}

export function readCsv(bytes: Uint8Array): Variable[] {
  checkLimit('tableBytes', bytes.length)
  const text = decodeText(bytes)
  if (text.includes('\0')) {
    throw new InputError('is not a MAT, NPY, NPZ, CSV or XLSX file. From MATLAB or Octave, use save -v7')
  }
  // The CR of a CRLF stays in the row's last cell, as white space.
  const newline = /^[^\r\n]*\r+[^\r\n]/.test(text) ? '\r' : '\n'
  const delimiter = delimiterOf(text, newline)
  if (!delimiter) throw new InputError(NO_TABLE)

  const table = new Table(lineCount(text, newline))
  const parser = new Papa.Parser({ delimiter, newline })
  for (let [start, line] = [0, 0]; start < text.length;) {
    const more = start + PIECE_LENGTH < text.length
    const piece = parser.parse(text.slice(start, start + PIECE_LENGTH), 0, more) as Papa.ParseResult<string[]>
    const unclosed = piece.errors.find(({ code }) => code === 'MissingQuotes')
    if (unclosed || piece.data.length === 0) {
      throw new InputError(`row ${line + (unclosed?.row ?? 0) + 1} never ends. Close its quotation mark, or shorten it`)
    }
    for (const row of piece.data) table.add(cellsOf(row, delimiter), ++line)
    start = more ? start + piece.meta.cursor : text.length
  }
  table.checkDecimalMark(delimiter === ';')
  return longFormVariables(table)
}
