import { zipSync } from 'fflate'
import { InputError } from '../../model/input-error.ts'
import { sum } from '../../model/units.ts'
import { bufferOf } from '../binary.ts'
import { checkLimit } from '../limits.ts'
import { damaged, listed, type Variable } from '../variable.ts'
import type { ZipEntry } from '../zip.ts'
import { closedUp, numberIn, type Cell } from './cells.ts'
import { headedLayout, plainLayout, SAMPLED_ROWS, trimmed } from './layout.ts'
import { Table } from './table.ts'
import { NO_TABLE, tableVariables } from './variables.ts'

/** Even a narrow row takes the memory of this many cells. */
const LEAST_WIDTH = 15

interface Sheet {
  sheet: string
  /** The library leaves it out when the sheet's part is missing. */
  data?: unknown[][]
}

/** The library fills in every cell up to the farthest one, so find that first. */
function cellsSpanned(xml: Uint8Array): number {
  let [rows, columns] = [0, LEAST_WIDTH]
  const addresses = /<(?:\w{1,20}:)?(?:row|c)\s[^<]*?\br\s*=\s*["']([^"'<]*)["'][^<>]*?(\/?)>/g
  for (const [, address, empty] of bufferOf(xml).toString('latin1').matchAll(addresses)) {
    const [, letters = '', digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? []
    if (!digits) throw damaged('the address of a cell is not valid')
    rows = Math.max(rows, Number(digits))
    const column = Buffer.from(letters).reduce((number, letter) => number * 26 + letter - 64, 0)
    if (!empty) columns = Math.max(columns, column)
    checkLimit('tableCells', rows * columns)
  }
  return rows * columns
}

async function sheetsOf(entries: ZipEntry[]): Promise<Sheet[]> {
  const parts = entries.filter(({ name }) => /^xl\/.*\.(xml|rels)$/.test(name) && name !== 'xl/calcChain.xml')
  checkLimit('tableBytes', sum(parts.map(({ size }) => size)))
  const files = parts.map((part) => [part.name, part.read()] as const)
  checkLimit('tableCells', sum(files.map(([, xml]) => cellsSpanned(xml))))
  // Packed again without compression, so that the library sees only what has passed the limits.
  const checked = zipSync(Object.fromEntries(files), { level: 0 })
  const { default: readXlsxFile } = await import('read-excel-file/node')
  return readXlsxFile(bufferOf(checked)).catch((error: unknown) => {
    const [, row, column] = /at row (\d+), col (\d+)/.exec(String(error)) ?? []
    if (!row) throw damaged('its sheets cannot be read')
    throw new InputError(`the cell in row ${row}, column ${column} has no valid value. Type it again`)
  })
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return closedUp(value)
  return typeof value === 'number' || value === null ? value : JSON.stringify(value)
}

/** What one sheet holds. Notes with numbers in them look like a faulty matrix, so beside a table that is no fault. */
function contentsOf({ sheet, data }: Sheet): { sheet: string; variables: Variable[]; fault?: InputError } {
  if (!data) throw damaged(`sheet "${sheet}" is missing`)
  const rows = data.map((row) => trimmed(row.map(cellOf)))
  const sample = rows.filter(({ length }) => length > 0).slice(0, SAMPLED_ROWS)
  const layout = headedLayout(sample) ?? plainLayout(sample)
  if (!layout) return { sheet, variables: [] }
  const table = new Table(layout, rows.length)
  try {
    rows.forEach((row, at) => table.add(row, at + 1))
    const variables = tableVariables(table)
    // A list of settings, each with its name before it.
    const isNotes = !layout.headed && variables[0].shape[1] === 1 && table.columns.some(({ stray }) => stray?.cell)
    return { sheet, variables: isNotes && !variables[0].complex ? [] : variables }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const fault = new InputError(`sheet "${sheet}": ${error.message}`)
    // Names down the first column, each with its value, are notes and not a faulty matrix.
    if (rows.every((row) => row.length <= 2 && !numberIn(row[0]))) return { sheet, variables: [] }
    if (table.columns.some(({ role, im }) => role ?? im)) throw fault
    return { sheet, variables: [], fault }
  }
}

function namedAfter(sheet: string, variables: Variable[]): Variable[] {
  const alone = listed(variables).length === 1
  const nameOf = ({ name, hidden }: Variable): string => (alone && !hidden ? sheet : `${sheet}.${name}`)
  return variables.map((variable) => ({ ...variable, name: nameOf(variable), unnamed: false }))
}

/** Every sheet that holds a table or a matrix. Sheets of notes are passed over. */
export async function readXlsx(entries: ZipEntry[]): Promise<Variable[]> {
  const sheets = (await sheetsOf(entries)).map(contentsOf)
  const filled = sheets.filter(({ variables }) => variables.length > 0)
  // The only table keeps the names of its columns, whatever matrices stand beside it.
  const tables = filled.filter(({ variables }) => variables[0].columns)
  const fault = sheets.find((each) => each.fault)?.fault
  if (fault && tables.length === 0) throw fault
  if (filled.length === 0) throw new InputError(NO_TABLE)
  const main = [filled, tables].find(({ length }) => length === 1)?.[0]
  return filled.flatMap((each) => (each === main ? each.variables : namedAfter(each.sheet, each.variables)))
}
