// Who decodes what under each scheme, in the words of the inspector.
import type { Scheme } from '../../model/method.ts'

export const DECODING: Record<Scheme, string> = {
  noma: 'Each user decodes and cancels the streams of those listed below it, and hears those above it as noise.',
  oma: 'The users of a sub-channel take turns. Powers are averaged over time.',
  'oma-equal': 'The users of a sub-channel take turns of equal length. Powers are averaged over time.',
  sdma: 'Each user decodes its own stream, and hears the others as noise.',
  rsma: 'Each user decodes and cancels the common stream, and then decodes its own, with the others as noise.',
  multicast: 'All users of a sub-channel decode one stream, and each is credited with its rate.',
}

/** Users and their streams are counted by their place in the group. A common stream comes after those. */
export function decodes(scheme: Scheme, listener: number, stream: number, groupSize: number): boolean {
  return stream === listener || stream >= groupSize || (scheme === 'noma' && stream > listener)
}

/** Under NOMA, the users whose streams the user at a place cancels, in the order in which it does. */
export function cancelled(group: number[], place: number): string {
  const users = group.slice(place + 1).map((user) => user + 1)
  return users.length > 0 ? `User${users.length > 1 ? 's' : ''} ${users.reverse().join(', ')}` : 'Nobody'
}
