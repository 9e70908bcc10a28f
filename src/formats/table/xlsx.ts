import { zipSync } from 'fflate'
import { InputError } from '../../model/input-error.ts'
import { sum } from '../../model/units.ts'
import { bufferOf } from '../binary.ts'
import { checkLimit } from '../limits.ts'
import { damaged, type Variable } from '../variable.ts'
import type { ZipEntry } from '../zip.ts'
import type { Cell } from './cells.ts'
import { longFormVariables, NO_TABLE } from './long-form.ts'
import { Table } from './table.ts'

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

const cellOf = (value: unknown): Cell =>
  typeof value === 'number' || typeof value === 'string' || value === null ? value : JSON.stringify(value)

/** Every sheet that holds a long-form table. Sheets of notes are passed over. */
export async function readXlsx(entries: ZipEntry[]): Promise<Variable[]> {
  const tables = (await sheetsOf(entries)).flatMap(({ sheet, data }) => {
    if (!data) throw damaged(`sheet "${sheet}" is missing`)
    const table = new Table(data.length)
    try {
      data.forEach((row, at) => table.add(row.map(cellOf), at + 1))
      table.checkDecimalMark(false)
      return table.columns.length > 0 ? [{ sheet, variables: longFormVariables(table) }] : []
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const meant = table.columns.length === 0 || table.columns.some(({ role, im }) => role ?? im)
      if (meant) throw new InputError(`sheet "${sheet}": ${error.message}`)
      return []
    }
  })
  if (tables.length === 0) throw new InputError(NO_TABLE)
  if (tables.length === 1) return tables[0].variables
  return tables.flatMap(({ sheet, variables }) =>
    variables.map((variable) => ({
      ...variable,
      name: variables.length === 1 ? sheet : `${sheet}.${variable.name}`,
      unnamed: false,
    })),
  )
}
