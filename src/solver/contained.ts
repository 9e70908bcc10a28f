import type { Method, Scheme } from '../model/method.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Beams } from '../model/solution.ts'
import { SURFACES } from '../model/surfaces.ts'
import { nestedGroupSize } from './beams/surfaces/blocks.ts'
import { extraBeamCount } from './beams/transmitters/index.ts'
import { engineOf } from './engines.ts'
import { conditionsOf, mayOnlyReflect, supportFaults } from './support.ts'
import { isDiscrete } from './surface/sets.ts'

export interface Contained {
  method: Method
  /** It seldom wins and is no help as a start, so it is solved only where a few climbs show that it might win. */
  raced: boolean
}

/**
 * Narrower methods, whose every answer this method could give too. It runs them as well, since a local search over
 * more choices may still end lower, and no trial should rank the two the wrong way round.
 */
export function containedMethods(problem: Problem, method: Method): Contained[] {
  const { sides, subchannels, groups } = problem
  const { scheme, assignment } = method
  const conditions = conditionsOf(problem)
  const hasBeams = engineOf(method, conditions) === 'beams'
  if (method.method !== 'joint' || (hasBeams && method.starts === 1)) return []
  const regroups = subchannels > 1 && (isDiscrete(method) || hasBeams)
  const { contains: surface } = SURFACES[method.surface]
  const serves = !!surface && (SURFACES[surface].amplitude('T', 2, null) > 0 || mayOnlyReflect(conditions))
  const choices: [wanted: boolean, changes: Partial<Method>, raced?: boolean][] = [
    [assignment === 'search' && !!groups && regroups, { assignment: 'given' }],
    [assignment === 'exhaustive' && regroups, { assignment: 'search' }],
    [serves && method.transmitEnergy === null, { surface, phases: 'independent' }, hasBeams && !isDiscrete(method)],
    [method.groupSize > 1, { groupSize: method.groupSize > 1 ? nestedGroupSize(method, problem.elements) : 1 }, true],
    [extraBeamCount(problem, method) > 0, { extraBeams: false }],
    [scheme === 'rsma', { scheme: 'sdma' }],
    [scheme === 'rsma' && sides.length <= 2 * subchannels, { scheme: 'noma' }],
  ]
  return choices
    .filter(([wanted]) => wanted)
    .map(([, changes, raced = false]) => ({ method: { ...method, ...changes, bound: false }, raced }))
    .filter((narrower) => supportFaults(narrower.method, conditions).length === 0)
}

/** SDMA is rate splitting with a silent common stream, and a NOMA pair's weak stream is a common one. */
export function asRateSplitting(allocation: Allocation, scheme: Scheme, rates: number[][]): Allocation {
  const { groups, powerW } = allocation
  const { re, im } = (allocation.beams as Beams | undefined) ?? {
    re: powerW.map((row) => row.map((power) => [Math.sqrt(power)])),
    im: powerW.map((row) => row.map(() => [0])),
  }
  const isCommon = (place: number): boolean => scheme === 'noma' && place === 1
  const silenced = (beam: number[]): number[] => beam.map(() => 0)
  const own = (part: number[][][]): number[][][] =>
    part.map((row) => row.map((beam, place) => (isCommon(place) ? silenced(beam) : beam)))
  const common = (part: number[][][]): number[][] =>
    part.map((row) => row.find((_, place) => isCommon(place)) ?? silenced(row[0]))
  return {
    ...allocation,
    powerW: powerW.map((row) => row.map((power, place) => (isCommon(place) ? 0 : power))),
    beams: { re: own(re), im: own(im) },
    commonBeams: { re: common(re), im: common(im) },
    ...(allocation.transmitShare !== undefined && { commonBeamsReflect: { re: common(re), im: common(im) } }),
    commonRates: groups.map((group, at) => group.map((_, place) => (isCommon(place) ? rates[at][place] : 0))),
  }
}
