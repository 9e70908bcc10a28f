import type { Command } from 'commander'
import { libraryOption, RUN_ARGUMENT, type LibraryOptions } from '../options.ts'
import { print } from '../output.ts'
import { withLab } from '../with-lab.ts'

function remove(text: string, options: LibraryOptions & { permanently?: boolean }): Promise<void> {
  return withLab(options, ({ library: { runs } }) => {
    const id = runs.find(text, options.permanently ? 'any' : 'present')
    if (options.permanently) runs.purge([id])
    else runs.delete([id])
    print(
      options.permanently
        ? `Deleted ${id} for good.`
        : `Deleted ${id}. For 30 days, "starris restore ${id}" undoes it.`,
    )
  })
}

export function register(program: Command): void {
  program
    .command('delete')
    .description('delete a run')
    .argument(...RUN_ARGUMENT)
    .option('--permanently', 'free its space now, with no way back')
    .addOption(libraryOption())
    .action(remove)
}
