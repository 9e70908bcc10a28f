import { diagonalOf } from '../model/allocation.ts'
import type { Problem } from '../model/problem.ts'
import type { Allocation } from '../model/solution.ts'
import { sum } from '../model/units.ts'
import { toList } from './lists.ts'

export const TRANSMIT = 0
export const REFLECT = 1

/** Whether an element serves a side. */
export type Mask = (side: number, element: number) => boolean

/**
 * The channels that a method knows, divided by the noise amplitude so that a gain is an SNR per watt.
 * Link `subchannel * users + user` is two rows of `stride` numbers for each antenna, real then imaginary.
 */
export class Links {
  /** The problem's users. */
  readonly served: number
  /** Those, and then the blanks that bring every group to one size. A blank has no channel, and wants nothing. */
  readonly users: number
  readonly subchannels: number
  /** Slots `size * k` onwards are the places on sub-channel k. */
  readonly size: number
  readonly antennas: number
  readonly elements: number
  readonly stride: number
  /** TRANSMIT or REFLECT for each user. */
  readonly sides: Uint8Array
  /** Of every link; or of one at a time, if the links are not kept. */
  readonly values: Float64Array
  /** Real and imaginary part of each link's direct path at each antenna, in turn. */
  readonly direct: Float64Array
  /** Σ‖q‖ of each link: the most that its amplitude can be, when the whole surface serves it alone. */
  readonly amplitudes: Float64Array

  readonly copies: number
  /** The links of one sub-channel. */
  private readonly pitch: number
  private readonly problem: Problem
  private readonly mask?: Mask
  private readonly keeps: boolean

  /**
   * Elements that the mask keeps from a side are left out of that side's links. The sub-channels may be several `copies`
   * of a network, in each of which every user has a slot.
   */
  constructor(
    problem: Problem,
    mask?: Mask,
    keeps = true,
    size = Math.ceil(problem.sides.length / problem.subchannels),
    copies = 1,
  ) {
    const { subchannels, antennas, elements } = problem
    this.problem = problem
    this.mask = mask
    this.keeps = keeps
    this.served = problem.sides.length
    this.subchannels = subchannels
    this.size = size
    this.users = this.size * subchannels
    this.copies = copies
    this.pitch = this.users / copies
    this.antennas = antennas
    this.elements = elements
    this.stride = elements + (elements % 2)
    this.sides = new Uint8Array(this.users).map((_, user) => (problem.sides[user] === 'T' ? TRANSMIT : REFLECT))

    const count = subchannels * this.pitch
    this.values = new Float64Array(2 * this.stride * antennas * (keeps ? count : 1))
    this.direct = new Float64Array(2 * antennas * count)
    this.amplitudes = new Float64Array(count)
    for (let link = 0; link < count; link++) {
      if (link % this.pitch >= this.served) continue
      this.amplitudes[link] = this.read(link)
      this.readDirect(link)
    }
  }

  /** Writes a link's rows to this place of a vector. */
  copy(link: number, into: Float64Array, at: number): void {
    if (this.keeps) return into.set(this.values.subarray(this.startOf(link), this.startOf(link + 1)), at)
    this.values.fill(0)
    if (link % this.pitch < this.served) this.read(link)
    into.set(this.values, at)
  }

  /** Where a link's first antenna stands among the problem's. */
  private pathOf(link: number): number {
    return (Math.floor(link / this.pitch) * this.served + (link % this.pitch)) * this.antennas
  }

  /** Writes a link's rows, and returns its amplitude. */
  private read(link: number): number {
    const { antennas, elements, stride, values, mask, problem } = this
    const { cascaded } = problem.channel
    const scale = 1 / Math.sqrt(problem.noiseW)
    const first = this.pathOf(link)
    const { re: realParts, im: imaginaryParts } = cascaded
    const [start, end] = [this.keeps ? this.startOf(link) : 0, (first + antennas) * elements]
    let amplitude = 0
    for (let element = 0; element < elements; element++) {
      if (mask && !mask(this.sideOf(link), element)) continue
      let energy = 0
      for (
        let from = first * elements + element, at = start + element;
        from < end;
        from += elements, at += 2 * stride
      ) {
        const re = (values[at] = scale * realParts[from])
        const im = (values[at + stride] = scale * imaginaryParts[from])
        energy += re * re + im * im
      }
      amplitude += Math.sqrt(energy)
    }
    return amplitude
  }

  private readDirect(link: number): void {
    const { antennas, problem } = this
    const { direct } = problem.channel
    const [scale, first] = [1 / Math.sqrt(problem.noiseW), this.pathOf(link)]
    for (let antenna = 0, at = 2 * antennas * link; direct && antenna < antennas; antenna++, at += 2) {
      this.direct[at] = scale * direct.re[first + antenna]
      this.direct[at + 1] = scale * direct.im[first + antenna]
    }
  }

  /** The most that a link's ‖h‖ can be, with its direct path. */
  mostAmplitude(link: number): number {
    const direct = this.direct.subarray(2 * this.antennas * link, 2 * this.antennas * (link + 1))
    return this.amplitudes[link] + Math.sqrt(sum(direct.map((part) => part * part)))
  }

  subchannelOf(slot: number): number {
    return (slot / this.size) | 0
  }

  linkOf(slot: number, user: number): number {
    return this.subchannelOf(slot) * this.pitch + user
  }

  sideOf(link: number): number {
    return this.sides[link % this.pitch]
  }

  startOf(link: number): number {
    return 2 * this.stride * this.antennas * link
  }

  /** A surface of rank one, as an allocation has it. */
  vectorsOf(surface: Float64Array): Pick<Allocation, 'vt' | 'vr'> {
    const row = (index: number): number[] => toList(surface, index * this.stride, this.elements)
    return { vt: { re: row(0), im: row(1) }, vr: { re: row(2), im: row(3) } }
  }

  surfaceOf(setting: Pick<Allocation, 'vt' | 'vr'>): Float64Array {
    const { vt, vr } = diagonalOf(setting)
    const surface = new Float64Array(4 * this.stride)
    ;[vt.re, vt.im, vr.re, vr.im].forEach((row, index) => surface.set(row, index * this.stride))
    return surface
  }

  /** The gain of every link, assigned or not, under a surface of rank one. */
  gainsUnder(surface: Float64Array, into: Float64Array = new Float64Array(this.amplitudes.length)): Float64Array {
    const { values, stride, elements, antennas } = this
    for (let link = 0; link < into.length; link++) {
      const side = 2 * stride * this.sideOf(link)
      into[link] = 0
      for (let path = antennas * link; path < antennas * (link + 1); path++) {
        let real = this.direct[2 * path]
        let imaginary = this.direct[2 * path + 1]
        for (let at = 2 * stride * path, own = side; own < side + elements; at++, own++) {
          real += surface[own] * values[at] + surface[own + stride] * values[at + stride]
          imaginary += surface[own] * values[at + stride] - surface[own + stride] * values[at]
        }
        into[link] += real * real + imaginary * imaginary
      }
    }
    return into
  }
}
