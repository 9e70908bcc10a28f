import { checkAllocation } from '../model/check.ts'
import { asPairs } from '../model/groups.ts'
import { InputError } from '../model/input-error.ts'
import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Solution } from '../model/solution.ts'
import { withMemory } from './ascent/memory.ts'
import { engineOf, type Answer, type EngineName } from './engines.ts'
import { optimise } from './gains/optimise.ts'
import { conditionsOf, supportFaults } from './support.ts'

const ENGINES: Partial<Record<EngineName, (problem: Problem, method: Method) => Answer>> = { gains: optimise }

/**
 * Solves one problem. The rates in the result are the check's, never the optimiser's own.
 * Throws an InputError for a method that cannot take the problem, and an Error for an answer that fails the check.
 */
export function solveProblem(problem: Problem, method: Method): Solution {
  const conditions = conditionsOf(problem)
  const faults = supportFaults(method, conditions)
  if (faults.length > 0) throw new InputError(faults)

  const engine = ENGINES[engineOf(method, conditions)]
  if (!engine) throw new InputError('No engine takes this network')
  const started = performance.now()
  const { allocation, ...report } = withMemory(() => engine(problem, method))
  const { scheme } = method
  const seconds = (): number => (performance.now() - started) / 1000
  if (!allocation)
    return { status: 'infeasible', scheme, sumRate: 0, proven: report.bound === 0, ...report, seconds: seconds() }

  const verdict = checkAllocation(problem, allocation, method)
  if (!verdict.valid) throw new Error(`The solution failed its check: ${verdict.faults.join('; ')}`)
  const { valid, status, ...scores } = verdict
  return { status, scheme, ...scores, ...asPairs(allocation.groups), ...allocation, ...report, seconds: seconds() }
}
