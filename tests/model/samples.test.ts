import { describe, expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import { drawProblem, type ImportedChannels } from '../../src/model/draw.ts'
import { complexArray, type Channel, type ComplexArray, type Problem } from '../../src/model/problem.ts'
import { RandomAddress } from '../../src/model/random.ts'
import { designSamples, knowsError, knowsStatistics, posteriorOf, type Sample } from '../../src/model/samples.ts'
import { DEFAULT_SCENARIO, type Scenario } from '../../src/model/scenario.ts'
import { fromDecibels, sum } from '../../src/model/units.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { caseOf, problemAt } from '../../src/study/trial.ts'

const [SEED, TRIAL, ERROR] = [3, 5, 0.3]
const SCENARIO: Scenario = {
  ...DEFAULT_SCENARIO,
  users: 2,
  elements: 4,
  antennas: 2,
  layout: 'disc',
  lineOfSight: 'linear',
  directLink: true,
  csiError: ERROR,
  receivers: [{ role: 'eavesdropper', side: 'T' }, { role: 'harvester' }],
}
const drawn = (more: Partial<Scenario> = {}): Problem => drawProblem({ ...SCENARIO, ...more }, SEED, TRIAL)

function noise(length: number, address: number): ComplexArray {
  const array = complexArray(length)
  RandomAddress.ofSeed(address).complexNormals(array.re, array.im, length)
  return array
}

const FILE: ImportedChannels = {
  trials: 8,
  sides: ['T', 'T', 'R'],
  roles: ['user', 'eavesdropper', 'user'],
  subchannels: 1,
  antennas: 2,
  elements: 4,
  cascaded: noise(8 * 3 * 2 * 4, 1),
  direct: noise(8 * 3 * 2, 2),
}
const imported = drawProblem({ ...SCENARIO, receivers: null }, SEED, TRIAL, FILE)

const statistical = (problem: Problem, samples = 3, seed = 0): Sample[] => designSamples(problem, { samples, seed })
const robust = (problem: Problem): Sample[] => Object.values(posteriorOf(problem))

/** The mean and the variance of one entry. */
function moments(arrays: ComplexArray[], at: number): { re: number; im: number; variance: number } {
  const [re, im] = (['re', 'im'] as const).map((part) => sum(arrays.map((array) => array[part][at])) / arrays.length)
  const variance = sum(arrays.map((array) => (array.re[at] - re) ** 2 + (array.im[at] - im) ** 2)) / arrays.length
  return { re, im, variance }
}

describe('statistical samples', () => {
  test('have the line of sight and the scattered power of the trial’s own places', () => {
    const samples = statistical(drawn(), 4000)
    const sight = drawn({ apRicianDb: Infinity, userRicianDb: Infinity })
    const factor = fromDecibels(SCENARIO.userRicianDb)
    const hops = [
      [samples.map(({ channel }) => channel.apSurface!), sight.channel.apSurface!],
      [samples.map(({ channel }) => channel.surfaceUser!), sight.channel.surfaceUser!],
      [samples.map(({ listeners }) => listeners!.surfaceUser!), sight.listeners!.channel.surfaceUser!],
    ] as const
    for (const [arrays, steady] of hops) {
      for (const at of steady.re.keys()) {
        const [{ re, im, variance }, size] = [moments(arrays, at), Math.hypot(steady.re[at], steady.im[at])]
        const share = Math.sqrt(factor / (factor + 1))
        expect(Math.hypot(re - share * steady.re[at], im - share * steady.im[at]) / size).toBeLessThan(0.04)
        expect(Math.abs((variance * (factor + 1)) / size ** 2 - 1)).toBeLessThan(0.08)
      }
    }
  })

  test('share no scattering with the trial', () => {
    const problem = drawn({ elements: 2000, apRicianDb: -100, userRicianDb: -100 })
    const inner = (a: ComplexArray, b: ComplexArray): number =>
      sum([...a.re.keys()].map((at) => a.re[at] * b.re[at] + a.im[at] * b.im[at]))
    const truth = problem.channel.apSurface!
    for (const { channel } of statistical(problem))
      expect(Math.abs(inner(channel.apSurface!, truth)) / inner(truth, truth)).toBeLessThan(0.05)
  })

  test('add to fewer, and follow the method’s seed', () => {
    expect(statistical(drawn(), 6).slice(0, 3)).toEqual(statistical(drawn()))
    expect(statistical(drawn(), 3, 1)[0]).not.toEqual(statistical(drawn())[0])
  })

  test('need a model of the fading', () => {
    expect([drawn(), imported, parseCase(toCase(drawn()))].map(knowsStatistics)).toEqual([true, false, false])
  })
})

describe('the truth given an estimate', () => {
  test.each([
    ['Rician', {}],
    ['Nakagami', { apNakagami: 2 }],
  ])('under %s fading misses the truth by just the error that it states', (_, fading) => {
    const misses: Record<string, number[]> = { users: [], listeners: [], direct: [], estimate: [] }
    for (let trial = 0; trial < 300; trial++) {
      const problem = drawProblem({ ...SCENARIO, ...fading, directRicianDb: 0, elements: 16 }, SEED, trial)
      const { means, sizes } = posteriorOf(problem)
      const add = (name: string, truth: ComplexArray, mean: ComplexArray, size: ComplexArray): void =>
        truth.re.forEach((re, at) => {
          const stated = size.re[Math.floor((at * size.re.length) / truth.re.length)]
          misses[name].push(((re - mean.re[at]) ** 2 + (truth.im[at] - mean.im[at]) ** 2) / stated ** 2)
        })
      add('users', problem.channel.cascaded, means.channel.cascaded, sizes.channel.cascaded)
      add('listeners', problem.listeners!.channel.cascaded, means.listeners!.cascaded, sizes.listeners!.cascaded)
      add('direct', problem.channel.direct!, means.channel.direct!, sizes.channel.direct!)
      add('estimate', problem.channel.cascaded, problem.estimate!.cascaded, sizes.channel.cascaded)
    }
    const meanOf = (name: string): number => sum(misses[name]) / misses[name].length
    for (const name of ['users', 'listeners']) expect(Math.abs(meanOf(name) - 1), name).toBeLessThan(0.03)
    expect(Math.abs(meanOf('direct') - 1)).toBeLessThan(0.1)
    expect(meanOf('estimate')).toBeGreaterThan(1.05)
  })

  test('of imported channels is the shrunken estimate', () => {
    const { cascaded } = posteriorOf(imported).means.channel
    cascaded.re.forEach((re, at) =>
      expect(re / imported.estimate!.cascaded.re[at]).toBeCloseTo(Math.sqrt(1 - ERROR), 9),
    )
  })

  test('needs an estimate and the size of its error', () => {
    const problems = [drawn(), imported, drawn({ csiError: 0 }), parseCase(toCase(drawn()))]
    expect(problems.map(knowsError)).toEqual([true, true, false, false])
  })
})

describe.each([
  ['statistical', statistical, drawn()],
  ['robust', robust, drawn()],
  ['robust, imported', robust, imported],
] as const)('%s', (_, samplesOf, problem) => {
  test('samples never read the true channel', () => {
    const blank = (channel: Channel): Channel =>
      Object.fromEntries(
        Object.entries(channel).map(([name, { re }]: [string, ComplexArray]) => [name, complexArray(re.length)]),
      ) as unknown as Channel
    const listeners = { ...problem.listeners!, channel: blank(problem.listeners!.channel) }
    expect(samplesOf({ ...problem, channel: blank(problem.channel), listeners })).toEqual(samplesOf(problem))
  })

  test('samples are the same from a case', () => {
    const given: unknown = JSON.parse(JSON.stringify(toCase(problem, { statistics: true })))
    expect(samplesOf(parseCase(given))).toEqual(samplesOf(problem))
  })
})

test('a study’s case has the scenario only where a method needs it', () => {
  const scenarios = ['full', 'statistical'].map((knowledge) => {
    const study = parseStudy({ name: 'Knowledge', trials: 1, methods: [{ knowledge }] })
    return caseOf(study, 0, problemAt(study, 0, 0)).scenario
  })
  expect(scenarios).toMatchObject([undefined, { layout: 'circle' }])
})
