// `npm start` opens the workbench: in Electron where it can, otherwise in the browser. With arguments, it is the CLI.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { onSupportedNode } from '../bin/runtime.mjs'
import { runElectron } from './desktop.mjs'
import { ELECTRON_PACKAGE, electronBinary, hasDisplay } from './machine.mjs'
import { ensureBuilt, ROOT, targetsOfCommand } from './setup.mjs'

async function runCli(args) {
  await ensureBuilt(targetsOfCommand(args))
  process.argv.splice(2, Infinity, ...args)
  // npm runs scripts in the package's folder, but a path means what it did where it was typed.
  process.chdir(process.env.INIT_CWD ?? '.')
  await import('../out/cli/main.js')
}

async function runDesktop() {
  if (process.env.CI) return { obstacle: 'CI is set' }
  if (!hasDisplay()) return { obstacle: 'there is no display' }
  await ensureBuilt()
  if (!electronBinary()) {
    console.error('Fetching Electron, once…')
    spawnSync(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], { stdio: ['ignore', 2, 2] })
    if (!electronBinary()) return { obstacle: 'Electron could not be downloaded' }
  }
  await ensureBuilt(['main', 'preload', 'renderer', 'runner'])
  return runElectron(electronBinary(), [ROOT])
}

await onSupportedNode(async () => {
  const args = process.argv.slice(2)
  if (args.length > 0) return runCli(args)
  const { obstacle, remedy, code } = await runDesktop()
  if (!obstacle) return void (process.exitCode = code)
  console.error(`The workbench will open in the browser, since ${obstacle}.`)
  if (remedy) console.error(remedy)
  await runCli(hasDisplay() && !process.env.CI ? ['serve', '--open'] : ['serve'])
})
