import { fork } from 'node:child_process'
import type { SpawnWorker } from '../worker/port.ts'
import { endingOf, HEAP_FLAGS } from './worker-process.ts'

/** Spawns workers as child processes of Node. `entry` is src/lab/worker-main.ts, or the bundle made from it. */
export function forkWorker(entry: string | URL): SpawnWorker {
  return () => {
    const child = fork(entry, [], {
      serialization: 'advanced',
      execArgv: HEAP_FLAGS,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    })
    const exit = new Promise<string>((resolve) => {
      child.once('exit', (code, signal) => resolve(signal ?? `exit code ${code}`))
      child.on('error', ({ message }) => resolve(message))
    })
    const ended = endingOf(exit, child.stderr)
    return {
      // A message that cannot be sent means that the worker has ended, which `onExit` reports.
      send: (message) => child.send(message as object, () => undefined),
      onMessage: (listener) => child.on('message', listener),
      onPulse: (listener) => child.stdout?.on('data', listener),
      onExit: (listener) => void ended.then(listener),
      kill: () => child.kill('SIGKILL'),
    }
  }
}
