// Which constraint made a trial infeasible: each in turn becomes the objective, under all the others.
import { measuredOf } from '../model/check-formulas.ts'
import { readConstraint } from '../model/formulas/read.ts'
import { knownTo, scopeOf } from '../model/formulas/stated.ts'
import { sidesOfText } from '../model/formulas/texts.ts'
import { checkAllocation } from '../model/check.ts'
import { refuse } from '../model/input-error.ts'
import type { Method } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import { NO_FORMULAS } from '../solver/checked.ts'
import { methodAt } from '../study/plan.ts'
import type { Outcome, TrialAddress } from '../study/results.ts'
import type { LabContext } from './context.ts'
import { knowledgeOfSearch } from './infeasibility.ts'
import { constraintReading, type ConstraintReading } from './readings.ts'
import { checkAddress, storedProblem } from './trials.ts'

export interface Obstacles {
  /**
   * `minimum-rates`: they cannot be met even alone. `constraints`: without any one of `nearest`, there is a solution.
   * `several`: more than one constraint must give way. `missed`: all can be met, and the method did not find how.
   */
  cause: 'minimum-rates' | 'constraints' | 'several' | 'missed'
  /** The nearest that each comes to holding while all the others do. */
  nearest: ConstraintReading[]
}

/** Null when a later question took its place. */
type Solve = (method: Method) => Promise<Outcome | null>

/** A fixed limit is left out of the formula, since it may dwarf what can be gained. */
function towards(text: string, problem: Problem): Partial<Method> {
  const { small, large } = readConstraint(text, scopeOf(problem))
  const [lower, upper] = sidesOfText(text)
  if (large.kind === 'number') return { minimise: `max(${lower})` }
  return { maximise: small.kind === 'number' ? `min(${upper})` : `min((${upper}) - (${lower}))` }
}

export async function obstaclesOf(problem: Problem, asked: Method, solve: Solve): Promise<Obstacles | null> {
  const texts = asked.subjectTo ?? []
  const here = { method: 'joint', program: null, settings: null, knowledge: knowledgeOfSearch(asked) } as const
  const free: Method = { ...asked, ...NO_FORMULAS, ...here, bound: false }
  const known = knownTo(problem, asked)
  const nearest: ConstraintReading[] = []
  const tried = async (method: Method): Promise<Outcome | null> => {
    const outcome = await solve(method)
    return outcome?.status === 'failed' ? refuse('', `The cause could not be sought. ${outcome.reason}`) : outcome
  }

  for (const [at, text] of texts.entries()) {
    const method = { ...free, ...towards(text, problem), subjectTo: texts.toSpliced(at, 1) }
    const outcome = await tried(method)
    if (!outcome) return null
    if (!('groups' in outcome)) continue
    // Constraints hold on the channels that the method knows, and the outcome's rates are the true ones.
    const scores = checkAllocation(known, outcome, method)
    if (!scores.valid) continue
    const reading = constraintReading(text, scopeOf(problem), measuredOf(known, outcome, scores, method))
    if (reading.state !== 'broken') return { cause: 'missed', nearest: [] }
    nearest.push(reading)
  }
  if (nearest.length > 0) return { cause: 'constraints', nearest }
  const alone = await tried(free)
  return alone && { cause: 'groups' in alone ? 'several' : 'minimum-rates', nearest }
}

/** It is solved on the preview's worker, so that the host stays quick. */
export async function obstaclesAt(lab: LabContext, id: string, address: TrialAddress): Promise<Obstacles | null> {
  const { study } = lab.run(id)
  checkAddress(study, address)
  const problem = await storedProblem(lab, id, address)
  return obstaclesOf(problem, methodAt(study, address.point, address.method), async (method) => {
    const job = await lab.job({ ...study, chart: undefined, methods: study.methods.with(address.method, method) })
    return lab.interactive.latestSolve(job, address)
  })
}
