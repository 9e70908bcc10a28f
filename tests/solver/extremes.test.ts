import { describe, expect, test } from 'vitest'
import { typicalSnrDb } from '../../src/model/link-snr.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { conditionsOf, supportFaults } from '../../src/solver/support.ts'
import { draw, solve, withChannel } from './support.ts'

const small = (scenario) => draw({ users: 4, elements: 5, powerW: 20, ...scenario })
const atSnr = (decibels, scenario) =>
  small({ ...scenario, powerW: 20 * 10 ** ((decibels - typicalSnrDb(small({}))) / 10) })

const SHAPES = {
  ordinary: small,
  'one element': (scenario) => small({ ...scenario, elements: 1 }),
  'two users': (scenario) => small({ ...scenario, users: 2 }),
  'everyone on one side': (scenario) => small({ ...scenario, transmitUsers: 0 }),
  'a user with a zero channel': (scenario) =>
    withChannel(small(scenario), (re, im, link) => (link % 4 === 1 ? [0, 0] : [re, im])),
  'a dead element': (scenario) =>
    withChannel(small(scenario), (re, im, _link, element) => (element === 2 ? [0, 0] : [re, im])),
  'no channel at all': (scenario) => withChannel(small(scenario), () => [0, 0]),
  'identical users': (scenario) =>
    withChannel(small(scenario), (_re, _im, _link, element, entryAt) => entryAt(0, element)),
  'one user 120 dB down': (scenario) =>
    withChannel(atSnr(100, scenario), (re, im, link) => (link % 4 ? [re, im] : [1e-6 * re, 1e-6 * im])),
  ...Object.fromEntries(
    [-150, -60, -20, 60, 100, 140].map((decibels) => [`${decibels} dB`, (scenario) => atSnr(decibels, scenario)]),
  ),
}

const DEMANDS = [
  { minRate: 0 },
  { minRate: 1e-9 },
  { minRate: 0.1 },
  { minRate: 8 },
  { minRate: 40 },
  { minRate: 0.1, sicResidual: 0.3 },
  { minRate: 0, sicResidual: 1 },
  { minRate: 2, sicResidual: 0.5 },
]

const METHODS = ['noma', 'oma', 'oma-equal'].flatMap((scheme) =>
  [
    { bound: true },
    { method: 'paper' },
    { method: 'paper', surface: 'conventional', assignment: 'sma' },
    { surface: 'mode-switching', assignment: 'given' },
    { surface: 'time-switching', assignment: 'sma' },
    { surface: 'time-switching', assignment: 'given', objective: 'max-min' },
    { surface: 'random' },
    { phases: 'coupled', phaseBits: 2, assignment: 'given' },
    ...['max-min', 'least-power', 'rate-per-watt'].map((objective) => ({ objective, assignment: 'given' })),
  ].map((options) => ({ scheme, ...options })),
)

describe.each(Object.keys(SHAPES))('%s', (shape) => {
  test.each([...DEMANDS, { mixed: true }])('with %j gives a checked solution or none', ({ mixed, ...demand }) => {
    const drawn = SHAPES[shape](demand)
    const problem = mixed ? { ...drawn, minRates: drawn.sides.map((_, user) => (user % 3 ? 0 : 0.3)) } : drawn
    for (const options of METHODS) {
      if (supportFaults(resolveMethod(options), conditionsOf(problem)).length > 0) continue
      if (demand.sicResidual && options.scheme !== 'noma') continue
      const label = JSON.stringify(options)
      let solution
      expect(() => (solution = solve(problem, options)), label).not.toThrow()
      // JSON turns NaN and the infinities into null.
      expect(JSON.stringify(solution), label).not.toContain('null')
      if (demand.minRate === 0) expect(solution.status, label).toBe('ok')
      if (options.bound) expect(solution.bound, label).toBeGreaterThanOrEqual(solution.sumRate)
    }
  })
})
