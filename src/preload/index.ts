import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge, Notices } from './bridge.ts'

const NOTICES: (keyof Notices)[] = ['event', 'command']

const bridge: Bridge = {
  call: (name, args) => ipcRenderer.invoke('call', name, args),
  saveFile: (name, bytes) => ipcRenderer.invoke('saveFile', name, bytes),
  openFiles: (extensions, many) => ipcRenderer.invoke('openFiles', extensions, many),
  copyText: (text) => ipcRenderer.invoke('copyText', text),
  enableCommands: (commands) => ipcRenderer.invoke('enableCommands', commands),
  on(name, listener) {
    if (!NOTICES.includes(name)) throw new Error(`There is no notice named ${name}`)
    // The first argument would hand the page ipcRenderer itself, as its `sender`.
    const forward = (_: unknown, notice: Notices[typeof name]): void => listener(notice)
    ipcRenderer.on(name, forward)
    return () => void ipcRenderer.removeListener(name, forward)
  },
}

contextBridge.exposeInMainWorld('starris', bridge)
