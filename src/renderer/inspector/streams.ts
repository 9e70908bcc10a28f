// Who decodes what under each scheme, in the words of the inspector.
import type { TrialView } from '../../lab/api.ts'
import { lineupOf } from '../../model/check-signals.ts'
import type { Scheme } from '../../model/method.ts'
import { SCHEMES } from '../../model/schemes/index.ts'
import type { Stream } from '../../model/schemes/scheme.ts'
import type { Solved } from '../../model/solution.ts'

const DOWNLINK: Record<Scheme, string> = {
  noma: 'Each user decodes and cancels the streams of those listed below it, and hears those above it as noise.',
  oma: 'The users of a sub-channel take turns. Powers are averaged over time.',
  'oma-equal': 'The users of a sub-channel take turns of equal length. Powers are averaged over time.',
  sdma: 'Each user decodes its own stream, and hears the others as noise.',
  rsma: 'Each user decodes and cancels the common stream, and then decodes its own, with the others as noise.',
  multicast: 'All users of a sub-channel decode one stream, and each is credited with its rate.',
}

const UPLINK: Partial<Record<Scheme, string>> = {
  noma: 'The access point decodes the users from the bottom up. It cancels each in turn, and hears those above it as noise.',
  sdma: 'The access point decodes each user with an MMSE receiver, and hears the others as noise.',
}

const CLUSTERED =
  'The users of a cluster share a beam. Each cancels the streams of those listed below it in its cluster, and hears all others as noise.'

const SWITCHED: Partial<Record<Scheme, string>> = {
  sdma: 'The sides take turns. Each user decodes its own stream, and hears the others of its side as noise. Powers are averaged over time.',
  rsma: 'The sides take turns. Each user decodes and cancels its side’s common stream, and then decodes its own, with the others of its side as noise. Powers are averaged over time.',
  multicast:
    'The sides take turns. The users of a side decode one stream, and each is credited with the lowest rate of its sub-channel. Powers are averaged over time.',
}

export function decodingText({ scheme, clusters, transmitShare }: Solved, { link }: Pick<TrialView, 'link'>): string {
  if (clusters) return CLUSTERED
  const special = link === 'uplink' ? UPLINK : transmitShare === undefined ? {} : SWITCHED
  return special[scheme] ?? DOWNLINK[scheme]
}

/** The streams that each user decodes, in the order in which it does: [sub-channel][place]. */
export function decodedStreams(
  solution: Solved,
  { sides, options, link }: TrialView,
  sicResidual: number,
): Stream[][][] {
  return solution.groups.map((users, subchannel) => {
    const lineup = lineupOf({ sides, sicResidual, link }, solution, options, subchannel)
    const decodings = SCHEMES[solution.scheme].decodings(lineup)
    return users.map((_, place) => decodings.filter(({ receiver }) => receiver === place).map(({ stream }) => stream))
  })
}

/** The users whose streams one user decodes, and so cancels, before its last. */
export const cancelledUsers = (group: number[], decoded: Stream[]): number[] =>
  decoded.slice(0, -1).flatMap((stream) => (stream === 'common' ? [] : group[stream]))

export const usersText = (users: number[]): string =>
  users.length > 0 ? `User${users.length > 1 ? 's' : ''} ${users.map((user) => user + 1).join(', ')}` : 'Nobody'
