import type { Database, Statement } from 'better-sqlite3'
import { trialsAt } from '../../study/plan.ts'
import {
  COLUMNS,
  FAILED,
  INFEASIBLE,
  PENDING,
  type Column,
  type Outcome,
  type RunResults,
  type TrialAddress,
} from '../../study/results.ts'
import type { Study } from '../../study/schema.ts'
import { bytesOf, outcomeRecords, unpackOutcome, type Batch, type BatchPlace } from '../../worker/batch.ts'
import { checksumOf, PAGE_COLUMNS } from './checksums.ts'
import type { DamagedRows } from './damage.ts'
import type { Counts } from './runs.ts'

/**
 * Columns are kept in pages of a fixed number of trials, however small the batches were, so that a million values
 * are 4,000 rows to read. It is part of the stored format.
 */
const PAGE_TRIALS = 256

type Place = [run: number, point: number, method: number]

export interface CellMove {
  from: [point: number, method: number]
  to?: [point: number, method: number]
}

interface Page {
  statuses: Uint8Array
  columns: Float64Array[]
}

const pageStart = (trial: number): number => trial - (trial % PAGE_TRIALS)

/** The list of a page's checksums is JSON, but may itself be damaged. */
const checksumAt = (list: string | null, column: number): number => Number(list?.slice(1, -1).split(',')[column])

/** The tables of results. Runs are given by their key. */
export class Results {
  private readonly database: Database
  private readonly damage: DamagedRows
  private readonly statements = new Map<string, Statement>()

  constructor(database: Database, damage: DamagedRows) {
    this.database = database
    this.damage = damage
  }

  private statement<Row>(sql: string): Statement<unknown[], Row> {
    if (!this.statements.has(sql)) {
      const statement = this.database.prepare(sql)
      this.statements.set(sql, statement.reader ? statement.raw() : statement)
    }
    return this.statements.get(sql) as Statement<unknown[], Row>
  }

  private readPage(place: Place, first: number, length: number): Page {
    const [row, checksums, ...stored] =
      this.statement<[number, string, ...(Uint8Array | null)[]]>(
        `SELECT rowid, checksum, ${PAGE_COLUMNS} FROM results WHERE (run, point, method, first) = (?, ?, ?, ?)`,
      ).get(...place, first) ?? []
    // Or the page would be written again with a checksum that vouches for its damage.
    if (row !== undefined && checksums !== JSON.stringify(stored.map(checksumOf)))
      throw this.damage.fault({ table: 'results', row })
    const [statuses, ...columns] = stored
    const page = {
      statuses: new Uint8Array(length),
      columns: COLUMNS.map(() => new Float64Array(length).fill(NaN)),
    }
    if (statuses) page.statuses.set(statuses.subarray(0, length))
    columns.forEach((bytes, at) => bytes && bytesOf(page.columns[at]).set(bytes.subarray(0, 8 * length)))
    return page
  }

  /** Stores a batch, within a transaction. A trial that is stored already stays as it is, and is not counted. */
  write(run: number, study: Study, batch: Batch, counts: Counts): boolean {
    const place: Place = [run, batch.point, batch.method]
    const count = batch.statuses.length
    const counted = !study.methods[batch.method].imported
    const trials = trialsAt(study, batch.point, batch.method)
    let added = false
    for (let first = pageStart(batch.first); first < batch.first + count; first += PAGE_TRIALS) {
      const { statuses, columns } = this.readPage(place, first, Math.min(PAGE_TRIALS, trials - first))
      let changed = false
      for (let at = Math.max(0, batch.first - first); at < statuses.length; at++) {
        const from = first + at - batch.first
        if (from >= count) break
        if (statuses[at] !== PENDING) continue
        statuses[at] = batch.statuses[from]
        for (let column = 0; column < columns.length; column++)
          columns[column][at] = batch.columns[column * count + from]
        changed = true
        if (!counted) continue
        counts.done++
        if (statuses[at] === INFEASIBLE) counts.infeasible++
        if (statuses[at] === FAILED) counts.failed++
      }
      if (!changed) continue
      added = true
      const page = [statuses, ...columns.map(bytesOf)]
      this.statement(
        `INSERT OR REPLACE INTO results (run, point, method, first, checksum, ${PAGE_COLUMNS})
         VALUES (?, ?, ?, ?, ?, ${PAGE_COLUMNS.map(() => '?')})`,
      ).run(...place, first, JSON.stringify(page.map(checksumOf)), ...page)
    }
    if (added) {
      const row = [...place, batch.first, count, batch.outcomes, checksumOf(batch.outcomes)]
      this.statement('INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?, ?)').run(...row)
    }
    return added
  }

  /** Gives cells other places, within a transaction. One that has no new place is removed. */
  move(run: number, moves: CellMove[]): void {
    for (const table of ['results', 'outcomes']) {
      const cell = 'WHERE (run, point, method) = (?, ?, ?)'
      for (const { from, to } of moves) {
        // By way of negative points, since two rows may never have the same place.
        if (to) this.statement(`UPDATE ${table} SET point = -1 - ?, method = ? ${cell}`).run(...to, run, ...from)
        else this.statement(`DELETE FROM ${table} ${cell}`).run(run, ...from)
      }
      this.statement(`UPDATE ${table} SET point = -1 - point WHERE run = ? AND point < 0`).run(run)
    }
  }

  /** Copies the trials from `from` on of one column into an array, as far as it reaches. */
  private read<Values extends Uint8Array | Float64Array>(
    place: Place,
    name: Column | 'statuses',
    into: Values,
    from = 0,
  ): Values {
    const width = into.BYTES_PER_ELEMENT
    const bytes = bytesOf(into)
    const column = PAGE_COLUMNS.indexOf(name)
    const pages = this.statement<[number, number, Uint8Array | null, string | null]>(
      `SELECT rowid, first, ${name}, checksum FROM results
       WHERE (run, point, method) = (?, ?, ?) AND first >= ? AND first < ?`,
    )
    for (const [row, first, stored, checksums] of pages.all(...place, pageStart(from), from + into.length)) {
      if (checksumOf(stored) !== checksumAt(checksums, column)) throw this.damage.fault({ table: 'results', row })
      if (!stored) continue
      const offset = (first - from) * width
      bytes.set(stored.subarray(Math.max(0, -offset), bytes.length - offset), Math.max(0, offset))
    }
    return into
  }

  private packed(row: number): Uint8Array {
    const stored = this.statement<[Uint8Array, number]>('SELECT packed, checksum FROM outcomes WHERE rowid = ?')
    const [packed, checksum] = stored.get(row)!
    if (checksumOf(packed) !== checksum) throw this.damage.fault({ table: 'outcomes', row })
    return packed
  }

  /** Reads nothing until it is asked. */
  of(run: number, study: Study): RunResults {
    // Callers walk through neighbouring trials, so the last batch of solutions is kept at hand.
    let last: { point: number; method: number; first: number; records: Uint8Array[] } | undefined
    const outcome = ({ point, method, trial }: TrialAddress): Outcome | undefined => {
      if (last?.point !== point || last.method !== method || !last.records[trial - last.first]) {
        const row = this.statement<[number, number]>(
          `SELECT first, rowid FROM outcomes WHERE (run, point, method) = (?, ?, ?) AND first <= ? AND first + count > ?
           ORDER BY first DESC LIMIT 1`,
        ).get(run, point, method, trial, trial)
        if (!row) return undefined
        last = { point, method, first: row[0], records: [...outcomeRecords(this.packed(row[1]))] }
      }
      return unpackOutcome(last.records[trial - last.first])
    }
    return {
      name: study.name,
      study,
      statuses: (point, method) =>
        this.read([run, point, method], 'statuses', new Uint8Array(trialsAt(study, point, method))),
      column: (point, method, name) =>
        this.read([run, point, method], name, new Float64Array(trialsAt(study, point, method)).fill(NaN)),
      outcome,
    }
  }

  /** The statuses and columns of consecutive trials, laid out as in a batch. */
  columns(run: number, { point, method, first }: BatchPlace, count: number): Pick<Batch, 'statuses' | 'columns'> {
    const place: Place = [run, point, method]
    const columns = new Float64Array(COLUMNS.length * count).fill(NaN)
    COLUMNS.forEach((name, at) => this.read(place, name, columns.subarray(at * count, (at + 1) * count), first))
    return { statuses: this.read(place, 'statuses', new Uint8Array(count), first), columns }
  }

  /** Everything that is stored of a run, one batch in memory at a time. */
  *batches(run: number): Generator<Batch> {
    const listed = this.statement<number[]>(
      'SELECT rowid, point, method, first, count FROM outcomes WHERE run = ? ORDER BY point, method, first',
    )
    for (const [row, point, method, first, count] of listed.all(run)) {
      const outcomes = this.packed(row)
      yield { point, method, first, ...this.columns(run, { point, method, first }, count), outcomes }
    }
  }
}
