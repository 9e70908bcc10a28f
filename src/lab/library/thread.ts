import { once } from 'node:events'
import { createRequire } from 'node:module'
import { Worker } from 'node:worker_threads'

/** Up to here, reading a library whole is quicker than starting a thread for it. */
export const TINY_BYTES = 4 * 1024 * 1024

/**
 * Runs one long call of SQLite, which would freeze the host, on a thread. `body` is that of an async function of
 * `database`, which is the file opened for reading, and of `argument`.
 */
export async function onThread(path: string, body: string, argument?: string): Promise<unknown> {
  const script = `
    const { parentPort, workerData: { sqlite, path, argument } } = require('node:worker_threads')
    const database = new (require(sqlite))(path, { readonly: true })
    const work = async () => { ${body} }
    work()
      .then((value) => ({ value }), ({ code, message }) => ({ fault: { code, message } }))
      .then((reply) => (database.close(), parentPort.postMessage(reply)))`
  const sqlite = createRequire(import.meta.url).resolve('better-sqlite3')
  const thread = new Worker(script, { eval: true, execArgv: [], workerData: { sqlite, path, argument } })
  const [[reply]] = await Promise.all([once(thread, 'message'), once(thread, 'exit')])
  const { value, fault } = reply as { value?: unknown; fault?: { code?: string; message: string } }
  if (fault) throw Object.assign(new Error(fault.message), fault)
  return value
}
