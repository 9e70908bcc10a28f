import { endianness } from 'node:os'
import { zipSync } from 'fflate'
import { InputError } from '../model/input-error.ts'
import { sum } from '../model/units.ts'
import { inOrder, sizeOf, type NumericArray } from './array.ts'
import { bufferOf, interleaved, isNumberType, numbersOf, widthOf } from './binary.ts'
import { checkLimit } from './limits.ts'
import { damaged, truncated, type Variable } from './variable.ts'
import type { ZipEntry } from './zip.ts'

export const NPY_MAGIC = '\x93NUMPY'
/** NumPy's own limit. */
const LONGEST_HEADER = 10_000
/** The type of each part of a complex number, and of a boolean. */
const STORED_AS: Partial<Record<string, string>> = { c8: 'f4', c16: 'f8', b1: 'u1' }

function headerOf(head: Buffer): { text: string; start: number } {
  if (head.length < 12) throw truncated()
  if (head.toString('latin1', 0, 6) !== NPY_MAGIC) throw damaged('an array does not begin as NumPy writes it')
  const [from, length] = head[6] === 1 ? [10, head.readUInt16LE(8)] : [12, head.readUInt32LE(8)]
  if (length > LONGEST_HEADER) throw damaged('the header of an array is too long')
  if (from + length > head.length) throw truncated()
  return { text: head.toString('latin1', from, from + length), start: from + length }
}

/** Undefined for an array of anything but numbers. Python objects are never unpickled. */
function npyVariable(entry: ZipEntry): Variable | undefined {
  const { text, start } = headerOf(bufferOf(entry.head()))
  const lengths = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1]
  const fortran = /'fortran_order':\s*(True|False)/.exec(text)?.[1]
  if (lengths === undefined || !fortran || !text.includes("'descr'")) throw damaged('an array’s header is not valid')
  const shape = (lengths.match(/\d+/g) ?? []).map(Number)
  checkLimit('axes', shape.length)

  const [, byteOrder, code = ''] = /'descr':\s*'([<>|])([a-z]\d+)'/.exec(text) ?? []
  const type = STORED_AS[code] ?? code
  if (!isNumberType(type)) return undefined
  const complex = code.startsWith('c')
  const end = start + sizeOf(shape) * widthOf(type) * (complex ? 2 : 1)
  if (!(end <= entry.size)) throw truncated()
  const read = (): NumericArray => {
    checkLimit('entries', sizeOf(shape))
    const values = numbersOf(entry.read().subarray(start, end), type, byteOrder !== '>')
    return {
      shape,
      order: fortran === 'True' ? 'column' : 'row',
      ...(complex ? interleaved(values) : { re: values }),
    }
  }
  return { name: entry.name.replace(/\.npy$/, ''), shape, complex, read }
}

export function readNpy(bytes: Uint8Array): Variable[] {
  const variable = npyVariable({ name: 'array', size: bytes.length, head: () => bytes, read: () => bytes })
  if (variable) return [{ ...variable, unnamed: true }]
  throw new InputError('holds objects, text or numbers of an unusual width. Save an array of complex128 or float64')
}

export function readNpz(entries: ZipEntry[]): Variable[] {
  checkLimit('unpackedBytes', sum(entries.map(({ size }) => size)))
  return entries.flatMap((entry) => (entry.name.endsWith('.npy') ? (npyVariable(entry) ?? []) : []))
}

/** `integer` arrays can serve as indices in NumPy. */
export type NpyValue = string | (NumericArray & { integer?: boolean })

function npyContents(value: NpyValue): { code: string; shape: number[]; data: ArrayBufferView } {
  if (typeof value === 'string') {
    const data = Uint32Array.from(value || '\0', (character) => character.codePointAt(0) ?? 0)
    return { code: `U${data.length}`, shape: [], data }
  }
  const { shape, re, im } = inOrder(value, 'row')
  if (value.integer) return { code: 'i4', shape, data: Int32Array.from(re) }
  if (!im) return { code: 'f8', shape, data: Float64Array.from(re) }
  return { code: 'c16', shape, data: new Float64Array(2 * re.length).map((_, at) => (at % 2 ? im : re)[at >> 1]) }
}

export function writeNpy(value: NpyValue): Uint8Array {
  const { code, shape, data } = npyContents(value)
  const type = (endianness() === 'LE' ? '<' : '>') + code
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((length) => `${length},`).join(' ')}), }`
  // The data start at a multiple of 64 bytes.
  const header = Buffer.from(`${NPY_MAGIC}\x01\0\0\0${text}${' '.repeat(-(text.length + 11) & 63)}\n`, 'latin1')
  header.writeUInt16LE(header.length - 10, 8)
  return Buffer.concat([header, bufferOf(data)])
}

/** An NPZ file. Its date is fixed, so the same arrays always give the same bytes. */
export function writeNpz(arrays: Record<string, NpyValue>): Uint8Array {
  const files = Object.entries(arrays).map(([name, value]) => [`${name}.npy`, writeNpy(value)] as const)
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0, 1) })
}
