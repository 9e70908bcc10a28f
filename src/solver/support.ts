import type { InputFault } from '../model/input-error.ts'
import { counted, LIMITS } from '../model/limits.ts'
import type { Method } from '../model/method.ts'
import type { Problem, Side } from '../model/problem.ts'

/** What decides, besides the method itself, whether a method can take a problem. */
export interface Conditions {
  sides: Side[]
  direct: boolean
  imperfectSic: boolean
  imperfectCsi: boolean
  hasPairs: boolean
}

export function conditionsOf({ sides, channel, estimate, sicResidual, pairs }: Problem): Conditions {
  const direct = (estimate ?? channel).direct !== undefined
  return { sides, direct, imperfectSic: sicResidual > 0, imperfectCsi: !!estimate, hasPairs: !!pairs }
}

const factorial = (count: number): number => (count <= 1 ? 1 : count * factorial(count - 1))
const orderCount = (users: number): number => (users === 0 ? 1 : 2 * orderCount(users - 2))
const isBalanced = (sides: Side[]): boolean => 2 * sides.filter((side) => side === 'T').length === sides.length

/** How many assignments a choice tries: I!/2^K in all, of which K!² pair opposite sides throughout. */
export function assignmentCount(assignment: Method['assignment'], sides: Side[]): number {
  const all = factorial(sides.length) / orderCount(sides.length)
  const opposite = isBalanced(sides) ? factorial(sides.length / 2) * factorial(sides.length / 2) : 0
  return { exhaustive: all, 'best-lma': opposite, 'best-sma': all - opposite }[assignment as string] ?? 1
}

/** A field, when it is at fault, and why. */
type Rule = [path: keyof Method, broken: boolean, message: string]

function paperRules(method: Method, { direct, imperfectSic }: Conditions): Rule[] {
  const { scheme, surface, assignment, order, objective, phases, phaseBits } = method
  const lacks = (what: string): string => `the paper’s method has no step for ${what}. Use the method joint`
  return [
    ['surface', surface !== 'star' && surface !== 'conventional', lacks(`the surface ${surface}`)],
    ['phases', phases === 'coupled', lacks('coupled phases')],
    ['phaseBits', phaseBits > 0, lacks('phases on a grid')],
    ['objective', objective !== 'sum-rate', lacks(`the objective ${objective}`)],
    ['assignment', assignment === 'search', lacks('the assignment search')],
    ['order', scheme === 'noma' && order === 'free', lacks('a free order, since it fixes the order first')],
    ['method', direct, lacks('a direct link')],
    ['method', scheme === 'noma' && imperfectSic, lacks('imperfect SIC')],
  ]
}

function hardwareRules({ scheme, surface, phases, phaseBits }: Method): Rule[] {
  const coupled = phases === 'coupled'
  return [
    [
      'surface',
      surface === 'time-switching' && scheme !== 'oma',
      `time-switching sets the users’ turns, so it cannot serve ${scheme}. Use the scheme oma`,
    ],
    [
      'phases',
      coupled && surface !== 'star' && surface !== 'random',
      `coupled phases need elements that transmit and reflect at once, which ${surface} has not. Use the surface star`,
    ],
    [
      'phaseBits',
      coupled && phaseBits === 1,
      'coupled phases differ by 90°, which a 1-bit grid cannot hold. Use 2 to 8 bits',
    ],
  ]
}

/** Whether a decoding order can be chosen before the surface is: the rules that choose one assume the paper's hardware. */
export function holdsOrders({ surface, phases, phaseBits }: Method): boolean {
  return (surface === 'star' || surface === 'conventional') && phases === 'independent' && phaseBits === 0
}

function orderRules(method: Method): Rule[] {
  const { scheme, order, assignment } = method
  // The best of all orders is what joint's free order seeks, so it asks nothing more of the other options.
  const imposed = scheme === 'noma' && method.method === 'joint' && order !== 'free' && order !== 'exhaustive'
  return [
    [
      'order',
      scheme !== 'noma' && order !== 'free',
      `users take turns under ${scheme}, so there is no decoding order. Leave it out, or use the scheme noma`,
    ],
    [
      'order',
      imposed && assignment === 'search',
      `the assignment search chooses the order too, so it cannot follow the order ${order}. Use an assignment such as lma or given`,
    ],
    [
      'order',
      imposed && !holdsOrders(method),
      `the order ${order} can be held only on a star or conventional surface with continuous, independent phases. Leave it out`,
    ],
  ]
}

function assignmentRules({ assignment, order }: Method, { sides, hasPairs }: Conditions): Rule[] {
  const assignments = assignmentCount(assignment, sides)
  const orders = order === 'exhaustive' ? orderCount(sides.length) : 1
  const count = assignments * orders
  const opposite = assignment === 'lma' || assignment === 'best-lma'
  return [
    [
      'assignment',
      assignment === 'given' && !hasPairs,
      'given needs the field "pairs" in the case. Add it, or use another assignment',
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
      count > LIMITS.exhaustiveCandidates,
      `an exhaustive search for ${sides.length} users would solve ${counted(count)} candidates a trial, past the limit of ${counted(LIMITS.exhaustiveCandidates)}. Use the method joint with the assignment search`,
    ],
  ]
}

function boundRules({ surface, objective }: Method, { direct, imperfectCsi }: Conditions): Rule[] {
  const uncovered = (what: string): string => `the bound does not cover ${what}. Turn it off`
  return [
    ['bound', surface === 'time-switching', uncovered('time-switching')],
    ['bound', objective !== 'sum-rate', uncovered(`the objective ${objective}`)],
    ['bound', direct, uncovered('a direct link')],
    ['bound', imperfectCsi, uncovered('imperfect CSI')],
  ]
}

/** Why a method cannot take a problem, by the name of the option to change. Empty when it can. */
export function supportFaults(method: Method, conditions: Conditions): InputFault[] {
  return [
    ...(method.method === 'paper' ? paperRules(method, conditions) : []),
    ...hardwareRules(method),
    ...orderRules(method),
    ...assignmentRules(method, conditions),
    ...(method.bound ? boundRules(method, conditions) : []),
  ].flatMap(([path, broken, message]) => (broken ? [{ path, message }] : []))
}
