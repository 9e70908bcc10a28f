import { describe, expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import { drawProblem } from '../../src/model/draw.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { ORDERS } from '../../src/solver/gains/assignment/orders.ts'
import { draw, range, solve, contextFor } from './support.ts'

const SCENARIO = { users: 16, elements: 6, minRate: 0 }

describe.each([
  ['surface', (problem) => solve(problem, { surface: 'random', assignment: 'given' }).vt.re.join()],
  ['order', (problem) => ORDERS.random(contextFor(problem), range(16))[0].join()],
])('a random %s', (_, choiceFor) => {
  test('differs from trial to trial, and from seed to seed', () => {
    expect(new Set(range(6).map((trial) => choiceFor(draw(SCENARIO, trial)))).size).toBe(6)
    const seeded = (seed) => choiceFor(drawProblem({ ...DEFAULT_SCENARIO, ...SCENARIO }, seed, 0))
    expect(new Set([1, 2, 2 ** 32 + 1].map(seeded)).size).toBe(3)
  })

  test('is the same along a sweep', () => {
    expect(choiceFor(draw({ ...SCENARIO, referenceGainDb: -30.001 }, 3))).toBe(choiceFor(draw(SCENARIO, 3)))
  })

  test('is the same from the trial’s case', () => {
    const written = toCase(draw(SCENARIO, 3))
    expect(written).toMatchObject({ seed: 5, trial: 3 })
    expect(choiceFor(parseCase(written))).toBe(choiceFor(draw(SCENARIO, 3)))
  })

  test('still differs between cases that name no trial', () => {
    const unnamed = (trial) => parseCase({ ...toCase(draw(SCENARIO, trial)), seed: undefined, trial: undefined })
    expect(choiceFor(unnamed(0))).not.toBe(choiceFor(unnamed(1)))
  })
})
