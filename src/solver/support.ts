import { cutReceivers } from '../model/channel-parts.ts'
import { scopeOf } from '../model/formulas/stated.ts'
import type { InputFault } from '../model/input-error.ts'
import { counted, LIMITS } from '../model/limits.ts'
import type { Method } from '../model/method.ts'
import type { Problem, Side } from '../model/problem.ts'
import { knowsError, knowsStatistics } from '../model/samples.ts'
import { SURFACES } from '../model/surfaces.ts'
import {
  engineOf,
  ENGINES,
  isPaired,
  isPapersOrder,
  isPapersRule,
  isWeighted,
  pairingMethod,
  widerParts,
  type Rule,
  type Shape,
} from './engines.ts'
import { GOALS } from './gains/power/goals.ts'
import { boundRefuses, OPTIMISERS, PAPER_SURFACES } from './optimisers.ts'
import { formulaRules } from './support-formulas.ts'
import { knowledgeRules, type Knowable } from './support-knowledge.ts'
import { linkRules, variantRules } from './support-wider.ts'

/** What decides, besides the method itself, whether a method can take a problem. */
export interface Conditions extends Shape, Knowable {
  direct: boolean
  /** Whether the direct link misses a user. Left out, it reaches all of them. */
  isBlocked?: (user: number) => boolean
  imperfectSic: boolean
  /** The channel is known only as the product of its two hops. */
  onlyCascaded?: boolean
  hasGroups: boolean
  minRates: number[]
  /** Of a study: `sides` are only an example, since each trial draws its own. */
  sidesVary?: boolean
}

/** Whether a surface that only reflects could meet every minimum rate. */
export const mayOnlyReflect = ({ direct, isBlocked, sides, minRates }: Conditions): boolean =>
  sides.every((side, user) => side === 'R' || minRates[user] === 0 || (direct && !isBlocked?.(user)))

function lacksDirect({ sides, subchannels, channel, estimate }: Problem, user: number): boolean {
  const { direct } = cutReceivers(estimate ?? channel, subchannels, sides.length, user, user + 1)
  return !direct || [direct.re, direct.im].every((part) => part.every((entry) => entry === 0))
}

export function conditionsOf(problem: Problem): Conditions {
  const {
    sides,
    subchannels,
    antennas,
    userAntennas,
    link,
    weights,
    channel,
    estimate,
    sicResidual,
    groups,
    minRates,
  } = problem
  return {
    sides,
    subchannels,
    antennas,
    userAntennas,
    link,
    weights,
    minRates,
    direct: (estimate ?? channel).direct !== undefined,
    isBlocked: (user) => lacksDirect(problem, user),
    imperfectSic: sicResidual > 0,
    imperfectCsi: !!estimate,
    lacks: { statistics: !knowsStatistics(problem), error: !knowsError(problem) },
    onlyCascaded: !channel.apSurface,
    hasGroups: !!groups || subchannels === 1,
    scope: scopeOf(problem),
  }
}

const factorial = (count: number): number => (count <= 1 ? 1 : count * factorial(count - 1))
const isBalanced = (sides: Side[]): boolean => 2 * sides.filter((side) => side === 'T').length === sides.length

/** The decoding orders of one assignment. */
export function orderCount({ sides, subchannels }: Shape): number {
  let count = 1
  for (let subchannel = 0; subchannel < subchannels; subchannel++)
    count *= factorial(Math.ceil((sides.length - subchannel) / subchannels))
  return count
}

/** How many assignments a choice tries. Of pairs there are I!/2^K, and K!² of them pair opposite sides throughout. */
export function assignmentCount(assignment: Method['assignment'], shape: Shape): number {
  const { sides, subchannels } = shape
  const larger = sides.length % subchannels
  const sizings = factorial(subchannels) / (factorial(larger) * factorial(subchannels - larger))
  const all = Math.round((sizings * factorial(sides.length)) / orderCount(shape))
  const opposite = isBalanced(sides) ? factorial(sides.length / 2) * factorial(sides.length / 2) : 0
  return { exhaustive: all, 'best-lma': opposite, 'best-sma': all - opposite }[assignment as string] ?? 1
}

function optionRules({ scheme, method, program, beams, strongShare, equalPower }: Method): Rule[] {
  return [
    [
      'method',
      method !== 'program' && program !== null,
      `is ${method}, but a program is named. Use the method program`,
    ],
    [
      'strongShare',
      strongShare !== null && scheme !== 'noma',
      `${scheme} has no strong and weak user. Leave it out, or use the scheme noma`,
    ],
    [
      'equalPower',
      equalPower && !['oma', 'oma-equal', 'sdma'].includes(scheme),
      `is for the schemes oma, oma-equal and sdma. ${scheme === 'noma' ? 'Under noma, set strongShare to 0.5' : 'Leave it out'}`,
    ],
    [
      'beams',
      beams !== 'optimised' && scheme !== 'sdma' && scheme !== 'rsma',
      `${beams} beams keep apart the users of sdma and rsma, not of ${scheme}. Leave it out`,
    ],
  ]
}

function hardwareRules({ scheme, surface, phases, phaseBits, transmitEnergy }: Method, { direct }: Conditions): Rule[] {
  const { present, switchesInTime, splitsEnergy } = SURFACES[surface]
  const coupled = phases === 'coupled'
  return [
    [
      'surface',
      switchesInTime && !['oma', 'sdma', 'rsma', 'multicast'].includes(scheme),
      `${surface} sets the users’ turns, so it cannot serve ${scheme}. Use the scheme oma, sdma, rsma or multicast`,
    ],
    ['surface', !present && !direct, 'with no surface, only a direct link could reach the users. Turn on directLink'],
    [
      'phases',
      coupled && !splitsEnergy,
      `coupled phases need elements that transmit and reflect at once, which ${surface} has not. Use the surface star`,
    ],
    [
      'transmitEnergy',
      transmitEnergy !== null && !splitsEnergy,
      'a given split needs the surface star or random. Leave it out',
    ],
    [
      'phaseBits',
      coupled && phaseBits === 1,
      'coupled phases differ by 90°, which a 1-bit grid cannot hold. Use 2 to 8 bits',
    ],
  ]
}

/** Whether a decoding order can be chosen before the surface is: the rules that choose one assume the paper's hardware. */
export function holdsOrders({ surface, phases, phaseBits, transmitEnergy, strongShare }: Method): boolean {
  if (transmitEnergy !== null || strongShare !== null) return false
  return PAPER_SURFACES.includes(surface) && phases === 'independent' && phaseBits === 0
}

function orderRules(method: Method, conditions: Conditions): Rule[] {
  const { scheme, order, assignment, objective } = method
  const imposed = scheme === 'noma' && method.method === 'joint' && isPapersOrder(order)
  return [
    [
      'order',
      scheme !== 'noma' && order !== 'free',
      `${scheme} has no decoding order to choose. Leave it out, or use the scheme noma`,
    ],
    [
      'order',
      imposed && (!isPaired(conditions) || isWeighted(conditions)),
      `the order ${order} is the paper’s rule for pairs, one antenna and equal weights. Leave it out`,
    ],
    [
      'order',
      imposed && assignment === 'search',
      `the assignment search chooses the order too, so it cannot follow the order ${order}. Use an assignment such as lma or given`,
    ],
    [
      'order',
      imposed && !holdsOrders(method),
      `the order ${order} can be held only on a star or conventional surface with continuous, independent phases and no given shares. Leave it out`,
    ],
    ...(imposed ? widerParts(method, conditions) : []).map(([, what]): Rule => [
      'order',
      true,
      `the order ${order} is the paper’s rule, which does not cover ${what}. Leave it out`,
    ]),
    ['order', imposed && !GOALS[objective], `the order ${order} cannot be held under ${objective}. Leave it out`],
  ]
}

function clusterRules({ scheme, clusters }: Method, { sides, subchannels, link }: Conditions): Rule[] {
  if (clusters === null) return []
  const fewest = Math.floor(sides.length / subchannels)
  const have = `a sub-channel has only ${fewest} user${fewest > 1 ? 's' : ''}`
  return [
    ['clusters', scheme !== 'noma', `${scheme} has no clusters. Leave it out, or use the scheme noma`],
    ['clusters', link === 'uplink', 'the uplink has no beams for clusters to share. Leave it out'],
    ['clusters', clusters > fewest, `is ${clusters}, but ${have}. Use fewer clusters, or fewer sub-channels`],
  ]
}

function assignmentRules(method: Method, conditions: Conditions): Rule[] {
  const { assignment, order } = method
  const { sides, hasGroups } = conditions
  if (isPapersRule(assignment) && !(isPaired(conditions) && engineOf(pairingMethod(method), conditions) === 'gains')) {
    const wider = widerParts(method, conditions).at(0)
    const reason = wider
      ? `is the paper’s rule, which does not cover ${wider[1]}`
      : 'is the paper’s rule for NOMA and OMA, with pairs, one antenna and optimised powers'
    return [['assignment', true, `${assignment} ${reason}. Use search, given or exhaustive`]]
  }
  const assignments = assignmentCount(assignment, conditions)
  const orders = order === 'exhaustive' ? orderCount(conditions) : 1
  const count = assignments * orders
  const tooMany = count > LIMITS.exhaustiveCandidates
  const opposite = assignment === 'lma' || assignment === 'best-lma'
  return [
    [
      'assignment',
      assignment === 'given' && !hasGroups,
      'given needs the field "pairs" or "groups" in the case. Add it, or use another assignment',
    ],
    [
      'assignment',
      opposite && !isBalanced(sides),
      `${assignment} needs as many users behind the surface as before it. Use matching or search`,
    ],
    [
      'assignment',
      assignment === 'best-sma' && assignments === 0,
      'best-sma needs two users on one side. Use more users, or another assignment',
    ],
    [
      assignments > 1 ? 'assignment' : 'order',
      tooMany,
      // Writing numbers out would cost a quick solve a twentieth of its time.
      !tooMany
        ? ''
        : `an exhaustive search for ${sides.length} users would solve ${counted(count)} candidates a trial, past the limit of ${counted(LIMITS.exhaustiveCandidates)}. Use the method joint with the assignment search`,
    ],
  ]
}

/** Why a method cannot take a problem, by the name of the option to change. Empty when it can. */
export function supportFaults(method: Method, conditions: Conditions): InputFault[] {
  return [
    ...OPTIMISERS[method.method].refuses(method, conditions),
    ...optionRules(method),
    ...formulaRules(method, conditions),
    ...knowledgeRules(method, conditions),
    ...linkRules(method, conditions),
    ...variantRules(method, conditions),
    ...ENGINES[engineOf(method, conditions)].refuses(method, conditions),
    ...hardwareRules(method, conditions),
    ...orderRules(method, conditions),
    ...clusterRules(method, conditions),
    ...assignmentRules(method, conditions),
    ...(method.bound ? boundRefuses(method, conditions) : []),
  ]
    .filter((rule) => rule[1])
    .map(([path, , message]) => ({ path, message }))
}
