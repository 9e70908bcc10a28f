import { expect, test } from 'vitest'
import { FUZZED, fuzz } from './fuzz.ts'
import { OVER_LIMIT, understated } from './over-limit.ts'
import { contentsOf } from './support.ts'

const RUNS = Number(process.env.FUZZ_RUNS ?? 400)

test.each(OVER_LIMIT)('%s is refused, naming the limit', async (_, words, bytes) => {
  await expect(contentsOf(bytes())).rejects.toThrow(words)
})

test('compressed data never unpack past their declared size', async () => {
  await expect(contentsOf(understated())).rejects.toThrow('do not unpack as declared')
})

test.each(FUZZED)('damage to %s gives whole arrays or a clean refusal (%#)', async (name, damage) => {
  expect(await fuzz(name, damage, RUNS)).toBeGreaterThan(RUNS / 10)
})
