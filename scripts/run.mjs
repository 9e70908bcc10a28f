// `node scripts/run.mjs FILE ARGS…` runs a TypeScript file or a tool, in a checkout made ready and on a Node that can.
import { spawnSync } from 'node:child_process'
import { onSupportedNode } from '../bin/runtime.mjs'
import { ensureBuilt, ROOT } from './setup.mjs'

await onSupportedNode(async () => {
  await ensureBuilt()
  const stripTypes = process.features.typescript ? [] : ['--experimental-strip-types']
  const { status } = spawnSync(process.execPath, [...stripTypes, ...process.argv.slice(2)], {
    cwd: ROOT,
    stdio: 'inherit',
  })
  process.exitCode = status ?? 1
})
