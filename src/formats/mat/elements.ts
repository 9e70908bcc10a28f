import { bufferOf, numbersOf, type NumberType } from '../binary.ts'
import { damaged, truncated } from '../variable.ts'
import { ELEMENT } from './codes.ts'

const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  [ELEMENT.int8]: 'i1',
  [ELEMENT.uint8]: 'u1',
  [ELEMENT.int16]: 'i2',
  [ELEMENT.uint16]: 'u2',
  [ELEMENT.int32]: 'i4',
  [ELEMENT.uint32]: 'u4',
  [ELEMENT.int64]: 'i8',
  [ELEMENT.uint64]: 'u8',
  [ELEMENT.single]: 'f4',
  [ELEMENT.double]: 'f8',
}

export const TAG_BYTES = 8

export interface Element {
  type: number
  data: Buffer
}

/** Walks a run of data elements, each a tag of type and length followed by its data. */
export class Elements {
  readonly littleEndian: boolean
  private readonly bytes: Buffer
  private at = 0

  constructor(bytes: Uint8Array, littleEndian: boolean) {
    this.bytes = bufferOf(bytes)
    this.littleEndian = littleEndian
  }

  get done(): boolean {
    return this.at >= this.bytes.length
  }

  /** The tag of the next element. Up to four bytes of data can lie in the tag itself. */
  peek(): { type: number; length: number; small: boolean } {
    if (this.at + TAG_BYTES > this.bytes.length) throw truncated()
    const word = (at: number): number => (this.littleEndian ? this.bytes.readUInt32LE(at) : this.bytes.readUInt32BE(at))
    const first = word(this.at)
    if (first >>> 16 > 4) throw damaged('a tag is not valid')
    const small = first >>> 16 > 0
    return { type: first & 0xffff, length: small ? first >>> 16 : word(this.at + 4), small }
  }

  next(): Element {
    const { type, length, small } = this.peek()
    const start = this.at + (small ? 4 : TAG_BYTES)
    if (start + length > this.bytes.length) throw truncated()
    const padding = type === ELEMENT.compressed ? 0 : -length & 7
    this.at = small ? this.at + TAG_BYTES : start + length + padding
    return { type, data: this.bytes.subarray(start, start + length) }
  }

  /** MATLAB stores numbers in the narrowest type that holds them, whatever the array's class. */
  numbers({ type, data }: Element = this.next()): ArrayLike<number> {
    const numberType = NUMBER_TYPES[type]
    if (!numberType) throw damaged(`an element of type ${type} stands where numbers belong`)
    return numbersOf(data, numberType, this.littleEndian)
  }

  /** The contents of the next element, which must be an array. */
  matrix(): Elements {
    const { type, data } = this.next()
    if (type !== ELEMENT.matrix) throw damaged(`an element of type ${type} stands where an array belongs`)
    return new Elements(data, this.littleEndian)
  }
}
