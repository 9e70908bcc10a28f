import { crc32 } from 'node:zlib'
import { refuse } from '../../model/input-error.ts'

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1')
/** The signature and the IHDR chunk, which comes first. */
const HEAD_BYTES = 33
const POINTS_A_METRE = 72 / 0.0254

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  bytes.writeUInt32BE(data.length)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
  return bytes
}

/** Adds the study, as the text "study", and the size on paper to a picture that a page drew. */
export function annotatePng(picture: Uint8Array, provenance: string, widthInPoints: number): Uint8Array {
  const png = Buffer.from(picture)
  if (png.length < HEAD_BYTES || !png.subarray(0, SIGNATURE.length).equals(SIGNATURE))
    refuse('bytes', 'is not a PNG picture')
  const density = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1])
  const pixelsAMetre = Math.min(Math.round((png.readUInt32BE(16) * POINTS_A_METRE) / widthInPoints), 0x7fffffff)
  for (const offset of [0, 4]) density.writeUInt32BE(pixelsAMetre, offset)
  const text = chunk('iTXt', Buffer.from(`study\0\0\0\0\0${provenance}`))
  return Buffer.concat([png.subarray(0, HEAD_BYTES), chunk('pHYs', density), text, png.subarray(HEAD_BYTES)])
}
