#!/usr/bin/env node
// The `starris` command. Plain JavaScript, since it must start on a Node that is too old for the rest.
import { existsSync } from 'node:fs'
import { onSupportedNode } from './runtime.mjs'

await onSupportedNode(async () => {
  // An installed package is already built and has no scripts; a checkout is brought up to date first.
  const setup = new URL('../scripts/setup.mjs', import.meta.url)
  if (existsSync(setup)) {
    const { ensureBuilt, targetsOfCommand } = await import(setup)
    await ensureBuilt(targetsOfCommand(process.argv.slice(2)))
  }
  await import('../out/cli/main.js')
})
