import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'

const isDiscrete = ({ surface, phaseBits }: Method): boolean =>
  surface === 'mode-switching' || (phaseBits > 0 && surface !== 'random')

/**
 * Narrower methods, whose every answer this method could give too. It runs them as well, since a local search over
 * more choices may still end lower, and no trial should rank the two the wrong way round.
 */
export function containedMethods(problem: Problem, method: Method): Method[] {
  const contained: Partial<Method>[] = []
  if (method.assignment === 'search' && problem.groups && isDiscrete(method)) contained.push({ assignment: 'given' })
  if (method.surface === 'mode-switching') contained.push({ surface: 'conventional' })
  return contained.map((changes) => ({ ...method, ...changes, bound: false }))
}
