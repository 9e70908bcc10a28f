import { checkAllocation } from '../model/check.ts'
import { InputError } from '../model/input-error.ts'
import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Solution } from '../model/solution.ts'
import { withMemory } from './ascent/memory.ts'
import { optimise } from './gains/optimise.ts'
import { conditionsOf, supportFaults } from './support.ts'

/**
 * Solves one problem. The rates in the result are the check's, never the optimiser's own.
 * Throws an InputError for a method that cannot take the problem, and an Error for an answer that fails the check.
 */
export function solveProblem(problem: Problem, method: Method): Solution {
  const faults = supportFaults(method, conditionsOf(problem))
  if (faults.length > 0) throw new InputError(faults)

  const started = performance.now()
  const { allocation, ...report } = withMemory(() => optimise(problem, method))
  const { scheme } = method
  const seconds = (): number => (performance.now() - started) / 1000
  if (!allocation)
    return { status: 'infeasible', scheme, sumRate: 0, proven: report.bound === 0, ...report, seconds: seconds() }

  const verdict = checkAllocation(problem, allocation, method)
  if (!verdict.valid) throw new Error(`The solution failed its check: ${verdict.faults.join('; ')}`)
  const { status, sumRate, rates } = verdict
  return { status, scheme, sumRate, rates, ...allocation, ...report, seconds: seconds() }
}
