// Nakagami fading, spherical waves, the elements' spacing and isotropic scattering, against their definitions.
import { describe, expect, test } from 'vitest'
import { coverageOf } from '../../src/model/coverage.ts'
import { drawProblem } from '../../src/model/draw.ts'
import { makeIsotropic } from '../../src/model/isotropic.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { complexArray } from '../../src/model/problem.ts'
import { whyIgnored } from '../../src/model/scenario.ts'
import { aimedGain } from '../../src/model/validity/reach.ts'
import { solveProblem } from '../../src/solver/solve.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { meanOf } from '../../src/study/statistics/intervals.ts'
import { mean, range } from '../solver/support.ts'

const scenarioOf = (scenario) => parseStudy({ scenario, methods: [{ imported: true }] }).scenario
const drawn = (scenario, trial = 0) => drawProblem(scenario, 1, trial)
const entries = ({ re, im }) => Array.from(re, (real, at) => [real, im[at]])
const power = ([re, im]) => re * re + im * im
/** The first times the conjugate of the second. */
const product = ([a, b], [c, d]) => [a * c + b * d, b * c - a * d]
const total = (terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d])
const WAVELENGTH = 299_792_458 / 3e9
const SIGHT = { apRicianDb: 100, userRicianDb: 100 }
/** One user, with a mean gain of 1 on both hops. */
const UNIT = { users: 1, referenceGainDb: 0, apExponent: 0, userExponent: 0 }

/** Within four standard errors. */
function expectMean(values, theory) {
  const { mean: found, high } = meanOf(values)
  expect(Math.abs(found - theory)).toBeLessThan(2 * (high - found))
}

describe('Nakagami fading', () => {
  const hopsOf = (fields) => drawn(scenarioOf({ ...UNIT, elements: 20_000, ...fields })).channel

  test.each([0.5, 1, 2.5, 40])('with m = %d has the moments of Gamma, a uniform phase and no correlation', (m) => {
    const { apSurface, surfaceUser } = hopsOf({ apNakagami: m, userNakagami: m, userAntennas: 2 })
    const [incoming, outgoing] = [entries(apSurface), entries(surfaceUser)]
    for (const hop of [incoming, outgoing]) {
      const moment = (order) => hop.map((entry) => power(entry) ** order)
      expectMean(moment(1), 1)
      expectMean(moment(2), (m + 1) / m)
      expectMean(moment(3), ((m + 1) * (m + 2)) / (m * m))
      for (const turns of [1, 2]) {
        const phases = hop.map(([re, im]) => turns * Math.atan2(im, re))
        expectMean(phases.map(Math.cos), 0)
        expectMean(phases.map(Math.sin), 0)
      }
    }
    for (const others of [outgoing.slice(1, 20_000), outgoing.slice(20_000), incoming]) {
      const products = others.map((other, at) => power(other) * power(outgoing[at]))
      expectMean(products, 1)
    }
  })

  test('with m = 1 has the deep fades of Rayleigh fading', () => {
    const faded = entries(hopsOf({ apNakagami: 1 }).apSurface).map((entry) => Number(power(entry) < 0.02))
    expectMean(faded, 1 - Math.exp(-0.02))
  })

  test('leaves the other hop as it was, and a target in plain sight', () => {
    const site = { lineOfSight: 'linear', receivers: [{ role: 'target' }] }
    const [before, after] = [{}, { userNakagami: 2 }].map((fields) => drawn(scenarioOf({ ...site, ...fields })))
    expect(after.channel.surfaceUser).not.toEqual(before.channel.surfaceUser)
    expect(after.channel.apSurface).toEqual(before.channel.apSurface)
    expect(after.listeners).toEqual(before.listeners)
  })
})

describe('spherical waves', () => {
  const [apTurn, turn, spacing] = [0.4, -0.9, 3]
  const places = [
    [6, 4],
    [1.5, -1],
  ]
  const site = {
    ...{ lineOfSight: 'planar', planarColumns: 4, elements: 11, elementSpacing: spacing, wavefront: 'spherical' },
    ...{ antennas: 3, userAntennas: 2, subchannels: 1, positions: places, directLink: true, directBlockageDb: 0 },
    ...{ surfaceDistanceM: 4, surfaceOffsetM: 1, apHeightM: 3, surfaceHeightM: 2, userHeightM: 1.5 },
    ...{ apAngleDeg: (apTurn * 180) / Math.PI, surfaceAngleDeg: (turn * 180) / Math.PI },
  }
  const along = ([x, y, z], angle, metres) => [x - metres * Math.sin(angle), y + metres * Math.cos(angle), z]
  const antennas = [-1, 0, 1].map((at) => along([0, 0, 3], apTurn, (at * WAVELENGTH) / 2))
  const ears = places.flatMap((place) => [-1, 1].map((at) => along([...place, 1.5], 0, (at * WAVELENGTH) / 4)))
  const pitch = spacing * WAVELENGTH
  const elements = range(11).map((m) => along([4, 1, 2 + pitch * ((m >> 2) - 1)], turn, pitch * ((m % 4) - 1.5)))
  /** From each of some points to each of the others. */
  const waves = (points, others, exponent, sign = 1) =>
    points.flatMap((point) =>
      others.map((other) => {
        const distance = Math.hypot(...point.map((part, axis) => part - other[axis]))
        const [amplitude, phase] = [Math.sqrt(1e-3 * distance ** -exponent), (2 * Math.PI * distance) / WAVELENGTH]
        return [amplitude * Math.cos(phase), sign * amplitude * Math.sin(phase)]
      }),
    )
  const exact = {
    apSurface: waves(antennas, elements, 2.2),
    surfaceUser: waves(ears, elements, 2.8, -1),
    direct: waves(ears, antennas, 3.5),
  }

  test.each(Object.keys(exact))('give each entry of %s the gain and phase of its exact distance', (name) => {
    const found = entries(drawn(scenarioOf({ ...site, ...SIGHT, directRicianDb: 100 })).channel[name])
    expect(found).toHaveLength(exact[name].length)
    found.forEach((entry, at) => {
      const [re, im] = product(entry, exact[name][at]).map((part) => part / power(exact[name][at]))
      expect(Math.hypot(re - 1, im)).toBeLessThan(1e-4)
    })
  })

  test.each([{}, { userNakagami: 2 }, { scattering: 'isotropic' }])('give those gains to fading %j too', (fading) => {
    const scenario = scenarioOf({ ...site, ...fading })
    const hops = range(1500).map((trial) => entries(drawn(scenario, trial).channel.surfaceUser))
    for (const at of [0, 3, 32, 43]) {
      const powers = hops.map((hop) => power(hop[at]))
      expectMean(powers, power(exact.surfaceUser[at]))
    }
  })

  test('give an estimate’s error the mean power of its link', () => {
    const scenario = scenarioOf({ ...site, csiError: 1 })
    const estimates = range(1500).map((trial) => drawn(scenario, trial).estimate)
    const [ear, antenna] = [3, 2]
    const gains = range(11).map(
      (m) => power(exact.apSurface[11 * antenna + m]) * power(exact.surfaceUser[11 * ear + m]),
    )
    const link = 3 * ear + antenna
    const errors = estimates.flatMap(({ cascaded }) => entries(cascaded).slice(11 * link, 11 * link + 11))
    expectMean(errors.map(power), mean(gains))
    const direct = estimates.map((estimate) => power(entries(estimate.direct)[link]))
    expectMean(direct, power(exact.direct[link]))
  })

  test('become plane ones far away, at any spacing, but for one phase a link', () => {
    const far = { ...site, ...SIGHT, elementSpacing: 0.3, surfaceDistanceM: 2e4, positions: [[9e3, 8e3]] }
    const [plane, spherical] = ['plane', 'spherical'].map((wavefront) =>
      entries(drawn(scenarioOf({ ...far, wavefront })).channel.cascaded),
    )
    const ratios = plane.map((entry, at) => product(spherical[at], entry).map((part) => part / power(entry)))
    for (const [re, im] of ratios) expect(Math.hypot(re - ratios[0][0], im - ratios[0][1])).toBeLessThan(1e-3)
    expect(power(ratios[0])).toBeCloseTo(1, 3)
  })

  const row = { ...SIGHT, lineOfSight: 'linear', elements: 128, carrierHz: 1e10, positions: [[53, 0]], minRate: 0 }
  function covered(fields) {
    const scenario = scenarioOf({ ...row, ...fields })
    const solution = solveProblem(drawn(scenario), resolveMethod({ scheme: 'oma' }))
    return { scenario, solution, gainAt: coverageOf(scenario, { seed: 1, trial: 0 }, solution, resolveMethod()) }
  }

  test('focus on a user, where plane ones only fall with distance', () => {
    const [plane, spherical] = ['plane', 'spherical'].map((wavefront) => covered({ wavefront }).gainAt)
    expect(plane([52, 0])).toBeGreaterThan(plane([53, 0]))
    for (const x of [52, 55]) expect(spherical([x, 0])).toBeLessThan(spherical([53, 0]) / 3)
  })

  test.each([
    { wavefront: 'spherical', elementSpacing: 4, userRicianDb: 0 },
    { wavefront: 'spherical', elementSpacing: 4, userNakagami: 3 },
    { scattering: 'isotropic', elementSpacing: 0.15, userRicianDb: -5 },
  ])('the coverage under %j is the mean gain of a user who stands there', (fields) => {
    const { scenario, solution, gainAt } = covered({ ...fields, elements: 32 })
    const surface = entries(solution.vt)
    const gains = range(2000).map((trial) =>
      power(total(entries(drawn(scenario, trial).channel.cascaded).map((entry, m) => product(entry, surface[m])))),
    )
    expectMean(gains, gainAt([53, 0]))
  })

  test.each([{ wavefront: 'spherical', elementSpacing: 4 }, { userNakagami: 0.5 }, { apNakagami: 4 }])(
    'the link budget under %j is within 3%% of the draws',
    (fields) => {
      const scenario = scenarioOf({ ...row, ...fields })
      const amplitudes = range(200).flatMap((trial) => entries(drawn(scenario, trial).channel.cascaded).map(power))
      expect(Math.abs(aimedGain(scenario, 1) / mean(amplitudes.map(Math.sqrt)) ** 2 - 1)).toBeLessThan(0.03)
    },
  )
})

describe('isotropic scattering', () => {
  function sinc(spacing, columns, one, other) {
    const rowsApart = Math.floor(one / columns) - Math.floor(other / columns)
    const x = 2 * spacing * Math.hypot((one % columns) - (other % columns), rowsApart)
    return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)
  }

  test.each([
    [0.5, 7],
    [0.125, 12],
    [0.01, 12],
    [0.25, Infinity],
    [0.5, Infinity],
  ])('at a spacing of %d, in rows of %d, has the correlation sin(πx)/(πx) to six places', (spacing, columns) => {
    const count = 141
    const responses = range(count).map((element) => {
      const impulse = complexArray(count)
      impulse.re[element] = 1
      makeIsotropic({ spacing, columns }, impulse)
      return impulse.re
    })
    const errors = range(count).flatMap((one) =>
      range(one + 1).map((other) => {
        const correlation = responses.reduce((added, response) => added + response[one] * response[other], 0)
        return Math.abs(correlation - sinc(spacing, columns, one, other))
      }),
    )
    expect(Math.max(...errors)).toBeLessThan(1e-6)
  })

  test('reaches both hops of a draw', () => {
    const array = { lineOfSight: 'planar', planarColumns: 3, elements: 8, elementSpacing: 0.25 }
    const scenario = scenarioOf({ ...UNIT, ...array, scattering: 'isotropic', apRicianDb: -100, userRicianDb: -100 })
    const channels = range(3000).map((trial) => drawn(scenario, trial).channel)
    for (const name of ['apSurface', 'surfaceUser']) {
      const hops = channels.map((channel) => entries(channel[name]))
      for (const other of range(8)) {
        const products = hops.map((hop) => product(hop[5], hop[other])[0])
        expectMean(products, sinc(0.25, 3, 5, other))
      }
    }
  })
})

test.each([
  { apNakagami: 0.7, userNakagami: 3 },
  { scattering: 'isotropic', elementSpacing: 0.2 },
])('under %j, more elements, antennas and users only add to a draw', (fields) => {
  const site = { ...fields, lineOfSight: 'planar', subchannels: 1, transmitUsers: 0 }
  const small = drawn(scenarioOf({ ...site, users: 1, elements: 7 })).channel.cascaded
  const large = drawn(scenarioOf({ ...site, users: 3, elements: 30, antennas: 2, userAntennas: 2 })).channel.cascaded
  expect(entries(large).slice(0, 7)).toEqual(entries(small))
})

test.each([
  [{ wavefront: 'spherical' }, /scenario\.wavefront.*Set lineOfSight to linear or planar/],
  [{ elementSpacing: 0.25 }, /scenario\.elementSpacing.*Set lineOfSight/],
  [{ scattering: 'isotropic' }, /scenario\.scattering.*Set lineOfSight/],
  [{ apNakagami: 2, elementCorrelation: 0.5 }, /scenario\.apNakagami.*elementCorrelation to 0/],
  [{ userNakagami: 2, lineOfSight: 'planar', scattering: 'isotropic' }, /scenario\.userNakagami.*isotropic/],
  [{ elements: 5000, lineOfSight: 'planar', scattering: 'isotropic' }, /scenario\.elements.*at most 4,096/],
  [{ apNakagami: 0.4 }, /scenario\.apNakagami.*from 0\.5/],
])('%j is refused with its field and a fix', (scenario, message) => {
  expect(() => scenarioOf(scenario)).toThrow(message)
})

test.each([{}, { wavefront: 'spherical' }, { elementSpacing: 0.25 }, { scattering: 'isotropic' }])(
  'with path loss by exponents, the carrier counts only beside a field that needs an array: %j',
  (fields) => {
    const reason = whyIgnored('carrierHz', scenarioOf({ lineOfSight: 'linear', ...fields }), false)
    expect(reason === undefined).toBe(Object.keys(fields).length > 0)
  },
)
