/** A scheme as this engine knows it: its streams, who must decode each, and against what. */

import type { Scheme } from '../../model/method.ts'

/** The owner of a stream that carries rate to a whole group. */
export const COMMON = -1

/** Users are counted by their place in the cell. */
export interface Stream {
  owner: number
  listeners: number[]
  /** By stream: the share of it that is still there as interference while this one is decoded. */
  leaks: number[]
}

type Streams = (places: number[], sicResidual: number) => Stream[]

const privateStreams = (places: number[]): Stream[] =>
  places.map((owner) => ({ owner, listeners: [owner], leaks: places.map((other) => Number(other !== owner)) }))

function takesTurns(): never {
  throw new Error('Users who take turns are solved by their gains')
}

export const STREAMS: Record<Scheme, Streams> = {
  sdma: privateStreams,
  noma: (places, sicResidual) =>
    places.map((owner) => ({
      owner,
      listeners: places.slice(0, owner + 1),
      leaks: places.map((other) => (other === owner ? 0 : other < owner ? 1 : sicResidual)),
    })),
  rsma: (places) => [
    ...privateStreams(places).map((stream) => ({ ...stream, leaks: [...stream.leaks, 0] })),
    { owner: COMMON, listeners: places, leaks: [...places.map(() => 1), 0] },
  ],
  multicast: (places) => [{ owner: COMMON, listeners: places, leaks: [0] }],
  oma: takesTurns,
  'oma-equal': takesTurns,
}
