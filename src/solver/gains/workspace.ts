import type { Landscape, Space } from '../ascent/ascent.ts'
import { floorFor, type Geometry, type SurfaceVectors } from '../ascent/geometry.ts'
import { kernel } from '../ascent/kernel.ts'
import { allocate, allocateBytes } from '../ascent/memory.ts'
import type { Links } from '../links.ts'

/** Which user has each slot. Slots 2k and 2k + 1 share sub-channel k; where an order matters, 2k is the strong one. */
export type Assignment = number[]

/** Every problem of this engine maximises such a function over the surface. */
export interface GainFunction {
  /** Also writes the derivative by each gain to `slopes`. */
  value(gains: Float64Array, slopes: Float64Array): number
}

/** One surface, the links that it serves, and their gains, laid out in the kernel's memory. */
export class Workspace implements SurfaceVectors, Space {
  readonly links: Links
  readonly slots: number
  readonly elements: number
  readonly stride: number
  readonly row: number
  rank = 1
  bytes: number
  readonly capacity: number
  readonly assignment: Assignment
  readonly sides: Uint8Array
  /** The assigned links, in the order of the slots. */
  readonly assigned: Float64Array
  readonly surface: Float64Array
  /** The surface is all that the ascent moves. */
  readonly point: Float64Array
  readonly gradient: Float64Array
  readonly preconditioner: Float64Array
  readonly pattern: Float64Array
  /** Real and imaginary part of h for each slot and column. */
  readonly responses: Float64Array
  readonly gains: Float64Array
  /** The derivative of the function in hand by each gain. */
  readonly slopes: Float64Array
  private readonly factors: Float64Array

  constructor(links: Links, highestRank: number) {
    this.links = links
    this.slots = links.users
    this.elements = links.elements
    this.stride = links.stride
    this.row = 8 * links.stride
    this.bytes = 4 * this.row
    this.capacity = this.bytes * highestRank
    this.assignment = new Array<number>(this.slots).fill(-1)
    this.point = this.surface = allocate(this.capacity / 8)
    this.gradient = allocate(this.capacity / 8)
    this.preconditioner = allocate(this.capacity / 8)
    this.pattern = allocate(this.capacity / 8)
    this.assigned = allocate(2 * this.stride * this.slots)
    this.responses = allocate(2 * this.slots * highestRank)
    this.factors = allocate(2 * this.slots * highestRank)
    this.gains = allocate(this.slots)
    this.slopes = allocate(this.slots)
    this.sides = allocateBytes(this.slots)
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

/** A function of a workspace's gains, on the surfaces of a geometry. */
export class GainLandscape implements Landscape {
  private readonly workspace: Workspace
  private readonly objective: GainFunction
  private readonly geometry: Geometry

  constructor(workspace: Workspace, objective: GainFunction, geometry: Geometry) {
    this.workspace = workspace
    this.objective = objective
    this.geometry = geometry
  }

  evaluate(): number {
    this.geometry.retract(this.workspace)
    return this.objective.value(this.workspace.measureGains(), this.workspace.slopes)
  }

  differentiate(): number {
    const sensitivity = this.workspace.measureGradient()
    this.geometry.project(this.workspace, floorFor(sensitivity, this.workspace.elements))
    return sensitivity
  }
}
