import { Option, type Command } from 'commander'
import { listRuns, type HistoryQuery } from '../../lab/library/history.ts'
import { RUN_STATUSES } from '../../lab/types.ts'
import { jsonOption, libraryOption, type LibraryOptions } from '../options.ts'
import { localTime, print, printJson, printTable } from '../output.ts'
import { absenceOf, withLab } from '../with-lab.ts'

async function list(options: LibraryOptions & HistoryQuery & { json?: boolean }): Promise<void> {
  const absence = absenceOf(options)
  if (absence) return options.json ? printJson([]) : print(`${absence}.`)
  await withLab(options, (lab) => {
    const { runs } = listRuns(lab.library, options)
    if (options.json) return printJson(runs)
    if (runs.length === 0) return print(`No runs found in ${lab.directory}.`)
    const filed = runs.some(({ project }) => project)
    printTable(
      ['id', 'created', 'status', 'solves', 'name', ...(filed ? ['project'] : [])],
      runs.map(({ id, createdAt, status, done, total, name, tags, project }) => [
        id,
        localTime(createdAt),
        status,
        `${done}/${total}`,
        [name, ...tags.map((tag) => `[${tag}]`)].join(' '),
        ...(filed ? [project ?? ''] : []),
      ]),
    )
  })
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the runs of the library, newest first')
    .option('--search <words>', 'only runs with these words in their name, notes, tags, methods or settings')
    .option('--project <name>', 'only the runs of this project')
    .option('--tag <tag>', 'only runs with this tag')
    .addOption(new Option('--status <status>', 'only runs with this status').choices(RUN_STATUSES))
    .addOption(jsonOption('the list'))
    .addOption(libraryOption())
    .addHelpText('after', '\nExample:\n  starris list --status interrupted')
    .action(list)
}
