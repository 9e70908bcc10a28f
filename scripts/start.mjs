// `npm start` opens the workbench: in Electron where it can, otherwise in the browser. With arguments, it is the CLI.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onSupportedNode } from '../bin/runtime.mjs'
import { ELECTRON_PACKAGE, electronBinary, hasDisplay } from './machine.mjs'
import { ensureBuilt, ROOT, targetsOfCommand } from './setup.mjs'

/** A desktop app that fails sooner than this never came up. */
const STARTUP_SECONDS = 20

async function runCli(args) {
  await ensureBuilt(targetsOfCommand(args))
  process.argv.splice(2, Infinity, ...args)
  // npm runs scripts in the package's folder, but a path means what it did where it was typed.
  process.chdir(process.env.INIT_CWD ?? '.')
  await import('../out/cli/main.js')
}

/** Returns why the desktop app could not be opened, or nothing once the user has closed it. */
async function runDesktop() {
  if (process.env.CI) return 'CI is set'
  if (!hasDisplay()) return 'there is no display'
  await ensureBuilt()
  if (!electronBinary()) {
    console.error('Fetching Electron, once…')
    spawnSync(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], { stdio: ['ignore', 2, 2] })
    if (!electronBinary()) return 'Electron could not be downloaded'
  }
  await ensureBuilt(['main', 'preload', 'renderer', 'runner'])
  // Some editors set this in their terminals, and it makes Electron a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const started = performance.now()
  const [code, signal] = await once(spawn(electronBinary(), [ROOT], { stdio: 'inherit', env }), 'exit').catch(
    (error) => [error.code],
  )
  if (code !== 0 && performance.now() - started < STARTUP_SECONDS * 1000) return `Electron ended with ${code ?? signal}`
  process.exitCode = code ?? 1
}

await onSupportedNode(async () => {
  const args = process.argv.slice(2)
  if (args.length > 0) return runCli(args)
  const obstacle = await runDesktop()
  if (!obstacle) return
  console.error(`The workbench will open in the browser, since ${obstacle}.`)
  await runCli(hasDisplay() && !process.env.CI ? ['serve', '--open'] : ['serve'])
})
