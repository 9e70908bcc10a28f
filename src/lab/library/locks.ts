/**
 * A process that works on runs holds a lock on a file of its own. The system drops the lock however the process ends,
 * so others can tell at once whether it lives, with no heartbeat to wait for and no process number to be reused.
 * Node has no file locks, but SQLite does.
 */
import Sqlite from 'better-sqlite3'
import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { codeOf } from './errors.ts'

/** A younger file may be one that its process is about to lock. */
const STALE_MILLISECONDS = 60_000

/** The number of the process, for messages, and a UUID. */
const LOCK_NAME = /^\d+-[0-9a-f-]{36}$/

export interface Lock {
  name: string
  release(): void
}

const folderOf = (directory: string): string => join(directory, 'locks')
const lockNames = (directory: string): string[] =>
  existsSync(folderOf(directory)) ? readdirSync(folderOf(directory)).filter((name) => LOCK_NAME.test(name)) : []

export function isLockHeld(directory: string, name: string): boolean {
  let probe: Sqlite.Database | undefined
  try {
    probe = new Sqlite(join(folderOf(directory), name), { readonly: true, timeout: 0 })
    probe.pragma('schema_version')
    return false
  } catch (error) {
    return codeOf(error) === 'SQLITE_BUSY'
  } finally {
    probe?.close()
  }
}

export const anyLockHeld = (directory: string): boolean =>
  lockNames(directory).some((name) => isLockHeld(directory, name))

export function takeLock(directory: string): Lock {
  const folder = folderOf(directory)
  mkdirSync(folder, { recursive: true })
  for (const other of lockNames(directory)) {
    const age = Date.now() - (statSync(join(folder, other), { throwIfNoEntry: false })?.mtimeMs ?? Infinity)
    if (age > STALE_MILLISECONDS && !isLockHeld(directory, other)) rmSync(join(folder, other), { force: true })
  }
  const name = `${process.pid}-${randomUUID()}`
  const holder = new Sqlite(join(folder, name))
  holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
  return {
    name,
    release() {
      holder.close()
      try {
        rmSync(join(folder, name))
      } catch {
        // An unlocked file means nothing, and a later process sweeps it away.
      }
    },
  }
}
