import type { Command } from 'commander'
import { libraryOption, RUN_ARGUMENT, type LibraryOptions } from '../options.ts'
import { print } from '../output.ts'
import { withLab } from '../with-lab.ts'

export function register(program: Command): void {
  program
    .command('restore')
    .description('bring back a run that was deleted in the last 30 days')
    .argument(...RUN_ARGUMENT)
    .addOption(libraryOption())
    .action((text: string, options: LibraryOptions) =>
      withLab(options, ({ library: { runs } }) => {
        const id = runs.find(text, 'deleted')
        runs.restore([id])
        print(`Restored ${id}: ${runs.summary(id).name}`)
      }),
    )
}
