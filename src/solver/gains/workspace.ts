import { kernel } from '../ascent/kernel.ts'
import type { Links } from '../links.ts'

/** Which user has each slot. Slots 2k and 2k + 1 share sub-channel k; where an order matters, 2k is the strong one. */
export type Assignment = number[]

const PAGE = 65_536

/** The steps that the ascent remembers. More cost more time than they save. */
export const REMEMBERED_STEPS = 4

/**
 * One surface, the links that it serves, and their gains, laid out in the kernel's memory.
 * There is one such memory, so making a workspace ends the life of the one before it.
 */
export class Workspace {
  readonly links: Links
  readonly slots: number
  /** Bytes in a row. */
  readonly row: number
  /** The columns of the surface: 1 for a real surface, more for a relaxation V = UU^H. */
  rank = 1
  /** Bytes in a surface of the present rank. */
  bytes: number
  readonly assignment: Assignment
  readonly sides: Uint8Array
  /** The assigned links, in the order of the slots. */
  readonly assigned: Float64Array
  readonly surface: Float64Array
  readonly gradient: Float64Array
  /** How far each entry of the surface moves for a unit of gradient: the ascent's preconditioner. */
  readonly preconditioner: Float64Array
  /** For a geometry's own use. */
  readonly pattern: Float64Array
  /** The ascent's own vectors begin here, `capacity` bytes apart. */
  readonly scratch: number
  readonly capacity: number
  /** Real and imaginary part of h for each slot and column. */
  readonly responses: Float64Array
  readonly gains: Float64Array
  /** The derivative of the function in hand by each gain. */
  readonly slopes: Float64Array
  private readonly factors: Float64Array

  constructor(links: Links, highestRank: number) {
    this.links = links
    this.slots = links.users
    this.row = 8 * links.stride
    this.bytes = 4 * this.row
    this.capacity = this.bytes * highestRank
    this.assignment = new Array<number>(this.slots).fill(-1)

    const small = 16 * this.slots * highestRank
    const needed = 2 * this.row * this.slots + 5 * small + (7 + 2 * REMEMBERED_STEPS) * this.capacity
    const { memory } = kernel
    if (needed > memory.buffer.byteLength) memory.grow(Math.ceil((needed - memory.buffer.byteLength) / PAGE))
    const { buffer } = memory
    let address = 0
    const take = (bytes: number): Float64Array => new Float64Array(buffer, (address += bytes) - bytes, bytes / 8)
    this.surface = take(this.capacity)
    this.gradient = take(this.capacity)
    this.preconditioner = take(this.capacity)
    this.pattern = take(this.capacity)
    this.assigned = take(2 * this.row * this.slots)
    this.responses = take(small)
    this.factors = take(small)
    this.gains = take(8 * this.slots)
    this.slopes = take(8 * this.slots)
    this.sides = new Uint8Array(buffer, address, this.slots)
    this.scratch = address + small
  }

  assign(assignment: Assignment): void {
    const { links } = this
    for (let slot = 0; slot < this.slots; slot++) {
      if (this.assignment[slot] === assignment[slot]) continue
      this.assignment[slot] = assignment[slot]
      this.sides[slot] = links.sides[assignment[slot]]
      const start = links.startOf(links.linkOf(slot, assignment[slot]))
      this.assigned.set(links.values.subarray(start, start + 2 * links.stride), 2 * links.stride * slot)
    }
  }

  setRank(rank: number): void {
    this.rank = rank
    this.bytes = 4 * this.row * rank
  }

  /** Takes a saved surface, whose length gives its rank. */
  load(surface: Float64Array): void {
    this.setRank(surface.length / (4 * this.links.stride))
    this.surface.set(surface)
  }

  save(): Float64Array {
    return this.surface.slice(0, this.bytes / 8)
  }

  /** G = Σ |d + v^H q|² over the columns. */
  measureGains(): Float64Array {
    const { responses, gains, rank, links } = this
    const { assigned, sides, surface } = this
    kernel.respond(
      assigned.byteOffset,
      sides.byteOffset,
      this.slots,
      surface.byteOffset,
      rank,
      this.row,
      responses.byteOffset,
    )
    for (let slot = 0; slot < this.slots; slot++) {
      const link = links.linkOf(slot, this.assignment[slot])
      responses[2 * rank * slot] += links.direct[2 * link]
      responses[2 * rank * slot + 1] += links.direct[2 * link + 1]
      let gain = 0
      for (let at = 2 * rank * slot; at < 2 * rank * (slot + 1); at++) gain += responses[at] * responses[at]
      gains[slot] = gain
    }
    return gains
  }

  /** The gradient by the surface, Σ 2 slope conj(h) q, at the gains last measured. Returns Σ |slope| G, its scale. */
  measureGradient(): number {
    const { responses, factors, slopes, rank, assigned, sides, gradient } = this
    let sensitivity = 0
    for (let slot = 0; slot < this.slots; slot++) {
      sensitivity += Math.abs(slopes[slot]) * this.gains[slot]
      for (let at = 2 * rank * slot; at < 2 * rank * (slot + 1); at += 2) {
        factors[at] = 2 * slopes[slot] * responses[at]
        factors[at + 1] = -2 * slopes[slot] * responses[at + 1]
      }
    }
    kernel.clear(gradient.byteOffset, this.bytes)
    kernel.gather(
      assigned.byteOffset,
      sides.byteOffset,
      this.slots,
      factors.byteOffset,
      rank,
      this.row,
      gradient.byteOffset,
    )
    return sensitivity
  }

  /** Adds a slot's link to the first column, with this mean size an element, in phase with what the slot has so far. */
  aimAt(slot: number, size: number): void {
    const { factors, links, row, surface } = this
    const link = links.linkOf(slot, this.assignment[slot])
    const assigned = this.assigned.byteOffset + 2 * row * slot
    const side = this.sides.byteOffset + slot
    kernel.respond(assigned, side, 1, surface.byteOffset, 1, row, factors.byteOffset)
    const real = factors[0] + links.direct[2 * link]
    const imaginary = factors[1] + links.direct[2 * link + 1]
    const scale = (size * links.elements) / (Math.sqrt(real * real + imaginary * imaginary) * links.amplitudes[link])
    // A link that is zero throughout cannot be aimed at.
    if (!Number.isFinite(scale)) return
    factors[0] = scale * real
    factors[1] = -scale * imaginary
    kernel.gather(assigned, side, 1, factors.byteOffset, 1, row, surface.byteOffset)
  }
}
