import { describe, expect, test } from 'vitest'
import { checkAllocation } from '../../src/model/check.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { draw, mean, range, solve, contextFor } from './support.ts'

const angles = (count, span = 2 * Math.PI) => range(count).map((step) => (step * span) / count)
const splits = (count) =>
  range(count + 1).map((step) => [Math.cos((step * Math.PI) / 2 / count), Math.sin((step * Math.PI) / 2 / count)])
const ONE_SIDED = [
  [1, 0],
  [0, 1],
]
const settings = (amplitudes, phases) =>
  amplitudes.flatMap(([through, back]) =>
    phases.map(([first, second]) => [
      through * Math.cos(first),
      through * Math.sin(first),
      back * Math.cos(second),
      back * Math.sin(second),
    ]),
  )
const independent = (list) => list.flatMap((first) => list.map((second) => [first, second]))
const coupled = (list) =>
  list.flatMap((first) => [
    [first, first + Math.PI / 2],
    [first, first - Math.PI / 2],
  ])
const equal = (list) => list.map((first) => [first, first])

/** The best value over every choice of one setting for each element. */
function bruteForce(problem, options, choices) {
  const context = contextFor(problem, options)
  const [{ stride }, assignment] = [context.links, problem.groups.flat()]
  const surface = new Float64Array(4 * stride)
  const best = (element) => {
    if (element === choices.length) return context.score(assignment, surface)
    return choices[element].reduce((most, setting) => {
      setting.forEach((part, row) => (surface[row * stride + element] = part))
      return Math.max(most, best(element + 1))
    }, 0)
  }
  return best(0)
}

// Without a direct link each side can be turned as a whole, so the first element's phases may be fixed.
const TINY = [
  {
    name: 'energy splitting',
    options: {},
    choices: [settings(splits(12), [[0, 0]]), settings(splits(12), independent(angles(16)))],
  },
  {
    name: 'coupled phases',
    options: { phases: 'coupled' },
    choices: [settings(splits(24), coupled([0])), settings(splits(24), coupled(angles(24)))],
  },
  {
    name: 'conventional',
    options: { surface: 'conventional' },
    choices: [
      [[1, 0, 0, 0]],
      settings([[1, 0]], equal(angles(60))),
      [[0, 0, 1, 0]],
      settings([[0, 1]], equal(angles(60))),
    ],
  },
  {
    name: 'mode switching',
    options: { surface: 'mode-switching' },
    choices: [settings(ONE_SIDED, [[0, 0]]), ...Array(3).fill(settings(ONE_SIDED, equal(angles(12))))],
  },
  {
    name: 'time switching',
    options: { surface: 'time-switching', scheme: 'oma' },
    choices: [[[1, 0, 1, 0]], settings([[1, 1]], independent(angles(40)))],
  },
  {
    name: '1-bit phases',
    options: { phaseBits: 1 },
    choices: [settings(splits(10), [[0, 0]]), ...Array(2).fill(settings(splits(10), independent(angles(2))))],
  },
  {
    name: '2-bit phases',
    options: { phaseBits: 2 },
    choices: [settings(splits(30), [[0, 0]]), settings(splits(30), independent(angles(4)))],
  },
  {
    name: 'coupled 2-bit phases',
    options: { phaseBits: 2, phases: 'coupled' },
    choices: [settings(splits(30), coupled([0])), settings(splits(30), coupled(angles(4)))],
  },
  {
    name: '2-bit mode switching',
    options: { phaseBits: 2, surface: 'mode-switching' },
    choices: Array(4).fill(settings(ONE_SIDED, equal(angles(4)))),
  },
  {
    name: 'a direct link',
    scenario: { directLink: true, directBlockageDb: 27 },
    options: {},
    choices: [settings(splits(24), independent(angles(30)))],
  },
  {
    name: 'three users behind the surface',
    scenario: { transmitUsers: 3 },
    options: {},
    choices: [
      settings(splits(24), [[0, 0]]),
      settings(
        splits(24),
        angles(36)
          .map((first) => [first, 0])
          .flatMap(([first]) => angles(4).map((second) => [first, second])),
      ),
    ],
  },
]

test.each(TINY)('$name matches brute force on tiny cases', ({ scenario, options, choices }) => {
  const shares = range(4).map((trial) => {
    const problem = draw({ users: 4, elements: choices.length, powerW: 100, lineOfSight: 'linear', ...scenario }, trial)
    return solve(problem, { assignment: 'given', ...options }).sumRate / bruteForce(problem, options, choices)
  })
  // The grid is itself a little short of the optimum wherever something is continuous.
  expect(Math.min(...shares)).toBeGreaterThan(0.999)
  expect(Math.max(...shares)).toBeLessThan(1.02)
})

describe('an option at its limit gives the base model', () => {
  const base = solve(draw({})).sumRate
  test.each([
    [{ sicResidual: 1e-12 }, {}],
    [{ csiError: 1e-16 }, {}],
    [{ directLink: true, directBlockageDb: 300 }, {}],
    [{ minRates: Array(6).fill(0.1) }, {}],
    [{ layout: 'ring', innerRadiusM: 5 }, {}],
    [{ transmitUsers: 3 }, {}],
    [{ circuitPowerW: 1e9 }, { objective: 'rate-per-watt' }],
  ])('%j %j', (scenario, options) => expect(solve(draw(scenario), options).sumRate).toBeCloseTo(base, 5))

  test('8-bit phases', () => expect(solve(draw({}), { phaseBits: 8 }).sumRate).toBeCloseTo(base, 2))
})

describe('on average', () => {
  const drawn = range(25).map((trial) => draw({ lineOfSight: 'linear' }, trial))
  const rate = (options) => mean(drawn.map((problem) => solve(problem, { assignment: 'given', ...options }).sumRate))

  test('ideal > coupled, and ideal > mode switching > conventional > random', () => {
    const rates = ['star', 'mode-switching', 'conventional', 'random'].map((surface) => rate({ surface }))
    rates.slice(1).forEach((lower, above) => expect(lower).toBeLessThan(rates[above]))
    expect(rate({ phases: 'coupled' })).toBeLessThan(rates[0])
  })

  test.each([1, 2, 3])('optimised %i-bit phases beat plain rounding', (phaseBits) => {
    const step = (2 * Math.PI) / 2 ** phaseBits
    const rounded = drawn.map((problem) => {
      const { vt, vr } = solve(problem, { assignment: 'given' })
      const rows = [vt, vr].flatMap(({ re, im }) =>
        [Math.cos, Math.sin].flatMap((part) =>
          re.map((_, at) => Math.hypot(re[at], im[at]) * part(step * Math.round(Math.atan2(im[at], re[at]) / step))),
        ),
      )
      return Math.max(0, contextFor(problem).score(problem.groups.flat(), Float64Array.from(rows)))
    })
    expect(rate({ phaseBits })).toBeGreaterThan(mean(rounded))
  })
})

test('each objective wins by its own measure', () => {
  const measures = {
    'sum-rate': ({ sumRate }) => sumRate,
    'max-min': ({ rates }) => Math.min(...rates.flat()),
    'least-power': ({ powerW }) => -mean(powerW.flat()),
    'rate-per-watt': ({ sumRate, powerW }) => sumRate / (6 * mean(powerW.flat()) + 1),
  }
  const solutions = Object.keys(measures).map((objective) => solve(draw({}), { objective }))
  Object.values(measures).forEach((measure, own) => {
    const scores = solutions.map(measure)
    expect(scores.indexOf(Math.max(...scores))).toBe(own)
  })
})

test('under imperfect CSI a method sees only the estimate, and is scored on the truth', () => {
  const problem = draw({ csiError: 0.2 })
  const solution = solve(problem)
  const believed = solve({ ...problem, channel: problem.estimate, estimate: undefined })
  expect(solution).toMatchObject({ status: 'outage', vt: believed.vt, powerW: believed.powerW })
  expect(solution.sumRate).not.toBeCloseTo(believed.sumRate, 2)
  expect(solution.sumRate).toBeLessThan(solve(draw({})).sumRate)
  expect(checkAllocation({ ...problem, estimate: undefined }, solution, resolveMethod()).valid).toBe(false)
})

test.each([
  [
    {},
    { method: 'paper', surface: 'mode-switching' },
    /surface: the paper’s method has no step for the surface mode-switching/,
  ],
  [{}, { method: 'paper', assignment: 'search' }, /assignment: .*search/],
  [{ directLink: true }, { method: 'paper' }, /method: .*direct link/],
  [{ sicResidual: 0.1 }, { method: 'paper' }, /method: .*imperfect SIC/],
  [{}, { surface: 'time-switching' }, /surface: .*Use the scheme oma/],
  [{}, { phases: 'coupled', phaseBits: 1 }, /phaseBits: .*2 to 8/],
  [{}, { scheme: 'oma', order: 'sdp' }, /order: .*no decoding order/],
  [{}, { order: 'random' }, /order: the assignment search chooses the order too/],
  [{ transmitUsers: 2 }, { assignment: 'lma' }, /assignment: lma needs as many users/],
  [{ users: 10 }, { assignment: 'exhaustive' }, /assignment: .*113,400 candidates.*search/],
  [{ directLink: true }, { bound: true }, /bound: .*direct link/],
  [{}, { scheme: 'oma', surface: 'time-switching', bound: true }, /bound: .*time-switching/],
])('%j with %j is refused by name', (scenario, options, message) =>
  expect(() => solve(draw(scenario), options)).toThrow(message),
)
