/** The built command line as real processes, for the benchmarks and the tests. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ROOT } from '../../scripts/setup.mjs'

export const CLI_SCRIPT = join(ROOT, 'out', 'cli', 'main.js')
export const BUILT_WORKER = join(ROOT, 'out', 'cli', 'worker.js')

export interface Ended {
  code: number | null
  stdout: string
  stderr: string
}

export interface Started {
  child: ChildProcess
  /** What it has printed so far. */
  output: Ended
  ended: Promise<Ended>
}

export function startProcess(command: string, args: string[], input = ''): Started {
  const child = spawn(command, args)
  const output: Ended = { code: null, stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
  child.stdin.on('error', () => undefined).end(input)
  return { child, output, ended: new Promise((resolve) => child.on('close', (code) => resolve({ ...output, code }))) }
}

/** `input` goes to standard input as JSON, where a file named `-` finds it. */
export function startCli(args: string[], input?: unknown): Started {
  return startProcess(process.execPath, [CLI_SCRIPT, ...args], JSON.stringify(input))
}

/** The standard output of a command that must succeed. */
export async function cli(args: string[], input?: unknown): Promise<string> {
  const { code, stdout, stderr } = await startCli(args, input).ended
  if (code !== 0) throw new Error(`starris ${args.join(' ')} exited with ${code}: ${stderr}`)
  return stdout
}

export interface Listed {
  pid: number
  parent: number
  residentBytes: number
}

/** The processes that are alive. It needs `ps`, which Windows has not. */
export function processes(): Listed[] {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , , state]) => !state.startsWith('Z'))
    .map(([pid, parent, kibibytes]) => ({
      pid: Number(pid),
      parent: Number(parent),
      residentBytes: 1024 * Number(kibibytes),
    }))
}

export const workersOf = ({ child }: Started): number[] =>
  processes().flatMap(({ pid, parent }) => (parent === child.pid ? [pid] : []))

export const noneAlive = (pids: number[]): boolean => !processes().some(({ pid }) => pids.includes(pid))

/** Waits for a condition. The limit ends a hang; it measures nothing. */
export async function until<Value>(what: string, probe: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  for (const started = Date.now(); Date.now() - started < 60_000; await sleep(25)) {
    const value = await probe()
    if (value) return value
  }
  throw new Error(`Waited a minute in vain for ${what}`)
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'starris-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
