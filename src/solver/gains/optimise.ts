import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import type { Allocation, Beams } from '../../model/solution.ts'
import { inGroups, withoutBlanks } from '../assignments/assignment.ts'
import type { Answer } from '../engines.ts'
import { proveBound } from './bound/bound.ts'
import { Pipeline } from './pipeline.ts'
import { Context, type Candidate } from './context.ts'

/** Each beam is matched to its user, since no one else listens. */
function matchedBeams({ links, workspace }: Context, powers: number[], part: number): number[][] {
  const { responses, gains } = workspace
  return powers.map((power, slot) =>
    Array.from({ length: links.antennas }, (_, antenna) => {
      if (!(gains[slot] > 0)) return antenna + part === 0 ? Math.sqrt(power) : 0
      return (part ? -1 : 1) * responses[2 * (slot * links.antennas + antenna) + part] * Math.sqrt(power / gains[slot])
    }),
  )
}

function allocationOf(context: Context, candidate: Candidate): Allocation | undefined {
  const { links } = context
  const { value, assignment, schedule } = context.settle(candidate.assignment, candidate.surface)
  if (!(value >= 0)) return undefined
  const { powers, timeShares, transmitShare } = schedule
  const byGroup = <Entry>(bySlot: Entry[]): Entry[][] => withoutBlanks(bySlot, assignment, links)
  const beams = (): Beams => {
    const [re, im] = [0, 1].map((part) => {
      const aimed = matchedBeams(
        context,
        candidate.assignment.map((user) => powers[assignment.indexOf(user)]),
        part,
      )
      return byGroup(assignment.map((user) => aimed[candidate.assignment.indexOf(user)]))
    })
    return { re, im }
  }
  return {
    groups: byGroup(assignment),
    powerW: byGroup(powers),
    ...(links.antennas > 1 && { beams: beams() }),
    ...(timeShares && { timeShare: byGroup(timeShares) }),
    ...(transmitShare !== undefined && { transmitShare }),
    ...links.vectorsOf(candidate.surface),
  }
}

/** The pairs that one of the paper's rules would try, each as [sub-channel][place]. */
export function pairingsOf(problem: Problem, method: Method): number[][][] {
  return Array.from(new Pipeline(new Context(problem, method)).assignments(), (pairs) => inGroups(pairs, 2))
}

/** Runs a method whose value is a function of the users' gains. */
export function optimise(problem: Problem, method: Method): Answer {
  const context = new Context(problem, method)
  const found = new Pipeline(context).run()
  const { trace, stop, relaxedRate, recoveredRate, fallbacks } = found
  return {
    allocation: allocationOf(context, found),
    trace: trace.filter((value) => value >= 0),
    ...(stop && { stop }),
    ...(relaxedRate !== undefined && { relaxedRate, recoveredRate }),
    ...(fallbacks && { fallbacks }),
    ...(method.bound && { bound: proveBound(context) }),
  }
}
