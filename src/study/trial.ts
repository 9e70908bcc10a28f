import { toCase, type Case } from '../model/case.ts'
import { drawProblem, type ImportedChannels } from '../model/draw.ts'
import { scenarioValues } from '../model/formulas/names.ts'
import { namesOf } from '../model/formulas/texts.ts'
import { messageOf } from '../model/input-error.ts'
import { needsHops, type Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import { solveProblem } from '../solver/solve.ts'
import { constantsAt, methodAt, pointValues, scenarioAt } from './plan.ts'
import type { Outcome } from './results.ts'
import type { Study } from './schema.ts'

/** Draws the problem that all methods share at each trial of one point. */
export function problemsAt(study: Study, point: number, imported?: ImportedChannels): (trial: number) => Problem {
  const scenario = scenarioAt(study, point)
  // A case carries the numbers that formulas name, so that it can be solved without its study.
  const names = [pointValues(study, point) as Partial<Method>, ...study.methods].flatMap(namesOf)
  const named =
    names.length > 0 ? Object.entries(scenarioValues(scenario)).filter(([name]) => names.includes(name)) : []
  const forFormulas = {
    ...(named.length > 0 && { scenario: Object.fromEntries(named) }),
    ...(study.constants && { constants: constantsAt(study, point) }),
  }
  return (trial) => ({ ...drawProblem(scenario, study.seed, trial, imported), ...forFormulas })
}

/** The problem that all methods share at one point and trial. Draw it once, and solve it by each. */
export const problemAt = (study: Study, point: number, trial: number, imported?: ImportedChannels): Problem =>
  problemsAt(study, point, imported)(trial)

export const needsHopsAt = (study: Study, point: number): boolean =>
  study.methods.some((_, method) => needsHops(methodAt(study, point, method)))

/** A problem of one point as a case, with all that the study's methods need to solve it again. */
export const caseOf = (study: Study, point: number, problem: Problem, hops = false): Case =>
  toCase(problem, {
    hops: hops || needsHopsAt(study, point),
    statistics: study.methods.some((_, method) => methodAt(study, point, method).knowledge !== 'full'),
  })

/** Solves one trial of a study, where a fault is a result to count and not a reason to stop. */
export function solveTrial(problem: Problem, method: Method): Outcome {
  try {
    return solveProblem(problem, method)
  } catch (error) {
    return { status: 'failed', reason: messageOf(error) }
  }
}
