import { Option, type Command } from 'commander'
import { jsonOption, libraryOption, RUN_ARGUMENT, type LibraryOptions } from '../options.ts'
import { printPieces } from '../output.ts'
import { printRun } from '../summary.ts'
import { withLab } from '../with-lab.ts'

export function register(program: Command): void {
  program
    .command('show')
    .description('print the means of a run, or its study')
    .argument(...RUN_ARGUMENT)
    .addOption(new Option('--study', 'print its study file, with every setting written out').conflicts('json'))
    .addOption(jsonOption('the run'))
    .addOption(libraryOption())
    .addHelpText('after', '\nExample:\n  starris show 3fa9 --study > study.json')
    .action((text: string, options: LibraryOptions & { study?: boolean; json?: boolean }) =>
      withLab(options, async (lab) => {
        const { id, study } = lab.find(text)
        if (options.study) await printPieces([`${JSON.stringify(study, null, 2)}\n`])
        else printRun(lab, id, options.json)
      }),
    )
}
