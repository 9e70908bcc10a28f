// npm's `prepare`, which runs after `npm install`, before `npm pack`, and in the clone behind a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { onSupportedNode } from '../bin/runtime.mjs'
import { ensureBuilt, ROOT, TARGETS } from './setup.mjs'

const isTemporaryClone = basename(ROOT).startsWith('git-clone')

/**
 * Under `npm install --global git+…`, npm's nested install is global too, and leaves a link to the temporary clone
 * where the package is about to be unpacked. The package would then be deleted with the clone, so put the folder back.
 * Whatever npm had already unpacked there is lost, which is why package.json bundles the one package needed at run time.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isNestedInstall } = process.env
  if (!prefix || isNestedInstall || !isTemporaryClone) return
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'starris')
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(ROOT)) return
  unlinkSync(folder)
  mkdirSync(folder)
}

// `npx starris` in a checkout comes here first, but the command builds just what it needs.
const isOwnCommand = process.env.npm_command === 'exec' && !isTemporaryClone

if (!isOwnCommand) {
  await onSupportedNode(async () => {
    await ensureBuilt(TARGETS)
    unlinkTemporaryClone()
  })
}
