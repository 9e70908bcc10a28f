import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import {
  CASES,
  draw,
  holdsFor,
  logBetween,
  mean,
  problems,
  range,
  solve,
  contextFor,
  valueOf,
  withChannel,
} from './support.ts'

const schemes = fc.constantFrom('noma', 'oma', 'oma-equal')

describe.each(['noma', 'oma'])('%s', (scheme) => {
  test.each([
    ['given', 'given', 0.995],
    ['search', 'any', 0.99],
  ])('%s reaches the best known rates', (assignment, scope, least) => {
    for (const { name, problem, expected } of CASES) {
      const [solution, best] = [solve(problem, { scheme, assignment }), expected.bestKnown[scheme][scope]]
      if (best === null) expect(solution, name).toMatchObject({ status: 'infeasible', sumRate: 0, proven: false })
      else expect(solution.sumRate, name).toBeGreaterThan(least * best)
    }
  })

  test('search comes within 0.2% of all 90 assignments on drawn channels', () => {
    const shares = range(12).map((trial) => {
      const problem = draw({ elements: 12, lineOfSight: 'linear' }, trial)
      return solve(problem, { scheme }).sumRate / solve(problem, { scheme, assignment: 'exhaustive' }).sumRate
    })
    expect(mean(shares)).toBeGreaterThan(0.998)
  })
})

test('search beats LMA’s pairs with 24 users', () => {
  const problem = draw({ users: 24, elements: 64 })
  expect(solve(problem).sumRate).toBeGreaterThan(solve(problem, { assignment: 'lma' }).sumRate)
})

test.each(['noma', 'oma', 'oma-equal'])('one user a side and one element match a grid, for %s', (scheme) => {
  for (const trial of range(4)) {
    const problem = draw({ users: 2, elements: 1, powerW: 20 }, trial)
    const { re, im } = problem.channel.cascaded
    const [behind, before] = [0, 1].map((user) => (re[user] ** 2 + im[user] ** 2) / problem.noiseW)
    const splits = range(4000).map((step) => (step + 0.5) / 4000)
    const best = Math.max(
      0,
      ...splits.map((split) => valueOf([split * behind, (1 - split) * before], problem, { scheme }).value),
    )
    expect(solve(problem, { scheme }).sumRate).toBeCloseTo(best, 5)
  }
})

test.each([1, 3])('the gradient by the surface matches finite differences at rank %i', (rank) => {
  const context = contextFor(draw({ elements: 9, powerW: 50, directLink: rank === 1, directBlockageDb: 20 }), {
    bound: true,
  })
  const { workspace, objective } = context
  context.assign([0, 3, 4, 5, 1, 2])
  workspace.setRank(rank)
  context.perturb(0, 0.5, 1)
  const value = () => objective.value(workspace.measureGains(), workspace.slopes)
  value()
  workspace.measureGradient()
  for (const at of range(workspace.bytes / 8)) {
    const entry = workspace.surface[at]
    const [above, below] = [1e-6, -1e-6, 0].map((step) => ((workspace.surface[at] = entry + step), value()))
    expect((above - below) / 2e-6).toBeCloseTo(workspace.gradient[at], 6)
  }
})

describe('the sum-rate does not change with', () => {
  const unchanged = (change, extra) =>
    holdsFor([problems(), schemes, extra], (problem, scheme, value) => {
      const [before, after] = [problem, change(problem, value)].map(
        (of) => solve(of, { scheme, assignment: 'given' }).sumRate,
      )
      expect(Math.abs(after - before)).toBeLessThanOrEqual(1e-5 * before)
    })

  test('the phase of each link', () => {
    const turn = (problem, angle) =>
      withChannel(problem, (re, im, link) => {
        const [cosine, sine] = [Math.cos(angle * (link + 1)), Math.sin(angle * (link + 1))]
        return [re * cosine - im * sine, re * sine + im * cosine]
      })
    unchanged(turn, logBetween(0.1, 6))
  })

  test('the order of the elements', () => {
    const permute = (problem, shift) =>
      withChannel(problem, (_re, _im, link, element, entryAt) =>
        entryAt(link, (problem.elements - element + shift) % problem.elements),
      )
    unchanged(permute, fc.nat(15))
  })

  test('noise and power scaled together', () => {
    unchanged(
      (problem, factor) => ({ ...problem, noiseW: problem.noiseW * factor, powerW: problem.powerW * factor }),
      logBetween(1e-6, 1e6),
    )
  })
})

const bitsOf = (solution) => JSON.stringify({ ...solution, seconds: 0 })

test('a result depends on its case and method alone', () => {
  const problem = draw({ elements: 11 })
  for (const options of [
    { scheme: 'oma' },
    { method: 'paper', bound: true },
    { phaseBits: 2 },
    { surface: 'random' },
  ]) {
    const first = solve(problem, options)
    solve(draw({ users: 8, elements: 40 }), { method: 'paper', surface: 'conventional', seed: 9 })
    expect(bitsOf(solve(parseCase(JSON.parse(JSON.stringify(toCase(problem)))), options))).toBe(bitsOf(first))
  }
})
