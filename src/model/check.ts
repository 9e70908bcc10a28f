/**
 * The check that every solution passes before it is reported. It shares no code with the solver, and every rate that
 * the product shows comes from here. Each test is written so that NaN fails it.
 */
import { shapeFault } from './allocation-shape.ts'
import { ARRAYS, entriesOf, partsOf, type ArrayName } from './allocation.ts'
import { blockShapeFault } from './check-blocks.ts'
import { constraintFaults, measuredOf } from './check-formulas.ts'
import { overheardOf } from './check-listeners.ts'
import { orderFaults, type Ordering } from './check-order.ts'
import { powerFaults, surfaceOutputW } from './check-power.ts'
import { groupsOf } from './check-signals.ts'
import { surfaceFaults, type Hardware } from './check-surface.ts'
import { evaluate } from './formulas/evaluate.ts'
import { knownTo, statedOf } from './formulas/stated.ts'
import { hasFormulas, objectiveTextOf, type Statement } from './formulas/texts.ts'
import { needsHops, type Method } from './method.ts'
import type { Problem } from './problem.ts'
import { SCHEMES } from './schemes/index.ts'
import { userRates, type Group } from './schemes/scheme.ts'
import type { Allocation, Scores } from './solution.ts'
import { SURFACES } from './surfaces.ts'
import { sum } from './units.ts'

export const SLACK = 1e-6

export type Rules = Hardware & Ordering & Pick<Method, 'scheme'> & Statement & Partial<Pick<Method, 'extraBeams'>>

export type Verdict = { valid: false; faults: string[] } | ({ valid: true } & Scores)

/** Why arrays cannot be checked at all. With `names`, only those are needed. */
export function formFault(
  problem: Problem,
  arrays: Partial<Allocation>,
  rules: Rules,
  names?: ArrayName[],
): string | undefined {
  if (needsHops(rules) && (problem.estimate || !problem.channel.apSurface))
    return 'an active or connected surface needs the two hops, apSurface and surfaceUser, and no estimate'
  return (
    shapeFault(arrays, [problem, rules], names) ??
    (rules.groupSize > 1 ? blockShapeFault(problem, arrays, rules) : undefined)
  )
}

function switchingFaults({ transmitShare = NaN }: Allocation): string[] {
  return transmitShare >= 0 && transmitShare <= 1 ? [] : ['the transmit share must be from 0 to 1']
}

function extraBeamFaults(problem: Problem, { extraBeams }: Allocation, rules: Rules): string[] {
  const isSilent =
    !extraBeams ||
    partsOf(extraBeams)
      .flatMap(entriesOf)
      .every((entry) => entry === 0)
  if (isSilent) return []
  if (rules.extraBeams === false) return ['there are extra beams, which the method forbids']
  const isModelled = ARRAYS.extraBeams.use(problem, rules) !== 'unused'
  return isModelled ? [] : ['extra beams need listeners, the downlink, sdma or noma, and no time switching']
}

/** Adds what the method's formulas say to the scores of an allocation that is otherwise valid. */
function withFormulas(
  problem: Problem,
  allocation: Allocation,
  rules: Rules,
  scores: Scores,
  knownRates: number[][],
): Verdict {
  const { objective, constraints } = statedOf(problem, rules)
  const truth = measuredOf(problem, allocation, scores, rules)
  const known = problem.estimate
    ? measuredOf(knownTo(problem, rules), allocation, { ...scores, rates: knownRates }, rules)
    : truth
  const faults = constraintFaults(constraints, known, problem, SLACK)
  const objectiveValue = objective && (evaluate(objective.formula, truth, problem) as number)
  if (objective && !Number.isFinite(objectiveValue))
    faults.push(
      `the objective “${objectiveTextOf(rules)?.text}” comes to ${objectiveValue}, which is not finite. Look in it for a division by 0, or a logarithm or a root of a negative number`,
    )
  if (faults.length > 0) return { valid: false, faults }
  const outage = known !== truth && constraintFaults(constraints, truth, problem, SLACK).length > 0
  return { valid: true, ...scores, ...(outage && { status: 'outage' }), ...(objective && { objectiveValue }) }
}

function missedRates({ minRates }: Problem, users: number[], rates: number[][]): string[] {
  return rates.flat().flatMap((rate, at) => {
    const least = minRates[users[at]]
    return rate >= least - SLACK && rate < Infinity
      ? []
      : [`user ${users[at]} gets ${rate}, under its minimum rate of ${least}`]
  })
}

/** Holds an allocation to every constraint on the channel that its method knew, and scores it on the true one. */
export function checkAllocation(problem: Problem, allocation: Allocation, rules: Rules): Verdict {
  const malformed = formFault(problem, allocation, rules)
  if (malformed) return { valid: false, faults: [malformed] }

  const { channel, estimate, weights } = problem
  const scheme = SCHEMES[rules.scheme]
  const switched = SURFACES[rules.surface].switchesInTime
  const users = allocation.groups.flat()
  const ratesOf = (group: Group): number[] => userRates(scheme, group)
  const known = groupsOf(problem, allocation, estimate ?? channel, rules)
  const knownRates = known.map(ratesOf)
  const surfacePowerW = surfaceOutputW(problem, allocation, rules)
  const faults = [
    ...surfaceFaults(problem, allocation, rules, SLACK),
    ...powerFaults(problem, allocation, rules, SLACK, surfacePowerW),
    ...extraBeamFaults(problem, allocation, rules),
    ...(switched ? switchingFaults(allocation) : []),
    ...known.flatMap((group) => scheme.faults?.(group, SLACK) ?? []),
    ...(rules.scheme === 'noma' ? known.flatMap((group) => orderFaults(allocation, group, rules, SLACK)) : []),
    ...missedRates(problem, users, knownRates),
  ]
  if (faults.length > 0) return { valid: false, faults }

  const rates = estimate ? groupsOf(problem, allocation, channel, rules).map(ratesOf) : knownRates
  const outage = estimate !== undefined && missedRates(problem, users, rates).length > 0
  const scores: Scores = {
    status: outage ? 'outage' : 'ok',
    sumRate: sum(rates.flat()),
    ...(weights && { weightedRate: sum(rates.flat().map((rate, at) => weights[users[at]] * rate)) }),
    ...(surfacePowerW !== undefined && { surfacePowerW }),
    ...(problem.listeners && { overheard: overheardOf(problem, allocation, rules) }),
    rates,
  }
  return hasFormulas(rules) ? withFormulas(problem, allocation, rules, scores, knownRates) : { valid: true, ...scores }
}
