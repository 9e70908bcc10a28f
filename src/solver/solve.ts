import { checkAllocation } from '../model/check.ts'
import { asPairs } from '../model/groups.ts'
import { InputError, refuse } from '../model/input-error.ts'
import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Scores, Solution } from '../model/solution.ts'
import { withMemory } from './ascent/memory.ts'
import { optimiseBeams } from './beams/optimise.ts'
import { asRateSplitting, containedMethods } from './contained.ts'
import { designProblem, meritOf, scaleOfValue } from './design.ts'
import { engineOf, type Answer, type EngineName } from './engines.ts'
import { optimise } from './gains/optimise.ts'
import { conditionsOf, supportFaults } from './support.ts'

/** `known` are answers of narrower methods, which an engine may start from. */
type Engine = (problem: Problem, method: Method, known: Allocation[]) => Answer

const ENGINES: Record<EngineName, Engine> = { gains: optimise, beams: optimiseBeams }

function scoresOf(problem: Problem, allocation: Allocation, method: Method): Scores {
  const verdict = checkAllocation(problem, allocation, method)
  if (!verdict.valid) throw new Error(`The solution failed its check: ${verdict.faults.join('; ')}`)
  const { valid, ...scores } = verdict
  return scores
}

/** A method's own answer, unless one that it contains has a better. `answered` keeps any from being run twice. */
function answerOf(problem: Problem, method: Method, answered = new Map<string, Answer>()): Answer {
  const contained = containedMethods(problem, method).flatMap((narrower) => {
    const key = JSON.stringify(narrower)
    const answer = answered.get(key) ?? answerOf(problem, narrower, answered)
    answered.set(key, answer)
    let { allocation } = answer
    if (allocation && narrower.scheme !== method.scheme)
      allocation = asRateSplitting(allocation, narrower.scheme, scoresOf(problem, allocation, narrower).rates)
    return allocation ? { ...answer, allocation } : []
  })
  const known = contained.map(({ allocation }) => allocation)
  const own = withMemory(() => ENGINES[engineOf(method, conditionsOf(problem))](problem, method, known))
  if (contained.length === 0) return own
  const merit = ({ allocation }: Answer): number =>
    allocation ? meritOf(problem, method, allocation, scoresOf(problem, allocation, method)) : -Infinity
  const best = contained.reduce<Answer>((held, other) => (merit(other) > merit(held) ? other : held), own)
  return { ...best, ...(own.bound !== undefined && { bound: own.bound }) }
}

/**
 * Solves one problem. The rates in the result are the check's, never the optimiser's own.
 * Throws an InputError for a method that cannot take the problem, and an Error for an answer that fails the check.
 */
export function solveProblem(problem: Problem, method: Method): Solution {
  const faults = supportFaults(method, conditionsOf(problem))
  if (faults.length > 0) throw new InputError(faults)
  if (method.method === 'program') refuse('method', 'a program runs only as a method of a study. Use "starris run"')

  const started = performance.now()
  const { allocation, ...report } = answerOf(designProblem(problem, method), method)
  const scale = scaleOfValue(problem, method)
  if (scale !== 1) report.trace = report.trace.map((value) => scale * value)
  const { scheme } = method
  const seconds = (): number => (performance.now() - started) / 1000
  if (!allocation)
    return { status: 'infeasible', scheme, sumRate: 0, proven: report.bound === 0, ...report, seconds: seconds() }

  const { status, ...scores } = scoresOf(problem, allocation, method)
  return { status, scheme, ...scores, ...asPairs(allocation.groups), ...allocation, ...report, seconds: seconds() }
}
