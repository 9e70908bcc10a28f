import type { Command } from 'commander'
import { userColumns } from '../../model/allocation.ts'
import { withWholeMatrices } from '../../model/block-forms.ts'
import { parseCase } from '../../model/case.ts'
import { InputError } from '../../model/input-error.ts'
import { METHOD_PARAMETERS, resolveMethod, type Method } from '../../model/method.ts'
import { whyPlainDesign } from '../../model/plain-design.ts'
import type { Problem } from '../../model/problem.ts'
import { FALLBACKS, spentPowerW, type Solution } from '../../model/solution.ts'
import { solveProblem } from '../../solver/solve.ts'
import { conditionsOf, supportFaults } from '../../solver/support.ts'
import { inFile, readJson } from '../input.ts'
import { flagOf, jsonOption, parameterOptions, parameterValues } from '../options.ts'
import { print, printJson, printNote, printTable } from '../output.ts'

function printSolution(path: string, { sides }: Problem, solution: Solution): void {
  const time = `${(1000 * solution.seconds).toFixed(1)} ms`
  if (solution.status === 'infeasible') {
    return print(`${path}: infeasible (${solution.proven ? 'proven' : 'no solution was found'}), ${time}`)
  }
  const {
    status,
    sumRate,
    bound,
    groups,
    weightedRate,
    objectiveValue,
    rates,
    surfacePowerW,
    fallbacks = [],
  } = solution
  const columns = userColumns(solution)
  const ceiling = bound === undefined ? '' : `, and none can pass ${bound.toFixed(4)}`
  const value = objectiveValue === undefined ? '' : `objective ${objectiveValue.toPrecision(5)}, `
  const weighted = weightedRate === undefined ? '' : `, weighted ${weightedRate.toFixed(4)}`
  const amplified = surfacePowerW === undefined ? '' : ` (${surfacePowerW.toPrecision(4)} W by the surface)`
  const spent = `${spentPowerW(solution).toPrecision(4)} W spent${amplified}`
  print(`${path}: ${status}, ${value}sum-rate ${sumRate.toFixed(4)} bit/s/Hz${weighted}${ceiling}, ${spent}, ${time}`)
  printTable(
    [
      'sub-channel',
      'user',
      'side',
      ...columns.map(({ heading }) => heading[0].toLowerCase() + heading.slice(1)),
      'rate',
    ],
    groups.flatMap((group, subchannel) =>
      group.map((user, at) => [
        String(subchannel),
        String(user),
        sides[user],
        ...columns.map(({ kind, values }) =>
          kind === 'power'
            ? values[subchannel][at].toPrecision(4)
            : values[subchannel][at].toFixed(kind === 'index' ? 0 : 4),
        ),
        rates[subchannel][at].toFixed(4),
      ]),
    ),
  )
  for (const fallback of fallbacks) print(FALLBACKS[fallback])
}

async function readProblem(path: string, method: Method): Promise<Problem> {
  const problem = parseCase(await readJson(path, 'case'))
  const faults = supportFaults(method, conditionsOf(problem))
  if (faults.length > 0) throw new InputError(faults.map((fault) => ({ ...fault, path: flagOf(fault.path) })))
  return problem
}

// A program belongs to a library, which this command has none of.
const { program: _, settings: __, ...OPTIONS } = METHOD_PARAMETERS

async function solve(paths: string[], options: { json?: boolean }): Promise<void> {
  const method = resolveMethod(parameterValues(OPTIONS, options))
  // Every case is checked before any is solved, so bad input never leaves half of the lines printed.
  const problems: Problem[] = []
  for (const path of paths) problems.push(await inFile(path, () => readProblem(path, method)))
  problems.forEach((problem, at) => {
    const plain = whyPlainDesign(method, !!problem.estimate)
    if (plain) printNote(`warning: ${paths[at]}: --knowledge ${method.knowledge} has no effect, since ${plain.reason}`)
    const solution = solveProblem(problem, method)
    if (options.json) printJson(withWholeMatrices<Solution>(solution, method))
    else printSolution(paths[at], problem, solution)
  })
}

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('solve cases, storing nothing')
    .argument('<case...>', 'case files, or - for standard input')
    .addOption(jsonOption('each full solution, one a line,'))
  for (const option of parameterOptions(OPTIONS)) command.addOption(option)
  command
    .addHelpText(
      'after',
      `
Examples:
  starris solve case.json --bound
  starris solve cases/*.json --scheme oma --method paper --json
  starris draw study.json --trial 7 | starris solve -`,
    )
    .action(solve)
}
