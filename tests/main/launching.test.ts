/** Starting the desktop app: what stops it, and what it is started with. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { eventually, folder, launch, load } from './desktop.ts'
import { isPrevented } from './electron-stand-in.ts'

test('it says that it is open, in the words that npm start waits for', async () => {
  await launch()
  await eventually(() => expect(console.log).toHaveBeenCalledWith(expect.stringContaining('The workbench is open')))
})

test('a bundle that fails at import ends the app, with the reason', async () => {
  vi.doMock('better-sqlite3', () => Promise.reject(new Error('It is not installed')))
  const { app, dialog } = (await load()).electron
  await eventually(() => expect(app.exit).toHaveBeenCalledWith(1))
  expect(dialog.showErrorBox).toHaveBeenCalledWith('The workbench could not start', expect.stringContaining('Error'))
  expect(console.log).not.toHaveBeenCalled()
})

test('an installed app whose sandbox is off opens only if the user agrees', async () => {
  const answering = (response) => ({
    isPackaged: true,
    switches: ['no-sandbox'],
    prepare: ({ dialog }) => dialog.showMessageBox.mockResolvedValue({ response }),
  })
  const refused = await load(answering(0))
  await eventually(() => expect(refused.electron.app.exit).toHaveBeenCalled())
  expect(refused.seen.window).toBeUndefined()
  const { dialog } = await launch(answering(1))
  expect(dialog.showMessageBox.mock.lastCall[0]).toMatchObject({
    message: expect.stringMatching('sandbox'),
    defaultId: 0,
  })
})

test.each([
  ['second-instance', [{}, ['starris'], '.']],
  ['activate', []],
])('a launch during the closing backup opens the window again: %s', async (event, args) => {
  const { app, seen, window, bridge, call } = await launch()
  await call('documents.put', { shelf: 'scenario', name: 'Kept', value: 1 })
  app.quit()
  app.emit(event, ...args)
  await eventually(() => expect(seen.page.starris).not.toBe(bridge))
  expect([window.isDestroyed(), seen.window.isDestroyed()]).toEqual([true, false])
  const kept = await seen.page.starris.call('documents.get', { shelf: 'scenario', name: 'Kept' })
  expect(kept).toMatchObject({ value: { value: 1 } })
  expect(app.exit).not.toHaveBeenCalled()
})

test('double-clicked bundles reach the page, each once, when it can open them', async () => {
  const names = ['first.starris', 'early on a Mac.starris', 'Later.STARRIS']
  for (const name of names) writeFileSync(join(folder, name), name)
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['starris', '--log-file=a.starris', join(folder, names[0])])
  const { app, bridge, dialog } = await launch({
    beforeReady: ({ app }) => expect(isPrevented(app, 'open-file', join(folder, names[1]))).toBe(true),
  })
  const opened = []
  bridge.on('command', () => setImmediate(() => opened.push(bridge.openFiles(['json', 'starris'], false))))
  const contents = async () => (await Promise.all(opened)).map(({ value }) => Buffer.from(value[0].bytes).toString())

  await Promise.all([bridge.enableCommands(['open-file']), bridge.enableCommands(['open-file', 'undo'])])
  await eventually(async () => expect(await contents()).toEqual(names.slice(0, 2)))
  await bridge.enableCommands([])
  app.emit('second-instance', {}, ['starris', names[2], '--allow-file-access-from-files'], folder)
  await new Promise(setImmediate)
  expect(opened).toHaveLength(2)
  await bridge.enableCommands(['open-file'])
  await eventually(async () => expect(await contents()).toEqual(names))
  expect(dialog.showOpenDialog).not.toHaveBeenCalled()
})
