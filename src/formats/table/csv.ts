import { isUtf8 } from 'node:buffer'
import Papa from 'papaparse'
import { InputError } from '../../model/input-error.ts'
import { checkLimit } from '../limits.ts'
import type { Variable } from '../variable.ts'
import { isBlank } from './cells.ts'
import { headingsOver } from './header.ts'
import { longFormVariables, NO_TABLE } from './long-form.ts'
import { Table } from './table.ts'

/** In order of preference: a comma can also mark decimals, and a space can stand inside a header. */
const DELIMITERS = ['\t', ';', '|', ',', ' ']
/** The header must lie within the first piece, and no row may be longer than one. */
const PIECE_LENGTH = 256 * 1024

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be'
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

/** The text with one kind of line end. Works on bytes, since replacing in a large string takes many times its size. */
function textOf(bytes: Uint8Array): { text: string; lines: number } {
  const decoded = new TextDecoder(encodingOf(bytes)).decode(bytes)
  if (decoded.includes('\0')) {
    throw new InputError('is not a MAT, NPY, NPZ, CSV or XLSX file. From MATLAB or Octave, use save -v7')
  }
  const [feed, carriageReturn] = [0x0a, 0x0d]
  const text = Buffer.from(decoded)
  let [length, lines] = [0, 1]
  for (let at = 0; at < text.length; at++) {
    if (text[at] === carriageReturn && text[at + 1] === feed) continue
    text[length] = text[at] === carriageReturn ? feed : text[at]
    if (text[length++] === feed) lines++
  }
  checkLimit('tableCells', lines)
  return { text: text.toString('utf8', 0, length), lines }
}

/** Runs of spaces line columns up, and do not make empty cells. */
const cellsOf = (row: string[], delimiter: string): string[] =>
  delimiter === ' ' ? row.filter((cell) => cell !== '' && cell !== '#') : row

/** Papa's own guess takes the decimal commas of "1,5;2,5" for delimiters, so try which one reveals a header. */
function delimiterOf(text: string): string | undefined {
  return DELIMITERS.find((delimiter) =>
    Papa.parse<string[]>(text.slice(0, PIECE_LENGTH), { delimiter, newline: '\n' })
      .data.map((row) => cellsOf(row, delimiter))
      .filter((row) => !row.every(isBlank))
      .some((row, at, rows) => headingsOver(row, rows[at - 1], rows[at - 2])),
  )
}

export function readCsv(bytes: Uint8Array): Variable[] {
  checkLimit('tableBytes', bytes.length)
  const { text, lines } = textOf(bytes)
  const delimiter = delimiterOf(text)
  if (!delimiter) throw new InputError(NO_TABLE)

  const table = new Table(lines)
  const parser = new Papa.Parser({ delimiter, newline: '\n' })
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
