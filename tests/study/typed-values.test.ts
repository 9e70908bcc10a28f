import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { SWEEPABLE, STUDY_PARAMETERS } from '../../src/study/schema.ts'
import { readSettings, readSweptSettings, writeSettings } from '../../src/study/typed-settings.ts'
import { listAdvice, readValue, readValues, writeValue, writeValues } from '../../src/study/typed-values.ts'

const PARAMETERS = { ...SWEEPABLE, trials: STUDY_PARAMETERS.trials }
const answersOf = (reading) => reading.answers?.map(({ text }) => text)

test('every list and range that is given as an example is accepted', () => {
  const refused = Object.entries(SWEEPABLE).flatMap(([name, parameter]) => {
    const examples = parameter.kind === 'number' && /such as (.*), or a range such as (.*)/.exec(listAdvice(parameter))
    return examples && examples.slice(1).some((text) => readValues(parameter, text).kind !== 'value') ? name : []
  })
  expect(refused).toEqual([])
  expect(listAdvice(SWEEPABLE.sicResidual)).toContain('0.1, 0.2, 0.4')
})

describe('one value', () => {
  test.each([
    ['powerW', '30 dBm', 1],
    ['powerW', '30DBM', 1],
    ['powerW', '10 dBW', 10],
    ['powerW', '1,5 W', 1.5],
    ['powerW', '1.5', 1.5],
    ['powerW', ' 500\u00a0mW\r\n', 0.5],
    ['powerW', '\ufeff2 watts', 2],
    ['powerW', '250 µW', 0.00025],
    ['powerW', '１．５ Ｗ', 1.5],
    ['powerW', '.5', 0.5],
    ['powerW', '0,125', 0.125],
    ['powerW', '1.125', 1.125],
    ['noiseW', '−80 dBm', 1e-11],
    ['noiseW', '1,00E-11', 1e-11],
    ['noiseW', '10^-11', 1e-11],
    ['noiseW', '2 × 10⁻¹¹ W', 2e-11],
    ['surfaceDistanceM', '1,234.5', 1234.5],
    ['surfaceDistanceM', '1.234,5 m', 1234.5],
    ['surfaceDistanceM', '0.2 km', 200],
    ['trials', '1,000', 1000],
    ['trials', '10\u202f000', 10_000],
    ['trials', "10'000", 10_000],
    ['trials', '1.500', 1500],
    ['trials', '2,5k', 2500],
    ['elements', '20,0', 20],
    ['minRate', '0,5 bps/Hz', 0.5],
    ['minRate', '0.5 BPCU', 0.5],
    ['activeShare', '10%', 0.1],
    ['strongShare', '20 %', 0.2],
    ['csiError', '7 %', 0.07],
    ['sicResidual', '-20 dB', 0.01],
    ['apRicianDb', '–3 dB', -3],
    ['transmitUsers', '', null],
    ['seed', '9007199254740991', Number.MAX_SAFE_INTEGER],
  ])('%s %j is %s', (name, text, value) => {
    expect(readValue(PARAMETERS[name], text)).toEqual({ kind: 'value', value })
  })

  test.each([
    ['powerW', '1,500 W', ['1500 W', '1.5 W']],
    ['surfaceDistanceM', '1.500', ['1.5', '1500']],
    ['trials', '1.000', ['1', '1000']],
    ['powerW', '30 dB', ['30 dBm', '30 dBW']],
    ['powerW', '500 MW', ['500 mW']],
    ['noiseW', '-80', ['-80 dBm']],
  ])('%s %j gets a question', (name, text, answers) => {
    expect(answersOf(readValue(PARAMETERS[name], text))).toEqual(answers)
    for (const answer of answers) expect(readValue(PARAMETERS[name], answer).kind).toBe('value')
  })

  test.each([
    ['users', '5.5', /whole number/],
    ['elements', '2.5', /whole number/],
    ['elements', '10:10:50', /Type a whole number/],
    ['elements', '10 20', /Type a whole number/],
    ['elements', '', /Type a whole number/],
    ['powerW', '-1 W', /but is -1/],
    ['powerW', '3 m', /not a unit.*dBm/],
    ['powerW', 'NaN', /Type one power/],
    ['powerW', '1e999', /but is Infinity/],
    ['powerW', '1 constructor', /not a unit/],
  ])('%s %j is refused', (name, text, message) => {
    expect(readValue(PARAMETERS[name], text)).toEqual({ kind: 'fault', message: expect.stringMatching(message) })
  })
})

describe('a list', () => {
  test.each([
    ['elements', '10:10:50', [10, 20, 30, 40, 50]],
    ['elements', '10, 20, 40', [10, 20, 40]],
    ['elements', '10,20,40,', [10, 20, 40]],
    ['elements', '10,20', [10, 20]],
    ['elements', '100,200', [100, 200]],
    ['elements', '[10 100 200]', [10, 100, 200]],
    ['elements', '10\r\n20\t40\r\n', [10, 20, 40]],
    ['elements', '1:3, 10 : 10 : 25', [1, 2, 3, 10, 20]],
    ['elements', '"10",\n,,\n"1,500",\n', [10, 1500]],
    ['elements', '30:-10:10', [30, 20, 10]],
    ['elements', '500, 1,000, 2k', [500, 1000, 2000]],
    ['elements', '1 000; 2 000', [1000, 2000]],
    ['minRate', '0:0.1:0.3', [0, 0.1, 0.2, 0.3]],
    ['minRate', '0,5; 1,5', [0.5, 1.5]],
    ['minRate', '0,5:0,5:1,5', [0.5, 1, 1.5]],
    ['apRicianDb', '-0.3:0.1:0', [-0.3, -0.2, -0.1, 0]],
    ['powerW', '20:10:40 dBm', [0.1, 1, 10]],
    ['powerW', '[20, 30] dBm', [0.1, 1]],
    ['powerW', '500 mW, 1, 2 W', [0.5, 1, 2]],
  ])('%s %j is %j', (name, text, value) => {
    expect(readValues(PARAMETERS[name], text)).toEqual({ kind: 'value', value })
  })

  test('1 500 may be a thousand and a half where semicolons separate', () => {
    expect(answersOf(readValues(PARAMETERS.elements, '1 500; 2 600'))).toEqual(['1, 500, 2, 600', '1500, 2600'])
  })

  test('1,5 may be one value or two', () => {
    expect(answersOf(readValues(PARAMETERS.powerW, '1,5'))).toEqual(['1, 5 W', '1.5 W'])
  })

  test.each([
    ['10:50:10:5', /first:step:last/],
    ['10:50:10', /do not lead from 10 to 10/],
    ['10:50:20', /do not lead from 10 to 20/],
    ['10:0:20', /Steps of 0/],
    ['1:0.00001:20', /limit of 10,000/],
    ['10, twenty', /“twenty” is not/],
    ['10\n#N/A\n30', /“#N\/A” is not a number/],
    ['', /Type a list/],
  ])('%j is refused', (text, message) => {
    expect(readValues(PARAMETERS.elements, text)).toEqual({ kind: 'fault', message: expect.stringMatching(message) })
  })
})

describe('writing', () => {
  const numeric = Object.values(PARAMETERS).filter(({ kind }) => kind === 'number')
  const valueOf = ({ min, max, step }) =>
    step
      ? fc.integer({ min: Math.ceil(min / step), max: Math.floor(max / step) }).map((count) => count * step)
      : fc.oneof(
          fc.double({ min, max, noNaN: true }),
          fc.integer({ min: -9999, max: 9999 }).map((thousandths) => Math.min(max, Math.max(min, thousandths / 1000))),
        )
  const lists = fc
    .constantFrom(...numeric)
    .chain((parameter) => fc.tuple(fc.constant(parameter), fc.array(valueOf(parameter), { minLength: 1 })))

  test('whatever is written reads back exactly, with no question', () => {
    fc.assert(
      fc.property(lists, ([parameter, signed]) => {
        const value = signed.map((entry) => entry + 0)
        expect(readValue(parameter, writeValue(parameter, value[0]))).toEqual({ kind: 'value', value: value[0] })
        expect(readValues(parameter, writeValues(parameter, value))).toEqual({ kind: 'value', value })
      }),
      { seed: 1, numRuns: 1000 },
    )
  })

  test('powers that were typed in dBm are shown in dBm', () => {
    const { powerW } = PARAMETERS
    expect(writeValue(powerW, 1e-11)).toBe('-80 dBm')
    expect(writeValues(powerW, readValues(powerW, '10:5:40 dBm').value)).toBe('10:5:40 dBm')
  })

  test('no text throws', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'0123456789.,;: -e^WdBm[]') })
    fc.assert(
      fc.property(texts, (text) => [readValue, readValues].every((read) => read(PARAMETERS.powerW, text).kind)),
      { seed: 1, numRuns: 2000 },
    )
  })
})

test.each([
  ['split = 0.5, steps=20; rule: greedy', { split: 0.5, steps: 20, rule: 'greedy' }],
  ['weights = [1, 2], on = true, step = .5', { weights: [1, 2], on: true, step: 0.5 }],
  ['{"a b": {"c": "1, 2"}}', { 'a b': { c: '1, 2' } }],
])('a program’s settings %s are read, and written so that they read the same', (text, value) => {
  expect(readSettings(text)).toEqual({ kind: 'value', value })
  expect(readSettings(writeSettings(value))).toEqual({ kind: 'value', value })
})

test('swept settings take a range, and a decimal comma is no second setting', () => {
  expect(readSweptSettings('split = 0.2:0.2:0.6').value).toEqual([0.2, 0.4, 0.6].map((split) => ({ split })))
  expect(readSettings('split = 0,5').kind).toBe('fault')
})
