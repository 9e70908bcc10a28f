import { namesOf } from './formulas/texts.ts'
import { LIMITS } from './limits.ts'
import { LINK_PARAMETERS } from './link-parameters.ts'
import type { Method } from './method.ts'
import { OBJECTIVES } from './objectives.ts'
import {
  choice,
  defaultsOf,
  number,
  numberSchema,
  optionalNumber,
  perUser,
  type Applies,
  type Parameter,
  type ValuesOf,
} from './parameter.ts'
import type { Side } from './problem.ts'
import { RECEIVER_PARAMETERS } from './receivers.ts'
import { SITE_PARAMETERS } from './site-parameters.ts'

const RATE_RANGE = { min: 0, max: 40 }

const OF_POWER_DRAWN = ['drawn', 'circuitPowerW', 'amplifierEfficiency', 'elementPowerW']

const ignoresDrawnPower = (method: Method): string | false =>
  !OBJECTIVES[method.objective].perWatt &&
  !namesOf(method).some((name) => OF_POWER_DRAWN.includes(name)) &&
  'it counts only in the rate per watt'

/** Every parameter of a scenario. Forms, sweeps, messages, tables and the reference page are made from this. */
export const SCENARIO_PARAMETERS = {
  users: number({
    label: 'Users',
    help: 'How many users are served.',
    group: 'Network',
    min: 1,
    max: LIMITS.users,
    step: 1,
    default: 6,
  }),
  antennas: number({
    label: 'Antennas',
    help: 'The number of antennas N of the access point, in a row, half a wavelength apart.',
    group: 'Network',
    min: 1,
    max: LIMITS.antennas,
    step: 1,
    default: 1,
  }),
  subchannels: optionalNumber({
    label: 'Sub-channels',
    help: 'The users share these in even groups; 1 is one shared band. Left out, there is one for every two users.',
    group: 'Network',
    advanced: true,
    min: 1,
    max: LIMITS.users,
    step: 1,
  }),
  elements: number({
    label: 'Surface elements',
    help: 'The number of elements M of the surface.',
    group: 'Network',
    min: 1,
    max: LIMITS.elements,
    step: 1,
    default: 20,
  }),
  powerW: number({
    label: 'Transmit power',
    unit: 'W',
    help: 'The total power that the access point may spend on all users. In the uplink, the limit of each user.',
    group: 'Network',
    min: 1e-15,
    max: 1e15,
    default: 1.5,
  }),
  minRate: number({
    label: 'Minimum rate',
    unit: 'bit/s/Hz',
    help: 'What every user must get, or an SINR such as 3 dB. A trial in which some user cannot is infeasible.',
    alsoSinr: true,
    group: 'Network',
    ...RATE_RANGE,
    default: 0.1,
    idle: ({ minRates }: { minRates: number[] | null }) => minRates !== null && 'minRates gives each user its own',
  }),
  minRates: perUser({
    label: 'Minimum rate of each user',
    unit: 'bit/s/Hz',
    help: 'A minimum rate for each user, in place of the common one.',
    group: 'Network',
    advanced: true,
    entry: numberSchema(RATE_RANGE, 'bit/s/Hz').schema,
    entries: 'rates',
    most: LIMITS.users,
  }),
  weights: perUser({
    label: 'Weight of each user',
    help: 'What each user’s rate counts for: the objective sum-rate becomes the weighted sum. Left out, all are 1.',
    group: 'Network',
    advanced: true,
    entry: numberSchema({ min: 0, max: 1e6 }).schema,
    entries: 'weights',
    most: LIMITS.users,
    idle: ({ weightSplit }: { weightSplit: number | null }) => weightSplit !== null && 'weightSplit sets the weights',
  }),
  weightSplit: optionalNumber({
    label: 'Weight of the first against the second',
    help: 'Weighs user 1 of two, or else the transmission side, by this and the other by the rest. Sweep it for a rate region.',
    group: 'Network',
    advanced: true,
    min: 0,
    max: 1,
  }),
  noiseW: number({
    label: 'Noise power',
    unit: 'W',
    help: 'The noise on one sub-channel. The default is −80 dBm.',
    group: 'Network',
    advanced: true,
    min: 1e-30,
    max: 1e15,
    default: 1e-11,
    idle: ({ bandwidthHz }: { bandwidthHz: number | null }) => bandwidthHz !== null && 'the bandwidth sets the noise',
  }),
  userAntennas: number({
    label: 'Antennas of a user',
    help: 'The antennas L of each user, in a row, half a wavelength apart. A user gets min(L, N) streams. For SDMA and OMA.',
    group: 'Network',
    advanced: true,
    min: 1,
    max: LIMITS.userAntennas,
    step: 1,
    default: 1,
  }),
  link: choice({
    label: 'Link',
    help: 'Who transmits. The channels are the same both ways.',
    group: 'Network',
    advanced: true,
    choices: {
      downlink: { label: 'downlink', help: 'The access point sends to the users, within one budget.' },
      uplink: { label: 'uplink', help: 'The users send to the access point, and the transmit power limits each.' },
    },
    default: 'downlink',
  }),
  ...SITE_PARAMETERS,
  ...LINK_PARAMETERS,
  sicResidual: number({
    label: 'SIC residual',
    help: 'The share of a weaker user’s signal that a NOMA user fails to cancel. 0 is perfect SIC.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 1,
    default: 0,
    unusedBy: ({ scheme }: Method) => scheme.startsWith('oma') && 'OMA cancels no signal',
  }),
  csiError: number({
    label: 'Channel estimation error',
    help: 'The share of the estimated channel’s power that is error. Methods see the estimate; rates use the truth.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 1,
    default: 0,
  }),
  coherenceSymbols: optionalNumber({
    label: 'Coherence block',
    unit: 'symbols',
    help: 'How long the channel stays the same. Pilots take their part of it, and the net rate counts the rest.',
    group: 'Realism',
    advanced: true,
    emptyMeans: 'none',
    min: 1,
    max: 1e9,
    step: 1,
  }),
  circuitPowerW: number({
    label: 'Circuit power',
    unit: 'W',
    help: 'What the hardware draws besides the transmit power. It counts in the rate per watt.',
    group: 'Realism',
    advanced: true,
    min: 1e-15,
    max: 1e15,
    default: 1,
    unusedBy: ignoresDrawnPower,
  }),
  amplifierEfficiency: number({
    label: 'Amplifier efficiency',
    help: 'The share of what the amplifier draws that it transmits. It counts in the rate per watt.',
    group: 'Realism',
    advanced: true,
    min: 0.001,
    max: 1,
    default: 1,
    unusedBy: ignoresDrawnPower,
  }),
  elementPowerW: number({
    label: 'Power of an element',
    unit: 'W',
    help: 'What each element of the surface draws. It counts in the rate per watt.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 1e15,
    default: 0,
    unusedBy: ignoresDrawnPower,
  }),
  ...RECEIVER_PARAMETERS,
}

export type Scenario = ValuesOf<typeof SCENARIO_PARAMETERS>

export const DEFAULT_SCENARIO: Scenario = defaultsOf(SCENARIO_PARAMETERS)

const RULES: Record<string, Parameter & Applies<Scenario, Method>> = SCENARIO_PARAMETERS

/** These enter nothing but the rate per watt. */
export const POWER_DRAWN = Object.keys(RULES).filter((name) => RULES[name].unusedBy === ignoresDrawnPower)

/** All that goes into a drawn channel, and so does nothing to an imported one. The noise applies to both. */
export const DRAWING_PARAMETERS = Object.keys({
  ...SITE_PARAMETERS,
  ...LINK_PARAMETERS,
  receivers: RECEIVER_PARAMETERS.receivers,
}).filter((name) => name !== 'bandwidthHz' && name !== 'noiseFigureDb')

/** Why a parameter has no effect in a scenario, or nothing if it has one. */
export function whyIgnored(name: string, scenario: Scenario, imported: boolean): string | undefined {
  if (imported && DRAWING_PARAMETERS.includes(name)) return 'the channels are imported'
  return RULES[name]?.idle?.(scenario) || undefined
}

export function subchannelsOf({ users, subchannels }: Pick<Scenario, 'users' | 'subchannels'>): number {
  return subchannels ?? Math.ceil(users / 2)
}

/** At either end of the split the other users still count a little, so that they get whatever costs nothing. */
const LEAST_WEIGHT = 1e-6

export function weightsOf({ weights, weightSplit }: Scenario, sides: Side[]): number[] | undefined {
  if (weightSplit === null) return weights ?? undefined
  const isFirst = (side: Side, user: number): boolean => (sides.length === 2 ? user === 0 : side === 'T')
  return sides.map((side, user) => Math.max(LEAST_WEIGHT, isFirst(side, user) ? weightSplit : 1 - weightSplit))
}

export function weightsFault(weights: number[], users: number): string | undefined {
  if (weights.length !== users) {
    return `has ${weights.length} weights for ${users} users. Give one for each user, or leave it out`
  }
  return weights.some((weight) => weight > 0) ? undefined : 'are all 0, so no rate would count. Raise at least one'
}

export const hasMinimumRate = ({ minRate, minRates }: Scenario): boolean =>
  (minRates ?? [minRate]).some((rate) => rate > 0)
