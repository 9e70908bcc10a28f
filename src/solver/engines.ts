/** Which engine solves what. It loads none of them, so that forms can ask it too. */
import type { Method, Scheme } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Report } from '../model/solution.ts'

export type EngineName = 'gains' | 'beams'

/** A network, apart from its channels. */
export type Shape = Pick<Problem, 'sides' | 'subchannels' | 'antennas' | 'weights'> & { imperfectSic?: boolean }

/** What an engine returns. There is no allocation when it found none that meets the minimum rates. */
export interface Answer extends Report {
  allocation?: Allocation
  bound?: number
}

/** The paper's network: one antenna, and two users on each sub-channel. */
export const isPaired = ({ sides, subchannels, antennas }: Shape): boolean =>
  antennas === 1 && sides.length === 2 * subchannels

export const isWeighted = ({ weights }: Shape): boolean => !!weights?.some((weight) => weight !== weights[0])

/** With one antenna a NOMA group has closed forms, but for larger or weighted groups under imperfect SIC. */
function nomaEngine(shape: Shape, { strongShare, objective }: Method): EngineName {
  const plain = isPaired(shape) && !(isWeighted(shape) && objective === 'sum-rate')
  return shape.antennas === 1 && strongShare === null && (plain || !shape.imperfectSic) ? 'gains' : 'beams'
}

/** A scheme whose value depends on the channels only through each user's gain has the quicker engine. */
const ENGINE_OF: Record<Scheme, (shape: Shape, method: Method) => EngineName> = {
  noma: nomaEngine,
  oma: () => 'gains',
  'oma-equal': () => 'gains',
  sdma: () => 'beams',
  rsma: () => 'beams',
  multicast: () => 'beams',
}

export const engineOf = (method: Method, shape: Shape): EngineName => ENGINE_OF[method.scheme](shape, method)
