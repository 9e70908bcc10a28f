import Sqlite, { type Database } from 'better-sqlite3'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statfsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'

const DAY_MILLISECONDS = 86_400_000
const DAYS_KEPT = 2
/** A library up to this size is copied after every change, since that takes no time. A larger one, once a day. */
const SMALL_BYTES = 32 * 1024 * 1024
/** A copy starts over whenever another process writes, and could do so for ever. */
const MOST_RESTARTS = 3

const CHECK = 'quick_check(1)'
const CHECKING_THREAD = `
  const { parentPort, workerData } = require('node:worker_threads')
  const copy = new (require(workerData.sqlite))(workerData.path, { readonly: true })
  try {
    parentPort.postMessage(copy.pragma('${CHECK}', { simple: true }))
  } catch (error) {
    parentPort.postMessage(error.message)
  } finally {
    copy.close()
  }`

export interface Backup {
  path: string
  madeAt: Date
}

const folderOf = (directory: string): string => join(directory, 'backups')
export const timeStamp = (): string => new Date().toISOString().replace(/[:.]/g, '-')

function filesMatching(directory: string, pattern: RegExp): Backup[] {
  const folder = folderOf(directory)
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => pattern.test(name))
    .flatMap((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false })
      return stats ? [{ path: join(folder, name), madeAt: stats.mtime }] : []
    })
    .sort((first, second) => Number(second.madeAt) - Number(first.madeAt))
}

const automaticBackups = (directory: string): Backup[] => filesMatching(directory, /^automatic-[\d-]+\.sqlite$/)

export const lastBackup = (directory: string): Backup | undefined => automaticBackups(directory).at(0)

/** When a library starts afresh, the backups of the one before must not be replaced by its own. */
export function retireBackups(directory: string): void {
  for (const { path } of automaticBackups(directory)) {
    renameSync(path, path.replace(/automatic-([\d-]+)\.sqlite$/, `earlier-$1-retired-${timeStamp()}.sqlite`))
  }
}

export function backUpBeforeMigration(database: Database, directory: string, version: number): void {
  mkdirSync(folderOf(directory), { recursive: true })
  const path = join(folderOf(directory), `version-${version}-${timeStamp()}-${process.pid}.sqlite`)
  database.prepare('VACUUM INTO ?').run(path)
}

export function bytesOfDatabase(database: Database): number {
  const [pages, pageBytes] = ['page_count', 'page_size'].map(
    (name) => database.pragma(name, { simple: true }) as number,
  )
  return pages * pageBytes
}

async function verdictOfThread(path: string): Promise<unknown> {
  const sqlite = createRequire(import.meta.url).resolve('better-sqlite3')
  const thread = new Worker(CHECKING_THREAD, { eval: true, execArgv: [], workerData: { sqlite, path } })
  const [[verdict]] = await Promise.all([once(thread, 'message'), once(thread, 'exit')])
  return verdict
}

/** The check reads every page in one call, which for a large copy would freeze the host. */
async function isSound(path: string, bytes: number): Promise<boolean> {
  const copy = new Sqlite(path)
  try {
    copy.pragma('journal_mode = DELETE')
    return (bytes > SMALL_BYTES ? await verdictOfThread(path) : copy.pragma(CHECK, { simple: true })) === 'ok'
  } finally {
    copy.close()
  }
}

/** Copies the library, between other work. A copy replaces an older one only once it is whole and sound. */
export async function backUpIfDue(database: Database, directory: string): Promise<'made' | 'not due' | 'unsound'> {
  const bytes = bytesOfDatabase(database)
  const age = Date.now() - Number(lastBackup(directory)?.madeAt ?? 0)
  if (bytes > SMALL_BYTES && age < DAY_MILLISECONDS) return 'not due'
  const { bavail, bsize } = statfsSync(directory)
  if (bavail * bsize < 2 * bytes) throw new Error('the disk has too little room')

  mkdirSync(folderOf(directory), { recursive: true })
  const partial = join(folderOf(directory), `${process.pid}.partial`)
  let [remaining, restarts] = [Infinity, 0]
  try {
    await database.backup(partial, {
      progress: ({ remainingPages }) => {
        if (remainingPages > remaining && ++restarts > MOST_RESTARTS) throw new Error('the library kept changing')
        remaining = remainingPages
        return 500
      },
    })
    if (!(await isSound(partial, bytes))) return 'unsound'
    renameSync(partial, join(folderOf(directory), `automatic-${new Date().toISOString().slice(0, 10)}.sqlite`))
  } finally {
    rmSync(partial, { force: true })
  }
  const abandoned = filesMatching(directory, /^\d+\.partial/).filter(
    ({ madeAt }) => Date.now() - Number(madeAt) > DAY_MILLISECONDS,
  )
  for (const { path } of [...automaticBackups(directory).slice(DAYS_KEPT), ...abandoned]) rmSync(path, { force: true })
  return 'made'
}
