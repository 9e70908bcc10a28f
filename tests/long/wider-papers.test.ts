import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { ensureBuilt } from '../../scripts/setup.mjs'
import type { TestedClaim } from '../../src/reproduction/findings.ts'

function claimsOf(paper: string, ...options: string[]): TestedClaim[] {
  const out = mkdtempSync(join(tmpdir(), 'starris-test-'))
  onTestFinished(() => rmSync(out, { recursive: true }))
  const command = ['out/cli/main.js', 'reproduce', '--json', '--out', out, '--paper', paper, ...options]
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })).claims
}

const verdictsOf = (claims: TestedClaim[]) => claims.map(({ verdict }) => verdict)

describe('the papers on wider models', { timeout: 400_000 }, () => {
  beforeAll(() => ensureBuilt(['cli']), 200_000)

  test('the means of Zhao’s preset are within 3.5% of the authors’ table, or above it', () => {
    const claims = claimsOf('zhao')
    const shortfalls = claims.filter(({ measure }) => measure === '% short').flatMap(({ cases }) => cases)
    expect(shortfalls).toHaveLength(12)
    for (const { mean } of shortfalls) expect(mean).toBeLessThanOrEqual(3.5)
    // No optimiser can beat water-filling, so without a surface a higher mean would be a wrong link budget.
    for (const { mean } of claims[0].cases) expect(mean).toBeGreaterThanOrEqual(-3.5)
    expect(verdictsOf(claims)).toEqual(Array(6).fill('holds'))
  })

  test('an active surface more than doubles Zhang’s sum-rate, and a passive one adds under a third', () => {
    const [lead, passive, active] = claimsOf('zhang', '--trials=3')
    expect(lead.verdict).toBe('holds')
    expect(passive.cases[0].low).toBeGreaterThan(0)
    expect(passive.cases[0].high).toBeLessThan(33)
    expect(active.cases[0].low).toBeGreaterThan(100)
  })

  test.each(['li', 'zeng'])('the claims of %s hold on its preset', (paper) => {
    expect(verdictsOf(claimsOf(paper, '--trials=12'))).toEqual(['holds', 'holds', 'holds'])
  })

  test('a STAR surface keeps more secret, and artificial noise helps one user but not Niu’s two', () => {
    const claims = claimsOf('niu', '--trials=4')
    expect(verdictsOf(claims)).toEqual(['holds', 'holds', 'fails', 'fails'])
    const alone = claims[2].variants.find(({ variant }) => variant === 'one user')
    expect(alone?.cases.find((each) => each.case === 'P = 10 W')?.mean).toBeGreaterThan(1)
  })

  test('NOMA and a STAR surface reach further, and as far as the optimum of Wu’s code', () => {
    const claims = claimsOf('wu-coverage', '--trials=20')
    expect(verdictsOf(claims)).toEqual(Array(7).fill('holds'))
    // That optimum is exact, so a much greater range would be a wrong link budget.
    for (const { mean } of claims[6].cases) expect(mean).toBeGreaterThanOrEqual(-3.5)
  })

  test('B. Zhao’s claims hold, and no mean is clearly off the closed form that is drawn', () => {
    const claims = Object.groupBy(claimsOf('bzhao', '--trials=200'), ({ measure }) =>
      measure === '% off' ? 'ours' : 'theirs',
    )
    expect(verdictsOf(claims.theirs ?? [])).toEqual(Array(6).fill('holds'))
    expect(claims.ours?.map(({ verdict }) => verdict === 'fails')).toEqual([false, false])
  })

  test('Guo’s stored rates are reached up to the smaller error, and the robust design beats the plain one', () => {
    const claims = claimsOf('guo').filter(({ claim }) => !claim.startsWith('At an error of 0.5'))
    expect(verdictsOf(claims)).toEqual(Array(4).fill('holds'))
  })

  test.each([
    ['qwu', 4, ['holds', 'holds', 'holds']],
    ['song', 6, ['holds', 'fails', 'holds']],
    ['soleymani', 4, ['holds', 'holds', 'holds']],
    ['xu', 60, ['holds', 'holds', 'holds', 'holds']],
    ['zuo', 12, ['holds', 'holds', 'holds']],
  ])('the claims of %s have the verdicts of the manual', (paper, trials, verdicts) => {
    expect(verdictsOf(claimsOf(paper, `--trials=${trials}`))).toEqual(verdicts)
  })
})
