import { Matrix } from './matrix.ts'

/** A way to describe the beams of a network by numbers. It sees the channels only through each cell's Gram matrix. */
export interface Form {
  /** Takes this share of the power for each stream, and where it can, the directions of these beams for each cell. */
  begin(shares: number[], beams?: Matrix[]): void
  /** Writes the rate of each decoding, in nats for each unit of its own time. */
  measure(rates: number[]): void
  /** From the derivative by each of those rates, writes each cell's pull and its own gradient and preconditioner. */
  differentiate(slopes: number[], scale: number): void
  /** For each cell, X: the beams point along the columns of H^H X. */
  mixes(): Matrix[]
}
