import Sqlite from 'better-sqlite3'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Worker } from 'node:worker_threads'
import { messageOf } from '../../model/input-error.ts'
import { CHECKSUMS_SINCE, DAMAGED_ROWS, defineChecksum, type RowAddress } from './checksums.ts'
import { APPLICATION_ID, MIGRATIONS, versionOf } from './migrations.ts'

/** A library up to this size is copied or read whole in a moment. */
export const SMALL_BYTES = 32 * 1024 * 1024

/** Up to here, a check is quicker than starting a thread for it. */
const TINY_BYTES = 4 * 1024 * 1024

/** Unlike the quick check, it also finds an index that has lost a row. */
export const PAGE_CHECK = 'integrity_check(1)'

const EXAMINING_THREAD = `
  const { parentPort, workerData: { sqlite, path, query } } = require('node:worker_threads')
  const { crc32 } = require('node:zlib')
  const copy = new (require(sqlite))(path, { readonly: true })
  try {
    copy.function('crc32', (value) => BigInt(crc32(value ?? '')))
    const pages = copy.pragma('${PAGE_CHECK}', { simple: true })
    parentPort.postMessage({ pages, rows: pages === 'ok' && query ? copy.prepare(query).all() : [] })
  } catch (error) {
    parentPort.postMessage({ pages: error.message, rows: [] })
  } finally {
    copy.close()
  }`

export interface Verdict {
  /** `ok`, or what SQLite finds wrong with the file. */
  pages: string
  /** Those that fail their checksums. */
  rows: RowAddress[]
}

export const isSound = ({ pages, rows }: Verdict): boolean => pages === 'ok' && rows.length === 0

async function verdictOfThread(path: string, query?: string): Promise<Verdict> {
  const sqlite = createRequire(import.meta.url).resolve('better-sqlite3')
  const thread = new Worker(EXAMINING_THREAD, { eval: true, execArgv: [], workerData: { sqlite, path, query } })
  const [[verdict]] = await Promise.all([once(thread, 'message'), once(thread, 'exit')])
  return verdict as Verdict
}

/** Reads every page and row of a library's file. That is one call, which for a large file would freeze the host. */
export async function examine(path: string): Promise<Verdict> {
  let copy: Sqlite.Database | undefined
  try {
    copy = new Sqlite(path, { readonly: true })
    if (copy.pragma('application_id', { simple: true }) !== APPLICATION_ID || versionOf(copy) > MIGRATIONS.length)
      return { pages: 'it holds no library of this version', rows: [] }
    const query = versionOf(copy) >= CHECKSUMS_SINCE ? DAMAGED_ROWS : undefined
    if (statSync(path).size > TINY_BYTES) return await verdictOfThread(path, query)
    defineChecksum(copy)
    const pages = copy.pragma(PAGE_CHECK, { simple: true }) as string
    return { pages, rows: pages === 'ok' && query ? copy.prepare<[], RowAddress>(query).all() : [] }
  } catch (error) {
    return { pages: messageOf(error), rows: [] }
  } finally {
    copy?.close()
  }
}
