import { inOrder, sizeOf, type NumericArray } from '../array.ts'
import { bufferOf } from '../binary.ts'
import { CLASS, COMPLEX_FLAG, ELEMENT, HEADER_BYTES, VERSION_5 } from './codes.ts'

/** A number or numeric array becomes doubles, text a row of chars, a list a column cell, and `fields` a struct. */
export type MatValue = number | string | NumericArray | MatValue[] | { fields: Record<string, MatValue> }

const NAME_BYTES = 64

/** A tag, the data, and padding to a multiple of eight bytes. Parts are joined once, at the end. */
function element(type: number, parts: ArrayBufferView[]): Uint8Array[] {
  const length = parts.reduce((total, part) => total + part.byteLength, 0)
  return [Uint32Array.of(type, length), ...parts, new Uint8Array(-length & 7)].map(bufferOf)
}

function encodedName(name: string): Uint8Array {
  if (!/^[A-Za-z]\w{0,62}$/.test(name)) throw new Error(`${JSON.stringify(name)} is not a name that MATLAB takes`)
  return Buffer.from(name)
}

interface Contents {
  flags: number
  shape: number[]
  data: Uint8Array[]
}

function numericContents(array: NumericArray): Contents {
  const { shape, re, im } = inOrder(array, 'column')
  if (array.re.length !== sizeOf(shape)) throw new Error(`${array.re.length} values do not fill ${shape.join(' × ')}`)
  const doubles = (part: ArrayLike<number>): Uint8Array[] =>
    element(ELEMENT.double, [part instanceof Float64Array ? part : Float64Array.from(part)])
  return {
    flags: CLASS.double | (im ? COMPLEX_FLAG : 0),
    shape: shape.length < 2 ? [re.length, 1] : shape,
    data: [...doubles(re), ...(im ? doubles(im) : [])],
  }
}

function textContents(text: string): Contents {
  const points = Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0)
  // Readers disagree on whether a surrogate pair is one character or two, so such text goes as UTF-32.
  const data =
    points.length === text.length
      ? element(ELEMENT.utf16, [Uint16Array.from(points)])
      : element(ELEMENT.utf32, [points])
  return { flags: CLASS.char, shape: [text ? 1 : 0, points.length], data }
}

function structContents(fields: Record<string, MatValue>): Contents {
  const names = new Uint8Array(Object.keys(fields).length * NAME_BYTES)
  Object.keys(fields).forEach((name, index) => names.set(encodedName(name), index * NAME_BYTES))
  // MATLAB reads the width of the names only as a small element: type and length in one word.
  const width = bufferOf(Uint32Array.of((4 << 16) | ELEMENT.int32, NAME_BYTES))
  const values = Object.values(fields).flatMap((value) => matrix(value))
  return { flags: CLASS.struct, shape: [1, 1], data: [width, ...element(ELEMENT.int8, [names]), ...values] }
}

function contentsOf(value: MatValue): Contents {
  if (typeof value === 'number') return numericContents({ shape: [1, 1], order: 'column', re: [value] })
  if (typeof value === 'string') return textContents(value)
  if (!Array.isArray(value)) return 'fields' in value ? structContents(value.fields) : numericContents(value)
  return { flags: CLASS.cell, shape: [value.length, 1], data: value.map((entry) => Buffer.concat(matrix(entry))) }
}

function matrix(value: MatValue, name?: string): Uint8Array[] {
  const { flags, shape, data } = contentsOf(value)
  return element(ELEMENT.matrix, [
    ...element(ELEMENT.uint32, [Uint32Array.of(flags, 0)]),
    ...element(ELEMENT.int32, [Int32Array.from(shape)]),
    ...element(ELEMENT.int8, name === undefined ? [] : [encodedName(name)]),
    ...data,
  ])
}

/** A version 5 MAT file. The header holds no date, so the same variables always give the same bytes. */
export function writeMat(variables: Record<string, MatValue>): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES)
  header.write('MATLAB 5.0 MAT-file, written by starris'.padEnd(116))
  // Typed arrays have this machine's byte order, and "MI" written as one number tells a reader which that is.
  header.set(bufferOf(Uint16Array.of(VERSION_5, 0x4d49)), HEADER_BYTES - 4)
  return Buffer.concat([header, ...Object.entries(variables).flatMap(([name, value]) => matrix(value, name))])
}
