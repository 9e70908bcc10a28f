import { join } from 'node:path'
import { BrowserWindow, dialog } from 'electron'
import { ICON_FILE } from '../lab/installation.ts'
import type { Lab } from '../lab/lab.ts'

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return
  if (window.isMinimized()) window.restore()
  window.focus()
}

/** Quitting closes the window first, so this one question covers both. */
function askBeforeClosingMidRun(window: BrowserWindow, lab: Lab): void {
  let answer: 'none' | 'awaited' | 'quit' = 'none'
  window.on('close', async (event) => {
    if (answer === 'quit' || !lab.busy()) return
    event.preventDefault()
    if (answer === 'awaited') return
    answer = 'awaited'
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: 'A study is still running. Quit anyway?',
      detail: 'Its results so far are saved, and you can resume it from the history.',
      buttons: ['Keep Running', 'Quit'],
      defaultId: 0,
      cancelId: 0,
    })
    answer = response === 1 ? 'quit' : 'none'
    if (answer === 'quit') window.close()
  })
}

export function createWindow(lab: Lab): BrowserWindow {
  const window = new BrowserWindow({
    // Electron remembers the size, place and mode of a named window.
    name: 'workbench',
    windowStatePersistence: true,
    width: 1280,
    height: 800,
    minWidth: 960,
    minHeight: 600,
    icon: ICON_FILE,
    webPreferences: {
      preload: join(import.meta.dirname, '..', 'preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    },
  })
  // Runs live in this process, so a page that has crashed loses nothing by loading again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    lab.log(`The page ended: ${reason}`)
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload()
  })
  askBeforeClosingMidRun(window, lab)
  return window
}
