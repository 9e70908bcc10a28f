/**
 * A stand-in for the `electron` module, for machines without its binary. It is not Electron: it draws nothing and has
 * no sandbox. It does fork real processes, clone every message, and refuse the calls that Electron's documentation
 * says are out of order.
 */
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { runInNewContext } from 'node:vm'
import { vi } from 'vitest'

/** Emits an event that a listener may cancel, and says whether one did. */
export function isPrevented(emitter, name, ...args) {
  let prevented = false
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args)
  return prevented
}

/** A utility process has `parentPort` and no `send`. */
const PARENT_PORT = `
  const send = process.send.bind(process)
  delete process.send
  process.parentPort = {
    postMessage: (message) => send(message),
    on: (name, listener) => process.on(name, (data) => listener({ data })),
  }`

function forkUtility(script, _, { execArgv = [], stdio = ['ignore', 'inherit', 'inherit'] }) {
  const v8Flags = execArgv.flatMap((flag) => /^--js-flags=(.*)/.exec(flag)?.[1].split(' ') ?? [])
  const child = fork(script, [], {
    execArgv: [...v8Flags, '--import', `data:text/javascript,${encodeURIComponent(PARENT_PORT)}`],
    serialization: 'advanced',
    stdio: [...stdio, 'ipc'],
  })
  const utility = Object.assign(new EventEmitter(), {
    pid: undefined,
    v8Flags,
    stderr: child.stderr && new PassThrough(),
    postMessage: (message) => child.send(structuredClone(message), () => undefined),
  })
  child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'))
  child.on('message', (message) => utility.emit('message', message))
  // The worst order that Electron allows: the exit, which removes the stream's listeners, and only then its text.
  const text = child.stderr?.pipe(new PassThrough())
  child.on('exit', (code) => {
    Object.assign(utility, { pid: undefined }).emit('exit', code)
    const stderr = utility.stderr?.removeAllListeners()
    setImmediate(() => text?.pipe(stderr))
    utility.stderr = null
  })
  return utility
}

export function standIn({ userData, firstInstance = true, isPackaged = false, switches = [] }) {
  const seen = {
    window: undefined,
    page: {},
    menu: [],
    workers: [],
    schemes: [],
    protocols: {},
    handlers: {},
    popups: [],
    notifications: [],
    blockers: new Map(),
  }
  const ipcRenderer = new EventEmitter()
  let ready = false
  const whenReady =
    (work) =>
    (...args) => {
      if (!ready) throw new Error('This cannot be called before the app is ready')
      return work(...args)
    }

  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => firstInstance,
    whenReady: () => new Promise(setImmediate).then(() => void (ready = true)),
    isPackaged,
    commandLine: { hasSwitch: (name) => switches.includes(name) },
    getPath: (name) => ({ userData })[name],
    setAppUserModelId: vi.fn(),
    exit: vi.fn(),
    quit() {
      if (seen.window && !seen.window.isDestroyed()) seen.window.close()
      else if (!isPrevented(app, 'will-quit')) app.exit()
    },
  })

  const invokeFrom = async (senderFrame, channel, ...args) =>
    structuredClone(await seen.handlers[channel]({ senderFrame }, ...structuredClone(args)))

  /** A sandboxed preload is a plain script, whose `require` gives a part of Electron and nothing of Node's. */
  function runPreload(path, frame) {
    const contextBridge = { exposeInMainWorld: (name, api) => (seen.page[name] = api) }
    ipcRenderer.invoke = (...args) => invokeFrom(frame, ...args)
    const require = (name) => (name === 'electron' ? { contextBridge, ipcRenderer } : undefined)
    runInNewContext(readFileSync(path, 'utf8'), { require, exports: {} })
  }

  function createWindow(options) {
    let destroyed = false
    const webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      setWindowOpenHandler: (handler) => (seen.openWindow = handler),
      send(channel, message) {
        if (destroyed) throw new TypeError('Object has been destroyed')
        ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(message))
      },
    })
    app.emit('web-contents-created', {}, webContents)
    const window = Object.assign(new EventEmitter(), {
      options,
      webContents,
      setProgressBar: vi.fn(),
      flashFrame: vi.fn(),
      isFocused: vi.fn(() => false),
      restore: vi.fn(),
      focus: vi.fn(),
      isMinimized: () => true,
      isDestroyed: () => destroyed,
      async loadURL(url) {
        if (!(await fetchPage(url)).ok) throw new Error(`${url} did not load`)
        webContents.mainFrame.url = url
        runPreload(options.webPreferences.preload, webContents.mainFrame)
      },
      close() {
        if (isPrevented(window, 'close')) return
        destroyed = true
        window.emit('closed')
        if (!app.emit('window-all-closed')) app.quit()
      },
    })
    return (seen.window = window)
  }

  const fetchPage = (url) => seen.protocols[new URL(url).protocol](new Request(url))

  function buildFromTemplate(template) {
    const items = template.flatMap((item) => [item, ...(item.submenu ?? [])])
    return {
      getMenuItemById: (id) => items.find((item) => item.id === id) ?? null,
      popup: () => seen.popups.push(items),
      items,
    }
  }

  class Notification extends EventEmitter {
    static isSupported = () => true
    constructor(options) {
      super()
      Object.assign(this, options)
    }
    show() {
      seen.notifications.push(this)
    }
  }

  let lastBlocker = 0
  const electron = {
    app,
    BrowserWindow: function (options) {
      return whenReady(createWindow)(options)
    },
    clipboard: { writeText: vi.fn(async () => undefined) },
    dialog: { showSaveDialog: vi.fn(), showOpenDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() },
    ipcMain: {
      handle(channel, handler) {
        if (seen.handlers[channel]) throw new Error(`Attempted to register a second handler for '${channel}'`)
        seen.handlers[channel] = handler
      },
      removeHandler: (channel) => delete seen.handlers[channel],
    },
    Menu: { buildFromTemplate, setApplicationMenu: ({ items }) => (seen.menu = items) },
    Notification,
    powerSaveBlocker: {
      start: (type) => (seen.blockers.set(++lastBlocker, type), lastBlocker),
      stop: (id) => seen.blockers.delete(id),
    },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (ready) throw new Error('Schemes must be registered before the app is ready')
        seen.schemes = schemes
      },
      handle: whenReady((scheme, handler) => {
        if (seen.protocols[`${scheme}:`]) throw new Error(`Failed to register protocol: ${scheme}`)
        seen.protocols[`${scheme}:`] = handler
      }),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: whenReady((handler) => (seen.askPermission = handler)),
        setPermissionCheckHandler: (handler) => (seen.hasPermission = handler),
        setSpellCheckerEnabled: vi.fn(),
        setSpellCheckerLanguages: vi.fn(),
      },
    },
    utilityProcess: { fork: whenReady((...args) => seen.workers[seen.workers.push(forkUtility(...args)) - 1]) },
  }
  return { electron, seen, invokeFrom, fetchPage }
}
