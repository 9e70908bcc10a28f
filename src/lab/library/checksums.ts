/** SQLite checks the shape of its pages, not what they hold. So each row carries a CRC-32 of its contents. */
import type { Database } from 'better-sqlite3'
import { crc32 } from 'node:zlib'
import { COLUMNS } from '../../study/results.ts'

/** The first version of the library that has them. */
export const CHECKSUMS_SINCE = 2

export const PAGE_COLUMNS = ['statuses', ...COLUMNS] as const

/** Not the status, the owner or the time of deletion, which change without the row being read. */
const RUN_COLUMNS =
  'id, name, done, infeasible, failed, total, trials, methodCount, starred, createdAt, swept, tags, notes, versions, study, project, clonedFrom'

const PLACE = 'run, point, method, first'

/** For each table, the columns that place a row, those that are covered, and the SQL that gives what its column `checksum` must hold. */
export const CHECKSUMS = {
  runs: { key: 'key', columns: RUN_COLUMNS, sum: `crc32(json_array(${RUN_COLUMNS}))` },
  // One for each column, so that a chart need not read the other nine.
  results: {
    key: PLACE,
    columns: PAGE_COLUMNS.join(),
    sum: `json_array(${PAGE_COLUMNS.map((name) => `crc32(${name})`)})`,
  },
  outcomes: { key: PLACE, columns: 'packed', sum: 'crc32(packed)' },
  documents: { key: 'shelf, name', columns: 'value', sum: 'crc32(value)' },
}

export type Table = keyof typeof CHECKSUMS

export interface RowAddress {
  table: Table
  row: number
}

/** SQL that is true for a row that has changed since it was stored. */
export const failsChecksum = (table: Table): string => `checksum IS NOT ${CHECKSUMS[table].sum}`

/** SQL that reads everything, and lists the RowAddress of each such row. */
export const DAMAGED_ROWS = (Object.keys(CHECKSUMS) as Table[])
  .map((table) => `SELECT '${table}' AS "table", rowid AS row FROM ${table} WHERE ${failsChecksum(table)}`)
  .join(' UNION ALL ')

export const checksumOf = (value: Uint8Array | string | null): number => crc32(value ?? '')

export function defineChecksum(database: Database): void {
  // Any other number would reach SQLite as a real, and be printed with a decimal point.
  database.function('crc32', { deterministic: true }, (value) => BigInt(checksumOf(value as Uint8Array | null)))
}
