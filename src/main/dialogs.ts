import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { writeAtomically } from '../lab/files.ts'
import { writeFault } from '../lab/write-fault.ts'

/** Left alone, Electron opens every dialog in Downloads. The note is not in the library, which the page can read. */
const folderNote = (): string => join(app.getPath('userData'), 'last-folder.txt')

function lastFolder(): string | undefined {
  const folder = existsSync(folderNote()) ? readFileSync(folderNote(), 'utf8') : ''
  return existsSync(folder) ? folder : undefined
}

function rememberFolderOf(path: string): void {
  try {
    writeFileSync(folderNote(), dirname(path))
  } catch {
    // A full disk must not keep the user from saving to another.
  }
}

const filtersOf = (extensions: string[]): Electron.FileFilter[] => [
  ...(extensions.length > 0 ? [{ name: extensions.join(', ').toUpperCase(), extensions }] : []),
  { name: 'All files', extensions: ['*'] },
]

export async function saveFile(window: BrowserWindow, name: string, bytes: Uint8Array): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder() ?? '', basename(name)),
    filters: filtersOf([extname(name).slice(1)].filter(Boolean)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled) return false
  rememberFolderOf(filePath)
  try {
    writeAtomically(filePath, [bytes])
  } catch (error) {
    throw writeFault(error, basename(filePath))
  }
  return true
}

export async function chooseFiles(window: BrowserWindow, extensions: string[], many: boolean): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: lastFolder(),
    filters: filtersOf(extensions),
    properties: many ? ['openFile', 'multiSelections'] : ['openFile'],
  })
  if (filePaths.length > 0) rememberFolderOf(filePaths[0])
  return filePaths
}

export async function chooseFolder(window: BrowserWindow, title: string): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    // macOS shows no title, and the others no message.
    title,
    message: title,
    defaultPath: lastFolder(),
    properties: ['openDirectory', 'createDirectory'],
  })
  if (filePaths.length > 0) rememberFolderOf(filePaths[0])
  return filePaths.at(0)
}
