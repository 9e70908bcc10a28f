import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { onPath } from '../scripts/machine.mjs'
import { ensureBuilt, ROOT } from '../scripts/setup.mjs'

const folder = mkdtempSync(join(tmpdir(), 'starris-examples-'))
const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, STARRIS_LIBRARY: join(folder, 'library') }

beforeAll(async () => {
  await ensureBuilt(['cli', 'api'])
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'bin/starris.mjs')}" "$@"\n`
  writeFileSync(join(folder, 'starris'), command, { mode: 0o755 })
})
afterAll(() => rmSync(folder, { recursive: true }))

/** The decimal numbers that an example prints. */
function numbersFrom(program, ...args) {
  const output = execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' })
  return output.match(/\d+\.\d+/g).map(Number)
}

test('the Python example', ({ skip }) => {
  skip(process.platform === 'win32', 'the command is put on the PATH by a shell script')
  skip(!onPath('python3'), 'python3 is not on the PATH')
  const [single, noma10, oma10, noma20, oma20] = numbersFrom('python3', 'examples/call_starris.py')
  expect(single).toBeGreaterThan(0)
  expect(noma20).toBeGreaterThan(noma10)
  expect(oma20).toBeGreaterThan(oma10)
})

test('the Octave example', ({ skip }) => {
  skip(!onPath('octave'), 'octave is not on the PATH')
  const [sumRate, reported, recomputed] = numbersFrom('octave', '--no-gui', '--norc', 'examples/call_starris.m')
  expect(sumRate).toBeGreaterThan(reported)
  expect(recomputed).toBeCloseTo(reported, 5)
})

test('the JavaScript example', () => {
  const [optimised, equalPower] = numbersFrom(process.execPath, 'examples/call-starris.mjs')
  expect(optimised).toBeGreaterThan(equalPower)
})
