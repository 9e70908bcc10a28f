import { fork } from 'node:child_process'
import type { SpawnWorker } from '../worker/port.ts'

/** Spawns workers as child processes of Node. `entry` is src/worker/main.ts, or the bundle made from it. */
export function forkWorker(entry: string | URL): SpawnWorker {
  return () => {
    const child = fork(entry, [], {
      serialization: 'advanced',
      // Left alone, the heap for short-lived objects grows by 60 MB a worker, and solving is no faster for it.
      execArgv: ['--max-semi-space-size=4', '--expose-gc'],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    const ended = new Promise((resolve) => child.once('exit', resolve).on('error', resolve))
    return {
      // A message that cannot be sent means that the worker has ended, which `onExit` reports.
      send: (message) => child.send(message as object, () => undefined),
      onMessage: (listener) => child.on('message', listener),
      onExit: (listener) => void ended.then(listener),
      kill: () => child.kill('SIGKILL'),
    }
  }
}
