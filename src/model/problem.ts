/** T users stand behind the surface and are served by transmission; R users before it, by reflection. */
export type Side = 'T' | 'R'
export type Pair = [number, number]

/** All but users are listeners, who are sent no data. */
export const ROLES = ['user', 'eavesdropper', 'harvester', 'target'] as const
export type Role = (typeof ROLES)[number]
export type ListenerRole = Exclude<Role, 'user'>

export interface ComplexArray {
  re: Float64Array
  im: Float64Array
}

export interface Channel {
  /** q = conj(f)·g, flat in the order [sub-channel][user][its antenna][antenna][element]. */
  cascaded: ComplexArray
  /** d of h = d + v^H q, flat in the order [sub-channel][user][its antenna][antenna]. */
  direct?: ComplexArray
  /** g, flat in the order [sub-channel][antenna][element]. A channel has both hops, or is known only as q. */
  apSurface?: ComplexArray
  /** f, flat in the order [sub-channel][user][its antenna][element]. */
  surfaceUser?: ComplexArray
}

/** Their channels are laid out as the users' are, with listeners in their place. Each hears every sub-channel. */
export interface Listeners {
  roles: Role[]
  sides: Side[]
  channel: Channel
  estimate?: Channel
}

/** What a statistical or robust design draws its samples from. */
export interface Statistics {
  csiError: number
  /** The `Scenario`, a type that is declared on top of this file. Imported channels have none. */
  drawnFrom?: Record<string, unknown>
  /** Of imported channels: the mean power of each direct link, the users' and then the listeners'. */
  directPowers?: number[]
}

/** One trial as the solver and the check take it. A `Case` is the same thing as JSON. */
export interface Problem {
  /** One entry a user. */
  sides: Side[]
  subchannels: number
  antennas: number
  /** Of each user. Left out, 1. */
  userAntennas?: number
  elements: number
  /** Left out, the downlink. */
  link?: 'uplink'
  noiseW: number
  /** The budget of the access point with its surface; in the uplink, of each user. */
  powerW: number
  /** One entry a user, in bit/s/Hz. */
  minRates: number[]
  sicResidual: number
  circuitPowerW: number
  amplifierEfficiency: number
  elementPowerW: number
  /** One entry a user: what its rate counts for in the objective sum-rate. */
  weights?: number[]
  /** The users of each sub-channel, for the assignment `given`. */
  groups?: number[][]
  /** The draw that this is. Baselines that choose at random address their choices by it. */
  origin?: { seed: number; trial: number }
  statistics?: Statistics
  channel: Channel
  /** What the access point believes the channel to be. Methods optimise on this, and rates use `channel`. */
  estimate?: Channel
  listeners?: Listeners
  /** Users do not hear the beams that carry no data. */
  usersCancelExtra?: boolean
  /** An eavesdropper first removes the other users' signals. Left out, they are noise to it. */
  eavesdropping?: 'cancelling'
  /** For formulas: names of the user's own, and numbers of the scenario. */
  constants?: Record<string, number>
  scenario?: Record<string, number>
}

export type Dimensions = Pick<Problem, 'sides' | 'subchannels' | 'antennas' | 'userAntennas' | 'elements' | 'link'>

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) }
}
