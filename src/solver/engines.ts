/** Which engine solves what, and what each refuses. It loads none of them, so that forms can ask it too. */
import type { Method, Scheme } from '../model/method.ts'
import { OBJECTIVES } from '../model/objectives.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation, Report } from '../model/solution.ts'
import { SURFACES } from '../model/surfaces.ts'
import { GOALS } from './gains/power/goals.ts'

export type EngineName = 'gains' | 'beams'

/** A network, apart from its channels. */
export type Shape = Pick<Problem, 'sides' | 'subchannels' | 'antennas' | 'userAntennas' | 'link' | 'weights'> & {
  imperfectSic?: boolean
}

/** What an engine returns. There is no allocation when it found none that meets the minimum rates. */
export interface Answer extends Report {
  allocation?: Allocation
  bound?: number
}

/** The paper's network: one antenna, and two users on each sub-channel. */
export const isPaired = ({ sides, subchannels, antennas }: Shape): boolean =>
  antennas === 1 && sides.length === 2 * subchannels

export const isWeighted = ({ weights }: Shape): boolean => !!weights?.some((weight) => weight !== weights[0])

/** An option, whether it is at fault, and why. */
export type Rule = [path: keyof Method, broken: boolean, message: string]

/** The options that change what an element is, each with its name in a sentence, if the method sets them. */
export function variantsOf({ activeShare, groupSize, leastAmplitude }: Method): [path: keyof Method, what: string][] {
  const variants: ReturnType<typeof variantsOf> = []
  if (activeShare !== null) variants.push(['activeShare', 'an active surface'])
  if (groupSize > 1) variants.push(['groupSize', 'connected elements'])
  if (leastAmplitude !== null) variants.push(['leastAmplitude', 'an amplitude that depends on the phase'])
  return variants
}

/** Formulas, clusters, equal powers, and what goes beyond a passive, diagonal surface in a downlink to one antenna a user. Only the beams engine has these. */
export function widerParts(method: Method, { userAntennas = 1, link }: Shape): ReturnType<typeof variantsOf> {
  const parts = variantsOf(method)
  if (userAntennas > 1) parts.push(['method', 'several antennas a user'])
  if (link === 'uplink') parts.push(['method', 'the uplink'])
  for (const option of ['maximise', 'minimise'] as const) if (method[option]) parts.push([option, 'a formula'])
  if (method.clusters !== null) parts.push(['clusters', 'clusters'])
  if (method.equalPower) parts.push(['equalPower', 'equal powers'])
  if (method.subjectTo?.length) parts.push(['subjectTo', 'a stated constraint'])
  return parts
}

/** With one antenna a NOMA group has closed forms, but for larger or weighted groups under imperfect SIC. */
function gainsRefuses(method: Method, shape: Shape): Rule[] {
  const { scheme, objective, strongShare, order } = method
  const plain = isPaired(shape) && !(isWeighted(shape) && OBJECTIVES[objective].weightedMetric)
  const isFree = strongShare === null && order !== 'given'
  const isClosed = shape.antennas === 1 && isFree && (plain || !shape.imperfectSic)
  return [
    ['scheme', scheme === 'noma' && !isClosed, 'this NOMA has no closed form'],
    ['objective', !GOALS[objective], `${scheme} cannot be optimised for ${objective}. Use another scheme or objective`],
    ...widerParts(method, shape).map(([path, what]): Rule => [path, true, `there is no closed form for ${what}`]),
  ]
}

/** The best of all orders is what a free order seeks, and a given one is not chosen at all. */
export const isPapersOrder = (order: Method['order']): boolean => !['free', 'exhaustive', 'given'].includes(order)

export const isPapersRule = (assignment: Method['assignment']): boolean =>
  !['search', 'given', 'exhaustive'].includes(assignment)

/** The paper's rules pair users before any order or share is applied, so a given order takes its pairs from this method. */
export const pairingMethod = (method: Method): Method =>
  method.order === 'given' ? { ...method, order: 'free', strongShare: null } : method

function beamsRefuses(
  { scheme, beams, surface }: Method,
  { sides, subchannels, antennas, imperfectSic }: Shape,
): Rule[] {
  const together = Math.ceil(sides.length / subchannels)
  const behind = sides.filter((side) => side === 'T').length
  const served = SURFACES[surface].switchesInTime
    ? Math.min(together, Math.max(behind, sides.length - behind))
    : together
  return [
    [
      'scheme',
      scheme === 'rsma' && !!imperfectSic,
      'rsma is modelled with perfect cancellation only. Set sicResidual to 0, or use another scheme',
    ],
    [
      'beams',
      beams === 'zero-forcing' && served > antennas,
      `zero-forcing needs an antenna for each of the ${served} users served at once, and there are ${antennas}. Add antennas or sub-channels, or use regularised beams`,
    ],
  ]
}

export const ENGINES: Record<EngineName, { refuses(method: Method, shape: Shape): Rule[] }> = {
  gains: { refuses: gainsRefuses },
  beams: { refuses: beamsRefuses },
}

/** The engines that know a scheme, the quickest first. */
const ENGINES_OF: Record<Scheme, EngineName[]> = {
  noma: ['gains', 'beams'],
  oma: ['gains', 'beams'],
  'oma-equal': ['gains', 'beams'],
  sdma: ['beams'],
  rsma: ['beams'],
  multicast: ['beams'],
}

/** The first that refuses nothing. Failing that it is the last, whose refusal the user is then told. */
export function engineOf(method: Method, shape: Shape): EngineName {
  const names = ENGINES_OF[method.scheme]
  const takes = (name: EngineName): boolean => ENGINES[name].refuses(method, shape).every(([, broken]) => !broken)
  return names.slice(0, -1).find(takes) ?? names[names.length - 1]
}
