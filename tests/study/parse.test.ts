import { expect, test } from 'vitest'
import { methodLabels } from '../../src/study/labels.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt, pointValues, scenarioAt, solveCount } from '../../src/study/plan.ts'

test('whatever is left out takes the paper’s value, and the result is itself a study', () => {
  const study = parseStudy({ sweep: { powerW: [1, 2] } })
  expect(study.scenario).toMatchObject({
    users: 6,
    powerW: 1.5,
    minRate: 0.1,
    noiseW: 1e-11,
    surfaceDistanceM: 50,
    radiusM: 5,
  })
  expect(methodAt(study, 0, 0)).toMatchObject({ scheme: 'noma', method: 'joint', assignment: 'search' })
  expect(parseStudy(JSON.parse(JSON.stringify(study)))).toEqual(study)
})

test('a grid follows the written order, the last parameter fastest', () => {
  const study = parseStudy({
    trials: 5,
    sweep: { powerW: [1, 2], elements: [10, 20, 30] },
    methods: [{}, { scheme: 'oma' }],
  })
  expect([0, 1, 3].map((point) => Object.values(pointValues(study, point)))).toEqual([
    [1, 10],
    [1, 20],
    [2, 10],
  ])
  expect(scenarioAt(study, 5)).toMatchObject({ powerW: 2, elements: 30 })
  expect(solveCount(study)).toBe(60)
})

test('a swept option reaches each method that does not set it, and brings its own defaults', () => {
  const study = parseStudy({ sweep: { scheme: ['noma', 'oma'] }, methods: [{ method: 'paper' }, { scheme: 'noma' }] })
  expect(methodAt(study, 0, 0)).toMatchObject({ scheme: 'noma', assignment: 'lma', order: 'sdp' })
  expect(methodAt(study, 1, 0)).toMatchObject({ scheme: 'oma', assignment: 'matching', order: 'free' })
  expect(methodAt(study, 1, 1).scheme).toBe('noma')
})

test('positions set the layout and the number of users', () => {
  expect(
    parseStudy({
      scenario: {
        positions: [
          [45, 0],
          [55, 0],
        ],
      },
    }).scenario,
  ).toMatchObject({ layout: 'fixed', users: 2 })
})

test('methods are named by what sets them apart', () => {
  const methods = [{}, { scheme: 'oma', surface: 'conventional' }, { phaseBits: 2 }, { label: 'Mine' }, {}]
  expect(methodLabels(parseStudy({ methods }))).toEqual([
    'NOMA, STAR',
    'OMA, conventional',
    'NOMA, STAR, 2-bit phases',
    'Mine',
    'NOMA, STAR (5)',
  ])
})

test.each([
  [{ scenario: { users: 0 } }, /^scenario.users: must be a whole number from 1 to 128, but is 0/],
  [{ scenario: { users: 2, subchannels: 3 } }, /^scenario.subchannels: is 3, but there are only 2 users/],
  [{ scenario: { weights: [1, 2] } }, /^scenario.weights: has 2 weights for 6 users/],
  [{ methods: [{ surface: 'none' }] }, /^methods\[0\].surface: .*Turn on directLink/],
  [{ methods: [{ scheme: 'sdma', beams: 'zero-forcing' }] }, /^methods\[0\].beams: .*each of the 2 users/],
  [{ scenario: { sicResidual: 0.1 }, methods: [{ scheme: 'rsma' }] }, /^methods\[0\].scheme: .*sicResidual to 0/],
  [{ scenario: { antennas: 2 }, methods: [{ method: 'paper' }] }, /^methods\[0\].method: .*several antennas/],
  [{ scenario: { powerW: -1 } }, /^scenario.powerW: must be a number from/],
  [{ scenario: { powerW: NaN } }, /^scenario.powerW: .*but is NaN/],
  [{ scenario: { elemnts: 5 } }, /^scenario: unknown field "elemnts". Did you mean "elements"\?/],
  [{ scenario: { layout: 'fixed' } }, /^scenario.positions: has 0 positions for 6 users/],
  [{ scenario: { users: 128, elements: 5000 } }, /^scenario.elements: .*limit of 4,000,000/],
  [{ sweep: { users: [4, 7.5] } }, /^sweep.users\[1\]: must be a whole number/],
  [{ sweep: { elements: [] } }, /^sweep.elements: must be a list of 1 to/],
  [{ sweep: { elements: [5, 5] } }, /^sweep.elements: lists 5 twice/],
  [
    {
      sweep: { radiusM: [1, 2] },
      scenario: {
        positions: [
          [45, 0],
          [55, 0],
        ],
      },
    },
    /^sweep.radiusM: has no effect/,
  ],
  [{ sweep: { directBlockageDb: [1, 2] } }, /^sweep.directBlockageDb: has no effect.*directLink/],
  [{ sweep: { minRate: [1, 2] }, scenario: { users: 2, minRates: [1, 1] } }, /^sweep.minRate: has no effect/],
  [{ sweep: { scheme: ['oma'] }, methods: [{ scheme: 'noma' }] }, /^sweep.scheme: has no effect/],
  [{ sweep: { users: [4, 10] }, methods: [{}, { assignment: 'exhaustive' }] }, /^methods\[1\].assignment: .*113,400/],
  [{ methods: [{ scheme: 'NOMA' }] }, /^methods\[0\].scheme: must be one of noma, oma, oma-equal/],
  [
    { trials: 1e6, sweep: { elements: Array.from({ length: 21 }, (_, at) => at + 1) } },
    /^trials: .*limit of 20,000,000/,
  ],
  [{ format: 2 }, /^format: .*later version/],
  [[], /must be an object/],
])('%j is refused', (study, message) => expect(() => parseStudy(study)).toThrow(message))
