import { expect, test } from 'vitest'
import { csvChunks } from '../../src/formats/export/csv.ts'
import { whyUnmeasured } from '../../src/study/metric-needs.ts'
import { rankingMetric } from '../../src/study/opening.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { sampleOf } from '../../src/study/statistics/metrics.ts'
import { madeUpRun } from '../charts/made-up-run.ts'

const scenario = { users: 4, elements: 9, directLink: true, coherenceSymbols: 100 }
const runOf = (study: object) => madeUpRun({ trials: 1, scenario, ...study }, () => 10)
const netRate = (study: object, point = 0): number =>
  sampleOf({ run: runOf(study), point, method: 0 }, { metric: 'net-rate' })[0]

test.each([
  [{}, 6],
  [{ surface: 'conventional' }, 6],
  [{ knowledge: 'statistical' }, 9.6],
  [{ surface: 'random' }, 9.6],
  [{ surface: 'none' }, 9.6],
])('the pilots of %j leave %d of 10', (method, left) => expect(netRate({ methods: [method] })).toBeCloseTo(left, 12))

test('a block that is shorter than its pilots carries nothing', () => {
  const sweep = { coherenceSymbols: [30, 80] }
  expect([0, 1].map((point) => netRate({ sweep }, point))).toEqual([0, 5])
})

test('its column comes last, and yields to a study’s own of that name', () => {
  const headerOf = (metrics: object): string =>
    [...csvChunks(runOf({ metrics, scenario: { coherenceSymbols: 100 } }))].join('').split(/\r?\n/)[0]
  expect(headerOf({ twice: '2 * power' })).toMatch(/,label,twice,net_rate$/)
  expect(headerOf({ net_rate: '2 * power' })).toMatch(/,label,net_rate$/)
})

test('the inspector ranks by it where a question asks about it', () => {
  const study = parseStudy({ scenario, find: { best: 'elements', from: 4, to: 40, metric: 'net-rate' } })
  expect(rankingMetric(study, { point: 0, method: 0 })).toBe('net-rate')
})

test('it needs a coherence block, which a question may seek for it alone', () => {
  expect(whyUnmeasured(parseStudy({}), { metric: 'net-rate' })).toMatch(/needs a coherence block/)
  expect(() => parseStudy({ find: { best: 'elements', from: 4, to: 40, metric: 'net-rate' } })).toThrow(
    /find\.metric.*coherenceSymbols/,
  )
  const find = { least: 'coherenceSymbols', from: 10, to: 1000, atLeast: 5 }
  expect(parseStudy({ find: { ...find, metric: 'net-rate' } }).find).toMatchObject(find)
  expect(() => parseStudy({ find: { ...find, metric: 'sum-rate' } })).toThrow(/only in the net rate/)
})
