import type { Command } from 'commander'
import { basename } from 'node:path'
import type { ScoredSolutions } from '../../lab/channels/import-solutions.ts'
import { CHECKED_PARAMETERS } from '../../model/checked-options.ts'
import { counted, LIMITS } from '../../model/limits.ts'
import { readArrays } from '../input.ts'
import {
  jsonOption,
  libraryOption,
  parameterOptions,
  parameterValues,
  RUN_ARGUMENT,
  wholeNumber,
  type LibraryOptions,
} from '../options.ts'
import { printJson, printNote, printTable } from '../output.ts'
import { withLab } from '../with-lab.ts'

interface Options extends LibraryOptions {
  label?: string
  point?: number
  dryRun?: boolean
  json?: boolean
}

const { scheme } = CHECKED_PARAMETERS
const RULES = {
  ...CHECKED_PARAMETERS,
  scheme: {
    ...scheme,
    help: `${scheme.help} Left out: noma with clusters, rsma with common_rates, multicast with common_beams, oma with time_share, sdma with beams, otherwise noma.`,
  },
}

function printScores({ label, scheme, trials, infeasible, outage, points }: ScoredSolutions, dryRun?: boolean): void {
  const rows = points.map((each) => [String(each.point), counted(each.trials), each.meanSumRate.toFixed(4)])
  printTable(['Point', 'Trials', 'Mean sum-rate'], rows)
  const counts = `${counted(trials)} trials, ${counted(infeasible)} infeasible${outage ? `, ${counted(outage)} in outage` : ''}, scored as ${scheme}`
  printNote(dryRun ? `Checked ${counts}. Nothing was stored.` : `Added "${label}": ${counts}.`)
}

async function importSolutionsCommand(run: string, paths: string[], options: Options): Promise<void> {
  const { importSolutions } = await import('../../lab/channels/import-solutions.ts')
  const { label, point, dryRun, json } = options
  const files = await Promise.all(paths.map(async (path) => ({ name: basename(path), bytes: await readArrays(path) })))
  const request = { files, label, point, dryRun, ...parameterValues(RULES, options) }
  const scored = await withLab(options, (lab) => importSolutions(lab, lab.find(run).id, request))
  if (json) printJson(scored)
  else printScores(scored, dryRun)
  if (scored.warning) printNote(`warning: ${scored.warning}`)
  if (scored.missing > 0) printNote(`warning: the files leave out ${counted(scored.missing)} of the run’s trials`)
}

export function register(program: Command): void {
  const command = program
    .command('import-solutions')
    .description('check and score your own solutions for a run’s draws, and add them to it as a method')
    .argument(...RUN_ARGUMENT)
    .argument('<file...>', 'NPZ or MAT files with vt and vr or phi_t and phi_r, pairs or groups, and power_w or beams')
    .option(
      '--label <text>',
      'its name on the chart (default: that of the file); that of an imported method adds points to it',
    )
    .option(
      '--point <number>',
      'the point of the sweep, from 0, of a file that names none',
      wholeNumber(0, LIMITS.sweepPoints - 1),
    )
    .option('--dry-run', 'check and score them, and store nothing')
    .addOption(jsonOption('the scores'))
    .addOption(libraryOption())
    .optionsGroup('The rules that they are held to:')
  for (const option of parameterOptions(RULES)) command.addOption(option)
  command
    .addHelpText('after', '\nExample:\n  starris import-solutions 3fa9 solutions.npz --label "My method"')
    .action(importSolutionsCommand)
}
