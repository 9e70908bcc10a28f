// A declaration that says when its parameter has no effect is held to that.
import { expect, test } from 'vitest'
import { METHOD_PARAMETERS, resolveMethod } from '../../src/model/method.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS, whyIgnored } from '../../src/model/scenario.ts'
import { hasBearing } from '../../src/renderer/study/method-choices.ts'
import { conditionsOf } from '../../src/solver/support.ts'
import { draw, solve } from '../solver/support.ts'

const POSITIONS = [
  [45, 3],
  [55, 2],
]
const SCENARIOS = [
  ...Object.keys(SCENARIO_PARAMETERS.layout.choices).map((layout) => ({ layout })),
  { antennas: 2, lineOfSight: 'planar', directLink: true },
  { pathLoss: 'umi', directLink: true, bandwidthHz: 1e6, minRates: [1, 2], weightSplit: 0.3 },
  { receivers: [{ role: 'eavesdropper' }] },
  { apNakagami: 2, userNakagami: 2 },
  { lineOfSight: 'planar', scattering: 'isotropic', wavefront: 'spherical' },
].map((changes) => ({ ...DEFAULT_SCENARIO, users: 2, positions: POSITIONS, ...changes }))

const OTHER = {
  positions: POSITIONS.toReversed(),
  weights: [1, 2],
  transmitUsers: 2,
  sicResidual: 0.1,
  amplifierEfficiency: 0.5,
  tolerance: 0.1,
  eavesdropping: 'cancelling',
  extraBeams: false,
  wavefront: 'spherical',
  scattering: 'isotropic',
  elementCorrelation: 0.5,
}
const changed = (name, values) => ({ ...values, [name]: OTHER[name] ?? values[name] + 1 })
const declaring = (rule, table) => Object.keys(table).filter((name) => table[name][rule])

/** To nine digits, since turning the users with the surface rounds their distances anew. */
const textOf = ({ statistics: _scenario, ...drawn }) =>
  JSON.stringify(drawn, (_, each) => (typeof each === 'number' ? each.toPrecision(9) : each))

test.each(declaring('idle', SCENARIO_PARAMETERS))('%s changes no draw where it is idle, and some elsewhere', (name) => {
  const matters = (scenario) => textOf(draw(scenario)) !== textOf(draw(changed(name, scenario)))
  const idle = SCENARIOS.filter((scenario) => whyIgnored(name, scenario, false))
  expect(idle).not.toEqual([])
  expect(idle.filter(matters)).toEqual([])
  expect(SCENARIOS.some(matters)).toBe(true)
})

const METHODS = [{}, { scheme: 'oma' }, { objective: 'rate-per-watt' }, { method: 'paper' }].map(resolveMethod)
const PARAMETERS = { ...SCENARIO_PARAMETERS, ...METHOD_PARAMETERS }

// A method that has no use for one of the others refuses it.
const TOLERATED = declaring('unusedBy', PARAMETERS).filter((name) => !['strongShare', 'clusters'].includes(name))

test.each(TOLERATED)('%s changes no answer of a method that does not use it', (name) => {
  const scenario = { ...DEFAULT_SCENARIO, users: 2 }
  const matters = (method) => {
    const other =
      name in method ? solve(draw(scenario), changed(name, method)) : solve(draw(changed(name, scenario)), method)
    return other.sumRate !== solve(draw(scenario), method).sumRate
  }
  const unusing = METHODS.filter(PARAMETERS[name].unusedBy)
  expect(unusing).not.toEqual([])
  expect(unusing.filter(matters)).toEqual([])
})

test('the form offers each option somewhere, and not everywhere if its declaration says when', () => {
  const conditions = [
    {},
    { users: 2, antennas: 2, csiError: 0.1, directLink: true, receivers: [{ role: 'harvester' }] },
  ].map((each) => conditionsOf(draw(each)))
  const methods = [
    ...METHODS,
    ...[
      { scheme: 'sdma', surface: 'none' },
      { method: 'program' },
      { activeShare: 0.1 },
      { knowledge: 'statistical' },
      { leastAmplitude: 0.2 },
      { objective: 'harvested-power' },
    ].map(resolveMethod),
  ]
  const shown = (name) => conditions.flatMap((each) => methods.map((method) => hasBearing(name, method, [each])))
  expect(Object.keys(METHOD_PARAMETERS).filter((name) => !shown(name).includes(true))).toEqual([
    'maximise',
    'minimise',
    'subjectTo',
    'program',
  ])
  expect(declaring('offered', METHOD_PARAMETERS).filter((name) => !shown(name).includes(false))).toEqual([])
})
