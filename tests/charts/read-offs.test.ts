import { describe, expect, test } from 'vitest'
import { compare } from '../../src/charts/compare/comparison.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { METRICS } from '../../src/study/metric-list.ts'
import { estimateOf } from '../../src/study/statistics/estimates.ts'
import { readMetricValue, writeMetricValue } from '../../src/study/typed-metric.ts'
import { INFEASIBLE, madeUpRun, noise, solved } from './made-up-run.ts'

const finding = (run, view) => makeFigure([run], view).findings[0]
const spending = (watts) => solved(4, { powerW: [[watts]] })

describe('a share that falls off a cliff at M = 15', () => {
  const cliff = (elements) => madeUpRun({ sweep: { elements } }, (at) => (at.elements < 15 ? INFEASIBLE : 9))
  const view = { metric: 'infeasible', target: 0.05 }

  test('is placed no closer than the swept values', () => {
    expect(finding(cliff([10, 20, 30, 40]), view)).toBe(
      'NOMA reaches 5% between M = 10 and M = 20 (95% interval: more than 10, at most 20).',
    )
    expect(finding(cliff([13, 14, 15, 16]), view)).toBe(
      'NOMA reaches 5% at M = 15 (95% interval: more than 14, at most 15).',
    )
  })

  test('gives the sum-rate no line to read either, though its lower point has no interval', () => {
    expect(finding(cliff([10, 20]), { target: 8 })).toBe(
      'NOMA reaches 8 bit/s/Hz between M = 10 and M = 20 (95% interval: more than 10, at most 20).',
    )
    expect(finding(cliff([10, 20]), { target: 0.2 })).toContain('at most 20, and perhaps below the sweep')
  })

  test('is not met everywhere by a target of 5', () => {
    expect(makeFigure([cliff([10, 20])], { ...view, target: 5 }).findings).toEqual([
      'The target 5 is passed over, since infeasible share is at most 1. For 5%, give 0.05.',
    ])
  })
})

test('a curve that loses its target again says so', () => {
  const run = madeUpRun({ trials: 2, sweep: { elements: [1, 2, 3] } }, ({ point }) => [1, 5, 2][point])
  expect(finding(run, { target: 3 })).toBe(
    'NOMA reaches 3 bit/s/Hz at M = 2 (95% interval: more than 1, at most 2). It misses it again at M = 3.',
  )
})

test('a study’s target is not carried to another metric', () => {
  const run = madeUpRun({ trials: 2, chart: { target: 12 } }, () => 1)
  expect([{}, { metric: 'power' }].map((view) => makeFigure([run], view).view.target)).toEqual([12, null])
})

test.each([
  ['infeasible', '5%', 0.05],
  ['infeasible', '0,05', 0.05],
  ['bound-gap', '5 %', 5],
  ['solve-time', '2 ms', 2],
  ['rate-per-watt', '3 bit/s/Hz/W', 3],
  ['power', '30 dBm', 1],
  ['sum-rate', '', null],
])('a target of %s may be typed as “%s”', (name, text, value) => {
  expect(readMetricValue(METRICS[name], text)).toEqual({ kind: 'value', value })
  expect(readMetricValue(METRICS[name], writeMetricValue(METRICS[name], value))).toEqual({ kind: 'value', value })
})

test('a target that cannot be meant is questioned or refused', () => {
  expect(readMetricValue(METRICS.infeasible, '5')).toMatchObject({ kind: 'question', answers: [{ text: '5%' }] })
  for (const name of Object.keys(METRICS)) expect(readMetricValue(METRICS[name], '5 apples').kind).toBe('fault')
  expect(readMetricValue(METRICS.fairness, '5').kind).toBe('fault')
})

describe('a mean of survivors', () => {
  /** The conventional surface needs a third more power in every trial, and so solves only the three easy ones. */
  const run = madeUpRun(
    { trials: 20, methods: ['star', 'conventional'].map((surface) => ({ surface, objective: 'least-power' })) },
    ({ trial, method }) => (trial < 3 ? spending(0.3 + 0.1 * method) : method ? INFEASIBLE : spending(1.2)),
  )

  test.each(['line', 'box', 'distribution'])('says in a %s chart of how many trials it is', (kind) => {
    for (const view of [{}, { metric: 'sum-rate', feasibleOnly: true }]) {
      const { table, outcomes } = makeFigure([run], { ...view, kind })
      const column = table.columns.findIndex(({ label }) => label === 'Trials')
      expect(table.rows.map(({ cells }) => cells[column])).toEqual(['20', '3 of 20'])
      expect(outcomes.text).toContain('rank no methods')
    }
  })

  test('ranks no methods, paired or not', () => {
    const other = madeUpRun({ trials: 20, seed: 2, methods: [{ objective: 'least-power' }] }, ({ trial }) =>
      trial < 3 ? spending(0.4) : INFEASIBLE,
    )
    for (const runs of [[run], [run, other]]) {
      const [{ sentence, table }] = compare(runs).contrasts
      expect(sentence).toContain('are not ranked by transmit power spent')
      expect(table.rows[0].cells).toContain('withheld')
    }
  })

  test('does not stand for all trials in the share that meets a target', () => {
    expect(makeFigure([run], { kind: 'distribution', target: 1.4 }).findings[1]).toContain('in 15% of trials')
  })

  test('meets no target of rate that all trials miss', () => {
    const rates = madeUpRun({ trials: 20, sweep: { elements: [4, 8] } }, ({ point, trial }) =>
      point || trial < 3 ? 6 : INFEASIBLE,
    )
    expect(finding(rates, { target: 5, feasibleOnly: true })).toBe(
      'NOMA reaches 5 bit/s/Hz between M = 4 and M = 8 (95% interval: more than 4, at most 8). That counts all trials, not the feasible ones alone.',
    )
  })
})

describe('trials that are nearly all infeasible', () => {
  const rarely = (seed, share) =>
    madeUpRun({ trials: 20, seed }, ({ trial }) => (noise(seed, trial) < 2 * share - 1 ? 9 : INFEASIBLE))

  test.each([0.02, 0.1, 0.2])('give no interval that misses the truth often, when %d are solved', (share) => {
    const seeds = Array.from({ length: 300 }, (_, seed) => seed)
    const missed = seeds.filter((seed) => {
      const { low, high } = estimateOf({ run: rarely(seed, share), point: 0, method: 0 }, { metric: 'sum-rate' })
      return low !== null && (low > 9 * share || high < 9 * share)
    })
    expect(missed.length).toBeLessThanOrEqual(0.05 * seeds.length)
  })

  test('do not make two methods identical', () => {
    const [{ sentence, table }] = compare([rarely(1, 0), rarely(1, 0)]).contrasts
    expect(sentence).toContain('do not yet have enough trials')
    expect(table.rows[0].cells.slice(5, 7)).toEqual(['–', 'unclear'])
  })
})
