import { deflateSync, inflateSync } from 'node:zlib'
import * as fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { expect } from 'vitest'
import { inOrder, sizeOf } from '../../src/formats/array.ts'
import { readVariables } from '../../src/formats/read.ts'
import { InputError } from '../../src/model/input-error.ts'
import { fixture } from './support.ts'

const EDGES = [0, 1, 2, 5, 8, 14, 15, 255, 0xffff, 0x10000, 0x40005, 1e6, 0x7fffffff, 0x80000000, 0xffffffff]
const TOKENS = [
  '"',
  '\n',
  '\r',
  ',',
  ';',
  '\t',
  ' ',
  '-',
  '.',
  'i',
  'e999',
  '9999999999',
  'NaN',
  '(',
  ')',
  '<',
  'r="A1"',
]

const place = fc.noBias(fc.nat())
const edit = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('byte'), place, fc.nat(255)), weight: 4 },
  { arbitrary: fc.tuple(fc.constant('word'), place, fc.constantFrom(...EDGES)), weight: 4 },
  { arbitrary: fc.tuple(fc.constant('insert'), place, fc.constantFrom(...TOKENS)), weight: 2 },
  { arbitrary: fc.tuple(fc.constant('remove'), place, fc.nat(64)), weight: 1 },
  { arbitrary: fc.tuple(fc.constant('cut'), place), weight: 1 },
)

function edited(original, [kind, position, value]) {
  const bytes = Buffer.from(original)
  if (bytes.length < 8) return bytes
  const at = position % (bytes.length - 4)
  if (kind === 'cut') return bytes.subarray(0, at)
  if (kind === 'remove') return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + value)])
  if (kind === 'insert') return Buffer.concat([bytes.subarray(0, at), Buffer.from(value), bytes.subarray(at)])
  if (kind === 'word') bytes.writeUInt32LE(value, at & ~3)
  else bytes[at] = value
  return bytes
}

/** A checksum would turn away nearly every edit, so these edit what lies inside and pack it again. */
function insideZip(bytes, change, choice) {
  const files = unzipSync(bytes)
  const name = Object.keys(files)[choice % Object.keys(files).length]
  return zipSync({ ...files, [name]: change(files[name]) }, { level: 1 })
}

function insideMat(bytes, change, choice) {
  const elements = []
  for (let at = 128; at < bytes.length; at += 8 + elements.at(-1).length) {
    elements.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at + 4)))
  }
  const packed = deflateSync(change(inflateSync(elements[choice % elements.length])))
  return Buffer.concat([bytes.subarray(0, 128), Buffer.from(Uint32Array.of(15, packed.length).buffer), packed])
}

const whole = (bytes, change) => change(bytes)

export const FUZZED = [
  ['scipy-plain.mat', whole],
  ['scipy-big-endian.mat', whole],
  ['octave-v6.mat', whole],
  ['octave-v7.mat', whole],
  ['octave-v7.mat', insideMat],
  ['numpy-c.npy', whole],
  ['numpy-plain.npz', whole],
  ['numpy-compressed.npz', whole],
  ['numpy-compressed.npz', insideZip],
  ['table.csv', whole],
  ['numpy-savetxt.txt', whole],
  ['octave-text.mat', whole],
  ['octave-zip.mat', whole],
  ['matrices/writematrix.csv', whole],
  ['matrices/pandas.csv', whole],
  ['table.xlsx', whole],
  ['table.xlsx', insideZip],
]

/** Damages a fixture in seeded ways. Each result must read whole, or be refused by name. Counts the refusals. */
export async function fuzz(name, damage, numRuns) {
  const original = fixture(name)
  let refused = 0
  const holds = async (edits, choice) => {
    const bytes = damage(original, (part) => edits.reduce(edited, part), choice)
    try {
      for (const variable of await readVariables(name, bytes)) {
        const { re, im = re } = inOrder(variable.read(), 'row')
        expect([re.length, im.length]).toEqual([sizeOf(variable.shape), sizeOf(variable.shape)])
      }
    } catch (error) {
      if (!(error instanceof InputError && error.message.startsWith(name))) throw error
      refused++
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), place, holds), { seed: 1, numRuns })
  return refused
}
