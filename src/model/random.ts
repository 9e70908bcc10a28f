/**
 * Addressed randomness. A value is a pure function of its address, so it does not depend on what was drawn before.
 * The generator is Threefry-2x32 with 20 rounds (Salmon et al., SC 2011).
 */

const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24]
const WORD = 0x1_0000_0000
const block = new Int32Array(2)

/** Encrypts a counter under a key. The result is overwritten by the next call. */
export function threefry(key0: number, key1: number, counter0: number, counter1: number): Int32Array {
  let current = key0 | 0
  let next = key1 | 0
  let last = key0 ^ key1 ^ 0x1bd11bda
  let x = (counter0 + current) | 0
  let y = (counter1 + next) | 0
  for (let group = 0; group < 5; group++) {
    for (let round = 0; round < 4; round++) {
      const rotation = ROTATIONS[4 * (group & 1) + round]
      x = (x + y) | 0
      y = ((y << rotation) | (y >>> (32 - rotation))) ^ x
    }
    const used = current
    current = next
    next = last
    last = used
    x = (x + current) | 0
    y = (y + next + group + 1) | 0
  }
  block[0] = x
  block[1] = y
  return block
}

const toUniform = (word: number): number => ((word >>> 0) + 0.5) / WORD

/** A node in the tree of addresses: it has values by index, and children by a pair of whole numbers. */
export class RandomAddress {
  private readonly key0: number
  private readonly key1: number
  /** What scattering that is drawn here is multiplied by. */
  readonly spread: number

  private constructor(key0: number, key1: number, spread = 1) {
    this.spread = spread
    this.key0 = key0
    this.key1 = key1
  }

  static ofSeed(seed: number): RandomAddress {
    return new RandomAddress(seed % WORD, Math.floor(seed / WORD))
  }

  child(first: number, second = 0): RandomAddress {
    const words = threefry(this.key0, this.key1, first, second)
    return new RandomAddress(words[0], words[1], this.spread)
  }

  /** The child of a seed, which may be longer than one word. */
  childOfSeed(seed: number): RandomAddress {
    return this.child(seed % WORD, Math.floor(seed / WORD))
  }

  /** The same tree, with its scattering mirrored by −1, or taken away by 0. */
  withSpread(spread: number): RandomAddress {
    return new RandomAddress(this.key0, this.key1, spread)
  }

  /** In (0, 1). Values use the counter −1, which children never do. */
  uniform(index: number): number {
    return toUniform(threefry(this.key0, this.key1, index, -1)[0])
  }

  /** Writes the CN(0, 1) values of indices 0 to count − 1, by Box and Muller's method. */
  complexNormals(re: Float64Array, im: Float64Array, count: number): void {
    for (let index = 0; index < count; index++) {
      const words = threefry(this.key0, this.key1, index, -1)
      const radius = this.spread * Math.sqrt(-Math.log(toUniform(words[0])))
      const angle = 2 * Math.PI * toUniform(words[1])
      re[index] = radius * Math.cos(angle)
      im[index] = radius * Math.sin(angle)
    }
  }
}
