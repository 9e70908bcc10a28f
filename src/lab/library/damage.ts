import type { Database } from 'better-sqlite3'
import type { Damage } from '../types.ts'
import { CHECKSUMS, failsChecksum, PAGE_COLUMNS, type RowAddress } from './checksums.ts'
import { LibraryError } from './errors.ts'

const SHELF_WORDS: Record<string, string> = {
  scenario: 'saved scenario',
  chart: 'record of the chart options of the run',
  received: 'record of the notes that bundles brought for the run',
}

export const REMEDY =
  'Repair it from a backup on the Library screen, or with "starris recover". Until then no backup is replaced.'

/** The rows that were found to fail their checksums. Only what needs them stops; the rest of the library works on. */
export class DamagedRows {
  private readonly database: Database
  private readonly onNews: () => void
  private readonly known = new Map<string, RowAddress>()

  constructor(database: Database, onNews: () => void) {
    this.database = database
    this.onNews = onNews
  }

  note(address: RowAddress): void {
    const key = `${address.table} ${address.row}`
    if (this.known.has(key)) return
    this.known.set(key, address)
    this.onNews()
  }

  /** Notes the row, and gives the error to throw. */
  fault(address: RowAddress): LibraryError {
    this.note(address)
    return new LibraryError(`${this.describe(address).message} ${REMEDY}`)
  }

  /** Those that are still there and still damaged. */
  rows(): RowAddress[] {
    for (const [key, { table, row }] of this.known) {
      const still = this.database.prepare(`SELECT 1 FROM ${table} WHERE rowid = ? AND ${failsChecksum(table)}`)
      if (!still.get(row)) this.known.delete(key)
    }
    return [...this.known.values()]
  }

  /** One entry for each run or document. */
  list(): Damage[] {
    const all = this.rows().map((address) => this.describe(address))
    return [...new Map(all.map((damage) => [damage.run ?? damage.message, damage])).values()]
  }

  private read<Row>({ table, row }: RowAddress, columns: string): Row {
    return this.database.prepare(`SELECT ${columns} FROM ${table} WHERE rowid = ?`).get(row) as Row
  }

  private describe(address: RowAddress): Damage {
    if (address.table === 'documents') {
      const document = this.read<NonNullable<Damage['document']>>(address, 'shelf, name')
      return {
        document,
        message: `The ${SHELF_WORDS[document.shelf] ?? document.shelf} "${document.name}" is damaged.`,
      }
    }
    const row = address.table === 'runs' ? address.row : this.read<{ run: number }>(address, 'run').run
    const run = this.read<{ id: string; name: string } | undefined>({ table: 'runs', row }, 'id, name')
    const message = `The run "${run?.name}" (${run?.id}) is damaged: its ${this.partOf(address)} changed on the disk.`
    return { run: run?.id, message }
  }

  private partOf(address: RowAddress): string {
    if (address.table === 'runs') return 'settings or notes have'
    const count = address.table === 'results' ? 'length(statuses)' : 'count'
    const place = this.read<Record<'point' | 'method' | 'first' | 'count', number>>(
      address,
      `point, method, first, ${count} AS count`,
    )
    const where = `at point ${place.point}, method ${place.method}, trials ${place.first} to ${place.first + place.count - 1}`
    if (address.table === 'outcomes') return `solutions ${where} have`
    const sums = this.read<Record<'stored' | 'found', string>>(
      address,
      `checksum AS stored, ${CHECKSUMS.results.sum} AS found`,
    )
    const [stored, found] = [sums.stored, sums.found].map((text) => String(text).split(','))
    return `values of ${PAGE_COLUMNS.filter((_, at) => stored[at] !== found[at]).join(', ')} ${where} have`
  }
}
