/** Runs in Node and in a page alike, so that two JavaScript engines can be compared. */
import { drawProblem } from '../../src/model/draw.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { solveProblem } from '../../src/solver/solve.ts'
import { METHODS, nameOf } from './methods.ts'

/** Draws some trials for every method, and solves them. */
export function solveEveryMethod(trials: number, seed = 11) {
  return METHODS.flatMap(([options, scenario]) =>
    Array.from({ length: trials }, (_, trial) => {
      const problem = drawProblem({ ...DEFAULT_SCENARIO, elements: 10, ...scenario }, seed, trial)
      const { status, sumRate, bound = 0, powerW = [] } = solveProblem(problem, resolveMethod(options))
      const spent = powerW.flat().reduce((total, power) => total + power, 0)
      return { name: `${nameOf([options, scenario])}, trial ${trial}`, status, values: [sumRate, spent, bound] }
    }),
  )
}
