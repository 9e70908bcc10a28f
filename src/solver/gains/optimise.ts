import type { Method } from '../../model/method.ts'
import type { Pair, Problem } from '../../model/problem.ts'
import type { Allocation, ComplexList } from '../../model/solution.ts'
import type { Answer } from '../engines.ts'
import { proveBound } from './bound/bound.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { toList } from '../lists.ts'
import { Pipeline } from './pipeline.ts'
import { Context, type Candidate } from './context.ts'

function inPairs(values: number[]): Pair[] {
  return Array.from({ length: values.length / 2 }, (_, subchannel) => [
    values[2 * subchannel],
    values[2 * subchannel + 1],
  ])
}

function allocationOf(context: Context, { assignment, surface }: Candidate): Allocation | undefined {
  const settled = context.settle(assignment, surface)
  if (!(settled.value >= 0)) return undefined
  const { powers, timeShares, transmitShare } = settled.schedule
  const { stride, elements } = context.links
  const row = (index: number): number[] => toList(surface, index * stride, elements)
  const vector = (side: number): ComplexList => ({ re: row(2 * side), im: row(2 * side + 1) })
  return {
    groups: inPairs(settled.assignment),
    powerW: inPairs(powers),
    ...(timeShares && { timeShare: inPairs(timeShares) }),
    ...(transmitShare !== undefined && { transmitShare }),
    vt: vector(TRANSMIT),
    vr: vector(REFLECT),
  }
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
