// Gets a script onto a Node that can run it: better-sqlite3 crashes one without Node-API 10, with no message.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

const RELAUNCHED = 'STARRIS_RELAUNCHED'

/** A fault in setting up, whose message says what to do. It is shown without a stack. */
export class SetupError extends Error {}

/** Node-API 10 came with 22.14 and 23.6. */
export const isSupported = ({ napi }) => Number(napi) >= 10

function cachedNode() {
  const prefix = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'starris', 'node24')
  const node = join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node')
  if (existsSync(node)) return node

  const tooOld = `starris needs Node 22.14 or later (but not 23.0 to 23.5), and this is ${process.versions.node}.`
  const advice = 'Install Node 24 from https://nodejs.org, or put micromamba on the PATH, and run this again.'
  if (spawnSync('micromamba', ['--version']).status !== 0) throw new SetupError(`${tooOld} ${advice}`)
  console.error(`${tooOld} Installing Node 24 from conda-forge into ${prefix}, once.`)
  const create = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge', 'nodejs=24']
  if (spawnSync('micromamba', create, { stdio: ['ignore', 2, 2] }).status === 0) return node
  rmSync(prefix, { recursive: true, force: true })
  throw new SetupError(`micromamba could not install Node 24. ${advice}`)
}

function relaunch(node) {
  const child = spawn(node, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [RELAUNCHED]: '1' },
  })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code)
    process.removeAllListeners(signal)
    process.kill(process.pid, signal)
  })
}

/** SIGKILL cannot be passed on, so the relaunched process takes the closing of its channel as one. */
function dieWithLauncher() {
  delete process.env[RELAUNCHED]
  process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  process.channel?.unref()
}

/** Runs `main` in this process if its Node will do, and otherwise runs the same script again on Node 24. */
export async function onSupportedNode(main) {
  try {
    if (process.env[RELAUNCHED]) dieWithLauncher()
    else if (!isSupported(process.versions)) return relaunch(cachedNode())
    await main()
  } catch (error) {
    if (!(error instanceof SetupError)) throw error
    console.error(error.message)
    process.exit(1)
  }
}
