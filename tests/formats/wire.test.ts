import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { reactive } from 'vue'
import { checkUploadSize, decodeMessage, encodeMessage, plainCopy } from '../../src/formats/wire.ts'

const roundTrip = (message) => decodeMessage(Buffer.concat(encodeMessage(message)))

test('JSON and files come back as they were sent', () => {
  const entry = fc.oneof(fc.uint8Array(), fc.string({ unit: 'grapheme' }), fc.integer(), fc.constant(null))
  const message = fc.array(fc.dictionary(fc.constantFrom('a', 'b', '2', '1'), fc.oneof(entry, fc.array(entry))))
  fc.assert(
    fc.property(message, (sent) => void expect(roundTrip(sent)).toEqual(sent)),
    { seed: 1 },
  )
})

test('a Buffer goes as its own bytes, not as the pool that holds it', () => {
  expect(roundTrip({ bytes: Buffer.from('ab') })).toEqual({ bytes: Uint8Array.of(97, 98) })
})

test('a copy of reactive state can be cloned', () => {
  const state = { sweep: { elements: [10, 20] }, bytes: Uint8Array.of(1) }
  expect(structuredClone(plainCopy(reactive(state)))).toEqual(state)
})

test('files that are too large together are refused by their sizes', () => {
  expect(() => checkUploadSize([{ size: 512 << 20 }])).not.toThrow()
  expect(() => checkUploadSize([{ size: 512 << 20 }, { size: 1 }])).toThrow('at most 512 MiB')
})
