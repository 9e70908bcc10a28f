/** What the check says of a finished answer. Lint keeps the check's code out of every other file of the solver. */
import { constraintFaults, measuredOf } from '../model/check-formulas.ts'
import { leastBudgetW } from '../model/check-power.ts'
import { quantitiesOf } from '../model/check-quantities.ts'
import { checkAllocation, SLACK } from '../model/check.ts'
import { evaluate } from '../model/formulas/evaluate.ts'
import { statedOf } from '../model/formulas/stated.ts'
import type { Method } from '../model/method.ts'
import { BUILT_IN_OBJECTIVES, builtInOf } from '../model/objectives.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Scores } from '../model/solution.ts'

export function scoresOf(problem: Problem, allocation: Allocation, method: Method): Scores {
  const verdict = checkAllocation(problem, allocation, method)
  if (!verdict.valid) throw new Error(`The solution failed its check: ${verdict.faults.join('; ')}`)
  const { valid, ...scores } = verdict
  return scores
}

/**
 * The least budget that an answer fits, which is infinite when there is none. In the uplink that is the largest of the
 * users' powers. Beside an active surface, the access point and the surface must each fit their share.
 */
export const neededPowerW = (problem: Problem, method: Method, allocation?: Allocation): number =>
  allocation ? leastBudgetW(problem, allocation, method) : Infinity

export const NO_FORMULAS = { objective: 'sum-rate', maximise: null, minimise: null, subjectTo: null } as const

/**
 * The objective of an allocation for a designed problem. The higher is the better. One that breaks a stated constraint,
 * or whose formula is not finite, is as bad as none.
 */
export function meritOf(problem: Problem, method: Method, allocation?: Allocation): number {
  if (!allocation) return -Infinity
  const scores = scoresOf(problem, allocation, { ...method, ...NO_FORMULAS })
  const { objective, constraints } = statedOf(problem, method)
  if (objective || constraints.length > 0) {
    const measured = measuredOf(problem, allocation, scores, method)
    if (constraintFaults(constraints, measured, problem, SLACK).length > 0) return -Infinity
    if (objective) {
      const value = evaluate(objective.formula, measured, problem) as number
      return Number.isFinite(value) ? objective.sign * value : -Infinity
    }
  }
  const { of, better } = BUILT_IN_OBJECTIVES[builtInOf(method.objective)]
  const value = of(quantitiesOf(problem, allocation, scores, method))
  return better === 'higher' ? value : -value
}
