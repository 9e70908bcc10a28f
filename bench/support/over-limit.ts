/** One input past each stated limit. The tests hold each to its message and its heap; the benchmark times it. */
import { zipSync } from 'fflate'
import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CLI_SCRIPT, startProcess, type Ended } from './command.ts'

export interface OverLimit {
  command: string
  /** The file's contents, or its size when they do not matter. */
  contents(): string | Uint8Array | number
  /** The limit, as the refusal must name it. */
  names: string
}

const MEBIBYTE = 1024 * 1024
const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1)
const study = (input: object, names: string): OverLimit => ({
  command: 'run',
  contents: () => JSON.stringify(input),
  names,
})

/** A small archive whose list of contents gives its entry as 4 GB. */
function overstatedBundle(): Uint8Array {
  const zip = Buffer.from(zipSync({ 'bundle.json': new Uint8Array(1000) }))
  zip.writeUInt32LE(4e9, zip.lastIndexOf('PK\x01\x02') + 24)
  return zip
}

function wideCase(): string {
  const rows = [[upTo(20_001), upTo(20_001)]]
  return JSON.stringify({ sides: ['T', 'R'], noiseW: 1, powerW: 1, minRate: 0, cascaded: { re: rows, im: rows } })
}

export const OVER_LIMIT: Record<string, OverLimit> = {
  elements: study({ scenario: { elements: 1e9 } }, '20000'),
  users: study({ scenario: { users: 1e6 } }, '128'),
  'channel entries': study({ scenario: { users: 128, elements: 20_000 } }, '4,000,000'),
  trials: study({ trials: 1e12 }, '1,000,000'),
  'values of a sweep': study({ sweep: { elements: upTo(400_000) } }, '10,000'),
  'sweep points': study({ sweep: { elements: upTo(9000), powerW: upTo(9000), radiusM: upTo(9000) } }, '10,000'),
  solves: study({ trials: 1e6, sweep: { elements: upTo(100) } }, '20,000,000'),
  methods: study({ methods: upTo(100_000).map(() => ({})) }, '64'),
  'exhaustive search': study({ scenario: { users: 20 }, methods: [{ assignment: 'exhaustive' }] }, '50,000'),
  'length of a name': study({ name: 'x'.repeat(1e6) }, '200'),
  nesting: { command: 'run', contents: () => '['.repeat(4e6), names: '32 levels' },
  'size of a study': { command: 'run', contents: () => 5000 * MEBIBYTE, names: '4 MiB' },
  'size of a case': { command: 'solve', contents: () => 5000 * MEBIBYTE, names: '128 MiB' },
  'elements of a case': { command: 'solve', contents: wideCase, names: '20000' },
  'lists in a case': { command: 'solve', contents: () => `[${'[],'.repeat(16e6)}0]`, names: '200,000' },
  'numbers in a case': { command: 'solve', contents: () => `[${'0,'.repeat(60e6)}0]`, names: '17,000,000' },
  'size of a bundle': { command: 'import', contents: () => 5000 * MEBIBYTE, names: '2000 MiB' },
  'unpacked size of a bundle': { command: 'import', contents: overstatedBundle, names: '2000 MiB unpacked' },
}

/** Gives the input to the command line under a heap of 512 MB. */
export async function offer({ command, contents }: OverLimit, folder: string): Promise<Ended & { seconds: number }> {
  const [file, given] = [join(folder, 'input'), contents()]
  writeFileSync(file, typeof given === 'number' ? '' : given)
  if (typeof given === 'number') truncateSync(file, given)
  const library = command === 'solve' ? [] : ['--library', join(folder, 'library')]
  const started = performance.now()
  const ended = await startProcess(process.execPath, [
    '--max-old-space-size=512',
    CLI_SCRIPT,
    command,
    file,
    ...library,
  ]).ended
  return { ...ended, seconds: (performance.now() - started) / 1000 }
}
