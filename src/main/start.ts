import { app, dialog, type BrowserWindow } from 'electron'
import { appArmorRemedy, appArmorRestricts } from '../../bin/apparmor.mjs'
import { openLab, type Lab } from '../lab/lab.ts'
import { defaultLibraryDirectory } from '../lab/location.ts'
import { chooseFolder } from './dialogs.ts'
import { answerRequests, notify } from './ipc.ts'
import type { Launches } from './launches.ts'
import { installContextMenu, installMenu } from './menu.ts'
import { OpenedFiles } from './opened-files.ts'
import { PAGE_ADDRESS, servePage } from './page.ts'
import { followRuns } from './runs.ts'
import { spawnWorker } from './spawn-worker.ts'
import { bringForward, createWindow } from './window.ts'

/** An AppImage's own launcher adds --no-sandbox, unasked, wherever the sandbox would fail. */
async function isSandboxedOrExcused(): Promise<boolean> {
  if (!app.isPackaged || !app.commandLine.hasSwitch('no-sandbox')) return true
  const remedy = appArmorRestricts() ? `\n\n${appArmorRemedy(process.env.APPIMAGE ?? process.execPath)}` : ''
  console.error(`The sandbox is off.${remedy}`)
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'Open the workbench without its sandbox?',
    detail: `The sandbox keeps a fault in the window away from your files, and it is off.${remedy}`,
    buttons: ['Quit', 'Open Without Sandbox'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}

function wire(window: BrowserWindow, lab: Lab, opened: OpenedFiles): void {
  const enable = installMenu((command) => notify(window, 'command', command))
  installContextMenu(window)
  followRuns(window, lab)
  lab.subscribe((event) => notify(window, 'event', event))
  answerRequests(window, lab, opened, enable)
}

/** One window's life, to the end of the closing backup. True if the user launched the app again during that. */
async function runWorkbench(launches: Launches): Promise<boolean> {
  const lab: Lab = openLab({
    directory: defaultLibraryDirectory(),
    spawnWorker,
    chooseFolder: (title) => chooseFolder(window, title),
  })
  const window = createWindow(lab)
  const closed = new Promise<void>((resolve) => window.once('closed', () => resolve()))
  const opened = new OpenedFiles(launches.files, () => notify(window, 'command', 'open-file'))
  wire(window, lab, opened)

  let wantedAgain = false
  launches.onLaunch = () => {
    if (window.isDestroyed()) return void (wantedAgain = true)
    bringForward(window)
    opened.offer()
  }
  // This rejects when the user closes the window before it has loaded, which is no fault.
  await window.loadURL(PAGE_ADDRESS).catch((error: unknown) => {
    if (!window.isDestroyed()) throw error
  })
  // `npm start` waits for these words: see scripts/desktop.mjs.
  console.log('The workbench is open.')
  await closed
  await lab.close().catch((error: Error) => lab.log(`The library was not closed properly: ${error.stack}`))
  return wantedAgain
}

export async function start(launches: Launches): Promise<void> {
  if (await isSandboxedOrExcused()) {
    servePage()
    // Closing the window is the one way out, and the app ends below, once the library is closed.
    app.on('will-quit', (event) => event.preventDefault())
    let wanted = true
    while (wanted) wanted = await runWorkbench(launches)
  }
  app.exit()
}
