import { expect, test } from 'vitest'
import { SCENARIO_PARAMETERS } from '../../src/model/scenario.ts'
import { suffixOf } from '../../src/renderer/fields/typing.ts'
import { inheritedMeasure } from '../../src/renderer/results/inherited.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { writeValue } from '../../src/study/typed-values.ts'
import { VIEW_PARAMETERS } from '../../src/study/view.ts'

test('a box echoes an SINR as its rate, and gives no decibels for no power', () => {
  expect(suffixOf(VIEW_PARAMETERS.outageRate, 1, '0 dB')).toMatch(/^= 1(\.00)? bit\/s\/Hz$/)
  expect(['0', '0 W'].map((text) => suffixOf(SCENARIO_PARAMETERS.elementPowerW, 0, text))).toEqual(['W', undefined])
})

test('a rate that was typed as an SINR is written back as one', () => {
  const { chart } = parseStudy({ chart: { outageRate: '-3 dB' } })
  const written = [chart?.outageRate ?? 0, 1].map((rate) => writeValue(VIEW_PARAMETERS.outageRate, rate))
  expect(written).toEqual(['-3 dB', '1'])
})

test('a clone’s chart keeps the chosen metric, unless the clone cannot show it or asks a question', () => {
  const measure = { metric: 'one-user-outage', user: 4, outageRate: 1, yScale: 'log' } as const
  const of = (study: object) => inheritedMeasure(parseStudy(study), { ...measure, methods: [3], xMax: 20 })
  expect(of({})).toEqual(measure)
  expect([of({ scenario: { users: 2 } }), of({ precision: { relative: 0.5 } })]).toEqual([undefined, undefined])
})
