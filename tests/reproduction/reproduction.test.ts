import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { ensureBuilt } from '../../scripts/setup.mjs'
import { CLAIMS } from '../../src/reproduction/claims.ts'
import { shortfallOf } from '../../src/reproduction/evidence.ts'
import { REPRODUCED } from '../../src/reproduction/findings.ts'
import { ABOUT_THREE, ABOVE_ZERO, CLOSE, verdictOf } from '../../src/reproduction/verdicts.ts'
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
  [ABOUT_THREE, 2, 4, 'holds'],
  [ABOUT_THREE, 1, 5, 'unclear'],
  [ABOUT_THREE, 4, 5, 'unclear'],
  [ABOUT_THREE, 5, 6, 'fails'],
])('verdict %#: from the interval alone', (rule, low, high, verdict) => {
  expect(verdictOf({ low, high }, rule)).toBe(verdict)
})

test('a shortfall is a percentage of the better mean', () => {
  const run = madeUpRun(
    { trials: 2, methods: [{ assignment: 'lma' }, { assignment: 'exhaustive' }] },
    ({ method, trial }) => 18 + method + 2 * trial,
  )
  expect(shortfallOf(run, {}, { assignment: 'exhaustive' }, { assignment: 'lma' })).toMatchObject({
    mean: 5,
    low: 5,
    high: 5,
  })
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

test('joint and paper get the same pairs where NOMA’s lead is measured', () => {
  const { study } = presets().find(({ id }) => id === 'early-stopping')
  for (let trial = 0; trial < 10; trial++) {
    const [nomaPaper, omaPaper, nomaJoint, omaJoint] = study.methods.map((_, method) =>
      solveTrial(problemAt(study, 1, trial), methodAt(study, 1, method)).pairs.map((pair) => pair.toSorted()),
    )
    expect([nomaJoint, omaJoint]).toEqual([nomaPaper, omaPaper])
  }
})

test('reproduce --quick writes every figure and tests every claim', { timeout: 400_000 }, async () => {
  await ensureBuilt(['cli'])
  const folder = mkdtempSync(join(tmpdir(), 'starris-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const out = join(folder, 'paper')
  const command = [
    'out/cli/main.js',
    'reproduce',
    '--quick',
    '--json',
    '--out',
    out,
    '--library',
    join(folder, 'library'),
  ]
  const reproduce = () => execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })

  const printed = reproduce()
  const { claims, lead } = JSON.parse(printed)
  expect(readdirSync(out).sort()).toEqual(['claims.json', 'claims.md', ...REPRODUCED.map((id) => `${id}.svg`)].sort())
  expect(claims.map(({ claim }) => claim)).toEqual(CLAIMS.map(({ says }) => says))
  for (const { low, mean, high, count } of [...claims, ...lead].flatMap(({ cases }) => cases)) {
    expect(low).toBeLessThanOrEqual(mean)
    expect(high).toBeGreaterThanOrEqual(mean)
    expect(count).toBe(8)
  }
  expect(claims.find(({ claim }) => claim === 'STAR beats the conventional surface').verdict).toBe('holds')
  expect(readFileSync(join(out, 'figure-6.svg'), 'utf8')).toContain('>Transmission<')

  // The library has the runs now, so they are read and not made again.
  expect(reproduce()).toBe(printed)
  const list = ['out/cli/main.js', 'list', '--json', '--library', join(folder, 'library')]
  expect(JSON.parse(execFileSync(process.execPath, list, { encoding: 'utf8' }))).toHaveLength(REPRODUCED.length)
})
