import { Option, type Command } from 'commander'
import type { Verification } from '../../lab/types.ts'
import { verifyRun } from '../../lab/verify.ts'
import { versionsText } from '../../lab/versions.ts'
import { LIMITS } from '../../model/limits.ts'
import { findingsOf } from '../../study/verification.ts'
import { jsonOption, libraryOption, RUN_ARGUMENT, wholeNumber, workersOption, type LibraryOptions } from '../options.ts'
import { print, printJson, printTable } from '../output.ts'
import { showProgress } from '../progress.ts'
import { withLab } from '../with-lab.ts'

interface Options extends LibraryOptions {
  all?: boolean
  sample?: number
  json?: boolean
}

function printReport(report: Verification, stored: number): void {
  const { different, differences, storedVersions, versions, changed, id } = report
  if (different > 0) {
    const columns = ['point', 'method', 'trial', 'field', 'stored', 'recomputed', 'test', 'reason'] as const
    printTable(
      [...columns],
      differences.map((difference) => columns.map((name) => String(difference[name] ?? ''))),
    )
  }
  for (const { text } of findingsOf(report, stored)) print(text)
  if (changed.length > 0) print(`"starris resume ${id} --solve-again" solves the changed methods again.`)
  const [then, now] = [storedVersions, versions].map(
    (made) => `${versionsText(made)} on ${made.runtime}${made.engine ? `, ${made.engine}` : ''}`,
  )
  if (then !== now) print(`The run was made by ${then}.\nThis is ${now}.`)
}

function verify(text: string, options: Options): Promise<void> {
  return withLab(options, async (lab) => {
    const { id, done } = lab.find(text)
    const progress = showProgress()
    lab.subscribe((event) => event.type === 'verify' && progress.update(event.done, event.total))
    const report = await verifyRun(lab, id, options.all ? Infinity : options.sample).finally(progress.stop)
    if (options.json) printJson(report)
    else printReport(report, done)
    if (report.different > 0) process.exitCode = 1
  })
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('check every stored solution of a run, and solve some of its trials again')
    .argument(...RUN_ARGUMENT)
    .option('--sample <number>', 'how many solves to recompute (default: up to 200)', wholeNumber(1, LIMITS.trials))
    .addOption(new Option('--all', 'recompute every solve').conflicts('sample'))
    .addOption(workersOption())
    .addOption(jsonOption('the report'))
    .addOption(libraryOption())
    .addHelpText(
      'after',
      '\nIt exits 1 if a solution fails the check, or a solve differs though its method has not changed.\n\nExample:\n  starris verify 3fa9 --all',
    )
    .action(verify)
}
