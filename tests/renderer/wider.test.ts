import { expect, test } from 'vitest'
import { solveAt } from '../../bench/support/answered.ts'
import { describeTrial } from '../../src/lab/trials.ts'
import { withWholeMatrices } from '../../src/model/block-forms.ts'
import { elementEnergies, transmittedShare } from '../../src/model/element-energy.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { fromDecibels, sum } from '../../src/model/units.ts'
import { needsText } from '../../src/renderer/inspector/needs.ts'
import { cancelledUsers, decodedStreams } from '../../src/renderer/inspector/streams.ts'
import {
  CHOICES,
  conditionsOfStudy,
  copiesWith,
  hasBearing,
  isOfKind,
} from '../../src/renderer/study/method-choices.ts'
import { methodLabels } from '../../src/study/labels.ts'
import { parseStudy } from '../../src/study/parse.ts'

const FIRST = { point: 0, method: 0, trial: 0 }

function viewOf(scenario, method) {
  const study = parseStudy({ scenario: { users: 2, subchannels: 1, elements: 6, ...scenario }, methods: [method] })
  return describeTrial({ study }, FIRST, solveAt(study, FIRST))
}

test('each kind of element adds one method, which only its own tick covers, in any order of ticking', () => {
  const study = parseStudy({ methods: [{ scheme: 'noma' }] })
  const [passive, ...others] = CHOICES.element
  const ticked = (choices) =>
    choices.reduce(
      (methods, choice) => [...methods, ...copiesWith(methods, choice, conditionsOfStudy(study)).copies],
      study.methods,
    )
  expect(methodLabels({ ...study, methods: ticked(others) })).toEqual([
    'NOMA, passive',
    'NOMA, active (1% of the power)',
    'NOMA, blocks of 4',
    'NOMA, fully connected',
    'NOMA, lossy (least amplitude 0.2)',
    'NOMA, lossy (least amplitude 0.2), designed as ideal',
  ])
  const backwards = others.toReversed()
  expect(ticked(backwards).map((method) => CHOICES.element.filter((choice) => isOfKind(method, choice)))).toEqual(
    [passive, ...backwards].map((choice) => [choice]),
  )
  expect(isOfKind({ activeShare: 0.3 }, others[0])).toBe(true)
})

test.each([
  [{}, ['phaseBits', 'phases', 'bound', 'activeShare', 'groupSize', 'leastAmplitude']],
  [{ activeShare: 0.1 }, ['activeShare', 'activeGainDb']],
  [{ groupSize: 2 }, ['groupSize']],
  [{ leastAmplitude: 0.2 }, ['leastAmplitude', 'idealDesign']],
])('the options of %j are only those that go with it', (options, shown) => {
  const names = [
    'phaseBits',
    'phases',
    'bound',
    'activeShare',
    'activeGainDb',
    'groupSize',
    'leastAmplitude',
    'idealDesign',
  ]
  const conditions = conditionsOfStudy(parseStudy({}))
  expect(names.filter((name) => hasBearing(name, resolveMethod(options), conditions))).toEqual(shown)
})

test.each([{ scheme: 'sdma' }, { scheme: 'oma-equal' }, { scheme: 'sdma', activeShare: 0.1 }])(
  'the streams of a user add up to its rate and its power under %j',
  (method) => {
    const { streams, outcome } = viewOf({ antennas: 3, userAntennas: 2, powerW: 1000 }, method)
    outcome.groups[0].forEach((user, place) => {
      expect(streams[user]).toHaveLength(2)
      expect(sum(streams[user].map(({ rate }) => rate))).toBeCloseTo(outcome.rates[0][place], 8)
      expect(sum(streams[user].map(({ powerW }) => powerW))).toBeCloseTo(outcome.powerW[0][place], 6)
    })
  },
)

test('in the uplink no user cancels another, and the SNRs shown give the rates from the bottom up', () => {
  const view = viewOf({ link: 'uplink' }, { scheme: 'noma' })
  const { outcome, receivedDb } = view
  const [first, last] = receivedDb[0].map(fromDecibels)
  expect(outcome.rates[0]).toEqual([first, last / (1 + first)].map((sinr) => expect.closeTo(Math.log2(1 + sinr), 8)))
  expect(decodedStreams(outcome, view, 0)[0].flatMap((own) => cancelledUsers(outcome.groups[0], own))).toEqual([])
  expect(view.heardDb).toBeUndefined()
})

test('what leaves a block is what reached it, and with enough antennas is each row of its matrix', () => {
  const [narrow, wide] = [1, 4].map((antennas) => viewOf({ antennas }, { groupSize: 4, starts: 1 }))
  const { T, R } = elementEnergies(narrow.outcome)
  const totals = T.map((energy, at) => energy + R[at])
  expect([sum(totals.slice(0, 4)), sum(totals.slice(4))]).toEqual([expect.closeTo(4, 8), expect.closeTo(2, 8)])
  expect(elementEnergies(withWholeMatrices(wide.outcome, wide.options)).T).toEqual(
    elementEnergies(wide.outcome).T.map((energy) => expect.closeTo(energy, 8)),
  )
})

test('a connected surface transmits nothing of the signals when only the user before it counts', () => {
  const { outcome, leaving } = viewOf({ antennas: 2, minRate: 0, weightSplit: 0 }, { scheme: 'sdma', groupSize: 3 })
  expect(transmittedShare(outcome, leaving)).toBeLessThan(1e-3)
  expect(sum([...leaving.T, ...leaving.R])).toBeCloseTo(6, 8)
})

test('an infeasible trial says whose budget it would take', () => {
  const needs = { budgetW: 1, neededW: 8, users: [{ powerW: 2 }, { powerW: 6 }], common: [] }
  expect(needsText({ ...needs, neededW: 6, budgetOf: 'each user' }, false)).toContain(
    'limit of each user, and user 2 needs all',
  )
  expect(needsText({ ...needs, neededW: 16, budgetOf: 'access point and surface' }, false)).toContain(
    '75% of what the access point sends',
  )
})

test.each([
  [{ scheme: 'noma', order: 'given', strongShare: 0.2, clusters: 1 }, 'oma-equal'],
  [{ scheme: 'oma-equal', equalPower: true }, 'noma'],
])('a tick copies %j as %s, with what both schemes have', (options, scheme) => {
  const study = parseStudy({ methods: [{ ...options, transmitEnergy: 0.6 }] })
  const choice = CHOICES.scheme.find((each) => each.options.scheme === scheme)
  expect(copiesWith(study.methods, choice, conditionsOfStudy(study)).copies).toEqual([{ scheme, transmitEnergy: 0.6 }])
})
