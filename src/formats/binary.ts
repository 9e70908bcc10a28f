import { endianness } from 'node:os'
import { constants, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib'
import type { NumericArray } from './array.ts'
import { damaged } from './variable.ts'

/** The kinds of number, by NumPy's codes: float, signed or unsigned integer, and the width in bytes. */
const ARRAYS = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  i8: BigInt64Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
}
export type NumberType = keyof typeof ARRAYS
type Numbers = ArrayLike<number> & { subarray(start: number): ArrayLike<number> }

export const isNumberType = (code: string): code is NumberType => Object.hasOwn(ARRAYS, code)
export const widthOf = (type: NumberType): number => ARRAYS[type].BYTES_PER_ELEMENT

/** A view of the same memory, with Buffer's methods. */
export const bufferOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength)

/** The numbers that the bytes hold. They are copied only if their alignment or byte order demands it. */
export function numbersOf(bytes: Uint8Array, type: NumberType, littleEndian: boolean): Numbers {
  const width = widthOf(type)
  if (bytes.length % width) throw damaged('an array ends in the middle of a number')
  const swap = width > 1 && littleEndian !== (endianness() === 'LE')
  const own = swap || bytes.byteOffset % width ? new Uint8Array(bytes) : bytes
  if (swap) bufferOf(own)[width === 2 ? 'swap16' : width === 4 ? 'swap32' : 'swap64']()
  const values = new ARRAYS[type](own.buffer as ArrayBuffer, own.byteOffset, own.length / width)
  if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) return values
  return new Float64Array(values.length).map((_, at) => Number(values[at]))
}

/** Alternating real and imaginary parts, left where they are, since a file's channels can fill much of the memory. */
export function interleaved(values: Numbers): Pick<NumericArray, 're' | 'im' | 'step'> {
  return { re: values, im: values.subarray(1), step: 2 }
}

/** Enough compressed input to yield the header of an array, and too little to yield more than a megabyte. */
const HEAD_BYTES = 1024
const INFLATERS = { zlib: inflateSync, gzip: gunzipSync, raw: inflateRawSync }

/** Compressed data, which never unpack to more than they declare. Only `raw` has no header and no checksum. */
export function inflated(bytes: Uint8Array, kind: keyof typeof INFLATERS, length: number | 'head'): Uint8Array {
  const inflate = INFLATERS[kind]
  try {
    if (length === 'head') return inflate(bytes.subarray(0, HEAD_BYTES), { finishFlush: constants.Z_SYNC_FLUSH })
    // One chunk with room to spare, so that the result is not put together in a second copy.
    return inflate(bytes, { maxOutputLength: Math.max(length, 1), chunkSize: length + constants.Z_MIN_CHUNK })
  } catch {
    throw damaged('its compressed data do not unpack as declared')
  }
}
