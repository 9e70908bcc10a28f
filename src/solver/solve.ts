import { pinned } from '../model/formulas/stated.ts'
import { asPairs } from '../model/groups.ts'
import { InputError, refuse } from '../model/input-error.ts'
import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Solution } from '../model/solution.ts'
import { scoresOf } from './checked.ts'
import { scaleOfValue } from './design.ts'
import { designedAnswer } from './knowledge.ts'
import { conditionsOf, supportFaults } from './support.ts'

/**
 * Solves one problem. The rates in the result are the check's, never the optimiser's own.
 * Throws an InputError for a method that cannot take the problem, and an Error for an answer that fails the check.
 */
export function solveProblem(problem: Problem, method: Method): Solution {
  const faults = supportFaults(method, conditionsOf(problem))
  if (faults.length > 0) throw new InputError(faults)
  if (method.method === 'program') refuse('method', 'a program runs only as a method of a study. Use "starris run"')

  const started = performance.now()
  const { allocation, ...report } = designedAnswer(pinned(problem, method), method)
  const scale = scaleOfValue(problem, method)
  if (scale !== 1) report.trace = report.trace.map((value) => scale * value)
  const { scheme } = method
  const seconds = (): number => (performance.now() - started) / 1000
  if (!allocation)
    return { status: 'infeasible', scheme, sumRate: 0, proven: report.bound === 0, ...report, seconds: seconds() }

  const { status, ...scores } = scoresOf(problem, allocation, method)
  return { status, scheme, ...scores, ...asPairs(allocation.groups), ...allocation, ...report, seconds: seconds() }
}
