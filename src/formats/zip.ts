import { crc32 } from 'node:zlib'
import { InputError } from '../model/input-error.ts'
import { bufferOf, inflated } from './binary.ts'
import { checkLimit } from './limits.ts'
import { damaged, truncated } from './variable.ts'

/** One file of a zip archive. fflate would neither test its checksum nor stop at its declared size. */
export interface ZipEntry {
  name: string
  /** Unpacked. */
  size: number
  /** Its first bytes. */
  head(): Uint8Array
  read(): Uint8Array
}

const SIGNATURE = { end: 'PK\x05\x06', end64: 'PK\x06\x06', entry: 0x02014b50 }
const METHOD = { stored: 0, deflated: 8 }
const IN_ZIP64 = 0xffffffff
const ZIP64_FIELD = 1

function part(zip: Buffer, start: number, length: number): Buffer {
  if (start + length > zip.length) throw truncated()
  return zip.subarray(start, start + length)
}

function directoryOf(zip: Buffer): { count: number; start: number } {
  const at = zip.lastIndexOf(SIGNATURE.end)
  if (at < 0) throw truncated()
  const end = part(zip, at, 22)
  const [count, start] = [end.readUInt16LE(10), end.readUInt32LE(16)]
  const at64 = count === 0xffff || start === IN_ZIP64 ? zip.lastIndexOf(SIGNATURE.end64, at) : -1
  if (at64 < 0) return { count, start }
  const end64 = part(zip, at64, 56)
  return { count: Number(end64.readBigUInt64LE(32)), start: Number(end64.readBigUInt64LE(48)) }
}

/** Unpacked size, packed size and offset. Any that did not fit 32 bits stands, in that order, in an extra field. */
function extentOf(record: Buffer, extra: Buffer): number[] {
  let at = 0
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2)
  at -= 4
  return [24, 20, 42]
    .map((offset) => record.readUInt32LE(offset))
    .map((value) => (value === IN_ZIP64 ? Number(part(extra, (at += 8), 8).readBigUInt64LE()) : value))
}

function entryOf(zip: Buffer, record: Buffer, name: string, extra: Buffer): ZipEntry {
  const [size, packedSize, offset] = extentOf(record, extra)
  const method = record.readUInt16LE(10)
  const unpacked = (length: number | 'head'): Uint8Array => {
    if (record.readUInt16LE(8) & 1) throw new InputError('is locked with a password. Save it without one')
    const local = part(zip, offset, 30)
    const packed = part(zip, offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28), packedSize)
    if (method === METHOD.stored) return packed
    if (method === METHOD.deflated) return inflated(packed, 'raw', length)
    throw new InputError('is compressed by a method other than deflate. Save it again without compression')
  }
  const read = (): Uint8Array => {
    const bytes = unpacked(size)
    if (bytes.length !== size || crc32(bytes) !== record.readUInt32LE(16)) throw damaged(`${name} fails its checksum`)
    return bytes
  }
  const head = (): Uint8Array => {
    const bytes = unpacked('head')
    if (bytes.length > size) throw damaged(`${name} is larger than it declares`)
    return bytes
  }
  return { name, size, head, read }
}

/** Lists an archive without unpacking any of it. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const zip = bufferOf(bytes)
  const { count, start } = directoryOf(zip)
  checkLimit('variables', count)
  let at = start
  return Array.from({ length: count }, () => {
    const record = part(zip, at, 46)
    if (record.readUInt32LE() !== SIGNATURE.entry) throw damaged('its list of contents is not valid')
    const [nameBytes, extraBytes, commentBytes] = [28, 30, 32].map((offset) => record.readUInt16LE(offset))
    const name = part(zip, at + 46, nameBytes).toString('utf8', 0, 1024)
    const extra = part(zip, at + 46 + nameBytes, extraBytes)
    at += 46 + nameBytes + extraBytes + commentBytes
    return entryOf(zip, record, name, extra)
  })
}
