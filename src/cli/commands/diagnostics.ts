import type { Command } from 'commander'
import { libraryOption, type LibraryOptions } from '../options.ts'
import { print } from '../output.ts'
import { withNewOrExistingLab } from '../with-lab.ts'

export function register(program: Command): void {
  program
    .command('diagnostics')
    .description('print versions, the state of the library and the end of its log, for a bug report')
    .addOption(libraryOption())
    .action(async (options: LibraryOptions) => {
      const { diagnostics } = await import('../../lab/diagnostics.ts')
      print(await withNewOrExistingLab(options, diagnostics))
    })
}
