import { BINARY } from './binary.generated.ts'

/**
 * The loops over the elements. Arguments are addresses in `memory` and lengths in bytes.
 *
 * A row holds one real number for each element, padded to an even count. A link is two rows, real and imaginary.
 * A surface of some rank is that many columns, each of four rows: transmission and reflection, real and imaginary.
 */
export interface Kernel {
  memory: WebAssembly.Memory
  /** h = v^H q for each slot and column, with v of the slot's side (a byte: 0 transmits, 1 reflects). */
  respond(links: number, sides: number, slots: number, surface: number, rank: number, row: number, into: number): void
  /** The adjoint: adds factor · q, for each slot and column, to the slot's side. */
  gather(links: number, sides: number, slots: number, factors: number, rank: number, row: number, into: number): void
  /** Scales each element to unit length across the rows. */
  normalise(surface: number, rows: number, row: number): void
  /** Removes each element's radial part from the gradient, and writes 1 / (its former length + floor) to `preconditioner`. */
  tangent(surface: number, gradient: number, preconditioner: number, rows: number, row: number, floor: number): void
  dot(first: number, second: number, bytes: number): number
  /** into = first + factor · second */
  combine(first: number, second: number, factor: number, into: number, bytes: number): void
  /** into = factor · first · second, entry by entry */
  multiply(first: number, second: number, factor: number, into: number, bytes: number): void
  copy(from: number, into: number, bytes: number): void
  clear(into: number, bytes: number): void
}

const compiled = new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)))

// One instance for the process: calls to a single known target cost a few nanoseconds, and calls to many cost tens.
export const kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel
