import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { Command } from '../preload/bridge.ts'

export function installMenu(send: (command: Command) => void): void {
  // The page handles these keys itself, as it must in a browser, so the menu only shows them.
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    id: command,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  })
  const line: Item = { type: 'separator' }
  const isMac = process.platform === 'darwin'
  const template: Item[] = [
    {
      label: '&File',
      submenu: [
        item('New Study', 'new-study', 'CmdOrCtrl+N'),
        item('Open Study or Bundle…', 'open-file', 'CmdOrCtrl+O'),
        line,
        item('Run Study', 'run-study', 'CmdOrCtrl+Enter'),
        line,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        item('Start', 'show-start', 'CmdOrCtrl+1'),
        item('Study', 'show-study', 'CmdOrCtrl+2'),
        item('History', 'show-history', 'CmdOrCtrl+3'),
        item('Compare', 'show-compare', 'CmdOrCtrl+4'),
        // On a Mac these keys move the caret by a word, and a menu there always takes the keys that it shows.
        item('Back', 'go-back', isMac ? undefined : 'Alt+Left'),
        line,
        item('Light or Dark', 'toggle-theme', 'CmdOrCtrl+Shift+L'),
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        item('Workbench Help', 'show-help', 'F1'),
        item('Copy Diagnostics', 'copy-diagnostics'),
        { role: 'about' },
      ],
    },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template))
}
