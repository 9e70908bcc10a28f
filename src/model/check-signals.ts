/** What each user hears under an allocation: the part of the check that all schemes share. */
import { extraBeamsOn, streamsOf, type Allocation, type ComplexList } from './allocation.ts'
import { Covariance } from './check-covariance.ts'
import { arriving, receptionOf } from './check-receivers.ts'
import { noiseAt, responsesOf, type Response } from './check-responses.ts'
import type { Hardware } from './check-surface.ts'
import type { Method } from './method.ts'
import type { Channel, Problem } from './problem.ts'
import type { Group, Lineup, Stream } from './schemes/scheme.ts'
import { SURFACES } from './surfaces.ts'

/** One sub-channel of a well-formed allocation, as far as it is known without the channel. */
export function lineupOf(
  { sides, sicResidual, link }: Pick<Problem, 'sides' | 'sicResidual' | 'link'>,
  { groups, clusters, timeShare, transmitShare = NaN }: Allocation,
  method: Pick<Method, 'surface'> & Partial<Pick<Method, 'clusters'>>,
  subchannel: number,
): Lineup {
  return {
    sides: groups[subchannel].map((user) => sides[user]),
    sicResidual,
    uplink: link === 'uplink',
    sideShares: SURFACES[method.surface].switchesInTime ? { T: transmitShare, R: 1 - transmitShare } : undefined,
    timeShares: timeShare?.[subchannel] ?? [],
    clusters: method.clusters ? clusters?.[subchannel] : undefined,
  }
}

/** Each place's beams, unless one antenna sends every signal at its `powerW`. */
export function ownBeamsOf({ beams, groups }: Allocation, subchannel: number): ComplexList[][] | undefined {
  return beams && groups[subchannel].map((_, place) => streamsOf(beams, subchannel, place))
}

/** What some receivers hear besides the users' streams: noise, and extra beams. Undefined where it is just their own noise. */
export function noisesOf(
  problem: Problem,
  allocation: Allocation,
  hardware: Hardware,
  subchannel: number,
  receivers: number[],
  responses: Response[],
): Covariance[] | undefined {
  const extra = extraBeamsOn(allocation, subchannel)
  if (hardware.activeShare === null && extra.length === 0) return undefined
  return receivers.map((receiver, at) => {
    const noise =
      hardware.activeShare === null
        ? Covariance.white(responses[at].length, problem.noiseW)
        : noiseAt(problem, allocation, hardware, subchannel, receiver)
    for (const beam of extra) noise.add(arriving(responses[at], beam), 1)
    return noise
  })
}

/** Each sub-channel of a well-formed allocation, on one channel. */
export function groupsOf(problem: Problem, allocation: Allocation, channel: Channel, hardware: Hardware): Group[] {
  const { antennas } = problem
  const heard = problem.usersCancelExtra ? { ...allocation, extraBeams: undefined } : allocation
  const { commonBeams, commonBeamsReflect, powerW, commonRates } = allocation
  const responseOf = responsesOf(problem, allocation, channel, hardware)
  return allocation.groups.map((users, subchannel) => {
    const { sides, sicResidual, uplink, sideShares, timeShares, clusters } = lineupOf(
      problem,
      allocation,
      hardware,
      subchannel,
    )
    const own = ownBeamsOf(allocation, subchannel)
    function beamsOf(stream: Stream, receiver: number): ComplexList[] | undefined {
      if (stream !== 'common') return own?.[stream]
      const beam = sideShares && sides[receiver] === 'R' ? commonBeamsReflect : commonBeams
      return beam && [{ re: beam.re[subchannel], im: beam.im[subchannel] }]
    }
    const responses = users.map((user) => responseOf(subchannel, user))
    const { gains, hears, nats } = receptionOf(problem, {
      responses,
      noises: noisesOf(problem, heard, hardware, subchannel, users, responses),
      powerW: powerW[subchannel],
      beamsOf,
    })
    return {
      subchannel,
      sides,
      antennas,
      gains,
      sicResidual,
      uplink,
      sideShares,
      timeShares,
      clusters,
      commonRates: commonRates?.[subchannel] ?? [],
      hears,
      nats,
    }
  })
}
