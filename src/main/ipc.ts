import { readFile, stat } from 'node:fs/promises'
import { basename, extname } from 'node:path'
import { clipboard, dialog, ipcMain, type BrowserWindow } from 'electron'
import { checkUploadSize } from '../formats/wire.ts'
import type { Reply, SavedFile } from '../lab/api.ts'
import { writeAtomically } from '../lab/files.ts'
import type { Lab } from '../lab/lab.ts'
import type { Notices, Requests } from '../preload/bridge.ts'
import { PAGE_ADDRESS } from './page.ts'

const filtersOf = (extensions: string[]): Electron.FileFilter[] => [
  ...(extensions.length > 0 ? [{ name: extensions.join(', ').toUpperCase(), extensions }] : []),
  { name: 'All files', extensions: ['*'] },
]

async function saveFile(window: BrowserWindow, name: string, bytes: Uint8Array): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(name),
    filters: filtersOf([extname(name).slice(1)].filter(Boolean)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (!canceled) writeAtomically(filePath, [bytes])
  return !canceled
}

async function openFiles(window: BrowserWindow, extensions: string[], many: boolean): Promise<SavedFile[]> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    filters: filtersOf(extensions),
    properties: many ? ['openFile', 'multiSelections'] : ['openFile'],
  })
  checkUploadSize(await Promise.all(filePaths.map((path) => stat(path))))
  return Promise.all(filePaths.map(async (path) => ({ name: basename(path), bytes: await readFile(path) })))
}

/** A thrown error would cross IPC with Electron's own words in front of it. */
const asReply = <Value>(work: Promise<Value>): Promise<Reply<Value>> =>
  work.then(
    (value) => ({ ok: true, value }),
    ({ message }: Error) => ({ ok: false, error: { kind: 'internal', message, faults: [] } }),
  )

/** The only way in from the page. It answers the top frame of our own window, and nothing else. */
export function answerRequests(window: BrowserWindow, lab: Lab): void {
  const requests: Requests = {
    call: (name, args) => lab.call(name, args),
    saveFile: (name, bytes) => asReply(saveFile(window, name, bytes)),
    openFiles: (extensions, many) => asReply(openFiles(window, extensions, many)),
    copyText: (text) => asReply(clipboard.writeText(text)),
  }
  for (const [channel, answer] of Object.entries(requests)) {
    ipcMain.handle(channel, ({ senderFrame }, ...args: unknown[]) => {
      const ours = senderFrame === window.webContents.mainFrame && senderFrame.url.startsWith(PAGE_ADDRESS)
      if (!ours) throw new Error('This page is not the workbench')
      return answer(...args)
    })
  }
}

export function notify<Name extends keyof Notices>(window: BrowserWindow, name: Name, notice: Notices[Name]): void {
  if (!window.isDestroyed()) window.webContents.send(name, notice)
}
