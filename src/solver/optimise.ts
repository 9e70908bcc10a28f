import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Report } from '../model/solution.ts'

export function optimise(problem: Problem, method: Method): Report & { allocation?: Allocation; bound?: number } {
  throw new Error(`No optimiser ${method.method} for ${problem.sides.length} users`)
}
