import { utilityProcess } from 'electron'
import { WORKER_SCRIPT } from '../lab/installation.ts'
import { endingOf, HEAP_FLAGS } from '../lab/worker-process.ts'
import type { SpawnWorker } from '../worker/port.ts'

export const spawnWorker: SpawnWorker = () => {
  const child = utilityProcess.fork(WORKER_SCRIPT, [], {
    serviceName: 'starris worker',
    // Unlike Node, a utility process ignores V8's flags unless they come inside this one.
    execArgv: [`--js-flags=${HEAP_FLAGS.join(' ')}`],
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const exit = new Promise<string>((resolve) => {
    let fatal = ''
    // An 'exit' always follows.
    child.on('error', (type, location) => (fatal = ` (${type} in ${location})`))
    child.once('exit', (code) => resolve(`exit code ${code}${fatal}`))
  })
  const ended = endingOf(exit, child.stderr)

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
    onPulse: (listener) => child.stdout?.on('data', listener),
    onExit: (listener) => void ended.then(listener),
    kill,
  }
}
