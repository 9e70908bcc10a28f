import { hasFormulas } from '../../../model/formulas/texts.ts'
import { hasFreePowers, type Method } from '../../../model/method.ts'
import type { Problem } from '../../../model/problem.ts'
import type { Graph } from '../graph.ts'
import { takesTurns } from '../network.ts'
import { dualTransmitter } from './dual.ts'
import { precodedTransmitter } from './precoded.ts'
import type { Air, Transmitter } from './transmitter.ts'
import { uplinkTransmitter } from './uplink.ts'

/** How what is sent is described. */
export type Form = 'dual' | 'uplink' | Method['beams']

type Builder = (graph: Graph, air: Air, method: Method, givenShares?: number[]) => Transmitter

const precoded =
  (directions: Method['beams']): Builder =>
  (graph, air, _, givenShares) =>
    precodedTransmitter(graph, air, directions, givenShares)

export const TRANSMITTERS: Record<Form, Builder> = {
  dual: dualTransmitter,
  uplink: (graph, air, { scheme }) =>
    uplinkTransmitter(graph, air, { noma: air.problem.sicResidual, sdma: 1 }[scheme as string] ?? 0),
  optimised: precoded('optimised'),
  matched: precoded('matched'),
  'zero-forcing': precoded('zero-forcing'),
  regularised: precoded('regularised'),
}

/** Free beams to single antennas, with nothing cancelled, are climbed through their dual uplink, which is far quicker. */
export function formOf({ link, userAntennas = 1 }: Problem, method: Method): Form {
  if (link === 'uplink') return 'uplink'
  const isLinear = (method.scheme === 'sdma' || takesTurns(method)) && method.beams === 'optimised'
  const hasDual =
    userAntennas === 1 && method.activeShare === null && method.knowledge !== 'robust' && hasFreePowers(method)
  return isLinear && hasDual && !hasFormulas(method) ? 'dual' : method.beams
}

/** Beams that carry no data need reach no more directions than the listeners have antennas. */
export function extraBeamCount({ listeners, antennas, userAntennas = 1 }: Problem, method: Method): number {
  const isFree = method.extraBeams && method.beams === 'optimised' && hasFreePowers(method) && !takesTurns(method)
  return listeners && isFree ? Math.min(antennas, listeners.roles.length * userAntennas) : 0
}
