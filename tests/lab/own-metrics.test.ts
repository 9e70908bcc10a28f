import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { compare } from '../../src/charts/compare/comparison.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { matOf } from '../../src/formats/export/mat.ts'
import { trialHeader } from '../../src/formats/export/trial-table.ts'
import { bundlePieces } from '../../src/lab/bundle/export.ts'
import { importBundle } from '../../src/lab/bundle/import.ts'
import { setMetric } from '../../src/lab/own-metrics.ts'
import { listTrials } from '../../src/lab/trials.ts'
import { checkStored } from '../../src/lab/verify/check-stored.ts'
import { measuredOf } from '../../src/model/check-formulas.ts'
import { Dimension } from '../../src/sentences/dimension.ts'
import { reportOf } from '../../src/sentences/questions/report.ts'
import { growthOf } from '../../src/study/growth.ts'
import { measuredView } from '../../src/study/opening.ts'
import { ownNameFault } from '../../src/study/own-metrics.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt, scenarioAt } from '../../src/study/plan.ts'
import { formulaValue } from '../../src/study/statistics/formula-values.ts'
import { metricOf, sampleOf } from '../../src/study/statistics/metrics.ts'
import { summarise } from '../../src/study/statistics/summary.ts'
import { problemAt } from '../../src/study/trial.ts'
import { solutionOf } from '../../src/worker/programs/reply.ts'
import { decodeBatches, encodeBatch } from '../../src/worker/batch-bytes.ts'
import { command, outputOf } from '../support/command.ts'
import { stated } from '../formats/report/support.ts'
import { batchesOf, csvOf, openContext, QUICK, scratch, settled, storedRun } from './support.ts'

const SMALL = { users: 2, antennas: 2, elements: 4, minRate: 0 }
const HARVESTED = {
  trials: 3,
  scenario: {
    ...SMALL,
    receivers: [
      { role: 'harvester', side: 'R' },
      { role: 'eavesdropper', side: 'T' },
    ],
  },
  constants: { floor: '-90 dBm' },
  sweep: { 'constants.floor': ['-90 dBm', '-80 dBm'] },
  methods: [{ scheme: 'sdma', starts: 1, subjectTo: ['harvested >= floor'] }],
}
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data
const cellOf = (run, point = 0, method = 0) => ({ run, point, method })

describe('constants and sets of receivers', () => {
  it('are swept in the unit typed, and each point is solved under its own value', () => {
    const lab = openContext()
    const { id, study } = storedRun(lab, HARVESTED)
    expect(parseStudy(study)).toEqual(study)
    const rows = rowsOf(csvOf(lab, id)).filter(({ status }) => status === 'ok')
    expect(new Set(rows.map((row) => row['constants.floor']))).toEqual(new Set([1e-12, 1e-11]))
    for (const row of rows) expect(row.harvested_power).toBeGreaterThan(row['constants.floor'] * (1 - 1e-6))
    const figure = makeFigure([lab.results(id)], { metric: 'harvested-power', powerUnit: 'dBm' })
    expect([figure.x.label, figure.y.label]).toEqual(['floor (dBm)', 'Harvested power (dBm)'])
    expect(makeFigure([lab.results(id)], { kind: 'parallel' }).rails[0].label).toBe('floor (dBm)')
    expect(Buffer.from(matOf(lab.results(id), '', {})).length).toBeGreaterThan(0)
  })

  it('follow the unit of power if they were typed as powers', () => {
    const axisOf = (values, powerUnit) => {
      const study = parseStudy({ ...HARVESTED, constants: { floor: 1 }, sweep: { 'constants.floor': values } })
      const { heading, places, isPower } = new Dimension('constants.floor', [study], powerUnit)
      return [heading, places, isPower]
    }
    expect(axisOf('1, 10 nW', 'dBm')).toEqual(['floor (dBm)', [-60, -50], true])
    expect(axisOf('-60, -50 dBm', 'W')).toEqual(['floor (W)', [1e-9, 1e-8], true])
    expect(axisOf('0, 10 nW', 'dBm')).toEqual(['floor (nW)', [0, 10], true])
    expect(axisOf('0, 10 dB', 'dBm')).toEqual(['floor (dB)', [0, 10], false])
    expect(axisOf([1, 2], 'dBm')).toEqual(['floor', [1, 2], false])
  })

  it('move one set and no other', () => {
    const receivers = [{ side: 'R' }, { side: 'T', radiusM: 2 }]
    const study = parseStudy({ scenario: { receivers }, sweep: { 'receivers.0.radiusM': '5:5:15 m' } })
    expect(scenarioAt(study, 2).receivers).toEqual([{ side: 'R', radiusM: 15 }, receivers[1]])
    expect(study.scenario.receivers).toEqual(receivers)
  })

  it('are sought: the greatest floor that is met is the least that any trial can harvest', async () => {
    const lab = openContext()
    const { sweep: _, ...fixed } = HARVESTED
    const find = { greatest: 'constants.floor', from: '-100 dBm', to: '-30 dBm', metric: 'infeasible', atMost: 0 }
    const { id } = lab.start(await lab.study({ ...fixed, trials: 2, find }))
    await settled(lab, id)
    const most = storedRun(lab, { ...fixed, trials: 2, methods: [{ scheme: 'sdma', objective: 'harvested-power' }] })
    const least = Math.min(...sampleOf(cellOf(lab.results(most.id)), { metric: 'harvested-power' }))
    const { answers, sentences } = reportOf(lab.results(id))
    expect(answers[0].value / least).toBeCloseTo(1, 1)
    expect(sentences[0]).toMatch(/up to a floor of .[\d.]+ dBm/)
    const other = openContext()
    importBundle(other, Buffer.concat([...bundlePieces(lab, [id])]))
    expect(reportOf(other.results(id)).answers).toEqual(answers)
  }, 120_000)

  it('cannot change as a run grows', () => {
    const { sweep: _, ...fixed } = HARVESTED
    const run = parseStudy(fixed)
    expect(() => growthOf(run, parseStudy({ ...fixed, constants: { floor: 1 } }))).toThrow(/constants.floor: differs/)
    const swept = parseStudy({ ...fixed, sweep: { 'constants.floor': [1e-13, 1e-12] } })
    expect(growthOf(run, swept).moves.points).toEqual([1])
  })

  it.each([
    [{ sweep: { 'constants.flor': [1, 2] } }, /sweep.constants.flor: there is no constant flor.*or use floor/],
    [{ sweep: { 'constants.floor': [1, 'x'] } }, /sweep.constants.floor\[1\]/],
    [{ sweep: { 'receivers.2.radiusM': [1, 2] } }, /no set 2 of receivers.*0 to 1/],
    [{ sweep: { 'receivers.0.regionXM': [1, 2] } }, /has no effect/],
    [{ sweep: { elemnts: [1, 2] } }, /Did you mean "elements"/],
    [{ methods: [{ scheme: 'sdma' }] }, /no formula names floor/],
    [{ constants: { floor: 1, sum_rate: 2 } }, /constants.sum_rate: is already/],
    [{ metrics: { floor: 'power' } }, /metrics.floor: is already the name of a constant/],
    [{ metrics: { constructor: 'power' } }, /metrics.constructor: is already/],
    [{ metrics: { good: 'rate' } }, /metrics.good: .*one number is needed/s],
    [{ metrics: { good: 'sum(rat)' } }, /metrics.good: .*Did you mean rate/s],
    [{ metrics: { good: { formula: 'power', better: 'up' } } }, /metrics.good.better: must be "higher" or "lower"/],
    [{ metrics: { good: 'power' }, chart: { metric: 'god' } }, /chart.metric: .*Did you mean "good"/],
    [{ chart: { curves: { Theory: 'sum(rate)' } } }, /chart.curves.Theory: .*rate belongs to a trial/s],
    [{ precision: { metric: 'illumination', relative: 0.1 } }, /needs a target/],
  ])('refuses %j', (change, message) => {
    expect(() => parseStudy({ ...HARVESTED, ...change })).toThrow(message)
  })
})

describe('a metric that is a formula', () => {
  it('has the value that the check gives, from a run that keeps only its metrics too', async () => {
    const lab = openContext()
    const metrics = { mixed: 'sum(secrecy) + sinr[2] + sum(weight * leak) + harvested[1] * 1e9 + power / drawn' }
    const input = { ...HARVESTED, sweep: {}, metrics, methods: [{ scheme: 'oma' }, { scheme: 'sdma', starts: 1 }] }
    const { id, study } = storedRun(lab, input)
    const [run, lean] = [id, storedRun(lab, { ...input, metricsOnly: true }).id].map((own) => lab.results(own))
    const measure = measuredView([run], { metric: 'mixed' })
    for (const method of [0, 1]) {
      const sample = sampleOf(cellOf(run, 0, method), measure)
      sample.forEach((value, trial) => {
        const [address, rules] = [{ point: 0, method, trial }, methodAt(study, 0, method)]
        const outcome = run.outcome(address)
        const { secrecy, sinr, leak, harvested, power, drawn } = measuredOf(
          problemAt(study, 0, trial),
          outcome,
          outcome,
          rules,
        )
        expect(value).toBeCloseTo(
          secrecy[0] + secrecy[1] + sinr[1] + leak[0] + leak[1] + harvested[0] * 1e9 + power / drawn,
          9,
        )
        expect(formulaValue(study, address, outcome, metricOf(measure))).toBe(value)
      })
      expect(sampleOf(cellOf(lean, 0, method), measure)).toEqual(sample)
    }
    const checked = [...checkStored(lab.library, id, { study }, [0, 1])]
    expect(checked.map(({ mismatch }) => mismatch)).toEqual(new Array(6).fill(undefined))
    const [batch] = batchesOf(study)
    expect([...decodeBatches(encodeBatch(batch))][0].metrics).toEqual(batch.metrics)
  })

  it('gives the SINR in dB of a lone user', () => {
    const lab = openContext()
    const run = lab.results(storedRun(lab, { trials: 3, scenario: { users: 1, elements: 4, minRate: 0 } }).id)
    const rates = sampleOf(cellOf(run), { metric: 'sum-rate' })
    sampleOf(cellOf(run), { metric: 'sinr-db' }).forEach((decibels, trial) =>
      expect(Math.log2(1 + 10 ** (decibels / 10))).toBeCloseTo(rates[trial], 9),
    )
  })

  it('is added to a finished run, and reaches charts, Compare, the trials, the report and bundles', () => {
    const [lab, other] = [openContext(), openContext()]
    const [{ id }, plain] = [storedRun(lab), storedRun(lab, { ...QUICK, name: 'Plain' })]
    const send = () => importBundle(other, Buffer.concat([...bundlePieces(lab, [id])]))[0]
    send()
    setMetric(lab.library, id, 'loss', { formula: '-0.9 * sum(rate)', unit: 'bit/s/Hz', better: 'lower', unsolved: 0 })
    const run = lab.results(id)
    const rows = rowsOf(csvOf(lab, id))
    for (const row of rows) expect(row.loss).toBeCloseTo(-0.9 * row.sum_rate, 9)
    expect(Object.keys(rows[0]).at(-1)).toBe('loss')

    const view = measuredView([run], { metric: 'loss' })
    const [{ estimate }, [{ estimate: rate }]] = [summarise(run, view)[0], summarise(run)]
    expect(estimate.low).toBeCloseTo(-0.9 * rate.high, 9)
    expect(makeFigure([run], { metric: 'loss' }).y.label).toBe('loss (bit/s/Hz)')
    expect(JSON.stringify(compare([lab.results(plain.id), run], { metric: 'loss' }))).toContain('"identical"')
    const worst = (metric) =>
      listTrials(run, { point: 1, method: 0, sort: 'metric', metric, descending: false, offset: 0, limit: 3 }).trials
    expect(worst('loss').map(({ trial }) => trial)).toEqual(worst('sum-rate').map(({ trial }) => trial))
    expect(stated(run).text).toContain(String.raw`\mathrm{loss} = -0.9 \,\sum_{i} R_{i}`)

    expect(send()).toMatchObject({ id, outcome: 'updated' })
    expect(csvOf(other, id)).toBe(csvOf(lab, id))
    setMetric(lab.library, id, 'loss', null)
    expect(measuredView([lab.run(id)], { metric: 'loss' }).metric).toBe('sum-rate')
  })

  it('counts and shows a trial that is not finite, and never averages it', () => {
    const lab = openContext()
    const { id } = storedRun(lab, {
      ...QUICK,
      scenario: { users: 4, minRate: 0 },
      sweep: {},
      methods: [QUICK.methods[0]],
    })
    const rates = [...lab.results(id).column(0, 0, 'sumRate')].sort((a, b) => a - b)
    setMetric(lab.library, id, 'excess', `log(sum(rate) - ${(rates[3] + rates[4]) / 2})`)
    const run = lab.results(id)
    const [{ estimate, tally }] = summarise(run, measuredView([run], { metric: 'excess' }))
    const logs = rates.slice(4).map((rate) => Math.log(rate - (rates[3] + rates[4]) / 2))
    expect([estimate.count, tally.notFinite]).toEqual([8, 4])
    expect(estimate.mean).toBeCloseTo(logs.reduce((a, b) => a + b) / 8, 9)
    expect(makeFigure([run], { metric: 'excess' }).findings[0]).toMatch(/no finite value in 4 of 12 solved trials/)
  })

  it('has no value at all in a run that lacks what it names, even where no trial is solved', () => {
    const lab = openContext()
    const run = lab.results(storedRun(lab, { ...QUICK, trials: 2, scenario: { users: 4, minRate: 30 } }).id)
    expect([...sampleOf(cellOf(run), { metric: 'secrecy-rate' })]).toEqual([NaN, NaN])
  })

  it('can be what a question is about', async () => {
    const lab = openContext()
    const answerFor = async (more) => {
      const { id } = lab.start(await lab.study({ trials: 4, scenario: { users: 2, minRate: 0 }, ...more }))
      await settled(lab, id)
      return { id, ...reportOf(lab.results(id)) }
    }
    const find = { least: 'elements', from: 4, to: 60 }
    const own = await answerFor({
      metrics: { spare: 'sum(rate) - 10' },
      find: { ...find, metric: 'spare', atLeast: -7 },
    })
    expect(own.answers[0]).toMatchObject({
      status: 'found',
      value: (await answerFor({ find: { ...find, atLeast: 3 } })).answers[0].value,
    })
    expect(own.sentences[0]).toContain('a mean spare of at least -7')
    expect(() => setMetric(lab.library, own.id, 'spare', 'power')).toThrow(/must stay as it is/)
  })

  it('cannot take the name of any column', () => {
    const scenario = { ...HARVESTED.scenario, weights: [1, 2], bandwidthHz: 1e6 }
    const study = parseStudy({ scenario, methods: [{ scheme: 'sdma', objective: 'proportional-fair' }] })
    expect(trialHeader(study, { timings: true, eachUser: true }).filter((name) => !ownNameFault(name))).toEqual([])
  })
})

describe('an objective that is a formula', () => {
  const opening = (...methods) =>
    measuredView([
      { study: parseStudy({ ...HARVESTED, sweep: {}, methods: methods.map((own) => ({ scheme: 'sdma', ...own })) }) },
    ])

  it('is what the chart opens on', () => {
    expect(opening({ objective: 'secrecy-rate' }, {}).metric).toBe('secrecy-rate')
    expect(opening({ maximise: 'sum( harvested )' }).metric).toBe('harvested-power')
    expect(metricOf(opening({ minimise: 'sum(leak) - sum(rate)' }))).toMatchObject({
      needs: 'formula',
      better: 'lower',
    })
  })

  it('scores a program’s answer as it does the workbench’s, and stays text in CSV', () => {
    const lab = openContext()
    const methods = [{ scheme: 'sdma', starts: 1, maximise: '-sum(leak) + sum(rate) + floor' }]
    const { id, study } = storedRun(lab, { ...HARVESTED, trials: 1, sweep: {}, methods })
    const { groups, beams, extraBeams, powerW, vt, vr, objectiveValue, overheard } = lab
      .results(id)
      .outcome({ point: 0, method: 0, trial: 0 })
    const rules = { ...methodAt(study, 0, 0), method: 'program', program: 'mine' }
    const scored = solutionOf(
      problemAt(study, 0, 0),
      rules,
      JSON.stringify({ groups, beams, extraBeams, powerW, vt, vr }),
      0,
    )
    expect(scored).toMatchObject({ objectiveValue, overheard })
    expect(rowsOf(csvOf(lab, id))[0]).toMatchObject({
      maximise: `'${methods[0].maximise}`,
      objective_value: objectiveValue,
    })
  })
})

it('draws a chart’s curve in the unit shown, for its own metric alone, and marks it as unchecked', () => {
  const lab = openContext()
  const chart = { metric: 'power', powerUnit: 'dBm', curves: { Theory: '1e-3 * elements^2' } }
  const run = lab.results(storedRun(lab, { ...QUICK, trials: 2, chart }).id)
  const { marks, legend } = makeFigure([run])
  const { points } = marks.find(({ entries }) => entries?.includes('curve Theory'))
  expect(points.map(({ at }) => at[0])).toEqual([4, 5, 6, 7, 8])
  for (const { at } of points) expect(at[1]).toBeCloseTo(20 * Math.log10(at[0]), 9)
  expect(legend.find(({ label }) => label === 'Theory').unchecked).toBe(true)
  expect(makeFigure([run], { metric: 'fairness' }).legend.map(({ label }) => label)).not.toContain('Theory')
})

it('adds a metric and draws a curve from the command line', async () => {
  const folder = scratch()
  const lab = openContext(folder)
  const { id } = storedRun(lab)
  await lab.close()
  const library = ['--library', folder]
  const added = JSON.parse(
    await outputOf(['metric', id, 'half', '--formula', 'sum(rate) / 2', '--unsolved', '0', '--json', ...library]),
  )
  expect(added.means[0].estimate.mean).toBeCloseTo(added.means[0].sumRate.mean / 2, 9)
  const out = join(folder, 'half.svg')
  await outputOf(['export', id, '--metric', 'half', '--curve', 'Theory=log2(elements)', '--out', out, ...library])
  expect(readFileSync(out, 'utf8')).toMatch(/Theory[^]*unchecked/)
  expect(await command(['show', id, '--metric', 'halff', ...library])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "half"'),
  })
  expect((await command(['metric', id, 'bad', '--formula', 'sum(rate', ...library])).code).toBe(2)
})
