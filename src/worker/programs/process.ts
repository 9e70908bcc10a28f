import { spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { existsSync } from 'node:fs'
import type { Program } from './program.ts'

const KEPT_CHARACTERS = 2000
const LONGEST_LINE = 32 << 20
/** Something that the program started may hold its pipes open after it has gone. */
const DRAIN_MILLISECONDS = 200

/**
 * Ends a process group once its own input closes, which happens however this process ends, even by SIGKILL.
 * On Windows the system's job objects do the same.
 */
function guard(group: number): ChildProcess {
  const guardian = spawn('/bin/sh', ['-c', 'read -r _; kill -s KILL -- "-$0"', String(group)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  return guardian.on('error', () => undefined)
}

/** The executable could not be run at all. */
export class CannotStart extends Error {}

/** A program that is running, and answers one line with one line. After any fault it is over. */
export class ProgramProcess {
  /** The end of what it has written to stderr since it was last asked. */
  output = ''
  alive = true

  private readonly child: ChildProcessWithoutNullStreams
  private readonly guardian?: ChildProcess
  private readonly limitSeconds: number
  private waiting?: { resolve(line: string): void; reject(error: Error): void }
  private pieces: string[] = []
  private length = 0

  constructor({ command: [executable, ...words], directory, limitSeconds }: Program) {
    const grouped = process.platform !== 'win32'
    // Those tell a Node that it is a worker of ours.
    const { NODE_CHANNEL_FD, NODE_CHANNEL_SERIALIZATION_MODE, ...env } = process.env
    const child = (this.child = spawn(executable, words, { cwd: directory, env, detached: grouped, windowsHide: true }))
    this.limitSeconds = limitSeconds
    this.guardian = grouped && child.pid ? guard(child.pid) : undefined
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const absent = existsSync(directory) ? `${executable} was not found` : `its folder ${directory} is gone`
      this.end(
        new CannotStart(code === 'ENOENT' ? absent : code === 'EACCES' ? `${executable} may not be run` : message),
      )
    })
    child.on('exit', (code, signal) => {
      const ended = (): void => this.end(new Error(`ended with ${signal ?? `exit code ${code}`} before it answered`))
      child.once('close', ended)
      setTimeout(ended, DRAIN_MILLISECONDS)
    })
    // A program that has gone is told of by its exit.
    child.stdin.on('error', () => undefined)
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (this.output = (this.output + text).slice(-KEPT_CHARACTERS)))
    child.stdout.setEncoding('utf8').on('data', (text: string) => this.receive(text))
  }

  ask(line: string): Promise<string> {
    const late = setTimeout(
      () => this.end(new Error(`gave no answer within its limit of ${this.limitSeconds} s`)),
      1000 * this.limitSeconds,
    )
    this.output = ''
    return new Promise<string>((resolve, reject) => {
      this.waiting = { resolve, reject }
      this.child.stdin.write(`${line}\n`)
    }).finally(() => clearTimeout(late))
  }

  end(cause = new Error('was stopped')): void {
    if (!this.alive) return
    this.alive = false
    this.waiting?.reject(cause)
    for (const pipe of [this.child.stdin, this.child.stdout]) pipe.destroy()
    this.guardian?.stdin?.destroy()
    this.child.kill('SIGKILL')
  }

  private receive(text: string): void {
    // A line that was not asked for would be taken for the answer to the next trial.
    if (!this.waiting) return text.trim() ? this.end() : undefined
    this.pieces.push(text)
    if ((this.length += text.length) > LONGEST_LINE)
      return this.end(new Error(`wrote a line of over ${LONGEST_LINE >> 20} MiB`))
    if (!text.includes('\n')) return
    const [line, ...rest] = this.pieces.join('').trimStart().split('\n')
    if (rest.length === 0) return
    const { resolve } = this.waiting
    ;[this.waiting, this.pieces, this.length] = [undefined, [], 0]
    resolve(line)
    if (rest.join('').trim()) this.end()
  }
}
