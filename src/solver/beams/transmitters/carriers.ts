import { sum } from '../../../model/units.ts'
import { range } from '../../lists.ts'
import { Sphere } from '../blocks/sphere.ts'
import type { Graph, MatrixSignal } from '../graph.ts'
import { clustersOf, type Stream } from '../streams.ts'
import { SharedBeams, type Sharing } from '../terms/shared-beams.ts'
import { powerOf, type Beam } from './transmitter.ts'

/** Which of a group's streams share a beam: those of a NOMA cluster do, and any other stream is carried by itself. */
export class Carriers {
  /** The streams of each carrier. */
  readonly members: number[][]
  /** In clusters: for each extra beam, and then for each stream. */
  private readonly sharings?: Sharing[]
  private readonly extras: number
  private readonly isGiven: boolean

  /** `givenShares` are by stream. */
  constructor(graph: Graph, streams: Stream[], extras: number, givenShares?: number[]) {
    const isClustered = streams[0].cluster !== undefined
    this.members = isClustered ? clustersOf(streams) : streams.map((_, stream) => [stream])
    this.extras = extras
    this.isGiven = !!givenShares
    if (!isClustered) return
    const ofStreams = this.members.flatMap((own, carrier) => {
      const given = givenShares && Float64Array.from(own, (stream) => givenShares[stream])
      const roots = given
        ? { values: given.map((share) => Math.sqrt(share / sum(given))), gradient: new Float64Array(own.length) }
        : graph.vary(new Sphere(graph, own.length)).roots
      return own.map((_, place) => ({ column: extras + carrier, roots, place }))
    })
    this.sharings = [...range(extras).map((column) => ({ column, place: 0 })), ...ofStreams]
  }

  /** By carrier, from a list by stream. */
  totals(shares: number[]): number[] {
    return this.members.map((own) => sum(own.map((stream) => shares[stream])))
  }

  /** The streams' beams, from the carriers'. */
  spread(graph: Graph, beams: MatrixSignal): MatrixSignal {
    return this.sharings ? graph.add(new SharedBeams(graph, beams, this.sharings)).outputs[0] : beams
  }

  /** Divides each carrier's power among its streams in these proportions. */
  begin(shares: number[]): void {
    for (const [stream, { roots, place }] of this.sharings?.slice(this.extras).entries() ?? [])
      if (roots && !this.isGiven) roots.values[place] = Math.sqrt(shares[stream])
  }

  /** The carriers' directions, from the streams' beams. The strongest of a cluster is the least rounded. */
  directionsOf(beams: Beam[]): Beam[] {
    if (!this.sharings) return beams
    return this.members.map(
      (own) => own.map((stream) => beams[stream]).sort((one, other) => powerOf(other) - powerOf(one))[0],
    )
  }

  /** How stiff what each receiver hears of each carrier is, from the same of each stream on every channel that counts. */
  stiffnessOf(ofStreams: Float64Array[], into: Float64Array): Float64Array {
    const { sharings } = this
    if (!sharings && ofStreams.length === 1) return ofStreams[0]
    const width = this.extras + this.members.length
    into.fill(0)
    for (const stiffness of ofStreams) {
      if (!sharings) for (let at = 0; at < stiffness.length; at++) into[at] += Math.abs(stiffness[at])
      for (let row = 0, at = 0; sharings && at < stiffness.length; row += width) {
        for (const { column, roots, place } of sharings) {
          const root = roots ? roots.values[place] : 1
          into[row + column] += root * root * Math.abs(stiffness[at++])
        }
      }
    }
    return into
  }
}
