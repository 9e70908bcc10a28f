import type { Command } from 'commander'
import { checkBundleSize } from '../../lab/bundle/format.ts'
import { importBundles, type OpenedBundle } from '../../lab/bundle/import.ts'
import { readBundle } from '../../lab/bundle/read.ts'
import { inFile, ofFile, readFile } from '../input.ts'
import { jsonOption, libraryOption, type LibraryOptions } from '../options.ts'
import { print, printJson } from '../output.ts'
import { withNewOrExistingLab } from '../with-lab.ts'

const OUTCOMES = { added: 'added', updated: 'given what was new in the bundle', present: 'was here already' }

async function openBundle(path: string): Promise<OpenedBundle> {
  const bundle = await inFile(path, async () => readBundle(await readFile(path, (bytes) => checkBundleSize(bytes, 0))))
  return {
    ...bundle,
    named: (work) => {
      try {
        return work()
      } catch (error) {
        throw ofFile(path, error)
      }
    },
  }
}

async function importCommand(paths: string[], options: LibraryOptions & { json?: boolean }): Promise<void> {
  const bundles: OpenedBundle[] = []
  for (const path of paths) bundles.push(await openBundle(path))
  await withNewOrExistingLab(options, (lab) => {
    const runs = importBundles(lab, bundles)
    if (options.json) printJson(runs)
    else for (const { id, name, outcome } of runs) print(`${id}  ${name}: ${OUTCOMES[outcome]}`)
  })
}

export function register(program: Command): void {
  program
    .command('import')
    .description('add the runs of bundles to the library')
    .argument('<bundle...>', 'files made by "export --format bundle"')
    .addOption(jsonOption('what became of each run'))
    .addOption(libraryOption())
    .addHelpText('after', '\nExample:\n  starris import rates.starris')
    .action(importCommand)
}
