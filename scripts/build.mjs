// `npm run build [-- TARGET…]` builds what is stale.
import { onSupportedNode, SetupError } from '../bin/runtime.mjs'
import { ensureBuilt, TARGETS } from './setup.mjs'

await onSupportedNode(async () => {
  const wanted = process.argv.slice(2)
  const unknown = wanted.find((target) => !TARGETS.includes(target))
  if (unknown) throw new SetupError(`There is no target ${unknown}. Choose from ${TARGETS.join(', ')}.`)
  await ensureBuilt(wanted.length > 0 ? wanted : TARGETS)
})
