import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron'
import type { Command } from '../preload/bridge.ts'

/** Returns the way to say which commands act. Until then, none does. */
export function installMenu(send: (command: Command) => void): (enabled: Command[]) => void {
  const commands: Command[] = []
  // The page handles these keys itself, as it must in a browser, so the menu only shows them.
  const item = (label: string, command: Command, accelerator?: string): Item => {
    commands.push(command)
    return { id: command, label, accelerator, registerAccelerator: false, enabled: false, click: () => send(command) }
  }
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
    {
      label: '&Edit',
      submenu: [
        // Electron's own Undo knows only the text of a field.
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        line,
        item('Search History', 'search', 'CmdOrCtrl+K'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Start', 'show-start', 'CmdOrCtrl+1'),
        item('Study', 'show-study', 'CmdOrCtrl+2'),
        item('History', 'show-history', 'CmdOrCtrl+3'),
        item('Compare', 'show-compare', 'CmdOrCtrl+4'),
        item('Projects', 'show-projects', 'CmdOrCtrl+5'),
        item('Library', 'show-library'),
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
  const menu = Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template)
  Menu.setApplicationMenu(menu)
  return (enabled) => {
    for (const command of commands) menu.getMenuItemById(command)!.enabled = enabled.includes(command)
  }
}

/** Electron has none of its own. */
export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText, editFlags, frame }) => {
    if (!isEditable && !selectionText) return
    const copy: Item = { role: 'copy', enabled: editFlags.canCopy }
    const editing: Item[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ]
    Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window, frame: frame ?? undefined })
  })
}
