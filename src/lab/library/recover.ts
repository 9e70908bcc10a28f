import Sqlite from 'better-sqlite3'
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { copyFile, chmod, open } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../model/input-error.ts'
import { backupsFolder, dropLog, partialPath, timeStamp, type Backup } from './backups.ts'
import { copyBlobs } from './blobs.ts'
import { examine, isSound } from './examine.ts'
import { anyLockHeld } from './locks.ts'
import { LIBRARY_FILE } from './open.ts'

const LOGS = ['-wal', '-shm', '-journal'].map((suffix) => LIBRARY_FILE + suffix)

export function refuseIfInUse(directory: string): void {
  if (anyLockHeld(directory)) throw new InputError('A run is in progress in this library. Pause it first')
}

/**
 * Makes the file that is to take the library's place, and returns its path, or nothing if the backup is damaged. This
 * comes first, so that a full disk leaves everything where it was.
 */
export async function stage(directory: string, backup: Backup): Promise<string | undefined> {
  const staged = partialPath(directory)
  let sound = false
  try {
    await copyFile(backup.path, staged)
    await chmod(staged, 0o644)
    const file = await open(staged, 'r+')
    await file.sync().finally(() => file.close())
    if (!isSound(await examine(staged))) return undefined
    if (backup.kind === 'elsewhere') copyBlobs(dirname(backup.path), directory)
    sound = true
    return staged
  } finally {
    for (const suffix of ['-wal', '-shm', ...(sound ? [] : [''])]) rmSync(staged + suffix, { force: true })
  }
}

/** Moves the files of a damaged library, untouched, into a folder of their own. Returns it, if there were any. */
export function setAside(directory: string): string | undefined {
  const names = [...LOGS, LIBRARY_FILE].filter((name) => existsSync(join(directory, name)))
  if (names.length === 0) return undefined
  const aside = join(directory, `damaged-${timeStamp()}`)
  mkdirSync(aside)
  for (const name of names) renameSync(join(directory, name), join(aside, name))
  return aside
}

/** Makes a closed library one of its own backups, so that a restore can be undone. Returns its path. */
export function keepAsBackup(directory: string): string {
  const file = join(directory, LIBRARY_FILE)
  try {
    // SQLite refuses this while another process has the file open, which would go on writing to the backup.
    dropLog(file)
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError) || !error.code.startsWith('SQLITE_BUSY')) throw error
    throw new InputError('Another window or command has this library open. Close it first')
  }
  const path = join(backupsFolder(directory), `replaced-${timeStamp()}.sqlite`)
  renameSync(file, path)
  return path
}
