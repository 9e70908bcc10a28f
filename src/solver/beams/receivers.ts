import { joinReceivers } from '../../model/channel-parts.ts'
import { HOPS } from '../../model/channel.ts'
import type { Method } from '../../model/method.ts'
import { complexArray, type Channel, type ComplexArray, type Problem } from '../../model/problem.ts'
import type { Sample } from '../../model/samples.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { range } from '../lists.ts'
import { partOf, type Signal } from './graph.ts'
import { RoundedLinks } from './links.ts'
import type { Group } from './network.ts'

/** The users' channel, with the listeners as further users where the problem has them. */
export const channelOfAll = ({ listeners, subchannels }: Problem, sample: Sample): Channel =>
  listeners && sample.listeners ? joinReceivers([sample.channel, sample.listeners], subchannels) : sample.channel

/** Channels of one shape, as further sub-channels. */
function stacked(channels: Channel[]): Channel {
  if (channels.length === 1) return channels[0]
  const stack = (name: keyof Channel): ComplexArray => {
    const length = channels[0][name]?.re.length ?? 0
    const all = complexArray(channels.length * length)
    for (const [at, channel] of channels.entries())
      for (const part of ['re', 'im'] as const) all[part].set(channel[name]?.[part] ?? [], at * length)
    return all
  }
  const held = (['direct', ...HOPS] as const).filter((name) => channels.every((channel) => channel[name]))
  return { cascaded: stack('cascaded'), ...Object.fromEntries(held.map((name) => [name, stack(name)])) }
}

/**
 * All who hear the surface. Each sub-channel has a seat for each of its users' slots, and then one for each listener.
 * Each further channel that a design considers has a copy of all those seats.
 */
export class Receivers {
  /** The problem with its listeners as further users and its samples as further sub-channels, and the links of that. */
  readonly problem: Problem
  readonly links: RoundedLinks
  readonly users: RoundedLinks
  /** Of one copy. */
  private readonly seats: number
  private readonly listeners: number

  constructor(problem: Problem, method: Method, spendsBudget: boolean, samples: Sample[] = []) {
    const { listeners, sides, channel, subchannels } = problem
    this.users = new RoundedLinks(problem, method, spendsBudget)
    this.listeners = listeners?.sides.length ?? 0
    const copies = [{ channel, listeners: listeners?.channel }, ...samples].map((copy) => channelOfAll(problem, copy))
    this.problem = {
      ...problem,
      sides: [...sides, ...(listeners?.sides ?? [])],
      subchannels: copies.length * subchannels,
      channel: stacked(copies),
    }
    this.links =
      listeners || samples.length > 0
        ? new RoundedLinks(this.problem, method, spendsBudget, this.users.size + this.listeners, copies.length)
        : this.users
    this.seats = this.links.users / copies.length
  }

  /** The responses of each copy, from those of all. */
  copiesIn(responses: Signal): Signal[] {
    const width = 2 * this.links.antennas * this.seats
    return range(responses.values.length / width).map((copy) => partOf(responses, copy * width, width))
  }

  /** As `seated`, in all copies. */
  seatedThroughout(assignment: Assignment): Assignment {
    const seated = this.seated(assignment)
    return this.seats === this.links.users ? seated : range(this.links.users).map((seat) => seated[seat % this.seats])
  }

  seatOf(slot: number): number {
    return slot + this.listeners * this.users.subchannelOf(slot)
  }

  /** The seats of a group's users, and then of the listeners on its sub-channel: the rows of its channel. */
  seatsOf({ slots, subchannel }: Group): number[] {
    const first = this.links.size * subchannel + this.users.size
    return [...slots.map((slot) => this.seatOf(slot)), ...range(this.listeners).map((listener) => first + listener)]
  }

  /** Who has each seat. Listeners are counted on from the users, and a blank from them. */
  seated(assignment: Assignment): Assignment {
    if (this.listeners === 0) return assignment
    const { size, served } = this.users
    return range(this.seats).map((seat) => {
      const place = seat % this.links.size
      if (place >= size) return served + place - size
      const user = assignment[this.links.subchannelOf(seat) * size + place]
      return user < served ? user : this.links.served
    })
  }
}
