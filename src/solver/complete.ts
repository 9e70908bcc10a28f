import { knownTo, pinned } from '../model/formulas/stated.ts'
import { resolveMethod, type Method } from '../model/method.ts'
import { consumptionOf } from '../model/power-drawn.ts'
import { complexArray, type Channel, type Problem } from '../model/problem.ts'
import type { Allocation } from '../model/solution.ts'
import { SURFACES } from '../model/surfaces.ts'
import { answerFor, answerUnder } from './answer.ts'
import type { SurfaceArrays } from './beams/surfaces/surface.ts'
import type { Answer } from './engines.ts'
import { responsesUnder } from './responses.ts'

/** The method's groups, powers and beams for a surface that is given. */
export function answerBeside(problem: Problem, method: Method, surface: SurfaceArrays): Answer {
  const { allocation, ...report } =
    method.activeShare === null
      ? foldedAnswer(problem, method, surface)
      : // Its noise and its output depend on more than the responses.
        answerUnder(problem, method, (model) => model.headOf(surface))
  if (!allocation) return report
  const { vt, vr, ...signals } = allocation
  return { ...report, allocation: { ...signals, ...surface } }
}

function foldedAnswer(problem: Problem, method: Method, surface: SurfaceArrays): Answer {
  const known = knownTo(pinned(problem, method), method)
  // Under a given surface each response is fixed, as a direct link is.
  function foldedChannel({ sides, channel }: Pick<Problem, 'sides' | 'channel'>): Channel {
    const direct = responsesUnder({ ...known, sides, channel }, surface)
    return { cascaded: complexArray(direct.re.length), direct }
  }
  const listeners = known.listeners && { ...known.listeners, channel: foldedChannel(known.listeners) }
  const drawn = { circuitPowerW: consumptionOf(problem, method).idleW, elementPowerW: 0 }
  const { scheme, objective, maximise, minimise, subjectTo, extraBeams, beams, strongShare, rateMargin, seed } = method
  const { assignment, clusters, equalPower, order, starts } = method
  return answerFor(
    { ...known, ...drawn, elements: 1, channel: foldedChannel(known), listeners },
    resolveMethod({
      ...{ scheme, objective, maximise, minimise, subjectTo, extraBeams, beams, strongShare, rateMargin, seed },
      ...{ assignment, clusters, equalPower, starts },
      order: order === 'given' ? order : 'free',
      surface: SURFACES[method.surface].switchesInTime ? method.surface : 'none',
    }),
  )
}

/** The best groups, powers and beams found for a program's surface. Undefined if they cannot meet the minimum rates. */
export function completeSurface(
  problem: Problem,
  method: Method,
  surface: SurfaceArrays,
  groups?: number[][],
): Allocation | undefined {
  const assignment = groups || method.assignment === 'given' ? 'given' : 'search'
  const grouped = { ...pinned(problem, method), groups: groups ?? problem.groups }
  return answerBeside(grouped, { ...method, method: 'joint', assignment, knowledge: 'full' }, surface).allocation
}
