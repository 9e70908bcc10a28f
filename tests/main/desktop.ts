/** Launches and quits the built desktop app against the stand-in, on a new library for each test. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeAll, beforeEach, expect, vi } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { ensureBuilt, ROOT } from '../../scripts/setup.mjs'
import { standIn } from './electron-stand-in.ts'

export const SMALL = { name: 'Small', trials: 4, scenario: { users: 2, elements: 4 } }
export const ENDLESS = { name: 'Endless', trials: 1_000_000 }

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000 })
export let folder
let running

export async function load(options) {
  const desktop = standIn({ userData: folder, ...options })
  options?.prepare?.(desktop.electron)
  vi.resetModules()
  vi.doMock('electron', () => desktop.electron)
  await import(join(ROOT, manifest.main))
  options?.beforeReady?.(desktop.electron)
  return desktop
}

export async function launch(options) {
  const desktop = await load(options)
  await eventually(() =>
    expect(desktop.seen.page.starris ?? desktop.electron.dialog.showErrorBox.mock.lastCall).toBeDefined(),
  )
  expect(desktop.electron.dialog.showErrorBox).not.toHaveBeenCalled()
  const bridge = desktop.seen.page.starris
  const call = async (name, args) => {
    const reply = await bridge.call(name, args)
    expect(reply.error).toBeUndefined()
    return reply.value
  }
  return (running = { ...desktop, ...desktop.electron, window: desktop.seen.window, bridge, call })
}

export async function quit() {
  const { app, dialog, seen } = running
  running = undefined
  dialog.showMessageBox.mockResolvedValue({ response: 1 })
  app.quit()
  await eventually(() => expect(app.exit).toHaveBeenCalledWith())
  await eventually(() => expect(seen.workers.filter(({ pid }) => pid)).toEqual([]))
}

beforeAll(() => ensureBuilt(['main', 'preload', 'renderer', 'runner']))
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'starris-desktop-'))
  for (const level of ['log', 'error']) vi.spyOn(console, level).mockReturnValue()
  vi.stubEnv('STARRIS_LIBRARY', join(folder, 'library'))
})
afterEach(async () => {
  if (running) await quit()
  vi.doUnmock('better-sqlite3')
  vi.restoreAllMocks()
  rmSync(folder, { recursive: true })
})
