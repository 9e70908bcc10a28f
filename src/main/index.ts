/** The Electron host. It only wires the lab to a window: no feature lives here. */
import { app, dialog } from 'electron'
import { openLab } from '../lab/lab.ts'
import { defaultLibraryDirectory } from '../lab/location.ts'
import { answerRequests, notify } from './ipc.ts'
import { installMenu } from './menu.ts'
import { confinePages, PAGE_ADDRESS, servePage } from './page.ts'
import { spawnWorker } from './spawn-worker.ts'
import { createWindow } from './window.ts'

async function start(): Promise<void> {
  servePage()
  const lab = openLab({ directory: defaultLibraryDirectory(), spawnWorker })
  const window = createWindow(lab)
  answerRequests(window, lab)
  lab.subscribe((event) => notify(window, 'event', event))
  installMenu((command) => notify(window, 'command', command))

  app.on('second-instance', () => {
    if (window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.focus()
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void lab.close().finally(() => app.exit())
  })
  // This rejects when the user closes the window before it has loaded, which is no fault.
  await window.loadURL(PAGE_ADDRESS).catch((error: unknown) => {
    if (!window.isDestroyed()) throw error
  })
}

if (app.requestSingleInstanceLock()) {
  confinePages()
  // Not awaited: Electron becomes ready only after this module has finished.
  app
    .whenReady()
    .then(start)
    .catch((error: Error) => {
      dialog.showErrorBox('The workbench could not start', error.stack ?? String(error))
      app.exit(1)
    })
} else app.quit()
