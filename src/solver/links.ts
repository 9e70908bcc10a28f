import type { Problem } from '../model/problem.ts'

export const TRANSMIT = 0
export const REFLECT = 1

/** Whether an element serves a side. */
export type Mask = (side: number, element: number) => boolean

/**
 * The channels that a method knows, divided by the noise amplitude so that a gain is an SNR per watt.
 * Link `subchannel * users + user` is two rows of `stride` numbers, real then imaginary, as the kernel takes them.
 */
export class Links {
  readonly users: number
  readonly subchannels: number
  readonly elements: number
  readonly stride: number
  /** TRANSMIT or REFLECT for each user. */
  readonly sides: Uint8Array
  readonly values: Float64Array
  /** Real and imaginary part of each link's direct path, in turn. */
  readonly direct: Float64Array
  /** Σ|q| of each link: its amplitude when the whole surface serves it alone. */
  readonly amplitudes: Float64Array

  /** Elements that the mask keeps from a side are left out of that side's links. */
  constructor(problem: Problem, mask?: Mask) {
    const { cascaded, direct } = problem.estimate ?? problem.channel
    const { elements } = problem
    const scale = 1 / Math.sqrt(problem.noiseW)
    this.users = problem.sides.length
    this.subchannels = problem.subchannels
    this.elements = elements
    this.stride = elements + (elements % 2)
    this.sides = Uint8Array.from(problem.sides, (side) => (side === 'T' ? TRANSMIT : REFLECT))
    const count = this.subchannels * this.users
    this.values = new Float64Array(2 * this.stride * count)
    this.direct = new Float64Array(2 * count)
    this.amplitudes = new Float64Array(count)
    for (let link = 0; link < count; link++) {
      const start = this.startOf(link)
      let amplitude = 0
      for (let element = 0; element < elements; element++) {
        if (mask && !mask(this.sideOf(link), element)) continue
        const re = (this.values[start + element] = scale * cascaded.re[link * elements + element])
        const im = (this.values[start + this.stride + element] = scale * cascaded.im[link * elements + element])
        amplitude += Math.sqrt(re * re + im * im)
      }
      this.amplitudes[link] = amplitude
      if (direct) this.direct.set([scale * direct.re[link], scale * direct.im[link]], 2 * link)
    }
  }

  /** Slots 2k and 2k + 1 are the two places on sub-channel k. */
  linkOf(slot: number, user: number): number {
    return (slot >> 1) * this.users + user
  }

  sideOf(link: number): number {
    return this.sides[link % this.users]
  }

  startOf(link: number): number {
    return 2 * this.stride * link
  }

  /** The gain of every link, assigned or not, under a surface of rank one. */
  gainsUnder(surface: Float64Array, into: Float64Array = new Float64Array(this.amplitudes.length)): Float64Array {
    const { values, stride, elements } = this
    for (let link = 0; link < into.length; link++) {
      let real = this.direct[2 * link]
      let imaginary = this.direct[2 * link + 1]
      const side = 2 * stride * this.sideOf(link)
      for (let at = this.startOf(link), own = side; own < side + elements; at++, own++) {
        real += surface[own] * values[at] + surface[own + stride] * values[at + stride]
        imaginary += surface[own] * values[at + stride] - surface[own + stride] * values[at]
      }
      into[link] = real * real + imaginary * imaginary
    }
    return into
  }
}
