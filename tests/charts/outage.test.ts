import { describe, expect, test } from 'vitest'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { makeSheet } from '../../src/charts/sheet.ts'
import { findingsOf } from '../../src/formats/report/findings.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { madeUpRun, solved } from './made-up-run.ts'

const OUTAGE = { metric: 'one-user-outage', outageRate: 1 } as const
const column = ({ table }, at: number): string[] => table.rows.map(({ cells }) => cells[at])

/** The first method serves only user 1 above 1 bit/s/Hz, and the second only user 2. With 20 elements both do. */
const nearAndFar = (scenario = {}, extra = {}) =>
  madeUpRun(
    {
      trials: 20,
      scenario: { users: 2, minRate: 0, ...scenario },
      sweep: { elements: [10, 20] },
      methods: [{}, { scheme: 'oma' }],
    },
    ({ method, elements }) => {
      const rates = elements === 20 ? [2, 2] : method ? [0.5, 2] : [2, 0.5]
      return solved(rates[0] + rates[1], { groups: [[0, 1]], rates: [rates], powerW: [[0.5, 0.5]], ...extra }, elements)
    },
  )

describe('a curve for each user', () => {
  test('has the values of that user’s own chart, and counts each trial once', () => {
    const figure = makeFigure([nearAndFar()], { ...OUTAGE, userCurves: true })
    expect(figure.legend.map(({ label }) => label)).toEqual(
      ['NOMA', 'OMA'].flatMap((method) => [`${method}; user 1`, `${method}; user 2`]),
    )
    for (const user of [1, 2]) {
      const own = column(figure, 2).filter((_, row) => figure.table.rows[row].source?.user === user)
      expect(own).toEqual(column(makeFigure([nearAndFar()], { ...OUTAGE, user }), 2))
    }
    expect(column(figure, 2).map(Number)).toEqual([0, 0, 1, 0, 1, 0, 0, 0])
    expect(figure.y.label).toBe('Share with the user below 1 bit/s/Hz')
    expect(figure.outcomes.text).toMatch(/^Of 80 trials/)
  })

  test('is passed over by a metric of the whole network', () => {
    expect(makeFigure([nearAndFar()], { userCurves: true }).table).toEqual(makeFigure([nearAndFar()]).table)
  })

  test('has findings that rank the methods for each user', () => {
    const runs = [nearAndFar()]
    expect(findingsOf(makeSheet(runs, { ...OUTAGE, userCurves: true }), runs)).toMatch(
      /“NOMA; user 1” has the lowest share with user 1 .*“OMA; user 2” has the lowest share with user 2 /,
    )
  })
})

describe('the rate of an outage', () => {
  test('may be an SINR, in a chart and in a question', () => {
    const precision = { metric: 'outage', outageRate: '0 dB', relative: 0.5 }
    expect(parseStudy({ precision }).precision?.outageRate).toBe(1)
    const { chart } = parseStudy({ chart: { ...OUTAGE, outageRate: '3 dB' } })
    expect(makeFigure([nearAndFar()], chart).y.label).toBe('Share with user 1 below 1.583 bit/s/Hz')
  })

  test('is the only meaning of “outage” beside its chart', () => {
    const beside = (extra, outageRate: number | null): string => {
      const { outcomes, table } = makeFigure([nearAndFar({ minRate: 0.1 }, extra)], { ...OUTAGE, outageRate })
      return [outcomes.text, ...table.columns.slice(3).map(({ label }) => label)].join(' ')
    }
    expect(beside({}, 1)).toContain('none is infeasible or failed')
    expect(beside({ status: 'outage' }, 1)).toContain('80 short of a minimum rate')
    expect(beside({}, 1) + beside({ status: 'outage' }, 1)).not.toMatch(/outage/i)
    expect(beside({ status: 'outage' }, null)).toContain('80 in outage')
  })

  test('is asked for where no minimum rate stands in for it', () => {
    const findings = (scenario, outageRate) =>
      makeFigure([nearAndFar(scenario)], { ...OUTAGE, outageRate }).findings.join()
    expect(findings({}, null)).toContain('“Outage below”')
    expect([findings({}, 1), findings({ minRates: [0, 0.1] }, null)]).toEqual(['', ''])
  })
})

test('on a logarithmic axis, the interval of a share of 0 is not left to pass for a floor', () => {
  const remarks = (bands) => makeFigure([nearAndFar()], { ...OUTAGE, yScale: 'log', bands }).remarks.join(' ')
  expect(remarks('on')).toMatch(/left out\. The band there is their interval/)
  expect(remarks('off')).toMatch(/left out\.$/)
})
