/** Backups that leave the library's folder. They hold its channel files too, and so are whole libraries. */
import { zipSync } from 'fflate'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs'
import { readFile, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { z } from 'zod'
import { FILE_LIMITS } from '../../formats/limits.ts'
import { zipEntries, type ZipEntry } from '../../formats/zip.ts'
import { InputError, messageOf } from '../../model/input-error.ts'
import { writeAtomically } from '../files.ts'
import { backupAt, backupsFolder, localBackups, newestFirst, partialPath, timeStamp, type Backup } from './backups.ts'
import { blobsOfLibrary, copyBlobs } from './blobs.ts'
import { LibraryError } from './errors.ts'
import type { Library } from './library.ts'
import { LIBRARY_FILE } from './open.ts'

/** Not in the library's file, since it is needed most when that is lost. */
const listFile = (directory: string): string => join(backupsFolder(directory), 'elsewhere.json')

export const copyName = (): string => `starris-backup-${timeStamp()}`

function foldersElsewhere(directory: string): string[] {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(listFile(directory), 'utf8')))
  } catch {
    return []
  }
}

const backupIn = (folder: string): Backup[] => backupAt(join(folder, LIBRARY_FILE), 'elsewhere', basename(folder))

/** Newest first. One on a drive that is not plugged in is left out. */
export function allBackups(directory: string): Backup[] {
  return [...localBackups(directory), ...foldersElsewhere(directory).flatMap(backupIn)].sort(newestFirst)
}

/** Lists the backup in this folder among the library's. */
export function rememberFolder(directory: string, chosen: string): Backup {
  const folder = resolve(chosen)
  const backup = folder === directory ? undefined : backupIn(folder).at(0)
  if (!backup) throw new InputError(`${folder} holds no backup. Choose a folder named starris-backup-…`)
  const others = foldersElsewhere(directory).filter((other) => basename(other) !== backup.name)
  try {
    mkdirSync(backupsFolder(directory), { recursive: true })
    writeAtomically(listFile(directory), [JSON.stringify([...others, folder])])
  } catch {
    // A library on a full or read-only disk is the very one that is worth copying.
  }
  return backup
}

/** Makes a new folder in `parent`, and returns it. */
export async function copyToFolder(library: Library, parent: string): Promise<string> {
  if (!existsSync(parent) || !statSync(parent).isDirectory())
    throw new InputError(`There is no folder ${parent}. Choose one that exists`)
  const folder = resolve(parent, copyName())
  const partial = `${folder}.partial`
  try {
    mkdirSync(partial)
    await library.copyTo(join(partial, LIBRARY_FILE))
    copyBlobs(library.directory, partial)
    renameSync(partial, folder)
  } catch (error) {
    if (existsSync(partial)) rmSync(partial, { recursive: true })
    if (error instanceof LibraryError || error instanceof InputError) throw error
    throw new InputError(`No backup could be made in ${parent} (${messageOf(error)}). Choose another folder`)
  }
  rememberFolder(library.directory, folder)
  return folder
}

/** The same as one zip file, for a browser, which cannot choose a folder. */
export async function copyAsArchive(library: Library, libraryBytes: number): Promise<Uint8Array> {
  if (libraryBytes > FILE_LIMITS.fileBytes - 2 ** 20)
    throw new InputError('This library is too large to pass through a browser. Use "starris backup FOLDER"')
  const partial = partialPath(library.directory)
  try {
    await library.copyTo(partial)
    const blobs = blobsOfLibrary(library.directory)
    const channels = Object.fromEntries(blobs.kept().map((hash) => [`channels/${hash}`, blobs.get(hash)]))
    return zipSync({ [LIBRARY_FILE]: await readFile(partial), ...channels }, { level: 0 })
  } finally {
    rmSync(partial, { force: true })
  }
}

/** Puts such a file among the library's backups. No name in it is used as a path. */
export async function addArchive(directory: string, archive: Uint8Array): Promise<Backup> {
  const partial = partialPath(directory)
  const path = join(dirname(partial), `added-${timeStamp()}.sqlite`)
  const read = (entry: ZipEntry): Uint8Array => {
    if (entry.size > FILE_LIMITS.fileBytes) throw new InputError('is too large')
    return entry.read()
  }
  try {
    const entries = zipEntries(archive)
    const file = entries.find(({ name }) => name === LIBRARY_FILE)
    if (!file) throw new InputError('holds no library')
    await writeFile(partial, read(file))
    for (const entry of entries) if (/^channels\/./.test(entry.name)) blobsOfLibrary(directory).put(read(entry))
    renameSync(partial, path)
    return backupAt(path, 'added')[0]
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(`Choose a file named starris-backup-….zip. This one ${error.message}`)
  } finally {
    rmSync(partial, { force: true })
  }
}

/** For the command line: a backup's folder, its zip file, or a library's file. */
export async function backupOfPath(directory: string, path: string): Promise<Backup> {
  if (statSync(path).isDirectory()) return rememberFolder(directory, path)
  return /\.zip$/i.test(path) ? addArchive(directory, await readFile(path)) : backupAt(resolve(path), 'elsewhere')[0]
}
