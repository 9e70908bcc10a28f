import { describe, expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import { measuredOf } from '../../src/model/check-formulas.ts'
import { checkAllocation } from '../../src/model/check.ts'
import { drawUsers, placeListeners } from '../../src/model/draw.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { meritOf } from '../../src/solver/checked.ts'
import { designProblem } from '../../src/solver/design.ts'
import { engineOf } from '../../src/solver/engines.ts'
import { conditionsOf, supportFaults } from '../../src/solver/support.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { problemAt } from '../../src/study/trial.ts'
import { draw } from '../solver/support.ts'

// One element, so the power gains are 4 and 1 for the users, then 1 and 9 for the listeners.
const CASE = {
  sides: ['R', 'R', 'R', 'R'],
  roles: ['user', 'user', 'eavesdropper', 'harvester'],
  ...{ noiseW: 1, powerW: 10, minRate: 0, amplifierEfficiency: 0.5 },
  cascaded: { re: [[[2], [1], [1], [3]]], im: [[[0], [0], [0], [0]]] },
}
const PLAIN = { groups: [[1, 0]], powerW: [[2, 3]], vt: { re: [0], im: [0] }, vr: { re: [1], im: [0] } }
const JAMMED = { ...PLAIN, extraBeams: { re: [[[0]]], im: [[[2]]] } }
const check = (options, allocation = JAMMED, changes = {}) =>
  checkAllocation(parseCase({ ...CASE, ...changes }), allocation, resolveMethod({ scheme: 'sdma', ...options }))
const near = (...values) => values.map((value) => expect.closeTo(value, 12))

function measure(allocation, scheme = 'sdma', scenario = {}) {
  const verdict = check({ scheme }, allocation, { scenario })
  return measuredOf(parseCase({ ...CASE, scenario }), allocation, verdict, resolveMethod({ scheme }))
}

describe('the check', () => {
  test('has everyone hear the extra beams, and lists users by their numbers', () => {
    expect(measure(JAMMED)).toMatchObject({
      sinr: near(12 / 25, 2 / 8),
      leak: near(Math.log2(1 + 3 / 7), Math.log2(1 + 2 / 8)),
      secrecy: near(Math.log2(37 / 25 / (10 / 7)), 0),
      harvested: [81],
      power: 9,
      drawn: 19,
    })
  })

  test('lets users cancel extra beams, and eavesdroppers the other users', () => {
    expect(measure(JAMMED, 'sdma', { usersCancelExtra: true, eavesdropping: 'cancelling' })).toMatchObject({
      sinr: near(12 / 9, 2 / 4),
      leak: near(Math.log2(1 + 3 / 5), Math.log2(1 + 2 / 5)),
    })
  })

  test('under OMA takes each user in its own time', () => {
    expect(measure({ ...PLAIN, timeShare: [[0.25, 0.75]] }, 'oma')).toMatchObject({
      sinr: near(16, 8),
      leak: near(0.75 * Math.log2(5), 0.25 * Math.log2(9)),
      harvested: near(45),
    })
  })

  test.each([
    [{ extraBeams: false }, {}, 'forbids'],
    [{ scheme: 'oma-equal' }, {}, 'extra beams need'],
    [{}, { powerW: 8 }, 'over the budget'],
    [{ subjectTo: ['harvested >= 81.001'] }, {}, '“harvested >= 81.001” does not hold'],
    [{ subjectTo: ['1e-9 * power <= 8e-9'] }, {}, 'does not hold'],
    [{ subjectTo: ['exp(1000 * power) >= 1'] }, {}, 'does not hold'],
    [{ maximise: 'sum(log(secrecy))' }, {}, 'comes to -Infinity'],
  ])('faults %j %j', (options, changes, fault) => {
    expect(check(options, JAMMED, changes).faults).toEqual([expect.stringContaining(fault)])
  })

  test('allows its tolerances, and gives the value of the objective', () => {
    const subjectTo = ['harvested >= 81.00005', 'secrecy[2] >= 9e-7']
    expect(check({ minimise: 'drawn * price', subjectTo }, JAMMED, { constants: { price: 2 } })).toMatchObject({
      status: 'ok',
      objectiveValue: 38,
    })
    expect(check({ objective: 'harvested-power' }).objectiveValue).toBe(81)
  })

  test('holds constraints on the estimate, and calls a miss on the true channel an outage', () => {
    const estimate = { cascaded: { ...CASE.cascaded, re: [[[2], [1], [1], [4]]] } }
    const options = { maximise: 'sum(harvested)', subjectTo: ['harvested >= 100'] }
    expect(check(options, JAMMED, { estimate })).toMatchObject({ status: 'outage', objectiveValue: 81 })
  })
})

test('an engine’s problem keeps the meaning of a formula, and has listeners only where one names them', () => {
  const problem = parseCase({ ...CASE, weights: [3, 3] })
  const designed = (options) => designProblem(problem, resolveMethod(options))
  const merit = (options) => meritOf(designed(options), resolveMethod({ scheme: 'sdma', ...options }), PLAIN)
  expect(merit({ minimise: 'drawn + circuitPowerW + sum(weight)' })).toBe(-18)
  expect(merit({ subjectTo: ['harvested >= 46'] })).toBe(-Infinity)
  expect(designed({ maximise: 'sum(rate)' }).listeners).toBeUndefined()
})

describe('a drawn trial', () => {
  const scenario = { users: 4, antennas: 2, userAntennas: 2, directLink: true, csiError: 0.1, lineOfSight: 'linear' }
  const receivers = [
    { role: 'eavesdropper', count: 2, side: 'T', radiusM: 9 },
    { role: 'target', positions: [[40, 3]] },
  ]

  test('keeps its users, and its earlier listeners, when one is added', () => {
    const { listeners, ...users } = draw({ ...scenario, receivers })
    expect(users).toEqual({ ...draw(scenario), statistics: users.statistics })
    expect(listeners).toMatchObject({ roles: ['eavesdropper', 'eavesdropper', 'target'], sides: ['T', 'T', 'R'] })
    const { re } = draw({ ...scenario, receivers: receivers.slice(0, 1) }).listeners.channel.direct
    expect(listeners.channel.direct.re.subarray(0, 8)).toEqual(re.subarray(0, 8))
  })

  test('has a target in pure line of sight', () => {
    const [one, other] = [0, 1].map(
      (trial) => draw({ ...scenario, receivers: receivers.slice(1) }, trial).listeners.channel,
    )
    expect([one.surfaceUser, one.direct]).toEqual([other.surfaceUser, other.direct])
    expect(one.surfaceUser.re.every(Number.isFinite)).toBe(true)
  })

  test('places each set by its own layout, and numbers users in their order', () => {
    const sets = [{ count: 2, side: 'R', radiusM: '2 m' }, ...receivers, { side: 'T' }]
    const study = parseStudy({ scenario: { lineOfSight: 'linear', receivers: sets } })
    const placed = [...drawUsers(study.scenario, 1, 0), ...placeListeners(study.scenario, 1, 0).slice(0, 2)]
    expect(placed.map(({ side }) => side).join('')).toBe('RRTTT')
    expect(placed.map(({ position: [x, y] }) => Math.hypot(x - 50, y))).toEqual(near(2, 2, 5, 9, 9))
  })

  test('comes back from its case, with the numbers that formulas name', () => {
    const methods = [{ scheme: 'sdma', maximise: 'sum(secrecy) / radiusM' }]
    const problem = problemAt(
      parseStudy({ scenario: { ...scenario, receivers, usersCancelExtra: true }, methods }),
      0,
      0,
    )
    expect(problem.scenario).toEqual({ radiusM: 5 })
    expect(parseCase(JSON.parse(JSON.stringify(toCase(problem, { hops: true }))))).toEqual({
      ...problem,
      statistics: undefined,
    })
  })
})

describe('refusals', () => {
  const spy = { receivers: [{ role: 'eavesdropper' }] }

  test.each([
    [{}, { objective: 'secrecy-rate' }, /methods\[0\].objective: .*needs an eavesdropper/],
    [{}, { subjectTo: ['rate >= 1', 'rat <= 2'] }, /subjectTo: .*Did you mean rate/],
    [{}, { maximise: 'power', minimise: 'power' }, 'one objective'],
    [{}, { maximise: 'power', objective: 'max-min' }, 'takes the place of'],
    [{}, { maximise: 'sum(rate)', method: 'paper' }, 'no step for a formula'],
    [{}, { subjectTo: ['rate >= 1'], scheme: 'sdma', method: 'alternating' }, 'no step for a stated constraint'],
    [{}, { objective: 'proportional-fair', bound: true }, 'the bound does not cover'],
    [spy, { objective: 'secrecy-rate', scheme: 'rsma' }, 'Use sdma, noma or oma'],
    [{ ...spy, link: 'uplink' }, { objective: 'secrecy-rate' }, 'downlink only'],
    [{ receivers: [{ role: 'target' }] }, {}, /receivers\[0\].role: .*linear or planar/],
    [{ receivers: [{ side: 'T', layout: 'spot' }] }, {}, /receivers\[0\].side/],
    [{ receivers: [{ count: 2 }], users: 3 }, {}, 'receivers lists 2'],
  ])('%j with %j', (scenario, method, message) => {
    expect(() => parseStudy({ scenario, methods: [method] })).toThrow(message)
  })

  test('a case lists its users first', () => {
    expect(() => parseCase({ ...CASE, roles: CASE.roles.toReversed() })).toThrow(
      'roles[0]: is a listener before a user',
    )
  })

  test('a formula goes to the beams engine, and a method without one ignores listeners', () => {
    const conditions = conditionsOf(draw(spy))
    const methods = [
      {},
      { maximise: 'sum(rate)' },
      { scheme: 'oma', objective: 'secrecy-rate' },
      { method: 'paper' },
    ].map(resolveMethod)
    expect(methods.map((method) => engineOf(method, conditions))).toEqual(['gains', 'beams', 'beams', 'gains'])
    expect(methods.flatMap((method) => supportFaults(method, conditions))).toEqual([])
  })
})
