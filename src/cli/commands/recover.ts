import type { Command } from 'commander'
import { listRuns } from '../../lab/library/history.ts'
import { libraryOption, type LibraryOptions } from '../options.ts'
import { print } from '../output.ts'
import { withLab } from '../with-lab.ts'

export function register(program: Command): void {
  program
    .command('recover')
    .description('set a damaged library aside, and go on from its last backup')
    .option('--empty', 'go on from an empty library instead')
    .addOption(libraryOption())
    .action((options: LibraryOptions & { empty?: boolean }) =>
      withLab(options, (lab) => {
        lab.recover(options.empty ? 'empty' : 'backup')
        const { total } = listRuns(lab.library, { limit: 0 })
        print(
          `The library works again. Runs in it: ${total}. The damaged files are in a folder damaged-… in ${lab.directory}.`,
        )
      }),
    )
}
