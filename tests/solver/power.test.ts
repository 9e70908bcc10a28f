import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { between, CASES, holdsFor, logBetween, range, relativeError, valueOf } from './support.ts'

const gainLists = (count, low = 2, high = 300) =>
  fc.array(logBetween(low, high), { minLength: count, maxLength: count })
const rateLists = (count) =>
  fc.array(fc.oneof(fc.constant(0), between(0.05, 0.5)), { minLength: count, maxLength: count })

describe.each([
  ['noma', 'nomaPower', 'initialGains'],
  ['oma', 'omaPower', 'alignedGains'],
  ['oma-equal', 'omaEqualTimePower', 'alignedGains'],
])('%s', (scheme, field, gains) => {
  test.each(CASES)('matches CVXPY on $name', ({ problem, expected }) => {
    const { value } = valueOf(expected[gains].flat(), problem, { scheme })
    if (expected[field] === null) expect(value).toBeLessThan(0)
    else expect(Math.abs(value - expected[field])).toBeLessThan(1e-5)
  })

  test('more power never lowers the rate', () => {
    holdsFor(
      [gainLists(6, 0.01), logBetween(1e-3, 100), between(1.001, 3)],
      (gains, powerW, factor) => {
        const rateAt = (power) => valueOf(gains, { powerW: power }, { scheme }).value
        expect(rateAt(powerW * factor)).toBeGreaterThan(rateAt(powerW))
      },
      200,
    )
  })
})

test('at equal gains and pairs, NOMA ≥ OMA ≥ equal-time OMA', () => {
  holdsFor(
    [gainLists(6, 0.01), rateLists(6)],
    (gains, minRates) => {
      const [noma, oma, equal] = ['noma', 'oma', 'oma-equal'].map(
        (scheme) => valueOf(gains, { minRates }, { scheme }).value,
      )
      expect(noma).toBeGreaterThanOrEqual(oma - 1e-9)
      expect(oma).toBeGreaterThanOrEqual(equal - 1e-9)
    },
    200,
  )
})

const MODELS = [
  { name: 'NOMA', aim: { scheme: 'noma' } },
  { name: 'NOMA with imperfect SIC', aim: { scheme: 'noma' }, terms: { sicResidual: 0.2 } },
  { name: 'NOMA without SIC', aim: { scheme: 'noma' }, terms: { sicResidual: 1 } },
  { name: 'OMA', aim: { scheme: 'oma' } },
  { name: 'equal-time OMA', aim: { scheme: 'oma-equal' } },
  { name: 'time switching', aim: { scheme: 'oma', surface: 'time-switching' } },
]
const OBJECTIVES = ['sum-rate', 'max-min', 'least-power', 'rate-per-watt']

/** The rates of one pair, strong user first, from (3) and (6) alone. */
function ratesOf({ aim, terms }, [strong, weak], [first, second], time) {
  if (aim.scheme === 'noma') {
    const leak = (terms?.sicResidual ?? 0) * second
    return [Math.log2(1 + (first * strong) / (leak * strong + 1)), Math.log2(1 + (second * weak) / (first * weak + 1))]
  }
  const share = aim.scheme === 'oma-equal' ? 0.5 : time
  return [share * Math.log2(1 + (first * strong) / share), (1 - share) * Math.log2(1 + (second * weak) / (1 - share))]
}

/** The largest score in the unit cube, on a grid that closes in on its best point. */
function gridMaximum(score, dimensions) {
  const steps = [40, 40, 14][dimensions - 1]
  let [best, centre] = [-Infinity, Array(dimensions).fill(0.5)]
  for (let width = 1; width > 1e-4; width /= 1.15) {
    const around = centre
    for (let index = 0; index < steps ** dimensions; index++) {
      const point = around.map(
        (at, axis) => at + width * (((Math.floor(index / steps ** axis) % steps) + 0.5) / steps - 0.5),
      )
      const value = point.every((at) => at > 0 && at < 1) ? score(point) : -Infinity
      if (value > best) [best, centre] = [value, point]
    }
  }
  return best
}

describe.each(MODELS)('$name', (model) => {
  test.each(OBJECTIVES)('has the slopes of finite differences for %s, feasible or not', (objective) => {
    const sides = ['T', 'R', 'T', 'T', 'R', 'R']
    holdsFor(
      [gainLists(6), rateLists(6), fc.constantFrom(0.002, 5)],
      (gains, minRates, powerW) => {
        const at = (changed) =>
          valueOf(changed, { ...model.terms, sides, minRates, powerW }, { ...model.aim, objective })
        const { slopes } = at(gains)
        const scale = gains.reduce((total, gain, user) => total + gain * slopes[user], 0)
        for (const user of range(6)) {
          const [above, below] = [1e-4, -1e-4].map((step) => at(gains.with(user, gains[user] * Math.exp(step))).value)
          expect(Math.abs((above - below) / 2e-4 - slopes[user] * gains[user])).toBeLessThanOrEqual(1e-4 * scale)
        }
      },
      12,
    )
  })

  test.each(OBJECTIVES)('matches a grid over power and time for %s', (objective) => {
    for (const [gains, minRates] of [
      [
        [40, 6],
        [0.2, 0.6],
      ],
      [
        [9, 8],
        [0.5, 0.1],
      ],
    ]) {
      const scoreOf = ([first, second, time]) => {
        const powers = [1.5 * first * first, 1.5 * (1 - first * first) * second * second]
        const power = powers[0] + powers[1]
        const rates = ratesOf(model, gains, powers, time)
        if (rates.some((rate, user) => rate < minRates[user])) return -Infinity
        const total = rates[0] + rates[1]
        const scores = {
          'sum-rate': total,
          'max-min': Math.min(...rates),
          'least-power': Math.log(1.5 / power),
          'rate-per-watt': total / (power + 1),
        }
        return scores[objective]
      }
      const found = gridMaximum(scoreOf, model.aim.scheme === 'oma' ? 3 : 2)
      const { value } = valueOf(gains, { ...model.terms, minRates }, { ...model.aim, objective })
      expect(value).toBeGreaterThanOrEqual(found - 1e-9)
      expect(relativeError(value, found)).toBeLessThan(3e-3)
    }
  })
})

test.each(MODELS.slice(0, -1))('$name shares the budget between two sub-channels as a grid does', (model) => {
  const [gains, minRates] = [
    [40, 6, 5, 4],
    [0.2, 0.3, 0.4, 0.1],
  ]
  const alone = (subchannel, powerW) => {
    const pair = (list) => list.slice(2 * subchannel, 2 * subchannel + 2)
    const { value } = valueOf(pair(gains), { ...model.terms, minRates: pair(minRates), powerW }, model.aim)
    return value < 0 ? -Infinity : value
  }
  const found = gridMaximum(([share]) => alone(0, 1.5 * share) + alone(1, 1.5 * (1 - share)), 1)
  expect(valueOf(gains, { ...model.terms, minRates }, model.aim).value).toBeCloseTo(found, 5)
})

test('time switching divides time and power between same-side pairs as a grid does', () => {
  const gains = [40, 6, 5, 4]
  // A pair with a share of the time is a pair with all of it, once its power and its rates are divided by that share.
  const within = (time, pair, power) => {
    const { value } = valueOf(pair, { minRates: [0.1 / time, 0.1 / time], powerW: power / time }, { scheme: 'oma' })
    return value < 0 ? -Infinity : time * value
  }
  const found = gridMaximum(
    ([time, share]) => within(time, [40, 6], 1.5 * share) + within(1 - time, [5, 4], 1.5 * (1 - share)),
    2,
  )
  const { value } = valueOf(gains, { sides: ['T', 'T', 'R', 'R'] }, { scheme: 'oma', surface: 'time-switching' })
  expect(value).toBeCloseTo(found, 5)
})

test('a vanishing SIC residual gives the closed form', () => {
  holdsFor([gainLists(6), rateLists(6)], (gains, minRates) => {
    expect(valueOf(gains, { minRates, sicResidual: 1e-14 }).value).toBeCloseTo(valueOf(gains, { minRates }).value, 8)
  })
})
