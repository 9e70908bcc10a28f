import { expect, test } from 'vitest'
import { sum } from '../../src/model/units.ts'
import { caseNamed, draw, holdsFor, problems, range, solve } from './support.ts'

const MODE_SWITCHING = { surface: 'mode-switching' }
const ONE_BIT = { phaseBits: 1 }

test.each([
  ['mode-switching-called-infeasible', MODE_SWITCHING, 4],
  ['mode-switching-under-conventional', MODE_SWITCHING, 2.72],
  ['one-bit-search-under-given', ONE_BIT, 6.5],
])('%s is solved', (name, options, rate) => expect(solve(caseNamed(name), options).sumRate).toBeGreaterThan(rate))

test.each(['noma', 'oma-equal'])('%s: search ≥ given pairs, and mode switching ≥ conventional', (scheme) =>
  holdsFor(
    [problems()],
    (problem) => {
      const rate = (options) => solve(problem, { scheme, ...options }).sumRate
      const switched = rate(MODE_SWITCHING) + 1e-9
      expect(switched).toBeGreaterThan(rate({ ...MODE_SWITCHING, assignment: 'given' }))
      expect(switched).toBeGreaterThan(rate({ surface: 'conventional' }))
      expect(rate(ONE_BIT) + 1e-9).toBeGreaterThan(rate({ ...ONE_BIT, assignment: 'given' }))
    },
    12,
  ),
)

test.each([MODE_SWITCHING, ONE_BIT])('%j finds a solution with 2% more power than one is known to need', (options) => {
  const missed = range(12).filter((trial) => {
    const problem = draw({ users: 4, elements: 10, minRate: 1, powerW: 1000 }, trial)
    const cheapest = solve(problem, { ...options, objective: 'least-power', assignment: 'exhaustive' })
    return solve({ ...problem, powerW: 1.02 * sum(cheapest.powerW.flat()) }, options).status === 'infeasible'
  })
  expect(missed).toEqual([])
})
