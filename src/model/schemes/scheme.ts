import type { Side } from '../problem.ts'

/** A user's own stream, by that user's place in the group, or the stream that the whole group shares. */
export type Stream = number | 'common'

/** All that decides who decodes what on one sub-channel. It needs no channel. Users are counted by their place. */
export interface Lineup {
  sides: Side[]
  sicResidual: number
  /** The access point does all of the decoding. A decoding then names its stream's own user as the receiver. */
  uplink?: boolean
  /** Under time switching, the share of the time in which each side is served. */
  sideShares?: Record<Side, number>
  timeShares: number[]
  /** Of NOMA in clusters: each user's. */
  clusters?: number[]
}

/** One sub-channel under an allocation. */
export interface Group extends Lineup {
  subchannel: number
  antennas: number
  /** ‖h‖² of each user, over the noise. */
  gains: number[]
  /** What a user hears of this part of a stream's power, over the noise. */
  hears(receiver: number, stream: Stream, part?: number): number
  /** What a decoding carries in each unit of its own time, which must not be 0. */
  nats(decoding: Decoding): number
  commonRates: number[]
}

export interface Interferer {
  stream: Stream
  /** The share of its power that is left uncancelled. */
  part: number
}

/** A receiver decodes a stream in a share of the time, under the noise and these other streams. */
export interface Decoding {
  receiver: number
  stream: Stream
  interferers: Interferer[]
  time: number
}

/** The parts of an allocation that only some schemes have. */
export type Part = 'beams' | 'timeShare' | 'commonBeams' | 'commonRates' | 'extraBeams'

/** An access scheme, as the check and the inspector know it. The solver keeps its own account of who decodes what. */
export interface SchemeRules {
  parts: Part[]
  /** Only one of a group's streams is in the air at a time. */
  takesTurns?: true
  /** Each receiver's are in the order in which it does them. */
  decodings(group: Lineup): Decoding[]
  /** Each user's rate in bit/s/Hz, where that is not just the rate of its own stream. */
  credit?(group: Group, rateOf: (stream: Stream) => number): number[]
  /** The scheme's own constraints. Each test is written so that NaN fails it. */
  faults?(group: Group, slack: number): string[]
}

export const placesOf = ({ sides }: Lineup): number[] => sides.map((_, place) => place)

/** The share of the time in which the surface serves a user. */
export const timeOf = ({ sides, sideShares }: Lineup, place: number): number => sideShares?.[sides[place]] ?? 1

/** The users who are served at the same time as this one, itself among them. */
export const servedWith = (group: Lineup, place: number): number[] =>
  placesOf(group).filter((other) => !group.sideShares || group.sides[other] === group.sides[place])

export const uncancelled = (stream: Stream): Interferer => ({ stream, part: 1 })

/** In bit/s/Hz. */
export const capacityOf = (group: Group, decoding: Decoding): number =>
  decoding.time > 0 ? decoding.time * (group.nats(decoding) / Math.LN2) : 0

/** A stream goes at the rate of the receiver who decodes it worst. */
export function streamRate(group: Group, decodings: Decoding[], stream: Stream): number {
  let rate = Infinity
  for (const decoding of decodings) if (decoding.stream === stream) rate = Math.min(rate, capacityOf(group, decoding))
  return rate
}

/** Each user's rate in bit/s/Hz. */
export function userRates(scheme: SchemeRules, group: Group): number[] {
  const decodings = scheme.decodings(group)
  const rateOf = (stream: Stream): number => streamRate(group, decodings, stream)
  return scheme.credit?.(group, rateOf) ?? placesOf(group).map(rateOf)
}
