import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { gainOf, shortfallOf } from '../../src/reproduction/evidence.ts'
import { PAPERS, plannedRuns } from '../../src/reproduction/plan.ts'
import {
  about,
  ABOUT_THREE,
  ABOVE_ZERO,
  CLOSE,
  conclusionOf,
  verdictOf,
  within,
} from '../../src/reproduction/verdicts.ts'
import { methodAt } from '../../src/study/plan.ts'
import { presets } from '../../src/study/presets.ts'
import { problemAt, solveTrial } from '../../src/study/trial.ts'
import { madeUpRun } from '../charts/made-up-run.ts'

test.each([
  [ABOVE_ZERO, 0.1, 2, 'holds'],
  [ABOVE_ZERO, 0, 2, 'unclear'],
  [ABOVE_ZERO, 0, 0, 'fails'],
  [ABOVE_ZERO, null, null, 'unclear'],
  [CLOSE, -1, 2, 'holds'],
  [CLOSE, 2, 3, 'unclear'],
  [CLOSE, 2.01, 3, 'fails'],
  [about(130), 104, 156, 'holds'],
  [about(130), 157, 190, 'fails'],
  [within(2, 0), -2, 1, 'holds'],
  [within(2, 0), -3, -2.1, 'fails'],
  [within(0.05, 1), 0.9, 1.1, 'unclear'],
  [ABOUT_THREE, 2, 4, 'holds'],
  [ABOUT_THREE, 1, 5, 'unclear'],
  [ABOUT_THREE, 4, 5, 'unclear'],
  [ABOUT_THREE, 5, 6, 'fails'],
])('verdict %#: from the interval alone', (rule, low, high, verdict) => {
  expect(verdictOf({ low, high }, rule)).toBe(verdict)
})

test.each([
  [[['holds'], ['holds', 'holds']], 'holds'],
  [[['holds'], ['unclear', 'holds']], 'holds where clear'],
  [[['fails'], ['holds']], 'depends'],
  [[['fails'], ['unclear']], 'unclear'],
  [[['fails'], ['fails', 'holds']], 'holds only in part'],
  [[['fails'], ['fails', 'unclear']], 'not reproduced under these assumptions'],
])('a claim whose variants give %j %s', (variants, conclusion) => {
  expect(conclusionOf(variants)).toBe(conclusion)
})

test('a preset is run under each reading and each omitted value that it does not sweep', () => {
  const runs = plannedRuns(PAPERS.wu, presets())
  const of = (id) => runs.filter(({ preset }) => preset === id)
  expect([of('figure-7').length, of('figure-9').length]).toEqual([8, 6])
  const { study } = of('figure-7').find(({ variant }) => variant === '−20 dB, printed')
  expect([study.trials, study.scenario.referenceGainDb, methodAt(study, 0, 3).reading]).toEqual([50, -20, 'printed'])
})

test('Mu’s presets have the SINRs of the authors’ code, and each is also run at the other’s', () => {
  const targets = plannedRuns(PAPERS.mu, presets()).map(({ preset, variant, study }) => [
    preset,
    variant,
    Number((10 * Math.log10(2 ** study.scenario.minRate - 1)).toFixed(4)),
  ])
  expect(targets).toEqual([
    ['mu-unicast', 'preset', 0],
    ['mu-unicast', 'SINR 10 dB', 10],
    ['mu-unicast', 'linear', 0],
    ['mu-multicast', 'preset', 10],
    ['mu-multicast', 'SINR 0 dB', 0],
    ['mu-multicast', 'linear', 10],
  ])
})

test('a shortfall is a percentage of the better mean, and a gain of the baseline’s', () => {
  const run = madeUpRun(
    { trials: 2, methods: [{ assignment: 'lma' }, { assignment: 'exhaustive' }] },
    ({ method, trial }) => 18 + method + 2 * trial,
  )
  expect(shortfallOf(run, {}, { assignment: 'exhaustive' }, { assignment: 'lma' })).toMatchObject({
    mean: 5,
    low: 5,
    high: 5,
  })
  expect(gainOf(run, {}, { assignment: 'exhaustive' }, { assignment: 'lma' }).mean).toBeCloseTo(100 / 19)
})

test('every preset file is offered, and each of its methods solves a trial', () => {
  expect(
    presets()
      .map(({ id }) => `${id}.json`)
      .sort(),
  ).toEqual(readdirSync('resources/presets').sort())
  for (const { id, study } of presets()) {
    const statuses = study.methods.map(
      (_, method) => solveTrial(problemAt(study, 0, 0), methodAt(study, 0, method)).status,
    )
    expect(new Set(statuses), id).toEqual(new Set(['ok']))
  }
})

test('the manual’s opening table links the figure of every paper’s presets', () => {
  const [opening] = readFileSync('docs/reproduction.md', 'utf8').split('\n## ')
  for (const { preset } of Object.values(PAPERS).flatMap(({ claims }) => claims))
    expect(opening).toContain(`(reproduction/${preset}.svg)`)
})

test('joint and paper get the same pairs where NOMA’s lead is measured', () => {
  const { study } = presets().find(({ id }) => id === 'early-stopping')
  for (let trial = 0; trial < 10; trial++) {
    const [nomaPaper, omaPaper, nomaJoint, omaJoint] = [0, 1, 2, 3].map((method) =>
      solveTrial(problemAt(study, 1, trial), methodAt(study, 1, method)).pairs.map((pair) => pair.toSorted()),
    )
    expect([nomaJoint, omaJoint]).toEqual([nomaPaper, omaPaper])
  }
})
