/** The built main, preload and worker bundles, against a stand-in for Electron. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { ENDLESS, eventually, folder, launch, load, quit, SMALL } from './desktop.ts'
import { isPrevented } from './electron-stand-in.ts'

test('a study runs in utility processes, shows in the taskbar, and is there after a restart', async () => {
  const { bridge, call, seen, window, dialog } = await launch()
  const events = []
  bridge.on('event', (...args) => events.push(...args))
  const { id } = await call('runs.start', { study: SMALL })
  await eventually(() => expect(events.findLast(({ run }) => run)?.run.status).toBe('done'))
  expect(events.every((event) => 'type' in event && !('sender' in event))).toBe(true)
  expect(seen.workers[0].v8Flags).toEqual(['--max-semi-space-size=4', '--expose-gc'])
  expect(window.setProgressBar.mock.calls[0][0]).toBeGreaterThanOrEqual(0)
  expect(window.setProgressBar).toHaveBeenLastCalledWith(-1)
  const trial = await call('trials.get', { id, point: 0, method: 0, trial: 3 })
  expect(trial.outcome.status).toBe('ok')
  // These load the libraries that are most likely to break in a bundle.
  for (const [format, signature] of [
    ['pdf', '%PDF'],
    ['xlsx', 'PK'],
  ]) {
    const [{ bytes }] = await call('analysis.export', { ids: [id], format })
    expect(Buffer.from(bytes).toString('latin1', 0, signature.length)).toBe(signature)
  }
  await quit()
  expect(dialog.showMessageBox).not.toHaveBeenCalled()

  const again = await launch()
  expect((await again.call('runs.list', {})).runs).toMatchObject([{ id, status: 'done', done: 4, failed: 0 }])
  expect(await again.call('trials.get', { id, point: 0, method: 0, trial: 3 })).toEqual(trial)
})

test('quitting mid-run asks first, ends the workers, and leaves the run to be resumed', async () => {
  const { app, call, dialog, window } = await launch()
  const { id } = await call('runs.start', { study: ENDLESS })
  dialog.showMessageBox.mockResolvedValue({ response: 0 })
  app.quit()
  app.quit()
  await eventually(async () => expect((await call('runs.get', { id })).done).toBeGreaterThan(0))
  expect(dialog.showMessageBox).toHaveBeenCalledOnce()
  expect(window.isDestroyed()).toBe(false)
  await quit()
  expect(await (await launch()).call('runs.get', { id })).toMatchObject({ status: 'interrupted' })
})

test('a worker that cannot start leaves its exit code and its last words in the log', async () => {
  const { call, utilityProcess } = await launch()
  const { fork } = utilityProcess
  utilityProcess.fork = (_, ...rest) => fork(join(folder, 'absent.js'), ...rest)
  vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  const { id } = await call('runs.start', { study: SMALL })
  await eventually(async () => expect((await call('runs.get', { id })).status).toBe('paused'))
  const log = readFileSync(join(folder, 'library', 'starris.log'), 'utf8')
  expect(log).toMatch(/A worker ended with exit code 1:[^]*Cannot find module .*absent\.js/)
})

test('the page is confined', async () => {
  const { seen, window, fetchPage, invokeFrom, bridge } = await launch()
  const { webContents, options } = window
  expect(options.webPreferences).toEqual({
    preload: expect.any(String),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  })
  expect(Object.keys(bridge)).toEqual(['call', 'saveFile', 'openFiles', 'copyText', 'enableCommands', 'on'])
  expect(() => bridge.on('other', () => undefined)).toThrow('no notice')
  expect(seen.openWindow()).toEqual({ action: 'deny' })
  expect(isPrevented(webContents, 'will-navigate')).toBe(true)
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true)
  expect(seen.hasPermission(webContents, 'media')).toBe(false)
  expect(await new Promise((answer) => seen.askPermission(webContents, 'media', answer))).toBe(false)

  const { url } = webContents.mainFrame
  expect((await fetchPage(url)).headers.get('Content-Security-Policy')).toContain("default-src 'none'")
  for (const outside of [`${url}..%2fmain%2findex.js`, `${url}../main/index.js`, 'app://other/']) {
    expect((await fetchPage(outside)).status).toBe(404)
  }
  for (const channel of Object.keys(seen.handlers)) {
    for (const frame of [null, { url }]) await expect(invokeFrom(frame, channel)).rejects.toThrow('not the workbench')
  }
  webContents.mainFrame.url = 'https://elsewhere.invalid/'
  await expect(bridge.call('runs.list', {})).rejects.toThrow('not the workbench')
})

test('files go through the native dialogs, and faults come back as values', async () => {
  const { bridge, dialog, clipboard } = await launch()
  const filePath = join(folder, 'saved.csv')
  const bytes = Uint8Array.of(1, 2, 3)
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath })
  expect(await bridge.saveFile('../rates.csv', bytes)).toEqual({ ok: true, value: true })
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe('rates.csv')
  expect([...readFileSync(filePath)]).toEqual([1, 2, 3])
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [filePath] })
  expect(await bridge.openFiles(['csv'], false)).toEqual({ ok: true, value: [{ name: 'saved.csv', bytes }] })

  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' })
  expect(await bridge.saveFile('rates.csv', bytes)).toEqual({ ok: true, value: false })
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'absent', 'saved.csv') })
  expect(await bridge.saveFile('rates.csv', bytes)).toMatchObject({ ok: false })
  const refused = await bridge.call('runs.start', { study: { scenario: { users: 0 } } })
  expect(refused.error).toMatchObject({ kind: 'input', faults: [{ path: 'scenario.users' }] })
  await bridge.copyText('report')
  expect(clipboard.writeText).toHaveBeenCalledWith('report')
})

test('the menu’s commands reach the page until it stops listening', async () => {
  const { bridge, seen } = await launch()
  const items = seen.menu.filter(({ click }) => click)
  const heard = []
  const stop = bridge.on('command', (command) => heard.push(command))
  for (const item of items) item.click()
  stop()
  items[0].click()
  expect(heard).toEqual(items.map(({ id }) => id))
  expect(heard).toEqual(expect.arrayContaining(['run-study', 'undo', 'redo']))
})

test('a second instance quits, and brings the first one forward', async () => {
  const { app, window } = await launch()
  app.emit('second-instance', {}, ['starris'], folder)
  expect(window.restore).toHaveBeenCalled()
  expect(window.focus).toHaveBeenCalled()
  const second = await load({ firstInstance: false })
  expect(second.electron.app.exit).toHaveBeenCalled()
  expect(second.seen.window).toBeUndefined()
})
