import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { between, CASES, draw, holdsFor, problems, range, solve } from './support.ts'

const gapOf = ({ sumRate, bound }) => 1 - sumRate / bound

const RIVALS = [
  {},
  { method: 'paper' },
  { surface: 'conventional' },
  { surface: 'mode-switching' },
  { surface: 'random' },
  { phases: 'coupled' },
  { phaseBits: 3 },
  { objective: 'max-min' },
]

test.each(['noma', 'oma', 'oma-equal'])('no %s solution, by any method, is above its bound', (scheme) => {
  const rates = fc.option(fc.array(between(0, 0.8), { minLength: 6, maxLength: 6 }), { freq: 2 })
  holdsFor(
    [problems(), rates],
    (drawn, minRates) => {
      const problem = minRates ? { ...drawn, minRates: minRates.slice(0, drawn.sides.length) } : drawn
      const [given, any] = ['given', 'search'].map(
        (assignment) => solve(problem, { scheme, assignment, bound: true }).bound,
      )
      for (const rival of RIVALS) {
        expect(solve(problem, { scheme, assignment: 'given', ...rival }).sumRate).toBeLessThanOrEqual(
          Math.min(given, any),
        )
      }
      expect(solve(problem, { scheme, assignment: 'exhaustive' }).sumRate).toBeLessThanOrEqual(any)
      const conventional = solve(problem, { scheme, surface: 'conventional', bound: true })
      expect(conventional.sumRate).toBeLessThanOrEqual(conventional.bound)
    },
    25,
  )
})

test.each(CASES)(
  'the bound on $name covers the best known rates, and is within 1% for NOMA',
  ({ problem, expected }) => {
    for (const [assignment, scope] of [
      ['given', 'given'],
      ['search', 'any'],
    ]) {
      const [noma, oma] = ['noma', 'oma'].map((scheme) => solve(problem, { scheme, assignment, bound: true }))
      if (expected.bestKnown.noma[scope] === null) {
        for (const solution of [noma, oma])
          expect(solution).toMatchObject({ status: 'infeasible', proven: true, bound: 0 })
        continue
      }
      expect(noma.bound).toBeGreaterThan(expected.bestKnown.noma[scope] - 1e-6)
      expect(oma.bound).toBeGreaterThan(expected.bestKnown.oma[scope] - 1e-6)
      expect(gapOf(noma)).toBeLessThan(0.01)
    }
  },
)

test('OMA’s own bound lies below what NOMA reaches', () => {
  expect(solve(draw({}), { scheme: 'oma', bound: true }).bound).toBeLessThan(solve(draw({})).sumRate)
})

test('branching keeps the bound tight at low SNR', () => {
  for (const trial of range(5)) {
    const problem = draw({ powerW: 0.02, minRate: 0.005, elements: 10 }, trial)
    expect(gapOf(solve(problem, { assignment: 'given', bound: true }))).toBeLessThan(0.01)
  }
})

test('a method that finds nothing where something exists does not claim a proof', () => {
  const problem = draw({ minRate: 1.2, lineOfSight: 'linear' })
  expect(solve(problem).status).toBe('ok')
  expect(solve(problem, { surface: 'random', bound: true })).toMatchObject({ status: 'infeasible', proven: false })
})

test('above eight users the bound is loose but still stands', () => {
  const { sumRate, bound } = solve(draw({ users: 12 }), { bound: true })
  expect(bound).toBeGreaterThan(sumRate)
  expect(bound).toBeLessThan(2.5 * sumRate)
})
