import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { ranges } from '../../../src/lab/cluster/ranges.ts'
import { resourcesFor } from '../../../src/lab/cluster/request.ts'
import { Share } from '../../../src/lab/cluster/share.ts'
import { parseStudy } from '../../../src/study/parse.ts'

const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1)
const batch = (point, method, first, count) => ({ point, method, first, statuses: new Uint8Array(count) })

test('the shards of any study hold each draw once, and differ by at most a draw a point', () => {
  const size = (max) => fc.integer({ min: 1, max })
  const property = fc.property(size(30), size(6), size(40), (trials, points, shards) => {
    const study = parseStudy({ trials, sweep: { elements: upTo(points) } })
    const shares = upTo(shards).map((shard) => new Share(study, { shard, shards }))
    const tasks = shares.flatMap((share) => [...share.remaining()])
    const draws = tasks.flatMap(({ point, first, count }) => upTo(count).map((n) => point * trials + first + n))
    expect(draws.sort((first, second) => first - second)).toEqual(upTo(points * trials))
    const totals = shares.map(({ total }) => total)
    expect(Math.max(...totals) - Math.min(...totals)).toBeLessThanOrEqual(points)
  })
  fc.assert(property, { seed: 1 })
})

test('a share takes each of its own results once, and asks only for the rest', () => {
  const share = new Share(parseStudy({ trials: 20, methods: [{}, { scheme: 'oma' }] }), { shard: 2, shards: 2 })
  expect(share.add(batch(0, 1, 12, 3))).toBe(true)
  const strangers = [batch(0, 1, 14, 2), batch(0, 0, 9, 2), batch(0, 0, 19, 2), batch(2, 0, 10, 1), batch(0, 2, 10, 1)]
  for (const stranger of strangers) expect(share.add(stranger)).toBe(false)
  expect([...share.remaining()]).toEqual([
    { point: 0, methods: [0, 1], first: 10, count: 2 },
    { point: 0, methods: [0], first: 12, count: 3 },
    { point: 0, methods: [0, 1], first: 15, count: 5 },
  ])
})

test('time and memory follow the estimate, unless they are given', () => {
  const estimate = { cpuSeconds: 48_000, workerBytes: 256 << 20 }
  expect(resourcesFor({ shards: 10, cpus: 4 }, estimate)).toEqual({ shardSeconds: 1200, minutes: 65, memoryMb: 2560 })
  const given = { minutes: 9, memoryMb: 99 }
  expect(resourcesFor({ shards: 10, cpus: 4, ...given }, estimate)).toMatchObject(given)
})

test('numbers are listed as ranges', () => expect(ranges([1, 2, 3, 7, 9, 10])).toEqual(['1-3', '7', '9-10']))
