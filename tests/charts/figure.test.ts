import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { coordinatesOf } from '../../src/charts/axes.ts'
import { KINDS } from '../../src/charts/kinds/index.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { InputError } from '../../src/model/input-error.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { METRICS } from '../../src/study/metric-list.ts'
import { FAILED, INFEASIBLE, madeUpRun, noise, solved } from './made-up-run.ts'

const methods = [{ scheme: 'noma' }, { scheme: 'oma' }]
const curves = ({ marks }, weight = 'full') =>
  marks.filter((mark) => mark.weight === weight).map(({ points }) => points.map(({ at }) => at))
const column = ({ table }, label) =>
  table.rows.map(({ cells }) => cells[table.columns.findIndex((entry) => entry.label === label)])

/** The mean is M / 2 for NOMA and 2 less for OMA, and the interval is ± 1.8374. */
const sized = madeUpRun(
  { trials: 4, sweep: { elements: [30, 10, 20] }, methods },
  ({ elements, method, trial }) => elements / 2 - 2 * method + (trial % 2 ? 1 : -1),
)
const grid = madeUpRun(
  { trials: 2, sweep: { powerW: [1, 2], elements: [10, 20, 30] }, methods },
  ({ elements, powerW, method }) => elements * powerW + method,
)

describe('means', () => {
  test('run along the sorted sweep, each with its band, row and source', () => {
    const figure = makeFigure([sized])
    expect(curves(figure)[1]).toEqual(
      [
        [10, 3],
        [20, 8],
        [30, 13],
      ].map(([x, y]) => [x, expect.closeTo(y, 12)]),
    )
    expect(figure.marks[0].shapes[0].corners[0]).toEqual([10, expect.closeTo(5 - 1.837386, 5)])
    expect(figure.table.rows[0]).toMatchObject({ source: { run: 0, point: 1, method: 0 } })
    expect(figure.table.rows[0].cells).toEqual([
      'NOMA',
      '10',
      '5.000',
      '3.163 to 6.837',
      '4',
      '0% (0% to 49%)',
      '0%',
      '0%',
    ])
    expect([figure.x.label, figure.y.label]).toEqual(['Surface elements M', 'Sum-rate (bit/s/Hz)'])
  })

  test.each([
    [11.2, 'NOMA reaches 11.2 bit/s/Hz at M = 22.4 on the line drawn (95% interval: more than 10, at most 30).'],
    [
      14,
      'NOMA reaches 14 bit/s/Hz at M = 28 on the line drawn (95% interval: more than 20, and perhaps beyond the sweep).',
    ],
    [16, 'NOMA does not reach 16 bit/s/Hz from M = 10 to M = 30, though more trials could change that.'],
    [99, 'NOMA does not reach 99 bit/s/Hz from M = 10 to M = 30.'],
    [1, 'NOMA meets 1 bit/s/Hz from M = 10 to M = 30.'],
  ])('say where a target of %d is reached', (target, finding) => {
    expect(makeFigure([sized], { target }).findings[0]).toBe(finding)
  })

  test('say up to where a falling metric meets the target, along a logarithmic axis', () => {
    const run = madeUpRun({ trials: 2, sweep: { sicResidual: [0.001, 0.01, 0.1] } }, ({ point }) => 12 - 2 * point)
    const figure = makeFigure([run], { target: 9 })
    expect(figure.x.log).toBe(true)
    expect(figure.findings).toEqual([
      'NOMA meets 9 bit/s/Hz up to SIC residual 0.0316 on the line drawn (95% interval: at least 0.01, less than 0.1).',
    ])
  })

  test('always tell of trials that went wrong', () => {
    const run = madeUpRun({ trials: 5 }, ({ trial }) => [8, INFEASIBLE, FAILED, solved(4, { status: 'outage' })][trial])
    const figure = makeFigure([run])
    expect(figure.outcomes.text).toBe(
      'Of 4 trials: 1 infeasible (25%), 1 in outage (25%), 1 failed (25%). Trials without a solution count as rate 0. In outage, a user misses its minimum rate on the true channel; the trial counts with the rates reached. Still without a result: 1.',
    )
    expect(figure.marks.at(-1).points).toEqual([{ at: [0, 3], row: 0, hollow: true }])
    const flattering = makeFigure([run], { feasibleOnly: true })
    expect(column(flattering, 'Sum-rate (bit/s/Hz)')).toEqual(['6.000'])
    expect(flattering.outcomes.text).toContain('are left out')
  })

  test('have a ceiling only where every trial has a bound', () => {
    const run = madeUpRun({ bound: true, trials: 2, sweep: { elements: [1, 2, 3] } }, ({ point, trial }) =>
      point === 2 && trial ? FAILED : solved(5, { bound: 6 + trial }),
    )
    expect(curves(makeFigure([run]), 'thin')).toEqual([
      [
        [1, 6.5],
        [2, 6.5],
      ],
    ])
    expect(column(makeFigure([run]), 'Ceiling')).toEqual(['6.500', '6.500', '–'])
  })

  test('show single trials on demand', () => {
    const faint = makeFigure([sized], { singleTrials: true, methods: [0] }).marks.filter(
      ({ weight }) => weight === 'faint',
    )
    expect(faint).toHaveLength(4)
    expect(faint[1].points[0]).toEqual({ at: [10, 6], row: 0, trial: 1 })
  })

  test('tell methods apart by marker, and a second sweep by dashes, unless it is held', () => {
    const styles = (view) =>
      makeFigure([grid], view)
        .marks.filter(({ weight }) => weight === 'full')
        .map(({ marker, dash }) => [marker, dash])
    expect(styles({})).toEqual([
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ])
    expect(curves(makeFigure([grid], { x: 'powerW', at: { elements: 20 }, methods: [1] }))).toEqual([
      [
        [1, 21],
        [2, 41],
      ],
    ])
  })

  test('overlay a run that does not sweep, at its own value', () => {
    const single = madeUpRun({ name: 'One', trials: 2, scenario: { elements: 25 } }, () => 7)
    const figure = makeFigure([sized, single])
    expect(curves(figure)[2]).toEqual([[25, 7]])
    expect(figure.table.rows.at(-1)).toMatchObject({ name: 'NOMA; One; M = 25', source: { run: 1 } })
  })
})

test('a distribution is the staircase of the trials', () => {
  const figure = makeFigure([madeUpRun({ trials: 2 }, ({ trial }) => [5, INFEASIBLE][trial])], {
    kind: 'distribution',
    target: 4,
  })
  expect(curves(figure)).toEqual([
    [
      [0, 0],
      [0, 0.5],
      [5, 0.5],
      [5, 1],
    ],
  ])
  expect(figure.findings[0]).toContain('meets 4 bit/s/Hz in 50% of trials')
})

test('a box spans the quartiles, and leaves outliers beyond its whiskers', () => {
  const [box, outliers] = makeFigure([madeUpRun({ trials: 5 }, ({ trial }) => [1, 2, 3, 4, 40][trial])], {
    kind: 'box',
  }).marks
  expect(box.shapes.map(({ corners }) => corners.map(([, y]) => y))).toEqual([
    [2, 2, 4, 4],
    [3, 3],
    [2, 1],
    [4, 4],
  ])
  expect(outliers.points.map(({ at }) => at[1])).toEqual([40])
})

test('a heat map has a tile for each pair of values', () => {
  const { marks, x, y } = makeFigure([grid], { kind: 'heatmap', methods: [1] })
  expect([x.label, y.label]).toEqual(['Surface elements M', 'Transmit power P (W)'])
  expect(marks[0].shapes.map(({ text }) => Number(text))).toEqual([11, 21, 21, 41, 31, 61])
})

test('convergence holds a finished trace, and counts Algorithm 3 from its first step', () => {
  const traces = [
    [1, 3],
    [3, 5, 7],
  ]
  const run = madeUpRun(
    { trials: 2, methods: methods.map((method) => ({ ...method, method: 'paper' })) },
    ({ trial }) => solved(1, { trace: traces[trial] }),
  )
  const [noma, oma] = curves(makeFigure([run], { kind: 'convergence' }))
  expect(noma).toEqual([
    [1, 2],
    [2, 4],
    [3, 5],
  ])
  expect(oma).toEqual([
    [0, 2],
    [1, 4],
    [2, 5],
    [3, 5],
  ])
})

test('amplitudes are those of the solution', () => {
  const figure = makeFigure([sized], { kind: 'amplitudes', trial: 1 })
  expect(figure.table.rows).toHaveLength(10)
  expect(figure.table.rows[0].cells).toEqual(['1', '0.6000', '0.8000'])
  expect(figure.findings).toEqual(['Transmission takes 36% of the energy and serves 1 of the 2 strong users.'])
})

test.each([
  [{ kind: 'heatmap' }, 'kind: heatmap needs two swept parameters'],
  [{ kind: 'box', metric: 'infeasible' }, 'cannot show a share'],
  [{ x: 'powerW' }, 'x: powerW is not swept. Use one of elements'],
  [{ at: { elements: 15 } }, 'elements is never 15. Use one of 10, 20, 30'],
  [{ methods: [2] }, 'there is no method 2'],
  [{ kind: 'amplitudes', trial: 4 }, 'there is no trial 4'],
])('refuses the request %j', (view, message) => {
  expect(() => makeFigure([sized], view)).toThrow(InputError)
  expect(() => makeFigure([sized], view)).toThrow(message)
})

test('a study’s own chart is checked for its spelling, and followed as far as it fits', () => {
  expect(() => parseStudy({ chart: { metrik: 'fairness' } })).toThrow('Did you mean "metric"?')
  const chart = { kind: 'heatmap', metric: 'fairness', x: 'powerW', at: { users: 4 }, methods: [7] }
  expect(makeFigure([madeUpRun({ trials: 2, chart }, () => 1)]).view).toMatchObject({
    kind: 'line',
    metric: 'fairness',
    methods: [0],
  })
  expect(makeFigure([madeUpRun({ trials: 2, chart: { kind: 'amplitudes', trial: 9 } }, () => 1)]).view.trial).toBeNull()
})

test('a figure does not grow with the trials', () => {
  const run = madeUpRun({ trials: 5000, scenario: { elements: 2 } }, ({ trial }) => 10 + noise(1, trial) ** 9)
  for (const kind of ['line', 'distribution', 'box', 'convergence']) {
    expect(JSON.stringify(makeFigure([run], { kind, singleTrials: true })).length).toBeLessThan(40_000)
  }
})

test('any runs and view give plain JSON within its axes, and the view in force gives the same figure', () => {
  const sweep = fc.record(
    {
      elements: fc.constantFrom([2], [1, 50, 3]),
      powerW: fc.constant([1e-9, 1, 1e6]),
      surface: fc.constant(['star', 'random']),
      transmitUsers: fc.constant([null, 2]),
    },
    { requiredKeys: [] },
  )
  const outcome = fc.constantFrom(0, 1e-7, 3, 3, 40, INFEASIBLE, FAILED, undefined, solved(2, { bound: 3 }, 50))
  const run = fc
    .tuple(sweep, fc.integer({ min: 1, max: 3 }), fc.array(outcome, { minLength: 1, maxLength: 5 }))
    .map(([swept, trials, outcomes]) =>
      madeUpRun(
        { sweep: { ...swept }, trials, methods },
        ({ point, trial }) => outcomes[(point + trial) % outcomes.length],
      ),
    )
  const view = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    metric: fc.constantFrom(...Object.keys(METRICS)),
    target: fc.constantFrom(null, 0, 2),
    feasibleOnly: fc.boolean(),
    singleTrials: fc.boolean(),
  })
  const isSound = fc.property(fc.array(run, { minLength: 1, maxLength: 2 }), view, (runs, request) => {
    fc.pre(!makeFigure(runs, { metric: request.metric }).choices.unfit[request.kind])
    const figure = makeFigure(runs, request)
    const text = JSON.stringify(figure, (_, value) =>
      typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
    )
    expect(text).not.toMatch(/NaN|undefined|Infinity/)
    ;[figure.x, figure.y].forEach(({ min, max }, axis) => {
      const slack = 1e-9 * (max - min)
      expect(min).toBeLessThan(max)
      expect(coordinatesOf(figure.marks, axis).filter((value) => value < min - slack || value > max + slack)).toEqual(
        [],
      )
    })
    expect(makeFigure(runs, JSON.parse(text).view)).toEqual(figure)
  })
  fc.assert(isSound, { seed: 1, numRuns: 300 })
})

test('a failed trial is a whole gap under the ceiling, and is not left out', () => {
  const outcomeOf = ({ trial, method }) => (trial ? solved(10, method ? {} : { bound: 10 }) : FAILED)
  const run = madeUpRun({ trials: 4, methods: [{ bound: true }, {}] }, outcomeOf)
  expect(column(makeFigure([run], { metric: 'bound-gap' }), 'Gap to the ceiling (%)')).toEqual(['25.00', '–'])
})

test('a run that stands at another value than the held one says so', () => {
  const sweep = { elements: [10, 20] }
  const runs = [
    { name: 'A', sweep: { ...sweep, powerW: [1, 2] } },
    { name: 'B', sweep, scenario: { powerW: 1 } },
    { name: 'C', sweep, scenario: { powerW: 3 } },
  ].map((study) => madeUpRun({ ...study, trials: 2 }, () => 1))
  const { legend } = makeFigure(runs, { at: { powerW: 1 } })
  expect(legend.map(({ label }) => label)).toEqual(['NOMA; A', 'NOMA; B', 'NOMA; C, P = 3 W', 'P = 1 W'])
})
