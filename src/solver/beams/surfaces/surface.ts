import type { Allocation } from '../../../model/allocation.ts'
import type { Geometry } from '../../ascent/geometry.ts'
import type { Assignment } from '../../assignments/assignment.ts'
import type { Graph, MatrixSignal, Signal } from '../graph.ts'
import type { Network } from '../network.ts'

export type SurfaceArrays = Pick<Allocation, 'vt' | 'vr' | 'phiBasis' | 'phiImageT' | 'phiImageR'>

/** What a surface that amplifies adds to a graph. */
export interface Amplifiers {
  /** By slot, the L × L covariance of their noise, over the thermal noise. */
  noises: Signal[]
  /** Adds the terms of the power that they put out. Each group's beams are [antenna][stream], and of unit power in all. */
  output(graph: Graph, network: Network, beams: MatrixSignal[], power: Signal): Signal
  /** Multiplies every element's gain, as far as its limit allows. */
  scale(factor: number): void
}

/** A surface within one graph. */
export interface Attached {
  /** h, [slot][its antenna][antenna], over the noise amplitude. */
  responses: Signal
  /** Of a passive, diagonal surface: what it applies, in the kernel's layout. */
  applied?: Signal
  amplifiers?: Amplifiers
}

/** A kind of hardware, as this engine climbs it. Its variables are the head of the point. */
export interface SurfaceModel {
  /** How many numbers the head has. */
  readonly size: number
  /** The most by which it can raise an amplitude over that of a passive, diagonal surface; roughly. */
  readonly headroom: number
  /** Its head is a diagonal surface's coefficients and no more, so that it can be aimed further. */
  readonly isDiagonal?: true
  assign?(assignment: Assignment): void
  /** Adds its blocks and its terms. `geometry` gives the set that diagonal coefficients keep to in the climb in hand. */
  attach(graph: Graph, geometry: () => Geometry): Attached
  /** A head for these coefficients of a passive, diagonal surface, in the kernel's layout. */
  headFor(diagonal: Float64Array): Float64Array
  /** A head for an answer of this hardware, or of one that it contains. */
  headOf(arrays: SurfaceArrays): Float64Array
  /** An answer of narrower hardware in this one's arrays, where those differ. It does the same to every signal. */
  adopt?(arrays: SurfaceArrays): SurfaceArrays
  arraysOf(head: Float64Array): SurfaceArrays
}
