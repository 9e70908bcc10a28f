import type { Command } from 'commander'
import { readArrays } from '../input.ts'
import { jsonOption } from '../options.ts'
import { printJson, printTable } from '../output.ts'

async function inspect(path: string, { json }: { json?: boolean }): Promise<void> {
  const [{ shapeText }, { readVariables, summaryOf }, { listed }] = await Promise.all([
    import('../../formats/array.ts'),
    import('../../formats/read.ts'),
    import('../../formats/variable.ts'),
  ])
  const variables = listed(await readVariables(path, await readArrays(path))).map(summaryOf)
  if (json) return printJson(variables)
  const rows = variables.map(({ name, shape, complex, columns }) => [
    name,
    shapeText(shape) + (columns ? ` (${columns.join(', ')})` : ''),
    complex ? 'complex' : 'real',
  ])
  printTable(['Variable', 'Shape', 'Values'], rows)
}

export function register(program: Command): void {
  program
    .command('inspect')
    .description('list the arrays in a channel file, by the names that a study uses')
    .argument('<file>', 'a MAT, NPY, NPZ, HDF5, Octave, text or XLSX file')
    .addOption(jsonOption('the list'))
    .addHelpText('after', '\nExample:\n  starris inspect channels.mat')
    .action(inspect)
}
