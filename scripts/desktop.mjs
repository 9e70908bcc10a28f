// Runs the desktop app, and tells an app that never came up from one that was used and then ended.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { realpathSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { appArmorRemedy, appArmorRestricts } from '../bin/apparmor.mjs'

/** What src/main/start.ts prints once the page has loaded. */
const OPENED = 'The workbench is open'
/** Electron prints this for a main script that it cannot load, and then stays for ever with no window. */
const LOAD_FAILED = 'App threw an error during load'
const NO_SANDBOX = /SUID sandbox helper|No usable sandbox|Failed to move to new namespace/
/** Electron's helpers may hold its pipes open after it has gone. */
const DRAIN_MILLISECONDS = 1000

/** Gives `obstacle`, why the app did not open, with a `remedy` if one is known; or else the `code` to exit with. */
export async function runElectron(binary, args, isRestricted = appArmorRestricts) {
  // Some editors set this in their terminals, and it makes Electron a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const child = spawn(binary, args, { stdio: ['inherit', 'pipe', 'pipe'], env })
  let said = ''
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      process[name].write(text)
      if (said.includes(OPENED)) return
      said += text
      if (said.includes(LOAD_FAILED)) setTimeout(() => child.kill('SIGKILL'), DRAIN_MILLISECONDS).unref()
    })
  }
  const drained = new Promise((resolve) => child.once('close', resolve))
  const [code, signal] = await once(child, 'exit').catch((error) => [error.code])
  await Promise.race([drained, sleep(DRAIN_MILLISECONDS, undefined, { ref: false })])
  child.stdout.destroy()
  child.stderr.destroy()

  // A launch that only brings an open window forward ends with 0.
  if (code === 0 || said.includes(OPENED)) return { code: code ?? 1 }
  if (said.includes(LOAD_FAILED)) return { obstacle: 'the desktop app could not be loaded' }
  if (!NO_SANDBOX.test(said)) return { obstacle: `Electron ended with ${code ?? signal}` }
  const remedy = isRestricted() ? appArmorRemedy(realpathSync(binary)) : undefined
  return { obstacle: 'this system does not let Electron start its sandbox', remedy }
}
