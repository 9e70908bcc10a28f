import { expect, test } from 'vitest'
import { checkSolution, drawCase, InputError, solve } from '../src/index.ts'

const study = { scenario: { users: 4 }, sweep: { elements: [4, 8] } }

test('a drawn case is solved, and its solution passes the check at the same rate', () => {
  const drawn = drawCase(study, 2, 1)
  expect(drawn.cascaded.re[0][0]).toHaveLength(8)
  expect(drawn).not.toEqual(drawCase(study, 3, 1))
  const solution = solve(drawn, { scheme: 'oma' })
  expect(solution).toMatchObject({ status: 'ok', scheme: 'oma' })
  expect(checkSolution(drawn, solution)).toMatchObject({ valid: true, sumRate: solution.sumRate })

  const greedy = { ...solution, powerW: solution.powerW.map((pair) => pair.map((power) => 2 * power)) }
  expect(checkSolution(drawn, greedy)).toMatchObject({ valid: false, faults: [expect.stringContaining('budget')] })
})

test.each([
  ['scheme', () => solve(drawCase(study), { scheme: 'cdma' })],
  ['Did you mean "surface"', () => solve(drawCase(study), { surfce: 'star' })],
  ['point', () => drawCase(study, 0, 2)],
  ['trial', () => drawCase(study, -1)],
  ['groups', () => checkSolution(drawCase(study), { status: 'infeasible' })],
])('bad input is named: %s', (words, work) => {
  expect(work).toThrow(InputError)
  expect(work).toThrow(words)
})
