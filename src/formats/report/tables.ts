/** Tables of text, in each format that a report or a comparison is written in. A user's words stay words in all. */

import Papa from 'papaparse'
import { oneLine } from '../../sentences/words.ts'
import { sum } from '../../model/units.ts'
import { FORMULA } from '../export/csv.ts'
import { spanTypesetter } from '../export/tex-text.ts'
import type { Table } from '../../charts/figure.ts'

export interface TextTable {
  title: string
  /** The cells of a `math` column are TeX of our own. */
  columns: { label: string; numeric?: boolean; math?: boolean }[]
  rows: string[][]
  note?: string
  /** It fits one column of a page, though it has more than two of its own. */
  narrow?: boolean
}

export const textTable = (title: string, { columns, rows }: Table, note?: string): TextTable => ({
  title,
  columns,
  rows: rows.map(({ cells }) => cells),
  note,
})

const INTERVAL = /^(\S+) to (\S+)$/

function valueOf(text: string): string | number {
  const number = Number(text.replace('−', '-').replace(/,(?=\d{3})/g, ''))
  return text === '–' ? '' : /\d/.test(text) && Number.isFinite(number) ? number : text
}

/** For programs and spreadsheets: numbers are numbers, and an interval is two of them. */
export function cellsOfTable({ columns, rows }: TextTable): (string | number)[][] {
  const isInterval = columns.map(
    ({ label }, at) => label.endsWith('interval') && rows.every((row) => row[at] === '–' || INTERVAL.test(row[at])),
  )
  const cells = (text: string, at: number): (string | number)[] => {
    if (isInterval[at]) return (INTERVAL.exec(text)?.slice(1) ?? ['', '']).map(valueOf)
    return [columns[at].numeric ? valueOf(text) : text]
  }
  const headings = columns.flatMap(({ label }, at) => (isInterval[at] ? [`${label}, low`, `${label}, high`] : label))
  return [headings, ...rows.map((row) => row.flatMap(cells))]
}

/** Several tables follow one another, each under its title. */
export function csvOfTables(tables: TextTable[]): string {
  const rows = tables.flatMap((table, at) =>
    tables.length > 1 ? [...(at > 0 ? [[]] : []), [table.title], ...cellsOfTable(table)] : cellsOfTable(table),
  )
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA, newline: '\n' })}\n`
}

export async function xlsxOfTables(tables: TextTable[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node')
  const sheets = tables.map((table, at) => ({
    sheet: `Table ${at + 1}`,
    data: [[table.title], ...cellsOfTable(table), [table.note ?? '']].map((row) =>
      row.map((value) =>
        typeof value === 'number' ? { type: Number, value } : { type: String, value: oneLine(value) },
      ),
    ),
  }))
  return writeExcelFile(sheets).toBuffer()
}

/** A float cannot break across pages, so a long table is parted by the lines that its rows take. */
const MOST_LINES = 52
/** How many characters fit a column of the page. */
const COLUMN_WIDTH = 66

function partsOf(rows: string[][], linesOf: (row: string[]) => number): string[][][] {
  const parts: string[][][] = [[]]
  for (const row of rows) {
    const last = parts[parts.length - 1]
    if (last.length > 0 && sum([...last, row].map(linesOf)) > MOST_LINES) parts.push([row])
    else last.push(row)
  }
  return parts
}

/** Needs no package. Columns of words wrap, and share what the numbers leave. */
export function texOfTable(
  { title, columns, rows, note, narrow = columns.length <= 2 }: TextTable,
  reference?: string,
  typeset = spanTypesetter(),
): string {
  const text = (words: string): string => typeset([{ text: oneLine(words) }])
  const lengthOf = (row: string[], at: number): number => (columns[at].math ? 8 : row[at].length)
  const longest = (at: number): number => (narrow || at < columns.length - 1 ? 34 : 68)
  const needs = columns.map(
    ({ label }, at) =>
      Math.max(
        ...label.split(' ').map(({ length }) => length),
        ...rows.map((row) => Math.min(lengthOf(row, at), longest(at))),
      ) + 3,
  )
  const room = ((narrow ? 1 : 2) * COLUMN_WIDTH) / sum(needs)
  const parts = partsOf(rows, (row) =>
    Math.max(1, ...needs.map((need, at) => Math.ceil(lengthOf(row, at) / (room * need)))),
  )
  const layout = needs
    .map(
      (need) =>
        `p{\\dimexpr${(Math.floor((1000 * need) / sum(needs)) / 1000).toFixed(3)}\\linewidth-2\\tabcolsep\\relax}`,
    )
    .join('')
  const line = (cells: string[]): string =>
    `${cells.map((cell, at) => `\\${columns[at].numeric ? 'raggedleft' : 'raggedright'}{}${cell}`).join(' & ')}\\tabularnewline`
  const cellsOf = (row: string[]): string[] =>
    row.map((cell, at) => (columns[at].math && cell ? `$${cell}$` : text(cell)))
  const environment = narrow ? 'table' : 'table*'
  return parts
    .map((own, part) =>
      [
        `\\begin{${environment}}[tp]\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.25}`,
        `\\caption[]{${text(title)}${part > 0 ? ', continued' : ''}}${reference && part === 0 ? `\\label{${reference}}` : ''}`,
        `\\begin{tabular}{${layout}}\\hline`,
        `${line(columns.map(({ label }) => text(label)))}\\hline`,
        ...own.map(cellsOf).map(line),
        '\\hline\\end{tabular}',
        ...(note ? [`\\par\\smallskip\\raggedright{}${text(note)}`] : []),
        `\\end{${environment}}\n`,
      ].join('\n'),
    )
    .join('')
}

export const htmlText = (text: string): string => text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`)

export function htmlOfTable({ title, columns, rows, note }: TextTable, mathOf = htmlText): string {
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell, at) => `<${tag}${columns[at].numeric ? ' class="number"' : ''}>${(tag === 'td' && columns[at].math && cell ? mathOf : htmlText)(cell)}</${tag}>`).join('')}</tr>`
  const body = [
    line(
      'th',
      columns.map(({ label }) => label),
    ),
    ...rows.map((row) => line('td', row)),
  ].join('\n')
  return `<table><caption>${htmlText(title)}</caption>\n${body}</table>${note ? `<p class="note">${htmlText(note)}</p>` : ''}`
}
