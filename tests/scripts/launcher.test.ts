import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { isSupported } from '../../bin/runtime.mjs'

test.each([
  ['20.20.2', '9', false],
  ['22.12.0', '9', false],
  ['22.13.0', '9', false],
  ['22.14.0', '10', true],
  ['23.5.0', '9', false],
  ['24.0.0', '10', true],
])('Node %s, with Node-API %s, will do: %s', (node, napi, supported) =>
  expect(isSupported({ node, napi })).toBe(supported),
)

describe.skipIf(process.platform === 'win32')('on a Node that says it is too old', () => {
  const folder = mkdtempSync(join(tmpdir(), 'starris-launcher-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'starris/node24/bin'), { recursive: true })
  symlinkSync(process.execPath, join(folder, 'starris/node24/bin/node'))
  const script = join(folder, 'script.mjs')
  writeFileSync(
    script,
    `import { onSupportedNode } from '${new URL('../../bin/runtime.mjs', import.meta.url)}'
    Object.defineProperties(process.versions, { node: { value: '22.13.0' }, napi: { value: '9' } })
    await onSupportedNode(() => {
      process.on('SIGTERM', () => process.exit(7))
      console.log(process.ppid, ...process.argv.slice(2))
      if (process.argv[2] === 'stay') setInterval(() => {}, 1000)
      else process.exitCode = 2
    })`,
  )
  const options = { env: { XDG_CACHE_HOME: folder, PATH: folder }, encoding: 'utf8' }

  test('the script runs again on the cached one, with its arguments and its exit code', () => {
    const { pid, status, stdout, stderr } = spawnSync(process.execPath, [script, 'a b'], options)
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: `${pid} a b\n`, stderr: '' })
  })

  test.each([
    ['SIGTERM', 7],
    ['SIGKILL', null],
  ])('%s to the launcher ends the script too', async (signal, code) => {
    const launcher = spawn(process.execPath, [script, 'stay'], options)
    await once(launcher.stdout, 'data')
    launcher.kill(signal)
    // The pipes close only when the script, which shares them, has ended.
    expect((await once(launcher, 'close'))[0]).toBe(code)
  })

  test('with no cached Node and no micromamba, it says what to install', () => {
    const env = { ...options.env, XDG_CACHE_HOME: join(folder, 'empty') }
    const { status, stdout, stderr } = spawnSync(process.execPath, [script], { ...options, env })
    expect([status, stdout]).toEqual([1, ''])
    expect(stderr).toMatch(/^starris needs Node 22.14 or later .*, and this is 22.13.0. Install Node 24/)
  })
})
