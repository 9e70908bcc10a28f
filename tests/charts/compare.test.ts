import { expect, test } from 'vitest'
import { compare } from '../../src/charts/compare/comparison.ts'
import { INFEASIBLE, madeUpRun, noise } from './made-up-run.ts'

const study = { name: 'A', trials: 20, sweep: { elements: [10, 20] }, methods: [{ scheme: 'noma' }, { scheme: 'oma' }] }
const rate = ({ elements, powerW, seed, trial, method }) =>
  10 + elements + powerW / 10 - method + 5 * noise(seed, trial)
const baseline = madeUpRun(study, rate)
const against = (changes, outcomeOf = rate, view = {}) =>
  compare([baseline, madeUpRun({ ...study, name: 'B', ...changes }, outcomeOf)], view)

test('runs that share their draws are paired, which shows a small difference', () => {
  const { settings, contrasts } = against({ scenario: { powerW: 3 } })
  expect(settings).toEqual([{ label: 'Transmit power', values: ['1.5 W', '3 W'] }])
  expect(contrasts[0]).toMatchObject({
    test: 'paired',
    sentence: '“B” has a higher sum-rate than “A” in all 4 cases, by 0.150 bit/s/Hz.',
  })
})

test('with another seed Welch’s interval is used, and the same difference is lost in the noise', () => {
  const { settings, contrasts } = against({ scenario: { powerW: 3 }, seed: 2 })
  expect(settings.map(({ label }) => label)).toEqual(['Transmit power', 'Seed'])
  expect(contrasts[0]).toMatchObject({
    test: 'welch',
    sentence: '“B” and “A” cannot be told apart by sum-rate in all 4 cases.',
  })
  expect(contrasts[0].basis).toContain('Welch')
})

test('a mixed outcome is counted out', () => {
  const { sentence } = against({}, (at) => rate(at) + [1, -2, 0, 0][2 * at.point + at.method]).contrasts[0]
  expect(sentence).toBe(
    'Against “A”, the sum-rate of “B” is higher in 1 (by 1.00 bit/s/Hz), lower in 1 (by 2.00 bit/s/Hz) and identical in 2 of 4 cases.',
  )
})

test('failing hard draws loses, and the feasible trials alone rank nothing', () => {
  const failing = (at) => (noise(at.seed, at.trial) < 0 ? INFEASIBLE : rate(at))
  expect(against({}, failing).contrasts[0]).toMatchObject({
    sentence: expect.stringContaining('has a lower sum-rate'),
    outcomes: { troubled: true },
  })
  expect(against({}, failing, { feasibleOnly: true }).contrasts[0].sentence).toContain('are not ranked by sum-rate')
})

test('methods meet their like in any order, and points meet at common values', () => {
  const { table } = against({ trials: 5, sweep: { elements: [20, 30] }, methods: study.methods.toReversed() })
    .contrasts[0]
  expect(table.rows.map(({ cells }) => [cells[0], cells[1], cells[4], cells[7]])).toEqual([
    ['OMA', 'M = 20', '1.000', '5'],
    ['NOMA', 'M = 20', '-1.000', '5'],
  ])
  expect(against({ sweep: {}, scenario: { elements: 20 } }).contrasts[0].table.rows).toHaveLength(2)
  expect(against({ sweep: { elements: [5, 6] } }).contrasts[0].sentence).toContain('no swept value in common')
  expect(against({ trials: 1 }).contrasts[0].sentence).toContain('not yet have enough trials')
})

test('only what differs is listed, even past the digits shown', () => {
  expect(against({}).settings).toEqual([])
  expect(against({ scenario: { minRate: 0.1 + 1e-12 } }).settings).toHaveLength(1)
  expect(against({ methods: [{ scheme: 'noma', phaseBits: 2 }, { scheme: 'oma' }] }).settings).toEqual([
    { label: 'Phase bits', values: ['continuous', '2 / continuous'] },
  ])
})

test('a single run compares its methods with the chosen one', () => {
  const { baselines, contrasts } = compare([baseline], {}, 1)
  expect(baselines).toEqual(['NOMA', 'OMA'])
  expect(contrasts.map(({ sentence }) => sentence)).toEqual([
    '“NOMA” has a higher sum-rate than “OMA” in both cases, by 1.00 bit/s/Hz.',
  ])
})

test('a paired comparison counts infeasible trials among those that it compares', () => {
  const failingLate = (at) => (at.trial >= 20 ? INFEASIBLE : rate(at))
  const { table, outcomes } = against({ trials: 40 }, failingLate).contrasts[0]
  expect(table.rows[0].cells.slice(7)).toEqual(['20', '0% / 0%'])
  expect(outcomes.troubled).toBe(false)
})

test('two shares of none are not known to be equal', () => {
  const { table, basis } = against({}, rate, { metric: 'infeasible' }).contrasts[0]
  expect(table.rows[0].cells[5]).toBe('-0.1611 to 0.1611')
  expect(basis).toContain('Newcombe')
})

test('a method without its like meets the nearest, and the reader is told', () => {
  const methods = [{ scheme: 'oma', surface: 'conventional' }, { scheme: 'noma' }]
  const { basis, table } = against({ methods }).contrasts[0]
  expect(table.rows.map(({ cells }) => cells[0])).toContain('OMA, conventional against OMA')
  expect(basis).toContain('meet the nearest: “OMA, conventional” against “OMA”.')
  expect(against({}).contrasts[0].basis).not.toContain('nearest')
})
