import Sqlite, { type Database } from 'better-sqlite3'
import type { Backup } from './backups.ts'
import { CHECKSUMS, defineChecksum, type RowAddress } from './checksums.ts'
import type { Library } from './library.ts'

/** The row's contents as a backup has them, if they give the checksum that was stored with the row. */
function contentsIn({ path }: Backup, database: Database, { table, row }: RowAddress): unknown[] | undefined {
  const { key, columns, sum } = CHECKSUMS[table]
  const wanted = database.prepare<[number], unknown[]>(`SELECT ${key}, checksum FROM ${table} WHERE rowid = ?`)
  const values = wanted.raw().get(row) ?? []
  let copy: Database | undefined
  try {
    copy = new Sqlite(path, { readonly: true })
    defineChecksum(copy)
    const same = `SELECT ${columns} FROM ${table} WHERE (${key}, ${sum}) = (${values.map(() => '?')})`
    return copy.prepare<unknown[], unknown[]>(same).raw().get(values)
  } catch {
    // That backup is damaged too.
    return undefined
  } finally {
    copy?.close()
  }
}

/** Gives each damaged row its contents back from the first backup that has them. Nothing else changes. */
export function repairRows({ database, damage }: Library, backups: Backup[]): void {
  for (const address of damage.rows()) {
    const { table, row } = address
    for (const backup of backups) {
      const contents = contentsIn(backup, database, address)
      if (!contents) continue
      const update = `UPDATE ${table} SET (${CHECKSUMS[table].columns}) = (${contents.map(() => '?')}) WHERE rowid = ?`
      database.prepare(update).run(...contents, row)
      break
    }
  }
}
