import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { toCase } from '../../src/model/case.ts'
import { drawProblem, drawUsers, GENERATOR_VERSION } from '../../src/model/draw.ts'
import { threefry } from '../../src/model/random.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { draw, mean, range } from '../solver/support.ts'

const TRIALS = 4000
const gainAt = (distance, exponent) => 1e-3 * distance ** -exponent
const sightShare = (decibels) => 1 / (1 + 10 ** (-decibels / 10))

/** The mean of a quantity over trials must be within four standard errors of the theory's. */
function expectMean(values, theory) {
  const average = mean(values)
  const error = Math.sqrt(mean(values.map((value) => (value - average) ** 2)) / values.length)
  expect(Math.abs(average - theory)).toBeLessThan(4 * error)
}

test('the generator gives Random123’s published answers', () => {
  const words = (...input) => [...threefry(...input)].map((word) => (word >>> 0).toString(16))
  expect(words(0, 0, 0, 0)).toEqual(['6b200159', '99ba4efe'])
  expect(words(-1, -1, -1, -1)).toEqual(['1cb996fc', 'bb002be7'])
  expect(words(0x13198a2e, 0x03707344, 0x243f6a88, 0x85a308d3)).toEqual(['c4923a9c', '483df7a0'])
})

describe.each([
  ['uniform', 0],
  ['linear', 7],
  ['planar', 2],
])('with %s line of sight, a cascaded entry has', (lineOfSight, column) => {
  const scenario = {
    users: 2,
    elements: 8,
    lineOfSight,
    userRicianDb: 6,
    layout: 'fixed',
    positions: [
      [54, 3],
      [42, 6],
    ],
  }
  const entries = range(TRIALS)
    .map((trial) => draw(scenario, trial).channel.cascaded)
    .map(({ re, im }) => [re[15], im[15]])
  const power = gainAt(50, 2.2) * gainAt(10, 2.8)

  test('the power of the two path gains', () =>
    expectMean(
      entries.map(([re, im]) => re * re + im * im),
      power,
    ))

  test('the mean of the two line-of-sight terms, the second conjugated', () => {
    const [size, phase] = [Math.sqrt(power * sightShare(3) * sightShare(6)), -Math.PI * column * 0.6]
    expectMean(
      entries.map(([re]) => re),
      size * Math.cos(phase),
    )
    expectMean(
      entries.map(([, im]) => im),
      size * Math.sin(phase),
    )
  })
})

test('scattering is uncorrelated across elements, users, sub-channels, trials and seeds', () => {
  const scenario = { ...DEFAULT_SCENARIO, users: 4, elements: 2, apRicianDb: -100, userRicianDb: -100 }
  const entry = (seed, trial, at) => drawProblem(scenario, seed, trial).channel.cascaded.re[at]
  const others = [
    (trial) => entry(1, trial, 1),
    (trial) => entry(1, trial, 2),
    (trial) => entry(1, trial, 8),
    (trial) => entry(1, trial + 1, 0),
    (trial) => entry(2, trial, 0),
  ]
  for (const other of others)
    expectMean(
      range(TRIALS).map((trial) => entry(1, trial, 0) * other(trial)),
      0,
    )
  expect(entry(1, 1, 0)).not.toBe(entry(2, 0, 0))
})

test('the direct link and the estimate’s error have their stated power', () => {
  const scenario = {
    users: 2,
    elements: 1,
    layout: 'fixed',
    positions: [
      [54, 3],
      [48, 14],
    ],
    directLink: true,
    csiError: 0.3,
  }
  const drawn = range(TRIALS).map((trial) => draw(scenario, trial))
  expectMean(
    drawn.map(({ channel: { direct } }) => direct.re[1] ** 2 + direct.im[1] ** 2),
    0.1 * gainAt(50, 3.5),
  )
  const error = ({ channel, estimate }, part) => estimate.cascaded[part][0] - Math.sqrt(0.7) * channel.cascaded[part][0]
  expectMean(
    drawn.map((problem) => error(problem, 're') ** 2 + error(problem, 'im') ** 2),
    0.3 * gainAt(50, 2.2) * gainAt(5, 2.8),
  )
})

test.each([
  ['circle', 25],
  ['ring', 14.5],
  ['disc', 12.5],
])('users of a %s stand on their own side, evenly', (layout, meanSquare) => {
  const users = range(500).flatMap((trial) => drawUsers({ ...DEFAULT_SCENARIO, layout, transmitUsers: 2 }, 1, trial))
  expect(users.every(({ side, position: [x] }) => x > 50 === (side === 'T'))).toBe(true)
  expect(users.filter(({ side }) => side === 'T')).toHaveLength(1000)
  expect(mean(users.map(({ position: [x, y] }) => (x - 50) ** 2 + y * y))).toBeCloseTo(meanSquare, 0)
  expectMean(
    users.map(({ position: [, y] }) => y),
    0,
  )
})

test('a larger surface adds elements to the same draw', () => {
  const [small, large] = [5, 9].map((elements) => toCase(draw({ elements, lineOfSight: 'planar' })).cascaded.re)
  expect(large.map((byUser) => byUser.map((link) => link.slice(0, 5)))).toEqual(small)
})

test('the draws’ bits are those of the generator’s version', () => {
  const drawn = [{}, { layout: 'disc', lineOfSight: 'linear', directLink: true, csiError: 0.1 }].map((scenario) =>
    toCase(draw(scenario, 3)),
  )
  const withoutOrigin = (key, value) => (key === 'seed' || key === 'trial' ? undefined : value)
  // A change here changes stored results: raise GENERATOR_VERSION with it.
  expect([
    GENERATOR_VERSION,
    createHash('sha256').update(JSON.stringify(drawn, withoutOrigin)).digest('hex').slice(0, 16),
  ]).toEqual([1, '005ac20c57b94a2b'])
})
