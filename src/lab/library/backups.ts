import Sqlite, { type Database } from 'better-sqlite3'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statfsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { examine, isSound, SMALL_BYTES, type Verdict } from './examine.ts'

const DAY_MILLISECONDS = 86_400_000
const DAYS_KEPT = 2
/** A copy starts over whenever another process writes, and could do so for ever. */
const MOST_RESTARTS = 3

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

/** Makes a copy one file, which can be read without a log beside it. */
function dropLog(path: string): void {
  const copy = new Sqlite(path)
  try {
    copy.pragma('journal_mode = DELETE')
  } finally {
    copy.close()
  }
}

/**
 * Copies the library, between other work: a small one after every change, and a larger one once a day. A copy replaces
 * an older one only once it is whole and sound. Returns the verdict on one that was not.
 */
export async function backUpIfDue(database: Database, directory: string): Promise<Verdict | undefined> {
  const bytes = bytesOfDatabase(database)
  const age = Date.now() - Number(lastBackup(directory)?.madeAt ?? 0)
  if (bytes > SMALL_BYTES && age < DAY_MILLISECONDS) return undefined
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
    dropLog(partial)
    const verdict = await examine(partial)
    if (!isSound(verdict)) return verdict
    renameSync(partial, join(folderOf(directory), `automatic-${new Date().toISOString().slice(0, 10)}.sqlite`))
  } finally {
    rmSync(partial, { force: true })
  }
  const abandoned = filesMatching(directory, /^\d+\.partial/).filter(
    ({ madeAt }) => Date.now() - Number(madeAt) > DAY_MILLISECONDS,
  )
  for (const { path } of [...automaticBackups(directory).slice(DAYS_KEPT), ...abandoned]) rmSync(path, { force: true })
  return undefined
}
