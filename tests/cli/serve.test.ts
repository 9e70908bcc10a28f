import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { ensureBuilt } from '../../scripts/setup.mjs'
import { serve } from '../../src/cli/serve/server.ts'
import { decodeMessage, encodeMessage, WIRE_LIMITS } from '../../src/formats/wire.ts'
import { forkWorker } from '../../src/lab/fork-worker.ts'
import { WORKER_SCRIPT } from '../../src/lab/installation.ts'
import { openLab } from '../../src/lab/lab.ts'

const folder = mkdtempSync(join(tmpdir(), 'starris-serve-'))
const lab = openLab({ directory: join(folder, 'library'), spawnWorker: forkWorker(WORKER_SCRIPT), workers: 1 })
const calls = vi.spyOn(lab, 'call')
let server, port, base

beforeAll(async () => {
  await ensureBuilt(['renderer'])
  server = await serve(lab, 0)
  ;({ port, pathname: base } = new URL(server.address))
})
afterAll(async () => {
  server.close()
  await lab.close()
  rmSync(folder, { recursive: true })
})

/** Unlike fetch, this sends the path and the headers just as they are given. It only ever reaches our own server. */
function send(path, { body, headers } = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, headers, method: body ? 'POST' : 'GET', agent: false }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
    )
      .on('error', reject)
      .end(body)
  })
}

const message = (name, args) => Buffer.concat(encodeMessage({ name, args }))
const call = async (name, args) => decodeMessage((await send(`${base}call`, { body: message(name, args) })).body)

describe('the address that --open gives the browser', () => {
  const ticket = () => new URL(server.singleUseAddress()).pathname

  test('holds no token, and leads to the workbench once', async () => {
    const path = ticket()
    expect(path).toMatch(/^\/[0-9a-f]{48}\/$/)
    expect(path).not.toBe(base)
    expect((await send(`${path}call`, { body: message('runs.list', {}) })).status).toBe(403)
    expect((await send(path, { headers: { Host: 'elsewhere.invalid' } })).status).toBe(403)
    expect(await send(path)).toMatchObject({ status: 303, headers: { location: base } })
    expect((await send(path)).status).toBe(403)
  })

  test('lapses', async () => {
    const path = ticket()
    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 121_000)
    expect((await send(path).finally(() => later.mockRestore())).status).toBe(403)
  })

  test.runIf(process.platform === 'linux')('is of no use to another user, who cannot spend it either', async () => {
    const path = ticket()
    const other = process.getuid() + 1
    const user = vi.spyOn(process, 'getuid').mockReturnValue(other)
    expect((await send(path).finally(() => user.mockRestore())).status).toBe(403)
    expect((await send(path)).status).toBe(303)
  })
})

test('the address is on loopback, with a new token for each launch', async () => {
  const second = await serve(lab, 0)
  second.close()
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/)
  expect(new URL(second.address).pathname).not.toBe(base)
})

test('a port that is in use is bad input', async () => {
  await expect(serve(lab, Number(port))).rejects.toThrow(`--port: ${port} is in use`)
})

test('the page and all that it names are served under a strict policy', async () => {
  const page = await send(base)
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/)
  const assets = [...page.body.toString().matchAll(/"\.\/(assets\/[^"]+)"/g)].map(([, path]) => path)
  expect(assets.length).toBeGreaterThan(1)
  for (const asset of assets) expect((await send(base + asset)).status, asset).toBe(200)
})

describe('gets nothing:', () => {
  test.each([
    ['no token', () => ['/', {}]],
    ['a wrong token', () => [`/${'0'.repeat(48)}/`, {}]],
    ['part of the token', () => [`${base.slice(0, 20)}/`, {}]],
    ['a foreign Origin', () => [base, { Origin: 'https://elsewhere.invalid' }]],
    ['the Origin of another port', () => [base, { Origin: 'http://127.0.0.1:1' }]],
    ['an opaque Origin', () => [base, { Origin: 'null' }]],
    ['a foreign Host', () => [base, { Host: `elsewhere.invalid:${port}` }]],
    [
      'a Host that only begins as ours',
      () => [base, { Host: 'localhost.invalid', Origin: 'http://localhost.invalid' }],
    ],
  ])('%s', async (_, variant) => {
    const [prefix, headers] = variant()
    calls.mockClear()
    const responses = [
      await send(prefix, { headers }),
      await send(`${prefix}events`, { headers }),
      await send(`${prefix}call`, { headers, body: message('runs.list', {}) }),
    ]
    for (const { status, body } of responses) {
      expect([status, body.toString()]).toEqual([403, 'Open the full address that "starris serve" printed'])
    }
    expect(calls).not.toHaveBeenCalled()
  })
})

test('an SSH tunnel from another port is let in', async () => {
  const headers = { Host: 'localhost:9999', Origin: 'http://localhost:9999' }
  expect((await send(`${base}call`, { headers, body: message('runs.list', {}) })).status).toBe(200)
})

test.each(['../cli/main.js', 'assets/../../cli/main.js', '..%2fcli%2fmain.js', '..\\cli\\main.js', '/index.html'])(
  'the path %s does not leave the page’s folder',
  async (path) => expect((await send(base + path)).status).toBe(404),
)

test('a body past the cap, or of no stated length, is refused unread', async () => {
  const body = message('runs.list', {})
  const large = await send(`${base}call`, { body, headers: { 'Content-Length': WIRE_LIMITS.bytes + 1 } })
  expect([large.status, large.body.toString()]).toEqual([413, 'A call is past the limit of 528 MiB'])
  expect((await send(`${base}call`, { body, headers: { 'Transfer-Encoding': 'chunked' } })).status).toBe(411)
})

test.each([
  ['bytes that are no message', Buffer.from('hello')],
  ['a message that is no call', Buffer.concat(encodeMessage([1]))],
  ['a file that is cut short', message('study.read', { bytes: new Uint8Array(9) }).subarray(0, -1)],
  ['too much JSON', message('study.validate', { study: 'x'.repeat(WIRE_LIMITS.jsonBytes) })],
])('%s is refused, and the server goes on', async (_, body) => {
  expect((await send(`${base}call`, { body })).status).toBe(400)
  expect(await call('runs.list', {})).toMatchObject({ ok: true })
})

test('files cross as their bytes, and faults with their fields', async () => {
  const read = (study) => call('study.read', { bytes: Buffer.from(JSON.stringify(study)) })
  expect(await read({ name: 'Größe' })).toMatchObject({ value: { study: { name: 'Größe' } } })
  expect(await read({ scenario: { users: 5.5 } })).toMatchObject({ error: { faults: [{ path: 'scenario.users' }] } })
})

test('the page cannot name a file on the server', async () => {
  const file = join(folder, 'private.csv')
  writeFileSync(file, '1,2\n3,4\n')
  const channels = { cascaded: { file, axes: ['user', 'element'] }, sides: ['T', 'R'] }
  for (const [name, more] of [
    ['study.validate'],
    ['study.preview'],
    ['runs.start'],
    ['cluster.prepare', { shards: 1 }],
  ]) {
    const { error } = await call(name, { study: { scenario: { channels } }, ...more })
    expect(error.message, name).toContain('the library has no copy of it')
  }
})
