import { z } from 'zod'
import type { InputFault } from './input-error.ts'
import { counted, LIMITS } from './limits.ts'
import { choice, defaultsOf, number, numberSchema, onOff, optionalNumber, perUser, type ValuesOf } from './parameter.ts'
import { mustBe } from './validation.ts'

const RATE_RANGE = { min: 0, max: 40 }
const coordinate = numberSchema({ min: -100_000, max: 100_000 }, 'm').schema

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
    help: 'The total power that the access point may spend on all users.',
    group: 'Network',
    min: 1e-15,
    max: 1e15,
    default: 1.5,
  }),
  minRate: number({
    label: 'Minimum rate',
    unit: 'bit/s/Hz',
    help: 'The rate that every user must get. A trial in which some user cannot is infeasible.',
    group: 'Network',
    ...RATE_RANGE,
    default: 0.1,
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
  }),
  surfaceDistanceM: number({
    label: 'Distance to the surface',
    unit: 'm',
    help: 'The access point stands at (0, 0) and the surface this far along the x axis.',
    group: 'Geometry',
    min: 1,
    max: 100_000,
    default: 50,
  }),
  layout: choice({
    label: 'User layout',
    help: 'Where the users stand. All but fixed positions are drawn anew for each trial.',
    group: 'Geometry',
    choices: {
      circle: { label: 'On a circle', help: 'At random on a circle round the surface, as in the paper.' },
      ring: { label: 'In a ring', help: 'Evenly over the area between the inner radius and the radius.' },
      disc: { label: 'In a disc', help: 'Evenly over the area within the radius.' },
      fixed: { label: 'At fixed positions', help: 'At the same positions in every trial.' },
    },
    default: 'circle',
  }),
  radiusM: number({
    label: 'Radius',
    unit: 'm',
    help: 'The radius of the circle, ring or disc round the surface.',
    group: 'Geometry',
    min: 1,
    max: 100_000,
    default: 5,
  }),
  innerRadiusM: number({
    label: 'Inner radius',
    unit: 'm',
    help: 'The inner radius of the ring layout.',
    group: 'Geometry',
    advanced: true,
    min: 0,
    max: 100_000,
    default: 2,
  }),
  transmitUsers: optionalNumber({
    label: 'Users behind the surface',
    help: 'How many drawn users stand on the transmission side. Left out, half of them do, rounded down.',
    group: 'Geometry',
    advanced: true,
    min: 0,
    max: LIMITS.users,
    step: 1,
  }),
  positions: perUser({
    label: 'User positions',
    unit: 'm',
    help: 'The fixed layout: [x, y] of each user. Those beyond the surface are served by transmission.',
    group: 'Geometry',
    advanced: true,
    entry: z.tuple([coordinate, coordinate], mustBe('a position [x, y] in metres')),
    entries: 'positions [x, y]',
    most: LIMITS.users,
  }),
  lineOfSight: choice({
    label: 'Line of sight',
    help: 'How the phase of the line-of-sight path varies across the surface.',
    group: 'Propagation',
    advanced: true,
    choices: {
      uniform: { label: 'Uniform', help: 'The same phase at every element, as in the code of the paper’s authors.' },
      linear: { label: 'Linear array', help: 'One row of elements, half a wavelength apart.' },
      planar: { label: 'Planar array', help: 'Rows of elements, half a wavelength apart.' },
    },
    default: 'uniform',
  }),
  planarColumns: number({
    label: 'Elements in a row',
    help: 'The width of the planar array. More elements add rows.',
    group: 'Propagation',
    advanced: true,
    min: 1,
    max: LIMITS.elements,
    step: 1,
    default: 5,
  }),
  referenceGainDb: number({
    label: 'Path gain at 1 m',
    unit: 'dB',
    help: 'The gain of any link at 1 m. Shorter links count as 1 m long.',
    group: 'Propagation',
    advanced: true,
    min: -150,
    max: 0,
    default: -30,
  }),
  apExponent: number({
    label: 'Path-loss exponent to the surface',
    help: 'How fast power falls with distance from the access point to the surface.',
    group: 'Propagation',
    advanced: true,
    min: 0,
    max: 8,
    default: 2.2,
  }),
  userExponent: number({
    label: 'Path-loss exponent to the users',
    help: 'How fast power falls with distance from the surface to a user.',
    group: 'Propagation',
    advanced: true,
    min: 0,
    max: 8,
    default: 2.8,
  }),
  apRicianDb: number({
    label: 'Rician factor to the surface',
    unit: 'dB',
    help: 'Line-of-sight power over scattered power, access point to surface. −100 dB is Rayleigh fading.',
    group: 'Propagation',
    advanced: true,
    min: -100,
    max: 100,
    default: 3,
  }),
  userRicianDb: number({
    label: 'Rician factor to the users',
    unit: 'dB',
    help: 'Line-of-sight power over scattered power, surface to user. −100 dB is Rayleigh fading.',
    group: 'Propagation',
    advanced: true,
    min: -100,
    max: 100,
    default: 3,
  }),
  directLink: onOff({
    label: 'Direct link',
    help: 'Adds a Rayleigh-faded path from the access point to each user. In the paper it is blocked.',
    group: 'Realism',
    advanced: true,
  }),
  directExponent: number({
    label: 'Path-loss exponent of the direct link',
    help: 'How fast power falls with distance on the direct link.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 8,
    default: 3.5,
  }),
  directBlockageDb: number({
    label: 'Blockage of the direct link',
    unit: 'dB',
    help: 'What obstacles take from the direct link, on top of its path loss.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 300,
    default: 10,
  }),
  sicResidual: number({
    label: 'SIC residual',
    help: 'The share of a weaker user’s signal that a NOMA user fails to cancel. 0 is perfect SIC.',
    group: 'Realism',
    advanced: true,
    min: 0,
    max: 1,
    default: 0,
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
  circuitPowerW: number({
    label: 'Circuit power',
    unit: 'W',
    help: 'What the hardware draws besides the transmit power. It counts in the rate per watt.',
    group: 'Realism',
    advanced: true,
    min: 1e-15,
    max: 1e15,
    default: 1,
  }),
}

export type Scenario = ValuesOf<typeof SCENARIO_PARAMETERS>

export const DEFAULT_SCENARIO: Scenario = defaultsOf(SCENARIO_PARAMETERS)

export function subchannelsOf({ users, subchannels }: Pick<Scenario, 'users' | 'subchannels'>): number {
  return subchannels ?? Math.ceil(users / 2)
}

export function weightsFault(weights: number[], users: number): string | undefined {
  if (weights.length !== users) {
    return `has ${weights.length} weights for ${users} users. Give one for each user, or leave it out`
  }
  return weights.some((weight) => weight > 0) ? undefined : 'are all 0, so no rate would count. Raise at least one'
}

/** What is wrong between a scenario's parameters, each of which is within its own range. */
export function scenarioFaults(scenario: Scenario): InputFault[] {
  const { users, antennas, elements, layout, positions, minRates, weights, transmitUsers } = scenario
  const faults: InputFault[] = []
  const fault = (path: keyof Scenario, message: string): void => void faults.push({ path, message })

  const subchannels = subchannelsOf(scenario)
  if (subchannels > users) {
    fault('subchannels', `is ${subchannels}, but there are only ${users} users. Use 1 to ${users}`)
  }
  const mostElements = Math.floor(LIMITS.channelEntries / (subchannels * users * antennas))
  if (elements > mostElements) {
    const limit = `the limit of ${counted(LIMITS.channelEntries)} channel entries a trial`
    const served = `${users} users${antennas > 1 ? ` and ${antennas} antennas` : ''}`
    fault('elements', `${elements} elements for ${served} pass ${limit}. Use at most ${mostElements}`)
  }
  const unweighable = weights && weightsFault(weights, users)
  if (unweighable) fault('weights', unweighable)
  if (minRates && minRates.length !== users) {
    fault('minRates', `has ${minRates.length} rates for ${users} users. Give one for each user, or leave it out`)
  }
  if (transmitUsers !== null && transmitUsers > users) {
    fault('transmitUsers', `is ${transmitUsers}, but there are only ${users} users. Use 0 to ${users}`)
  }
  if (layout === 'ring' && scenario.innerRadiusM > scenario.radiusM) {
    fault('innerRadiusM', `is larger than the radius. Use at most ${scenario.radiusM} m`)
  }
  if (layout === 'fixed') {
    if (positions?.length !== users) {
      fault('positions', `has ${positions?.length ?? 0} positions for ${users} users. Give [x, y] for each user`)
    }
    if (positions?.some(([x]) => x === scenario.surfaceDistanceM)) {
      fault('positions', `a user at x = ${scenario.surfaceDistanceM} m is on neither side of the surface. Move it`)
    }
  }
  return faults
}
