// What the STAR-NOMA papers fix, and designs that cannot follow the fading.
import { describe, expect, test } from 'vitest'
import { checkAllocation } from '../../src/model/check.ts'
import { groupsOf } from '../../src/model/check-signals.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { spentPowerW } from '../../src/model/solution.ts'
import { SURFACES } from '../../src/model/surfaces.ts'
import { fromDecibels } from '../../src/model/units.ts'
import { conditionsOf, supportFaults } from '../../src/solver/support.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt } from '../../src/study/plan.ts'
import { draw, mean, range, relativeError, solve } from './support.ts'

const BAND = { users: 4, antennas: 4, subchannels: 1, elements: 10 }
const faultsOf = (problem, solution, options) => checkAllocation(problem, solution, resolveMethod(options)).faults
const gainsOf = (problem, solution) =>
  groupsOf(problem, solution, problem.channel, resolveMethod()).flatMap(({ gains }) => gains)
const meanOf = (scenario, options, trials, of = ({ sumRate }) => sumRate) =>
  mean(range(trials).map((trial) => of(solve(draw(scenario, trial), options))))

describe('a given order', () => {
  const FIXED = { order: 'given', strongShare: 0.2 }

  test('with given shares has the rates of its closed form, whichever user is the stronger', () => {
    const turned = range(12).map((trial) => {
      const problem = draw({ users: 2, minRate: 0 }, trial)
      const solution = solve(problem, { ...FIXED, surface: 'random' })
      const [near, far] = gainsOf(problem, solution).map((gain) => gain * problem.powerW)
      const weakest = Math.min(near, far)
      expect(solution.groups).toEqual([[0, 1]])
      expect(solution.rates[0][0]).toBeCloseTo(Math.log2(1 + 0.2 * near), 6)
      expect(solution.rates[0][1]).toBeCloseTo(Math.log2(1 + (0.8 * weakest) / (0.2 * weakest + 1)), 6)
      return near < far
    })
    expect(new Set(turned).size).toBe(2)
  })

  test('caps the last user at log₂(1 + its share / the other’s)', () => {
    const { rates } = solve(draw({ users: 2, powerW: 1e6 }), { ...FIXED, transmitEnergy: 0.5 })
    expect(rates[0][1]).toBeLessThan(Math.log2(1 + 0.8 / 0.2))
    expect(rates[0][1]).toBeCloseTo(Math.log2(1 + 0.8 / 0.2), 4)
  })

  test('loses nothing where it is the best order, and never wins', () => {
    const shares = range(10).map((trial) => {
      const problem = draw({ users: 2, elements: 10 }, trial)
      const [free, given] = [{}, { order: 'given' }].map((options) => solve(problem, options))
      if (free.groups[0][0] === 0) expect(relativeError(given.sumRate, free.sumRate)).toBeLessThan(1e-3)
      return given.sumRate / free.sumRate
    })
    expect(Math.max(...shares)).toBeLessThan(1 + 1e-4)
    expect(Math.min(...shares)).toBeLessThan(0.99)
  })

  test.each([
    ...['search', 'given', 'matching', 'lma', 'sma', 'best-lma', 'best-sma', 'exhaustive'].map((assignment) => ({
      assignment,
    })),
    ...Object.keys(SURFACES).flatMap((surface) => (SURFACES[surface].switchesInTime ? [] : { surface })),
    { transmitEnergy: 0.3, phases: 'coupled' },
    { knowledge: 'statistical', assignment: 'lma' },
  ])('goes with %j', (options) => {
    const problem = draw({ users: 4, elements: 4, minRate: 0, directLink: true })
    const { groups, sumRate } = solve(problem, { ...FIXED, ...options })
    expect(sumRate).toBeGreaterThan(0)
    expect(groups.every(([first, second]) => first < second)).toBe(true)
    if (/lma/.test(options.assignment))
      expect(groups.every(([a, b]) => problem.sides[a] !== problem.sides[b])).toBe(true)
  })

  test('is held by the check', () => {
    const problems = range(6).map((trial) => draw({ users: 2 }, trial))
    const problem = problems.find((each) => solve(each).groups[0][0] === 1)
    expect(faultsOf(problem, solve(problem), { order: 'given' })).toEqual([expect.stringContaining('rising number')])
  })
})

describe('clusters', () => {
  const problem = draw({ ...BAND, users: 5 })
  const solution = solve(problem, { clusters: 2 })

  test('have the rates of a sum written out', () => {
    const [{ hears }] = groupsOf(problem, solution, problem.channel, resolveMethod())
    const [clusters] = solution.clusters
    const rateAt = (decoder, stream) => {
      const others = range(5).filter((other) => other < stream || clusters[other] !== clusters[stream])
      return Math.log2(1 + hears(decoder, stream) / others.reduce((total, other) => total + hears(decoder, other), 1))
    }
    for (const stream of range(5)) {
      const decoders = range(stream + 1).filter((place) => clusters[place] === clusters[stream])
      expect(solution.rates[0][stream]).toBeCloseTo(Math.min(...decoders.map((decoder) => rateAt(decoder, stream))), 9)
    }
  })

  test('are even and share a beam, or the check refuses them', () => {
    const faultOf = (clusters) => faultsOf(problem, { ...solution, clusters: [clusters] }, { clusters: 2 })[0]
    expect(faultOf([0, 0, 0, 0, 1])).toContain('sizes are 4, 1')
    expect(faultOf([0, 1, 0, 1, 0])).toContain('different directions')
  })

  test('of one user each are SDMA, and one cluster at one antenna is NOMA', () => {
    expect(relativeError(meanOf(BAND, { clusters: 4 }, 4), meanOf(BAND, { scheme: 'sdma' }, 4))).toBeLessThan(0.01)
    const single = { ...BAND, users: 3, antennas: 1 }
    expect(relativeError(meanOf(single, { clusters: 1 }, 4), meanOf(single, {}, 4))).toBeLessThan(0.002)
  })

  test('are consecutive under a given order, which the search does not lose to', () => {
    const given = solve(problem, { clusters: 2, order: 'given' })
    expect([given.groups, given.clusters]).toEqual([[range(5)], [[0, 0, 0, 1, 1]]])
    expect(solution.sumRate).toBeGreaterThan(0.999 * given.sumRate)
  })
})

test.each([
  ['clusters', [1, 2]],
  ['strongShare', [0.2, 0.4]],
])('a sweep of %s passes a baseline of another scheme by', (name, values) => {
  const study = parseStudy({ scenario: BAND, sweep: { [name]: values }, methods: [{}, { scheme: 'oma' }] })
  expect([0, 1].map((method) => methodAt(study, 1, method)[name])).toEqual([values[1], null])
  expect(() => parseStudy({ scenario: BAND, methods: [{ scheme: 'oma', [name]: values[0] }] })).toThrow(name)
})

describe('equal power', () => {
  test('in equal slots gives each user half of the rate that the whole budget would', () => {
    const problem = draw({ users: 2, minRate: 0 })
    const solution = solve(problem, { scheme: 'oma-equal', equalPower: true, transmitEnergy: 0.3 })
    gainsOf(problem, solution).forEach((gain, place) =>
      expect(solution.rates[0][place]).toBeCloseTo(Math.log2(1 + problem.powerW * gain) / 2, 6),
    )
  })

  test.each([
    [{ scheme: 'sdma', beams: 'zero-forcing' }, {}],
    [{ scheme: 'sdma', surface: 'time-switching' }, {}],
    [{ scheme: 'sdma', surface: 'reflecting' }, { minRate: 0 }],
    [{ scheme: 'sdma', objective: 'least-power' }, {}],
    [
      { scheme: 'oma', objective: 'max-min' },
      { users: 5, subchannels: 2 },
    ],
    [{ scheme: 'oma-equal', knowledge: 'statistical' }, { antennas: 1 }],
    [{ scheme: 'sdma', knowledge: 'robust' }, { csiError: 0.1 }],
  ])('holds for %j', (options, scenario) => {
    const problem = draw({ ...BAND, ...scenario })
    const powers = solve(problem, { ...options, equalPower: true }).powerW.flat()
    const served = options.surface === 'reflecting' ? powers.filter(Boolean) : powers
    expect(Math.max(...served) / Math.min(...served)).toBeCloseTo(1, 9)
    if (!options.objective) expect(Math.max(...powers) * powers.length).toBeCloseTo(problem.powerW, 6)
  })
})

test('coupled phases under a given split come close to every choice of signs', () => {
  const options = { scheme: 'oma-equal', transmitEnergy: 0.3 }
  for (const trial of range(4)) {
    const problem = draw({ users: 2, elements: 3, minRate: 0, apRicianDb: -100, userRicianDb: -100 }, trial)
    const [coupled, free] = ['coupled', 'independent'].map((phases) => solve(problem, { ...options, phases }).sumRate)
    // A grid of 64 phases is a subset, and is searched by other steps.
    expect(coupled).toBeGreaterThan(0.999 * solve(problem, { ...options, phases: 'coupled', phaseBits: 6 }).sumRate)
    expect(coupled).toBeLessThan((1 + 1e-6) * free)
  }
})

test('under time switching, RSMA has a common stream on each side, and is never under SDMA', () => {
  const gains = range(4).map((trial) => {
    const problem = draw({ ...BAND, antennas: 2, powerW: 100 }, trial)
    const options = { surface: 'time-switching', objective: 'max-min' }
    const [rsma, sdma] = ['rsma', 'sdma'].map((scheme) => solve(problem, { ...options, scheme }))
    const overdrawn = { ...rsma, commonRates: [rsma.commonRates[0].map((rate) => rate + 0.01)] }
    expect(faultsOf(problem, overdrawn, { ...options, scheme: 'rsma' })).toEqual([
      expect.stringContaining('can decode only'),
    ])
    return Math.min(...rsma.rates[0]) / Math.min(...sdma.rates[0])
  })
  expect(Math.min(...gains)).toBeGreaterThan(1 - 1e-9)
  expect(Math.max(...gains)).toBeGreaterThan(1.001)
})

describe('a statistical design', () => {
  test.each(['uniform', 'linear'])(
    'gives one user the mean gain of the closed form, under a %s line of sight',
    (lineOfSight) => {
      const [elements, first, second] = [16, fromDecibels(3), fromDecibels(6)]
      const scenario = { users: 1, subchannels: 1, elements, minRate: 0, lineOfSight }
      const ratios = range(300).map((trial) => {
        const [sight, problem] = [
          [Infinity, Infinity],
          [3, 6],
        ].map(([apRicianDb, userRicianDb]) => draw({ ...scenario, apRicianDb, userRicianDb }, trial))
        const { re, im } = sight.channel.cascaded
        const [gain] = gainsOf(problem, solve(problem, { knowledge: 'statistical' }))
        return (gain * problem.noiseW) / (re[0] ** 2 + im[0] ** 2)
      })
      const expected = (elements ** 2 * first * second + elements * (first + second + 1)) / ((first + 1) * (second + 1))
      // A trial's gain varies by about a third, so the mean of 300 has an error of 2%.
      expect(relativeError(mean(ratios), expected)).toBeLessThan(0.05)
    },
  )

  test('sets the same surface whatever the trial’s scattering is', () => {
    const problem = draw({ users: 4, elements: 6 })
    const other = { ...problem, channel: draw({ users: 4, elements: 6 }, 1).channel }
    const [one, two] = [problem, other].map((each) => solve(each, { knowledge: 'statistical' }))
    expect([one.vt, one.vr]).toEqual([two.vt, two.vr])
    expect(one.powerW).not.toEqual(two.powerW)
  })

  test.each([
    [{}, {}],
    [{ scheme: 'oma', phaseBits: 2 }, { users: 2 }],
    [
      { groupSize: 10, samples: 4 },
      { users: 2, elements: 10, minRate: 0 },
    ],
    [
      { activeShare: 0.1, samples: 8 },
      { users: 2, elements: 10, minRate: 0 },
    ],
    [{ scheme: 'sdma' }, { ...BAND, minRate: 0, lineOfSight: 'linear' }],
    [{ objective: 'proportional-fair' }, { users: 2, minRate: 0, elements: 20 }],
    [
      { scheme: 'sdma', objective: 'least-power' },
      { ...BAND, users: 2, minRate: 1, powerW: 1e4 },
    ],
  ])('lies between a random surface and full knowledge, for %j', (options, scenario) => {
    const of = (solution) =>
      options.objective === 'least-power' ? -spentPowerW(solution) : (solution.objectiveValue ?? solution.sumRate)
    const [random, statistical, full] = [
      { surface: 'random', groupSize: 1, activeShare: null },
      { knowledge: 'statistical' },
      {},
    ].map((changes) => meanOf(scenario, { ...options, ...changes }, 8, of))
    expect(statistical).toBeGreaterThan(random)
    expect(statistical).toBeLessThan(full)
  })
})

describe('a robust design', () => {
  test.each([
    [{ scheme: 'sdma' }, BAND],
    [{ scheme: 'noma' }, { users: 2, elements: 10 }],
    [{ scheme: 'sdma' }, { ...BAND, minRate: 0.1 }],
    [{ scheme: 'sdma', samples: 1 }, BAND],
    [
      { scheme: 'sdma', maximise: 'sum(rate)' },
      { ...BAND, lineOfSight: 'linear' },
    ],
  ])('beats the plain one on the true channel, for %j', (options, scenario) => {
    const [plain, robust] = ['full', 'robust'].map((knowledge) =>
      meanOf({ minRate: 0, ...scenario, csiError: 0.4, powerW: 10 }, { ...options, knowledge }, 24),
    )
    expect(robust).toBeGreaterThan(plain)
  })

  test('never reads the true channel', () => {
    const problem = draw({ ...BAND, csiError: 0.2 })
    const other = { ...problem, channel: draw(BAND, 1).channel }
    const [one, two] = [problem, other].map((each) => solve(each, { scheme: 'sdma', knowledge: 'robust' }))
    expect([one.vt, one.beams]).toEqual([two.vt, two.beams])
  })

  test('is the plain one where there is no error', () => {
    expect(solve(draw({}), { knowledge: 'robust' }).rates).toEqual(solve(draw({})).rates)
  })
})

test.each([
  [{ equalPower: true }, {}, 'equalPower', 'strongShare to 0.5'],
  [{ equalPower: true, scheme: 'oma' }, { link: 'uplink' }, 'equalPower', 'no power to share'],
  [{ clusters: 3 }, {}, 'clusters', 'only 2 users'],
  [{ clusters: 2, scheme: 'sdma' }, {}, 'clusters', 'use the scheme noma'],
  [{ clusters: 2 }, { link: 'uplink' }, 'clusters', 'uplink'],
  [{ order: 'given', method: 'paper' }, {}, 'order', 'Use the method joint'],
  [{ knowledge: 'statistical' }, { imported: true }, 'knowledge', 'imported channels'],
  [{ knowledge: 'statistical' }, { lacks: { statistics: true } }, 'knowledge', 'starris draw'],
  [
    { knowledge: 'statistical', groupSize: 4096 },
    { scope: { values: { elements: 4096 } } },
    'groupSize',
    'smaller blocks',
  ],
  [{ knowledge: 'robust' }, { imperfectCsi: true, lacks: { error: true } }, 'knowledge', 'csiError'],
  [{ knowledge: 'robust', method: 'paper', scheme: 'oma' }, {}, 'knowledge', 'method joint'],
])('%j is refused under %j', (options, changes, path, words) => {
  const faults = supportFaults(resolveMethod(options), { ...conditionsOf(draw({})), ...changes })
  expect(faults).toEqual([{ path, message: expect.stringContaining(words) }])
})
