/** What both hosts do for a worker's process, however they start it. */
import type { Ending, SpawnWorker } from '../worker/port.ts'

/** Left alone, the heap for short-lived objects grows by 60 MB a worker, and solving is no faster for it. */
export const HEAP_FLAGS = ['--max-semi-space-size=4', '--expose-gc']

const MOST_BYTES = 8000
/** A process that the worker started may hold the pipe open long after the worker has gone. */
const DRAIN_MILLISECONDS = 500

/** Passes a worker's stderr on to the host's, and keeps the last of it. `exit` gives the status, in words. */
export async function endingOf(exit: Promise<string>, stderr?: NodeJS.ReadableStream | null): Promise<Ending> {
  let kept = Buffer.alloc(0)
  const keep = (piece: Buffer): void => {
    process.stderr.write(piece)
    kept = Buffer.concat([kept, piece]).subarray(-MOST_BYTES)
  }
  stderr?.on('data', keep)
  const status = await exit
  if (stderr?.readable) {
    await new Promise((drained) => {
      // Electron removes every listener at the exit, which can be reported before the last words are read.
      stderr.off('data', keep).on('data', keep).once('end', drained)
      setTimeout(drained, DRAIN_MILLISECONDS).unref()
    })
  }
  return { status, stderr: kept.toString().trim() }
}

/** Logs how each worker ended, unless it was asked to and had nothing to say. */
export function loggingEndings(spawnWorker: SpawnWorker, log: (message: string) => void): SpawnWorker {
  return () => {
    const handle = spawnWorker()
    let killed = false
    handle.onExit(({ status, stderr }) => {
      if (stderr || !killed) log(`A worker ended with ${status}${stderr && `:\n${stderr}`}`)
    })
    return {
      ...handle,
      kill() {
        killed = true
        handle.kill()
      },
    }
  }
}
