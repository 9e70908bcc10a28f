import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { clipboard, ipcMain, type BrowserWindow } from 'electron'
import { checkUploadSize } from '../formats/wire.ts'
import type { Reply, SavedFile } from '../lab/api.ts'
import type { Lab } from '../lab/lab.ts'
import type { Command, Notices, Requests } from '../preload/bridge.ts'
import { chooseFiles, saveFile } from './dialogs.ts'
import type { OpenedFiles } from './opened-files.ts'
import { PAGE_ADDRESS } from './page.ts'

async function readFiles(paths: string[]): Promise<SavedFile[]> {
  checkUploadSize(await Promise.all(paths.map((path) => stat(path))))
  return Promise.all(paths.map(async (path) => ({ name: basename(path), bytes: await readFile(path) })))
}

/** A thrown error would cross IPC with Electron's own words in front of it. */
const asReply = <Value>(work: Promise<Value>): Promise<Reply<Value>> =>
  work.then(
    (value) => ({ ok: true, value }),
    ({ message }: Error) => ({ ok: false, error: { kind: 'internal', message, faults: [] } }),
  )

/** The only way in from the page. It answers the top frame of our own window, and nothing else. */
export function answerRequests(
  window: BrowserWindow,
  lab: Lab,
  opened: OpenedFiles,
  enableInMenu: (commands: Command[]) => void,
): void {
  async function openFiles(extensions: string[], many: boolean): Promise<SavedFile[]> {
    const launchedWith = extensions.includes('starris') ? opened.take() : undefined
    return readFiles(launchedWith ? [launchedWith] : await chooseFiles(window, extensions, many))
  }

  const requests: Requests = {
    call: (name, args) => lab.call(name, args),
    saveFile: (name, bytes) => asReply(saveFile(window, name, bytes)),
    openFiles: (extensions, many) => asReply(openFiles(extensions, many)),
    copyText: (text) => asReply(clipboard.writeText(text)),
    async enableCommands(commands) {
      enableInMenu(commands)
      opened.setPageAble(commands.includes('open-file'))
    },
  }
  for (const [channel, answer] of Object.entries(requests)) {
    ipcMain.handle(channel, ({ senderFrame }, ...args: unknown[]) => {
      const ours = senderFrame === window.webContents.mainFrame && senderFrame.url.startsWith(PAGE_ADDRESS)
      if (!ours) throw new Error('This page is not the workbench')
      return answer(...args)
    })
    window.once('closed', () => ipcMain.removeHandler(channel))
  }
}

export function notify<Name extends keyof Notices>(window: BrowserWindow, name: Name, notice: Notices[Name]): void {
  if (!window.isDestroyed()) window.webContents.send(name, notice)
}
