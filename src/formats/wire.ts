/**
 * A call or a reply as the body of an HTTP message: the length of its JSON, the JSON, and then the bytes of each
 * Uint8Array in it, raw. The page uses this too, so it needs nothing of Node.
 */
import { InputError } from '../model/input-error.ts'

const MARKER = '$bytes'
const LENGTH_BYTES = 4

/** The largest call that a page may send: a file at its limit, and the JSON beside it. */
export const WIRE_LIMITS = { bytes: 528 << 20, jsonBytes: 16 << 20 }

/** Refuses files that could not be sent, before they are read. */
export function checkUploadSize(files: { size: number }[]): void {
  const most = WIRE_LIMITS.bytes - WIRE_LIMITS.jsonBytes
  if (files.reduce((bytes, { size }) => bytes + size, 0) <= most) return
  throw new InputError(`The workbench opens at most ${most >> 20} MiB at once. For more, use the starris command`)
}

/** Copies JSON data into plain objects and lists, passing each Uint8Array in it through `ofBytes`. */
export function plainCopy(value: unknown, ofBytes = (bytes: Uint8Array): unknown => bytes): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Uint8Array) return ofBytes(value)
  if (Array.isArray(value)) return value.map((entry) => plainCopy(entry, ofBytes))
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plainCopy(entry, ofBytes)]))
}

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer>[] {
  const attachments: Uint8Array[] = []
  const detach = (bytes: Uint8Array): object => {
    attachments.push(bytes)
    return { [MARKER]: bytes.length }
  }
  // Not a replacer function: JSON.stringify would first turn a Buffer into a list of its bytes.
  const json = JSON.stringify(plainCopy(message, detach))
  const text = new TextEncoder().encode(json)
  const length = new Uint8Array(LENGTH_BYTES)
  new DataView(length.buffer).setUint32(0, text.length, true)
  return [length, text, ...attachments] as Uint8Array<ArrayBuffer>[]
}

/** Its arrays are views of `bytes`. Throws if the bytes are not a message, or if its JSON is longer than `mostJsonBytes`. */
export function decodeMessage(bytes: Uint8Array, mostJsonBytes = Infinity): unknown {
  let at = 0
  const take = (length: unknown): Uint8Array => {
    if (typeof length !== 'number' || !Number.isInteger(length) || length < 0 || at + length > bytes.length) {
      throw new RangeError('The message is cut short')
    }
    at += length
    return new Uint8Array(bytes.buffer, bytes.byteOffset + at - length, length)
  }
  const jsonBytes = new DataView(take(LENGTH_BYTES).buffer, bytes.byteOffset).getUint32(0, true)
  if (jsonBytes > mostJsonBytes) throw new RangeError(`The message is past the limit of ${mostJsonBytes} bytes of JSON`)
  const json = new TextDecoder().decode(take(jsonBytes))
  if (!json.includes(MARKER)) return JSON.parse(json)
  return JSON.parse(json, (_, value: unknown) =>
    typeof value === 'object' && value !== null && MARKER in value ? take(value[MARKER]) : value,
  )
}
