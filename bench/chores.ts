/** Large imports and exports: how long the host leaves the page waiting meanwhile, and what a channel file costs. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ensureBuilt } from '../scripts/setup.mjs'
import { writeNpz } from '../src/formats/numpy.ts'
import { decodeMessage, encodeMessage } from '../src/formats/wire.ts'
import type { ArgumentsOf, CallName, Reply, ResultOf } from '../src/lab/api.ts'
import { counted } from '../src/model/limits.ts'
import type { Row } from './row.ts'
import { cli, inScratchFolder, processes, startCli, startProcess, until } from './support/command.ts'

type Ask = <Name extends CallName>(name: Name, args: ArgumentsOf<Name>) => Promise<ResultOf<Name>>

const GIVEN = [{ assignment: 'given' }]
const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`

/** Asks for the history as the page does, over and over. It is a process apart, so only the host can delay it. */
const PROBE = `
  const [address, body] = [process.argv[1], Buffer.from(process.argv[2], 'hex')]
  const ask = async () => (await fetch(address + 'call', { method: 'POST', body })).arrayBuffer()
  await ask()
  for (;;) {
    const started = performance.now()
    await ask()
    console.log(performance.now() - started)
    await new Promise((resolve) => setTimeout(resolve, 20))
  }`

/** Serves a library, and gives the work a way to call it and a way to time the host's answers during a step. */
async function served<Result>(
  library: string,
  work: (ask: Ask, watch: (what: string, step: () => Promise<unknown>) => Promise<Row>) => Promise<Result>,
): Promise<Result> {
  const server = startCli(['serve', '--library', library])
  const address = (await until('the address', () => server.output.stdout)).trim()
  const question = Buffer.concat(encodeMessage({ name: 'runs.list', args: {} })).toString('hex')
  const probe = startProcess(process.execPath, ['--input-type=module', '-e', PROBE, address, question])
  const waits = (): number[] => probe.output.stdout.split('\n').slice(0, -1).map(Number)
  const ask: Ask = async (name, args) => {
    const response = await fetch(`${address}call`, { method: 'POST', body: new Blob(encodeMessage({ name, args })) })
    const reply = decodeMessage(new Uint8Array(await response.arrayBuffer())) as Reply<never>
    if (!reply.ok) throw new Error(reply.error.message)
    return reply.value
  }
  async function watch(what: string, step: () => Promise<unknown>): Promise<Row> {
    const [first, started] = [await until('the probe', () => waits().length), performance.now()]
    await step()
    const [seconds, last] = [(performance.now() - started) / 1000, waits().length]
    await until('the last answer', () => waits().length > last)
    const slowest = Math.max(...waits().slice(first))
    return {
      measure: `the host's answer to the page while it ${what}`,
      result: `${slowest.toFixed(0)} ms`,
      target: 'under 200 ms',
      met: slowest < 200,
      detail: `the slowest of ${waits().length - first} in ${seconds.toFixed(1)} s`,
    }
  }
  try {
    return await work(ask, watch)
  } finally {
    for (const { child } of [probe, server]) child.kill('SIGKILL')
    await server.ended
  }
}

async function waitsDuring(folder: string, trials: number, channelFile: string, channels: object): Promise<Row[]> {
  const study = { trials, scenario: { users: 4, elements: 8 }, methods: GIVEN }
  const { id } = JSON.parse(await cli(['run', '-', '--json', '--library', join(folder, 'a')], study)) as { id: string }
  const of = `of ${counted(trials)} trials`
  let bytes: Uint8Array
  const exports = await served(join(folder, 'a'), async (ask, watch) => [
    await watch(`exports the draws ${of}`, () => ask('draws.export', { id, format: 'npz' })),
    await watch(`exports a CSV file ${of}`, () => ask('analysis.export', { ids: [id], format: 'csv' })),
    await watch(`exports a bundle ${of}`, async () => ({ bytes } = await ask('bundles.export', { ids: [id] }))),
  ])
  const file = readFileSync(channelFile)
  const imports = await served(join(folder, 'b'), async (ask, watch) => [
    await watch('imports that bundle', () => ask('bundles.import', { bytes })),
    await watch(`imports a channel file of ${megabytes(file.length)}`, async () => {
      const { sha256 } = await ask('channels.add', { name: 'q.npz', bytes: file })
      const mapping = JSON.parse(JSON.stringify(channels).replace('"file"', `"sha256":"${sha256}","file"`)) as object
      await ask('channels.preview', { scenario: { channels: mapping } })
    }),
  ])
  return [...exports, ...imports]
}

/** The most that the host of a run holds, and one of its workers once the run is under way. */
async function peaksOf(folder: string, study: object): Promise<{ host: number; worker: number }> {
  writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...study, methods: GIVEN }))
  const { child, ended } = startCli([
    'run',
    join(folder, 'study.json'),
    '--workers',
    '2',
    '--library',
    join(folder, 'c'),
  ])
  const peaks = { host: 0, worker: 0 }
  for (; child.exitCode === null && child.signalCode === null; await sleep(50)) {
    const all = processes()
    const workers = all.filter(({ parent }) => parent === child.pid).map(({ residentBytes }) => residentBytes)
    peaks.host = Math.max(peaks.host, all.find(({ pid }) => pid === child.pid)?.residentBytes ?? 0)
    // The process that reads the file is alone.
    if (workers.length === 2) peaks.worker = Math.max(peaks.worker, Math.min(...workers))
  }
  const { code, stderr } = await ended
  if (code !== 0) throw new Error(stderr)
  return peaks
}

/** `scale` shrinks the run and the file, for a trial run. */
export async function measure(scale = 1): Promise<Row[]> {
  await ensureBuilt(['cli', 'renderer'])
  return inScratchFolder(async (folder) => {
    const shape = [20_000 * scale, 6, 100]
    const [re, im] = [Math.sin, Math.cos].map((wave) =>
      new Float64Array(600 * shape[0]).map((_, at) => 1e-6 * wave(at)),
    )
    const [file, fileBytes] = [join(folder, 'q.npz'), 2 * re.byteLength]
    writeFileSync(file, writeNpz({ q: { shape, order: 'row', re, im } }))
    const channels = {
      cascaded: { file: 'q.npz', variable: 'q', axes: ['trial', 'user', 'element'] },
      sides: [...'TTTRRR'],
    }
    const drawn = await peaksOf(folder, { trials: shape[0] / 10, scenario: { elements: 100 } })
    const read = await peaksOf(folder, { trials: shape[0] / 10, scenario: { channels } })
    const memory = {
      measure: `the host's memory for a channel file of ${megabytes(fileBytes)}`,
      result: megabytes(read.host - drawn.host),
      target: 'at most twice the file',
      met: read.host - drawn.host <= 2 * fileBytes,
      detail: `the host ${megabytes(read.host)} and a worker ${megabytes(read.worker)}; with drawn channels, ${megabytes(drawn.host)} and ${megabytes(drawn.worker)}`,
    }
    return [memory, ...(await waitsDuring(folder, 300_000 * scale, file, channels))]
  })
}
