import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { FUZZED } from './fuzz.ts'
import { OVER_LIMIT, understated } from './over-limit.ts'
import { contentsOf } from './support.ts'

const RUNS = Number(process.env.FUZZ_RUNS ?? 400)

test.each(OVER_LIMIT)('%s is refused, naming the limit', async (_, words, bytes) => {
  await expect(contentsOf(bytes())).rejects.toThrow(words)
})

test('compressed data never unpack past their declared size', async () => {
  await expect(contentsOf(understated())).rejects.toThrow('do not unpack as declared')
})

// In a process of its own, so that a reader which loops or hoards is ended, and fails.
test('damage to any kind of file gives whole arrays or a clean refusal, within a minute and 512 MB', () => {
  const script = `
    const { fuzz, FUZZED } = await import(${JSON.stringify(new URL('fuzz.ts', import.meta.url))})
    const results = []
    for (const [name, damage] of FUZZED)
      results.push({ name, refused: await fuzz(name, damage, ${RUNS}), bytes: process.memoryUsage().rss })
    console.log(JSON.stringify(results))`
  const flags = ['--max-old-space-size=256', '--input-type=module', '--eval', script]
  const results = JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8', timeout: 60_000 }))
  expect(results).toHaveLength(FUZZED.length)
  expect(results.filter(({ refused, bytes }) => refused <= RUNS / 10 || bytes > 512e6)).toEqual([])
})
