/** The Electron host. It only wires the lab to a window: no feature lives here. */
import { app, dialog } from 'electron'
import { Launches } from './launches.ts'
import { confinePages } from './page.ts'

function giveUp(error: Error): void {
  const text = error.stack ?? String(error)
  console.error(text)
  dialog.showErrorBox('The workbench could not start', text)
  app.exit(1)
}

// The terminal that started the app may close before it does.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

if (app.requestSingleInstanceLock()) {
  confinePages()
  const launches = new Launches()
  // Not awaited: Electron becomes ready only after this module has finished.
  app
    .whenReady()
    // Imported late, since after a failed import of this module Electron stays for ever with no window.
    .then(() => import('./start.ts'))
    .then(({ start }) => start(launches))
    .catch(giveUp)
} else app.quit()
