import { responseOf } from '../model/check-signals.ts'
import { resolveMethod, type Method } from '../model/method.ts'
import { consumptionOf } from '../model/power-drawn.ts'
import { complexArray, type Problem } from '../model/problem.ts'
import type { Allocation } from '../model/solution.ts'
import { solveProblem } from './solve.ts'

/** The best groups, powers and beams found for a surface that is given. Undefined if they cannot meet the minimum rates. */
export function completeSurface(
  problem: Problem,
  method: Method,
  surface: Pick<Allocation, 'vt' | 'vr'>,
  groups?: number[][],
): Allocation | undefined {
  const { sides, subchannels, antennas } = problem
  // Under a given surface each response is fixed, as a direct link is.
  const direct = complexArray(subchannels * sides.length * antennas)
  for (let link = 0; link < subchannels * sides.length; link++) {
    const { re, im } = responseOf(
      problem,
      surface,
      problem.estimate ?? problem.channel,
      Math.floor(link / sides.length),
      link % sides.length,
    )
    direct.re.set(re, link * antennas)
    direct.im.set(im, link * antennas)
  }
  const folded = {
    ...problem,
    elements: 1,
    channel: { cascaded: complexArray(direct.re.length), direct },
    estimate: undefined,
  }
  const { scheme, objective, beams, strongShare, rateMargin, seed } = method
  const solution = solveProblem(
    {
      ...folded,
      groups: groups ?? problem.groups,
      circuitPowerW: consumptionOf(problem, method).idleW,
      elementPowerW: 0,
    },
    resolveMethod({
      ...{ scheme, objective, beams, strongShare, rateMargin, seed },
      surface: method.surface === 'time-switching' ? method.surface : 'none',
      assignment: groups || method.assignment === 'given' ? 'given' : 'search',
    }),
  )
  if (solution.status === 'infeasible') return undefined
  const { status, scheme: _, sumRate, weightedRate, rates, pairs, trace, stop, seconds, ...allocation } = solution
  return { ...allocation, ...surface }
}
