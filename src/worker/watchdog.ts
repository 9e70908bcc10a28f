import { Worker } from 'node:worker_threads'

const TICK_MILLISECONDS = 250
/** Of one core. A solver that is given any turn at all uses more, and this thread alone uses far less. */
const WORKING_SHARE = 0.01

/** Unix gives an orphan a new parent; Windows keeps the number, but signal 0 then fails. */
const SOURCE = `
  const { writeSync } = require('node:fs')
  const parent = ${process.ppid}
  const isOrphan = () => {
    try {
      return process.ppid !== parent || !process.kill(parent, 0)
    } catch (error) {
      return error.code === 'ESRCH'
    }
  }
  let used = 0
  setInterval(() => {
    if (isOrphan()) process.kill(process.pid, 'SIGKILL')
    const [before, { user, system }] = [used, process.cpuUsage()]
    used = (user + system) / 1000
    try {
      if (used - before > ${WORKING_SHARE * TICK_MILLISECONDS}) writeSync(1, '.')
    } catch {
      // A host that does not listen goes by the answers alone.
    }
  }, ${TICK_MILLISECONDS})`

/**
 * A solve can take hours and never yields, so a second thread speaks for it. It ends the process when the host is gone,
 * and sends a pulse for as long as the process computes. Only the main thread can send messages, so that goes by stdout.
 */
export function startWatchdog(): void {
  new Worker(SOURCE, { eval: true, execArgv: [] }).unref()
}
