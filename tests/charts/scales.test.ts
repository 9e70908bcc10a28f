import { readSheet } from 'read-excel-file/node'
import { describe, expect, test, vi } from 'vitest'
import { along } from '../../src/charts/axes.ts'
import { compare } from '../../src/charts/compare/comparison.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { reportOf } from '../../src/sentences/questions/report.ts'
import { makeSheet } from '../../src/charts/sheet.ts'
import { meansAsJson, printMeanTables } from '../../src/cli/means.ts'
import { exportRuns } from '../../src/formats/export/index.ts'
import { sum } from '../../src/model/units.ts'
import { METRICS } from '../../src/study/metric-list.ts'
import { whyUnmeasured } from '../../src/study/metric-needs.ts'
import { definedMetrics } from '../../src/study/own-metrics.ts'
import { placeNext } from '../../src/study/questions/placing.ts'
import { sampleOf } from '../../src/study/statistics/metrics.ts'
import { INFEASIBLE, madeUpRun, noise, solved } from './made-up-run.ts'

const spending = (watts) => solved(4, { powerW: [[watts]] })
const DBM = { metric: 'power', powerUnit: 'dBm' }

/** Every metric is skewed, and differs by method and by point, so that no average passes for another. */
function skewed({ point, method, trial }) {
  const size = (1 + point) * Math.exp(1.5 * noise(1, trial) + method * (0.6 + 0.5 * noise(2, trial)))
  const trace = Array(2 + Math.ceil(5 * size)).fill(1)
  const rates = [
    [0.6 * size, 0.2 * size],
    [0.5, 0.3],
  ]
  const sumRate = sum(rates.flat())
  return solved(sumRate, { rates, powerW: [[size / 50]], seconds: size / 100, bound: sumRate + 3, trace })
}

/** A made-up run has no listener and no formula to optimise, and some of its users get nothing. */
const hasValues = ({ study }, metric) => metric !== 'proportional-fair' && !whyUnmeasured(study, { metric })

function variedRun(study, outcomeOf) {
  const run = madeUpRun(study, outcomeOf)
  run.study.placed = placeNext({ ...run.study })
  return run
}

function printed(print) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  print()
  const text = write.mock.calls.join('')
  write.mockRestore()
  return text
}

describe('every reader follows the scale of every metric', () => {
  const metrics = { own: 'rate[1] - 10', watts: { formula: 'power * rate[1]', unit: 'W' } }
  const base = { trials: 15, bound: true, scenario: { bandwidthHz: 2e6 }, metrics, methods: [{}, { scheme: 'oma' }] }
  const run = madeUpRun({ ...base, sweep: { elements: [4, 8], radiusM: [3, 6] } }, skewed)
  const varied = variedRun({ ...base, sensitivity: { vary: { elements: [10, 40] } } }, skewed)
  const AVERAGES = {
    mean: (values) => sum(values) / values.length,
    median: (values) => values.toSorted()[7],
    decibels: (values) => Math.exp(sum(values.map(Math.log)) / values.length),
  }
  const measured = Object.entries({ ...METRICS, ...definedMetrics([base]) }).filter(([metric]) =>
    hasValues(run, metric),
  )
  const scales = measured.flatMap(([metric, { unit, share, signed }]) =>
    (share ? [] : Object.keys(AVERAGES).filter((average) => !signed || average !== 'decibels')).flatMap((average) =>
      (unit === 'W' ? ['W', 'dBm'] : ['auto']).map((powerUnit) => ({ metric, average, powerUnit })),
    ),
  )

  test.each(scales)('$metric by $average in $powerUnit', async (view) => {
    const stored = (of, point, method) => AVERAGES[view.average](sampleOf({ run: of, point, method }, view))
    const shown = (value) => (view.powerUnit === 'dBm' ? 30 + 10 * Math.log10(value) : value)
    const inDb = view.powerUnit === 'dBm' || view.average === 'decibels'
    const change = (to, from) => (inDb ? 10 * Math.log10(to / from) : to - from)
    const [first, other] = [stored(run, 0, 0), stored(run, 0, 1)]
    const figure = (kind, of = run) => makeFigure([of], { ...view, kind, methods: [0] })
    const [compared] = compare([run], view).contrasts[0].table.rows
    const table = printed(() => printMeanTables(run, view))
    const moved = figure('tornado', varied).table.rows[0]
    const { effects } = reportOf(
      { ...varied, study: { ...varied.study, sensitivity: { ...varied.study.sensitivity, metric: view.metric } } },
      view,
    )
    const effect = change(stored(varied, moved.source.point, 0), stored(varied, 0, 0))

    const readings = {
      line: [figure('line').marks.find(({ weight }) => weight === 'full').points[0].at[1], shown(first)],
      'line’s table': [figure('line').table.rows[0].cells[2], shown(first)],
      'heat map': [figure('heatmap').table.rows[0].cells[3], shown(first)],
      map: [figure('map').table.rows[0].cells[3], shown(first)],
      tornado: [moved.cells[2], effect],
      'what matters most': [effects[0].moves[0].shownChange.mean, effect],
      'Compare’s baseline': [compared.cells[2], shown(first)],
      'Compare’s difference': [compared.cells[4], change(other, first)],
      'the command’s table': [/ 15 +(\S+)/.exec(table)[1], shown(first)],
      JSON: [meansAsJson(run, view).means[0].estimate.mean, first],
    }
    for (const [reader, [read, expected]] of Object.entries(readings))
      expect(Math.abs(Number(String(read).replace('−', '-')) - expected), reader).toBeLessThanOrEqual(
        0.006 * Math.abs(expected),
      )
  })

  test('and so does the workbook, after the columns that it always has', async () => {
    const { chunks } = await exportRuns([run], 'xlsx', { view: { ...DBM, average: 'median' } })
    const [header, row] = await readSheet(Buffer.concat([...chunks]), 'Summary')
    const median = AVERAGES.median(sampleOf({ run, point: 0, method: 0 }, DBM))
    expect(header[3]).toBe('mean_sum_rate')
    expect(row[header.indexOf('power_median')]).toBeCloseTo(median, 12)
    expect(row[header.indexOf('power_median_dbm')]).toBeCloseTo(30 + 10 * Math.log10(median), 9)
  })

  test('a chart with panels is compared and printed by its first', () => {
    const chart = { panels: [DBM, { metric: 'fairness' }] }
    expect(compare([run], chart).contrasts[0].sentence).toMatch(/transmit power spent .* dB/)
    expect(meansAsJson({ ...run, study: { ...run.study, chart } }, {}).metric).toBe('power')
  })
})

describe('a target is read off the line as it is drawn', () => {
  const run = madeUpRun({ trials: 2, sweep: { elements: [10, 40] } }, ({ point }) => spending([1, 0.01][point]))
  const view = { metric: 'power', target: 0.1 }

  test.each([
    [{}, '37.3'],
    [{ powerUnit: 'dBm' }, '25'],
    [{ yScale: 'log' }, '25'],
    [{ yScale: 'log', xScale: 'log' }, '20'],
  ])('with %o at M = %s', (axes, place) => {
    const { findings, marks, y } = makeFigure([run], { ...view, ...axes })
    expect(findings[0]).toContain(`at M = ${place} on the line drawn`)
    const rule = marks.find(({ spans }) => spans).points[0].at
    expect(marks.at(-1).points[0].at[0]).toBeCloseTo(Number(place), 1)
    expect(along(y, marks.at(-1).points[0].at[1])).toBeCloseTo(along(y, rule[1]), 9)
  })

  test('also where another panel makes its axis logarithmic', () => {
    const { panels } = makeSheet([run], { panels: [view, { metric: 'power', yScale: 'log' }] })
    expect(panels[0].findings[0]).toContain('at M = 25 on the line drawn')
  })
})

test('in dBm, a fall to a tenth matters more than a doubling', () => {
  const sensitivity = { metric: 'power', vary: { elements: [10, 40], radiusM: [2, 10] } }
  const run = variedRun({ trials: 2, sensitivity }, ({ elements, radiusM }) =>
    spending((elements > 20 ? 0.1 : 1) * (radiusM > 5 ? 2 : 1)),
  )
  const top = (view) => makeFigure([run], view).y.ticks.at(-1).label
  expect([top({}), top(DBM)]).toEqual([expect.stringMatching(/^Radius/), expect.stringMatching(/^Surface elements/)])
  expect(makeFigure([run], DBM).x.label).toMatch(/\(dB\)$/)
  expect(reportOf(run, DBM).sentences[0]).toMatch(/most on the surface elements.* −10\.0 dB at 40/)
})

describe('a median of power', () => {
  const withInfeasible = (count) =>
    madeUpRun({ trials: 21, scenario: { powerW: 30 } }, ({ trial }) =>
      trial < 21 - count ? spending(1 + trial) : INFEASIBLE,
    )
  const cells = (count, view = {}) =>
    makeFigure([withInfeasible(count)], { metric: 'power', average: 'median', ...view }).table.rows[0].cells.slice(1, 4)

  test('counts an infeasible trial as needing most', () => {
    expect(cells(4)).toEqual(['11.00', '6.000 to 16.00', '21'])
    expect(cells(4, { feasibleOnly: true })[0]).toBe('9.000')
    expect(
      compare([withInfeasible(0), withInfeasible(4)], { metric: 'power', average: 'median' }).contrasts[0].table.rows[0]
        .cells[4],
    ).toBe('0')
  })

  test('is drawn up to the budget where its interval has no upper end, and is not ranked where it has no value', () => {
    const view = { metric: 'power', average: 'median' }
    const { marks, caption } = makeFigure([withInfeasible(8)], view)
    expect(marks.find(({ interval }) => interval).shapes[0].corners.map(([, y]) => y)).toEqual([6, 30])
    expect(caption).toContain('up to the power budget')
    expect(compare([withInfeasible(0), withInfeasible(11)], view).contrasts[0].sentence).toContain('leaves no median')
  })

  test('loses its upper limit, and then itself, to them', () => {
    expect(cells(8)).toEqual(['11.00', '6.000 to ∞', '21'])
    expect(cells(11)).toEqual(['–', '–', '21'])
  })
})

test('a mean in dB does not pass over a rate of 0', () => {
  const { table, findings } = makeFigure([madeUpRun({ trials: 5 }, ({ trial }) => (trial ? 3 : INFEASIBLE))], {
    average: 'decibels',
  })
  expect(table.rows[0].cells.slice(1, 3)).toEqual(['0', '–'])
  expect(findings[0]).toContain('A trial of 0 is −∞ dB')
})

const UNSIGNED = Object.keys(METRICS).filter((metric) => !METRICS[metric].signed && !METRICS[metric].formula)

test.each(UNSIGNED)('no interval of %s leaves its range', (metric) => {
  const lopsided = (rates) =>
    solved(sum(rates), { rates: [rates.slice(0, 2), rates.slice(2)], powerW: [[rates[0]]], bound: 100 })
  const run = madeUpRun(
    { trials: 3, bound: true, scenario: { bandwidthHz: 1e6, coherenceSymbols: 1000 } },
    ({ trial }) => lopsided(trial ? [0.1, 0.1, 0.1, 0.1] : [50, 9, 5, 1]),
  )
  const { low, high } = meansAsJson(run, { metric }).means[0].estimate
  expect(low).toBeGreaterThanOrEqual(0)
  expect(high).toBeLessThanOrEqual(METRICS[metric].most ?? Infinity)
})
