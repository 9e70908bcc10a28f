import type { Database } from 'better-sqlite3'
import { JSON_LIMITS } from '../../formats/json.ts'
import { refuse } from '../../model/input-error.ts'
import type { Shelf, StoredDocument } from '../types.ts'

type Row = Record<keyof StoredDocument, string>

const parsed = (row: Row): StoredDocument => ({ ...row, value: JSON.parse(row.value) })

/** JSON values by shelf and name. */
export class Documents {
  private readonly database: Database

  constructor(database: Database) {
    this.database = database
  }

  list(shelf: Shelf): StoredDocument[] {
    const rows = 'SELECT name, value, updatedAt FROM documents WHERE shelf = ? ORDER BY name COLLATE NOCASE'
    return this.database.prepare<[Shelf], Row>(rows).all(shelf).map(parsed)
  }

  get(shelf: Shelf, name: string): StoredDocument | undefined {
    const one = 'SELECT name, value, updatedAt FROM documents WHERE shelf = ? AND name = ?'
    const row = this.database.prepare<[Shelf, string], Row>(one).get(shelf, name)
    return row && parsed(row)
  }

  put(shelf: Shelf, name: string, value: unknown): void {
    const text = JSON.stringify(value ?? null)
    const { mebibytes } = JSON_LIMITS.study
    if (text.length > mebibytes * 1024 * 1024) refuse('value', `passes the limit of ${mebibytes} MiB`)
    this.database
      .prepare('INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?)')
      .run(shelf, name, new Date().toISOString(), text)
  }

  delete(shelf: Shelf, name: string): void {
    this.database.prepare('DELETE FROM documents WHERE shelf = ? AND name = ?').run(shelf, name)
  }
}
