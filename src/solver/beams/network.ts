import type { Method } from '../../model/method.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { Links, REFLECT, TRANSMIT } from '../links.ts'
import { Workspace } from '../workspace.ts'
import { Matrix } from './matrix.ts'
import { COMMON, STREAMS, type Stream } from './streams.ts'

/** The users who are served at once: a sub-channel's group or, under time switching, those of it on one side. */
export class Cell {
  readonly subchannel: number
  /** TRANSMIT or REFLECT under time switching, and otherwise 0. */
  readonly turn: number
  readonly slots: number[]
  readonly streams: Stream[]
  /** H, with a row for each user. */
  readonly responses: Matrix
  /** H H^H, in units in which the noise and the power of all cells together are 1. */
  readonly gram: Matrix
  /** Twice the gradient by that. */
  readonly pull: Matrix
  /** The gradient by H. */
  readonly gradient: Matrix

  constructor(subchannel: number, turn: number, slots: number[], streams: Stream[], antennas: number) {
    this.subchannel = subchannel
    this.turn = turn
    this.slots = slots
    this.streams = streams
    this.responses = new Matrix(slots.length, antennas)
    this.gradient = new Matrix(slots.length, antennas)
    this.gram = new Matrix(slots.length, slots.length)
    this.pull = new Matrix(slots.length, slots.length)
  }

  read({ responses }: Workspace): Matrix {
    const { values, columns } = this.responses
    for (let place = 0, at = 0; place < this.slots.length; place++)
      for (let from = 2 * columns * this.slots[place]; at < 2 * columns * (place + 1); at++, from++)
        values[at] = responses[from]
    return this.responses
  }

  /** Hands a multiple of the gradient to the kernel, which takes its conjugate. */
  write({ factors }: Workspace, factor: number): void {
    const { values, columns } = this.gradient
    for (let place = 0, at = 0; place < this.slots.length; place++) {
      for (let into = 2 * columns * this.slots[place]; at < 2 * columns * (place + 1); at += 2, into += 2) {
        factors[into] = factor * values[at]
        factors[into + 1] = -factor * values[at + 1]
      }
    }
  }
}

/** What one stream carries; or under time switching, a multicast stream on each side. */
export interface Message {
  /** It has the least of their rates. */
  decodings: number[]
  slots: number[]
  /** Each user has a portion of it, and not all of it. */
  split: boolean
}

/** An assignment's cells. Streams are counted through the cells, and decodings through the streams and their listeners. */
export interface Network {
  assignment: Assignment
  cells: Cell[]
  messages: Message[]
  /** By stream. */
  messageOf: number[]
  decodings: number
  /** Those that hold users. */
  slots: number[]
}

export function networkOf(
  links: Links,
  { scheme, surface }: Method,
  sicResidual: number,
  assignment: Assignment,
): Network {
  const slots = [...assignment.keys()].filter((slot) => assignment[slot] < links.served)
  const network: Network = { assignment, cells: [], messages: [], messageOf: [], decodings: 0, slots }
  const turnOf = (slot: number): number => (surface === 'time-switching' ? links.sides[assignment[slot]] : 0)
  for (let subchannel = 0; subchannel < links.subchannels; subchannel++) {
    const group = slots.filter((slot) => links.subchannelOf(slot) === subchannel)
    let common: number | undefined
    for (const turn of [TRANSMIT, REFLECT]) {
      const own = group.filter((slot) => turnOf(slot) === turn)
      if (own.length === 0) continue
      const streams = STREAMS[scheme]([...own.keys()], sicResidual)
      network.cells.push(new Cell(subchannel, turn, own, streams, links.antennas))
      for (const { owner, listeners } of streams) {
        const open = (served: number[]): number =>
          network.messages.push({ decodings: [], slots: served, split: owner === COMMON && scheme === 'rsma' }) - 1
        const message = owner === COMMON ? (common ??= open(group)) : open([own[owner]])
        network.messageOf.push(message)
        network.messages[message].decodings.push(...listeners.map(() => network.decodings++))
      }
    }
  }
  return network
}
