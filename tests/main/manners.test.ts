/** What a desktop's user expects of any app. */
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ENDLESS, eventually, folder, launch, quit, SMALL } from './desktop.ts'

const BYTES = Uint8Array.of(1, 2, 3)

test('the computer stays awake for as long as a run goes on', async () => {
  const { call, seen } = await launch()
  expect(seen.blockers.size).toBe(0)
  const { id } = await call('runs.start', { study: ENDLESS })
  const queued = await call('runs.start', { study: ENDLESS })
  await call('runs.pause', { id })
  expect([...seen.blockers.values()]).toEqual(['prevent-app-suspension'])
  await call('runs.cancel', { id: queued.id })
  expect(seen.blockers.size).toBe(0)
  await call('runs.resume', { id })
  await quit()
  expect(seen.blockers.size).toBe(0)
})

test('only a long run that ends by itself, out of sight, is announced', async () => {
  const { call, seen, window } = await launch()
  const { now } = Date
  let skipped = 0
  vi.spyOn(Date, 'now').mockImplementation(() => now() + skipped)
  async function run(study, milliseconds) {
    const { id } = await call('runs.start', { study })
    skipped += milliseconds
    if (study === ENDLESS) await call('runs.pause', { id })
    await eventually(() => expect(seen.blockers.size).toBe(0))
  }
  await run(SMALL, -60_000)
  await run(ENDLESS, 60_000)
  window.isFocused.mockReturnValueOnce(true)
  await run(SMALL, 60_000)
  expect(seen.notifications).toEqual([])
  await run(SMALL, 60_000)
  expect(seen.notifications).toMatchObject([{ title: '“Small” has finished' }])
  expect(window.flashFrame.mock.calls).toEqual([[true]])
  seen.notifications[0].emit('click')
  expect(window.focus).toHaveBeenCalled()
})

test('dialogs open in the folder last used, after a restart too, while it exists', async () => {
  const paper = join(folder, 'paper')
  fs.mkdirSync(paper)
  const first = await launch()
  first.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(paper, 'a.csv') })
  await first.bridge.saveFile('a.csv', BYTES)
  await quit()

  const { bridge, dialog } = await launch()
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' })
  dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] })
  await bridge.openFiles([], false)
  await bridge.saveFile('b.pdf', BYTES)
  fs.rmSync(paper, { recursive: true })
  await bridge.saveFile('b.pdf', BYTES)
  const calls = [...dialog.showOpenDialog.mock.calls, ...dialog.showSaveDialog.mock.calls]
  expect(calls.map(([, { defaultPath }]) => defaultPath)).toEqual([paper, join(paper, 'b.pdf'), 'b.pdf'])
})

test('a file that Windows will not replace is explained, and stays as it was', async () => {
  const { bridge, dialog } = await launch()
  const filePath = join(folder, 'rates.xlsx')
  fs.writeFileSync(filePath, 'earlier')
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath })
  vi.spyOn(fs, 'renameSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM', syscall: 'rename' })
  })
  syncBuiltinESMExports()
  onTestFinished(syncBuiltinESMExports)
  const { error } = await bridge.saveFile('rates.xlsx', BYTES)
  expect(error.message).toMatch(/^rates.xlsx cannot be written: it is open in another program.*Close it there/)
  expect(fs.readFileSync(filePath, 'utf8')).toBe('earlier')
  expect(fs.readdirSync(folder).filter((name) => name.startsWith('rates'))).toEqual(['rates.xlsx'])
})

test('the menu offers only what the page says would act', async () => {
  const { bridge, seen } = await launch()
  const enabled = () => seen.menu.filter((item) => item.click && item.enabled !== false).map(({ id }) => id)
  expect(enabled()).toEqual([])
  await bridge.enableCommands(['undo', 'run-study'])
  expect(enabled()).toEqual(['run-study', 'undo'])
  await bridge.enableCommands(['redo'])
  expect(enabled()).toEqual(['redo'])
})

test('a right click offers to edit a text box, and to copy a selection', async () => {
  const { seen, window } = await launch()
  const editFlags = { canCut: false, canCopy: true, canPaste: true, canSelectAll: true }
  for (const place of [{ isEditable: true }, { selectionText: '19.58' }, { selectionText: '' }]) {
    window.webContents.emit('context-menu', {}, { editFlags, ...place })
  }
  const roles = seen.popups.map((items) => items.filter(({ enabled }) => enabled).map(({ role }) => role))
  expect(roles).toEqual([['copy', 'paste', 'selectAll'], ['copy']])
})

test('the host asks for a backup’s folder, and the page gives no path', async () => {
  const { call, dialog } = await launch()
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [folder] })
  expect(fs.readdirSync(await call('backups.toFolder', {}))).toEqual(['library.sqlite'])
  expect(dialog.showOpenDialog.mock.lastCall[1].properties).toContain('openDirectory')
})
