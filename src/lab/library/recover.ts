import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../../model/input-error.ts'
import { lastBackup, timeStamp } from './backups.ts'
import { anyLockHeld } from './locks.ts'
import { LIBRARY_FILE } from './open.ts'

/** Moves the library's files into a folder of their own, which it returns, and puts the last backup in their place. */
export function setAside(directory: string, from: 'backup' | 'empty'): string {
  const backup = from === 'backup' ? lastBackup(directory) : undefined
  if (from === 'backup' && !backup) throw new InputError('There is no backup yet. Start with an empty library instead')
  if (anyLockHeld(directory)) throw new InputError('Another process is working in this library. Stop it first')

  // The copy comes first, so that a full disk leaves everything where it was.
  const restored = join(directory, `${LIBRARY_FILE}.partial`)
  if (backup) copyFileSync(backup.path, restored)
  const aside = join(directory, `damaged-${timeStamp()}`)
  mkdirSync(aside)
  for (const name of ['-wal', '-shm', '-journal', ''].map((suffix) => LIBRARY_FILE + suffix)) {
    if (existsSync(join(directory, name))) renameSync(join(directory, name), join(aside, name))
  }
  if (backup) renameSync(restored, join(directory, LIBRARY_FILE))
  return aside
}
