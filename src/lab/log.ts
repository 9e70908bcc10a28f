import { appendFileSync, readFileSync, renameSync, statSync } from 'node:fs'
import { join } from 'node:path'

const MOST_BYTES = 1024 * 1024

/** The library's log file, which all its processes share. A log that cannot be written never stops the work. */
export class Log {
  readonly path: string

  constructor(directory: string) {
    this.path = join(directory, 'starris.log')
  }

  write(message: string): void {
    try {
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0
      if (size > MOST_BYTES) renameSync(this.path, `${this.path}.old`)
      appendFileSync(this.path, `${new Date().toISOString()} [${process.pid}] ${message.replaceAll('\n', '\n    ')}\n`)
    } catch {
      // The disk may be full or read-only, and that is reported where it matters.
    }
  }

  lastLines(count: number): string[] {
    try {
      return readFileSync(this.path, 'utf8').trimEnd().split('\n').slice(-count)
    } catch {
      return []
    }
  }
}
