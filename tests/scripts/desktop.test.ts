/** How `npm start` reads Electron's fate. Node plays Electron, with the words that Electron and Chromium print. */
import { realpathSync } from 'node:fs'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { appArmorRemedy } from '../../bin/apparmor.mjs'
import { runElectron } from '../../scripts/desktop.mjs'

const play = (script, restricted = false) => runElectron(process.execPath, ['--eval', script], () => restricted)

beforeEach(() => [process.stdout, process.stderr].forEach((stream) => vi.spyOn(stream, 'write').mockReturnValue(true)))
afterEach(() => void vi.restoreAllMocks())

test('an app that opened is not followed by a browser, however soon it ends', async () => {
  expect(await play('console.log("The workbench is open."); process.exitCode = 3')).toEqual({ code: 3 })
  expect(await play('')).toEqual({ code: 0 })
})

test('an app that never opened falls back, however late its error box is dismissed', async () => {
  const ending = play('process.exitCode = 1')
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 3_600_000)
  expect(await ending).toEqual({ obstacle: 'Electron ended with 1' })
  expect(await runElectron('absent-program', [])).toEqual({ obstacle: 'Electron ended with ENOENT' })
})

test('an Electron that stays after failing to load the app is ended', async () => {
  expect(await play('console.error("App threw an error during load"); setInterval(() => {}, 1000)')).toEqual({
    obstacle: 'the desktop app could not be loaded',
  })
})

test('a blocked sandbox is named, with the remedy where AppArmor is the cause', async () => {
  const abort = 'console.error("FATAL: The SUID sandbox helper binary was found, but"); process.exitCode = 133'
  const obstacle = expect.stringContaining('sandbox')
  expect(await play(abort, true)).toEqual({ obstacle, remedy: appArmorRemedy(realpathSync(process.execPath)) })
  expect(await play(abort, false)).toEqual({ obstacle })
})

test('the remedy allows one program, whatever its path holds', () => {
  expect(appArmorRemedy('/my [new] "*"/app')).toContain(String.raw`profile starris "/my \[new\] \"\*\"/app" flags`)
})
