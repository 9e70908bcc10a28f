import { utilityProcess } from 'electron'
import { WORKER_SCRIPT } from '../lab/installation.ts'
import type { SpawnWorker } from '../worker/port.ts'

export const spawnWorker: SpawnWorker = () => {
  const child = utilityProcess.fork(WORKER_SCRIPT, [], { serviceName: 'starris worker' })
  // An 'exit' always follows, and an 'error' that nobody hears would be thrown here.
  child.on('error', () => undefined)

  // Electron's own kill() sends SIGTERM, which a stopped worker never acts on.
  function kill(): void {
    if (child.pid === undefined) return void child.once('spawn', kill)
    try {
      process.kill(child.pid, 'SIGKILL')
    } catch {
      // It has just ended by itself.
    }
  }

  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill,
  }
}
