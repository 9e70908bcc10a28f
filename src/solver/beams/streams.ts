/** A scheme as this engine knows it: its streams, who must decode each, and against what. */

import type { Scheme } from '../../model/method.ts'
import { clusterAt } from './clusters.ts'

/** Users are counted by their place in the group. A stream is heard under all the streams before it. */
export interface Stream {
  /** The user whose own it is. A stream with none is common: it comes last, and is cancelled before the others. */
  owner?: number
  /** Neighbours, from the first to the last. */
  decoders: number[]
  /** The share of the later users' streams that is still there while this one is decoded. */
  uncancelled: number
  /** Of NOMA in clusters. A cluster's streams are neighbours, share a beam, and are whole noise to all other streams. */
  cluster?: number
}

type Streams = (places: number[], sicResidual: number, clusters: number | null) => Stream[]

const privateStreams = (places: number[]): Stream[] =>
  places.map((owner) => ({ owner, decoders: [owner], uncancelled: 1 }))
const commonStream = (places: number[]): Stream => ({ decoders: places, uncancelled: 0 })

function superposedStreams(places: number[], uncancelled: number, clusters: number | null): Stream[] {
  const clusterOf = (place: number): number => clusterAt(place, places.length, clusters)
  return places.map((owner) => ({
    owner,
    decoders: places.slice(0, owner + 1).filter((place) => clusterOf(place) === clusterOf(owner)),
    uncancelled,
    ...(clusters !== null && { cluster: clusterOf(owner) }),
  }))
}

/** The places of each cluster's streams. Where there are no clusters, all are of one. */
export function clustersOf(streams: Stream[]): number[][] {
  const clusters: number[][] = []
  streams.forEach(({ cluster = 0 }, stream) => (clusters[cluster] ??= []).push(stream))
  return clusters
}

export const STREAMS: Record<Scheme, Streams> = {
  sdma: privateStreams,
  noma: superposedStreams,
  rsma: (places) => [...privateStreams(places), commonStream(places)],
  multicast: (places) => [commonStream(places)],
  oma: privateStreams,
  'oma-equal': privateStreams,
}

export const isCommon = ({ owner }: Stream): boolean => owner === undefined

/** The share of another stream that disturbs this one. */
export function leakOf(streams: Stream[], stream: number, other: number): number {
  if (other < stream || streams[other].cluster !== streams[stream].cluster) return 1
  return other === stream || isCommon(streams[other]) ? 0 : streams[stream].uncancelled
}
