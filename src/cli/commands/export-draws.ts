import { Option, type Command } from 'commander'
import { extname } from 'node:path'
import type { DrawChoice } from '../../lab/channels/export-draws.ts'
import { refuse } from '../../model/input-error.ts'
import { LIMITS } from '../../model/limits.ts'
import { libraryOption, pathOf, RUN_ARGUMENT, wholeNumber, type LibraryOptions } from '../options.ts'
import { printPieces, refuseTerminal, saveFile } from '../output.ts'
import { withLab } from '../with-lab.ts'

interface Options extends LibraryOptions, Partial<DrawChoice> {
  out: string
}

const FORMATS: DrawChoice['format'][] = ['npz', 'mat']

async function exportDrawsCommand(run: string, options: Options): Promise<void> {
  const { out, point, trials } = options
  const format =
    options.format ??
    FORMATS.find((known) => extname(out).toLowerCase() === `.${known}`) ??
    refuse('--format', `cannot be told from the name ${out}. Give npz or mat`)
  if (out === '-') refuseTerminal(format)
  const { exportDraws } = await import('../../lab/channels/export-draws.ts')
  await withLab(options, async (lab) => {
    const pieces = [await exportDraws(lab, lab.find(run).id, { format, point, trials })]
    if (out === '-') await printPieces(pieces)
    else saveFile(out, pieces)
  })
}

export function register(program: Command): void {
  program
    .command('export-draws')
    .description('write the channels and solutions of a run as arrays, for a method of your own')
    .argument(...RUN_ARGUMENT)
    .requiredOption('--out <file>', 'the file to write, or - for standard output', pathOf('file'))
    .addOption(new Option('--format <name>', 'left out, it follows the name of --out').choices(FORMATS))
    .option('--point <number>', 'only this point of the sweep, from 0', wholeNumber(0, LIMITS.sweepPoints - 1))
    .option('--trials <number>', 'only this many trials, from the first', wholeNumber(1, LIMITS.trials))
    .addOption(libraryOption())
    .addHelpText(
      'after',
      `
Examples:
  starris export-draws 3fa9 --out draws.npz
  starris export-draws 3fa9 --out draws.mat --point 2 --trials 50`,
    )
    .action(exportDrawsCommand)
}
