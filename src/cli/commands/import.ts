import type { Command } from 'commander'
import { checkBundleSize } from '../../lab/bundle/format.ts'
import { importBundle } from '../../lab/bundle/import.ts'
import type { ImportedRun } from '../../lab/types.ts'
import { inFile, readFile } from '../input.ts'
import { jsonOption, libraryOption, type LibraryOptions } from '../options.ts'
import { print, printJson } from '../output.ts'
import { withLab } from '../with-lab.ts'

const OUTCOMES = { added: 'added', updated: 'given its new results', present: 'was here already' }

function importBundles(paths: string[], options: LibraryOptions & { json?: boolean }): Promise<void> {
  return withLab(options, async (lab) => {
    const all: ImportedRun[] = []
    for (const path of paths) {
      const runs = await inFile(path, async () =>
        importBundle(lab, await readFile(path, (bytes) => checkBundleSize(bytes, 0))),
      )
      if (!options.json) for (const { id, name, outcome } of runs) print(`${id}  ${name}: ${OUTCOMES[outcome]}`)
      all.push(...runs)
    }
    if (options.json) printJson(all)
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
    .action(importBundles)
}
