import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import { SURFACES } from '../../model/surfaces.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { Links, REFLECT, TRANSMIT } from '../links.ts'
import { STREAMS, type Stream } from './streams.ts'

/** The users who are served at once: a sub-channel's; under time switching, those of it on one side; under OMA, one. */
export interface Group {
  subchannel: number
  /** The side that is served, under time switching. */
  side?: number
  slots: number[]
  streams: Stream[]
  /** Streams are counted through the groups, and decodings through the streams and their decoders. */
  firstStream: number
  firstDecoding: number
}

/** What one stream carries. Under time switching, one multicast message has a stream on each side. */
export interface Message {
  /** It has the least of their rates. */
  decodings: number[]
  slots: number[]
  /** Each user has a portion of it, and not all of it. */
  split: boolean
}

/** Who is served with whom, by slot. Many assignments have the same network. */
export interface Network {
  groups: Group[]
  messages: Message[]
  /** By stream. */
  messageOf: number[]
  /** By decoding. */
  groupOf: number[]
  /** Those that hold users. */
  slots: number[]
}

/** All that a network depends on: which slots hold users and, under time switching, their sides. */
export function seatingOf(links: Links, { surface }: Method, assignment: Assignment): ('blank' | 'user' | number)[] {
  return assignment.map((user) => {
    if (user >= links.served) return 'blank'
    return SURFACES[surface].switchesInTime ? links.sides[user] : 'user'
  })
}

export const takesTurns = ({ scheme }: Method): boolean => scheme === 'oma' || scheme === 'oma-equal'

export function networkOf(
  links: Links,
  method: Method,
  { sicResidual, link }: Problem,
  assignment: Assignment,
): Network {
  const seating = seatingOf(links, method, assignment)
  const slots = [...assignment.keys()].filter((slot) => seating[slot] !== 'blank')
  const network: Network = { groups: [], messages: [], messageOf: [], groupOf: [], slots }
  const { groups, messages, messageOf, groupOf } = network
  for (let subchannel = 0; subchannel < links.subchannels; subchannel++) {
    const sharing = slots.filter((slot) => links.subchannelOf(slot) === subchannel)
    const multicast: Message = { decodings: [], slots: sharing, split: false }
    const together = [undefined, TRANSMIT, REFLECT].flatMap((side) => {
      const served = sharing.filter((slot) => seating[slot] === (side ?? 'user'))
      return (takesTurns(method) ? served.map((slot) => [slot]) : [served]).map((own) => ({ side, own }))
    })
    for (const { side, own } of together.filter(({ own }) => own.length > 0)) {
      // In the uplink each stream has one decoder, whatever the scheme.
      const streams = STREAMS[link === 'uplink' ? 'sdma' : method.scheme]([...own.keys()], sicResidual, method.clusters)
      const common: Message = method.scheme === 'rsma' ? { decodings: [], slots: own, split: true } : multicast
      groups.push({
        subchannel,
        side,
        slots: own,
        streams,
        firstStream: messageOf.length,
        firstDecoding: groupOf.length,
      })
      for (const { owner, decoders } of streams) {
        const message = owner === undefined ? common : { decodings: [], slots: [own[owner]], split: false }
        if (message.decodings.length === 0) messages.push(message)
        messageOf.push(messages.lastIndexOf(message))
        message.decodings.push(...decoders.map((_, at) => groupOf.length + at))
        groupOf.push(...decoders.map(() => groups.length - 1))
      }
    }
  }
  return network
}
