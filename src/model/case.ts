import { z } from 'zod'
import {
  channelShape,
  readChannel,
  sizesOf,
  writeChannel,
  type CaseChannel,
  type WrittenChannel,
} from './case-channel.ts'
import { cutReceivers, joinReceivers } from './channel-parts.ts'
import { readStatistics, writeStatistics } from './case-statistics.ts'
import { channelSizes } from './channel.ts'
import { constantsSchema, numbersOf } from './formulas/names.ts'
import { asPairs, groupsFault } from './groups.ts'
import { refuse } from './input-error.ts'
import { LIMITS } from './limits.ts'
import { numberSchema, shapeOf, stated } from './parameter.ts'
import type { Channel, Pair, Problem, Role, Side } from './problem.ts'
import { roleSchema, sideSchema } from './receivers.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS, weightsFault, type Scenario } from './scenario.ts'
import { ONE_UPLINK_ANTENNA } from './scenario-faults.ts'
import { fields, listOf, mustBe, validated } from './validation.ts'

/** One trial as JSON. Indices start at 0. */
export interface Case extends CaseChannel {
  /** One entry a receiver, as along the channels' axis of users. */
  sides: Side[]
  /** One entry a receiver, users first. Left out, all are users. Minimum rates, weights and groups are of users alone. */
  roles?: Role[]
  /** Left out, the downlink. */
  link?: Scenario['link']
  noiseW: number
  powerW: number
  /** One rate for all users, or one for each. */
  minRate: number | number[]
  weights?: number[]
  /** The users of each sub-channel, for the assignment `given`. Groups of two may be called `pairs`. */
  groups?: number[][]
  pairs?: Pair[]
  sicResidual?: number
  circuitPowerW?: number
  amplifierEfficiency?: number
  elementPowerW?: number
  estimate?: CaseChannel
  /** The study's seed and the trial that this is, which address the choices of random baselines. */
  seed?: number
  trial?: number
  /** What a method needs beyond the channels: how listeners are heard, the numbers that formulas name, and the fading. */
  scenario?: Partial<Scenario>
  constants?: Record<string, number>
  /** For a robust design on imported channels: the mean power of each direct link, the users' and then the listeners'. */
  directPowers?: number[]
}

const { noiseW, powerW, minRate, weights, sicResidual, circuitPowerW, amplifierEfficiency, elementPowerW } =
  SCENARIO_PARAMETERS

/** What a case may leave to the scenario's default. */
const OPTIONAL = { sicResidual, circuitPowerW, amplifierEfficiency, elementPowerW }
const userIndex = z.int(mustBe('the index of a user, from 0'))
const wholeNumber = (max: number): z.ZodNumber => numberSchema({ min: 0, max, step: 1 }).schema
const caseSchema = fields({
  sides: listOf(sideSchema, 1, LIMITS.users + LIMITS.listeners, 'sides, "T" or "R"'),
  roles: listOf(roleSchema, 1, LIMITS.users + LIMITS.listeners, 'roles').optional(),
  link: SCENARIO_PARAMETERS.link.schema.optional(),
  noiseW: noiseW.schema,
  powerW: powerW.schema,
  minRate: z.union(
    [minRate.schema, listOf(minRate.schema, 1, LIMITS.users, 'rates')],
    mustBe(`${minRate.allowed}, or a list with one for each user`),
  ),
  weights: weights.schema.optional(),
  groups: listOf(listOf(userIndex, 1, LIMITS.users, 'users'), 1, LIMITS.users, 'groups').optional(),
  pairs: listOf(z.tuple([userIndex, userIndex], mustBe('two users [i, j]')), 1, LIMITS.users / 2, 'pairs').optional(),
  ...shapeOf(OPTIONAL),
  seed: wholeNumber(Number.MAX_SAFE_INTEGER).optional(),
  trial: wholeNumber(LIMITS.trials - 1).optional(),
  ...channelShape,
  estimate: fields(channelShape).optional(),
  scenario: fields(shapeOf(SCENARIO_PARAMETERS)).optional(),
  constants: constantsSchema.optional(),
  directPowers: listOf(numberSchema({ min: 0, max: 1e60 }).schema, 1, LIMITS.channelEntries, 'powers').optional(),
})

function userCountOf({ sides, roles = sides.map(() => 'user') }: Pick<Case, 'sides' | 'roles'>): number {
  if (roles.length !== sides.length)
    refuse('roles', `has ${roles.length} roles for ${sides.length} sides. Give one for each`)
  const users = roles.lastIndexOf('user') + 1
  if (users === 0) refuse('roles', 'names no user. Make the first receiver one')
  const early = roles.findIndex((role) => role !== 'user')
  if (early >= 0 && early < users) refuse(`roles[${early}]`, 'is a listener before a user. List all users first')
  if (users > LIMITS.users) refuse('sides', `has ${users} users. The limit is ${LIMITS.users}`)
  if (sides.length - users > LIMITS.listeners)
    refuse('roles', `has ${sides.length - users} listeners. The limit is ${LIMITS.listeners}`)
  return users
}

/** Checks a case, and turns it into the solver's form. Throws an InputError that names the place at fault. */
export function parseCase(input: unknown): Problem {
  const raw = validated(caseSchema, input)
  const [receivers, users] = [raw.sides.length, userCountOf(raw)]
  const sides = raw.sides.slice(0, users)
  const minRates = typeof raw.minRate === 'number' ? sides.map(() => raw.minRate as number) : raw.minRate
  if (minRates.length !== users) refuse('minRate', `has ${minRates.length} rates for ${users} users. Give one for each`)
  const unweighable = raw.weights && weightsFault(raw.weights, users)
  if (unweighable) refuse('weights', unweighable)
  const sizes = sizesOf(raw, users, receivers)
  const { 'sub-channel': subchannels, 'user antenna': userAntennas, antenna: antennas, element: elements } = sizes
  if (raw.link === 'uplink' && userAntennas > 1) refuse('link', ONE_UPLINK_ANTENNA)
  const groups = raw.groups ?? raw.pairs
  const ungrouped = groups && groupsFault(groups, users, subchannels)
  if (ungrouped) {
    const fix = `Share the users 0 to ${users - 1} evenly among ${subchannels} lists, one for each sub-channel`
    refuse(raw.groups ? 'groups' : 'pairs', `${ungrouped}. ${fix}`)
  }
  const [channel, estimate] = [readChannel(raw, sizes), raw.estimate && readChannel(raw.estimate, sizes, 'estimate.')]
  const channelsOf = (from: number, to: number): Pick<Problem, 'channel' | 'estimate'> => {
    const cut = (whole: Channel): Channel => cutReceivers(whole, subchannels, receivers, from, to)
    return { channel: cut(channel), ...(estimate && { estimate: cut(estimate) }) }
  }
  const [roles = [], { usersCancelExtra, eavesdropping } = {}] = [raw.roles?.slice(users), raw.scenario]
  const numbers = numbersOf(raw.scenario ?? {})
  const problem: Problem = {
    sides,
    subchannels,
    antennas,
    ...(userAntennas > 1 && { userAntennas }),
    elements,
    ...(raw.link === 'uplink' && { link: raw.link }),
    noiseW: raw.noiseW,
    powerW: raw.powerW,
    minRates,
    sicResidual: raw.sicResidual ?? DEFAULT_SCENARIO.sicResidual,
    circuitPowerW: raw.circuitPowerW ?? DEFAULT_SCENARIO.circuitPowerW,
    amplifierEfficiency: raw.amplifierEfficiency ?? DEFAULT_SCENARIO.amplifierEfficiency,
    elementPowerW: raw.elementPowerW ?? DEFAULT_SCENARIO.elementPowerW,
    ...(raw.weights && { weights: raw.weights }),
    ...(groups && { groups }),
    ...((raw.seed ?? raw.trial) !== undefined && { origin: { seed: raw.seed ?? 0, trial: raw.trial ?? 0 } }),
    ...channelsOf(0, users),
    ...(roles.length > 0 && { listeners: { roles, sides: raw.sides.slice(users), ...channelsOf(users, receivers) } }),
    ...(usersCancelExtra && { usersCancelExtra }),
    ...(eavesdropping === 'cancelling' && { eavesdropping }),
    ...(Object.keys(numbers).length > 0 && { scenario: numbers }),
    ...(raw.constants && { constants: raw.constants }),
  }
  const statistics = readStatistics(problem, raw)
  return statistics ? { ...problem, statistics } : problem
}

/** The JSON form of a problem. Options that are at their defaults are left out, and so are the hops and the statistics unless asked for. */
export function toCase(problem: Problem, { hops = false, statistics = false } = {}): Case & WrittenChannel {
  const { link, noiseW, powerW, minRates, weights, groups, estimate, listeners, constants } = problem
  const sides = [...problem.sides, ...(listeners?.sides ?? [])]
  const joined = (users: Channel, others?: Channel): Channel =>
    joinReceivers(others ? [users, others] : [users], problem.subchannels)
  const { usersCancelExtra, eavesdropping } = problem
  const { scenario: fading, directPowers } = writeStatistics(statistics ? problem.statistics : undefined)
  const scenario = stated({ ...fading, ...problem.scenario, usersCancelExtra, eavesdropping })
  const changed = (Object.keys(OPTIONAL) as (keyof typeof OPTIONAL)[]).filter(
    (name) => problem[name] !== DEFAULT_SCENARIO[name],
  )
  const sizes = channelSizes({ ...problem, sides })
  const { pairs } = asPairs(groups ?? [[]])
  return {
    sides,
    ...(listeners && { roles: [...problem.sides.map((): Role => 'user'), ...listeners.roles] }),
    ...(link && { link }),
    noiseW,
    powerW,
    minRate: minRates.every((rate) => rate === minRates[0]) ? minRates[0] : minRates,
    ...(weights && { weights }),
    ...(pairs ? { pairs } : groups && { groups }),
    ...Object.fromEntries(changed.map((name) => [name, problem[name]])),
    ...problem.origin,
    ...(Object.keys(scenario).length > 0 && { scenario }),
    ...(constants && { constants }),
    ...(directPowers && { directPowers }),
    ...writeChannel(joined(problem.channel, listeners?.channel), sizes, hops),
    ...(estimate && { estimate: writeChannel(joined(estimate, listeners?.estimate), sizes, hops) }),
  }
}
