import { Option, type Command } from 'commander'
import type { Verification } from '../../lab/types.ts'
import { verifyRun } from '../../lab/verify.ts'
import { versionsText } from '../../lab/versions.ts'
import { counted, LIMITS } from '../../model/limits.ts'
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
  const { checked, different, differences, largestDifference, tolerance, storedVersions, versions } = report
  if (different > 0) {
    const columns = ['point', 'method', 'trial', 'field', 'stored', 'recomputed'] as const
    printTable(
      [...columns],
      differences.map((difference) => columns.map((name) => String(difference[name] ?? ''))),
    )
  }
  const agreement = largestDifference === 0 ? 'all are identical' : `all agree within ${tolerance}`
  const verdict = different > 0 ? `${counted(different)} differ by more than ${tolerance}` : agreement
  print(`Recomputed ${counted(checked)} of ${counted(stored)} solves: ${verdict}.`)
  const [then, now] = [storedVersions, versions].map((made) => `${versionsText(made)} on ${made.runtime}`)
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
    .description('recompute trials of a run and report any difference')
    .argument(...RUN_ARGUMENT)
    .option('--sample <number>', 'how many solves (default: up to 200)', wholeNumber(1, LIMITS.trials))
    .addOption(new Option('--all', 'recompute every solve').conflicts('sample'))
    .addOption(workersOption())
    .addOption(jsonOption('the report'))
    .addOption(libraryOption())
    .addHelpText('after', '\nIt exits 1 if any solve differs.\n\nExample:\n  starris verify 3fa9 --all')
    .action(verify)
}
