// `npm run build [-- TARGET…]`, and npm's `prepare`: builds what is stale.
import { onSupportedNode, SetupError } from '../bin/runtime.mjs'
import { ensureBuilt, TARGETS } from './setup.mjs'

// `npx starris` in a checkout runs `prepare` first. The command builds just what it needs, so there is nothing to do.
if (process.env.npm_command === 'exec' && process.env.npm_lifecycle_event === 'prepare') process.exit(0)

await onSupportedNode(async () => {
  const wanted = process.argv.slice(2)
  const unknown = wanted.find((target) => !TARGETS.includes(target))
  if (unknown) throw new SetupError(`There is no target ${unknown}. Choose from ${TARGETS.join(', ')}.`)
  await ensureBuilt(wanted.length > 0 ? wanted : TARGETS)
})
