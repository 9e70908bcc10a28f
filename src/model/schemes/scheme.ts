import type { Side } from '../problem.ts'

/** One sub-channel under an allocation. Users and their private streams are both counted by their place in the group. */
export interface Group {
  subchannel: number
  sides: Side[]
  antennas: number
  /** ‖h‖² of each user, over the noise. */
  gains: number[]
  /** What a user hears of a private stream, over the noise. `part` is the share of it that is left uncancelled. */
  hears(listener: number, stream: number, part?: number): number
  hearsCommon(listener: number): number
  sicResidual: number
  /** Under time switching, the share of the time in which each side is served. */
  sideShares?: Record<Side, number>
  timeShares: number[]
  commonRates: number[]
}

/** The parts of an allocation that only some schemes have. */
export type Part = 'beams' | 'timeShare' | 'commonBeams' | 'commonRates'

/** An access scheme, as the check knows it. */
export interface SchemeRules {
  parts: Part[]
  /** Each user's rate in bit/s/Hz. */
  rates(group: Group): number[]
  /** The scheme's own constraints. Each test is written so that NaN fails it. */
  faults?(group: Group, slack: number): string[]
}

/** In a share of the time, with powers averaged over all of it and taken over the noise. */
export function capacity(signal: number, interference: number, time = 1): number {
  return time > 0 ? time * (Math.log1p(signal / (interference + time)) / Math.LN2) : 0
}

export const placesOf = ({ sides }: Group): number[] => sides.map((_, place) => place)

/** The share of the time in which the surface serves a user. */
export const timeOf = ({ sides, sideShares }: Group, place: number): number => sideShares?.[sides[place]] ?? 1
