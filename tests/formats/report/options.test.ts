import { describe, expect, test } from 'vitest'
import { SYMBOLS } from '../../../src/formats/report/symbols.ts'
import { METHOD_PARAMETERS } from '../../../src/model/method.ts'
import { SCENARIO_PARAMETERS } from '../../../src/model/scenario.ts'
import { METHOD_EXAMPLES, SCENARIO_EXAMPLES, studyWith } from './examples.ts'
import { runOf, stated } from './support.ts'

const reportWith = (name, value) => stated(runOf(studyWith(name, value)))
const mathsOf = (text) => text.match(/\$+[^$]+\$+/g).join(' ')

/** One equation serves all links, with the link as its index x. */
const isDefined = (name, { model }) =>
  [SYMBOLS[name], SYMBOLS[name].replace(/_\{\\mathrm\{[gfd]\}\}/, '_x')].some((symbol) =>
    mathsOf(model).includes(symbol),
  )

describe.each(Object.keys(SCENARIO_PARAMETERS))('the scenario’s %s', (name) => {
  test('is in the table under its symbol when it is set, and the model defines that', () => {
    const [value, words] = SCENARIO_EXAMPLES[name]
    const [before, after] = [reportWith(name), reportWith(name, value)]
    const added = after.rows.filter((row) => !before.rows.some((old) => old.join() === row.join()))
    expect(added.map((row) => row.slice(1))).toContainEqual([SYMBOLS[name] ?? '', words])
    if (SYMBOLS[name]) expect(isDefined(name, after)).toBe(true)
    else expect(after.model).not.toBe(before.model)
  })
})

describe.each(Object.keys(METHOD_PARAMETERS))('the method’s %s', (name) => {
  test('is in its entry only when it is set, and the model explains it', () => {
    const [value, words] = METHOD_EXAMPLES[name]
    const [before, after] = [reportWith(name), reportWith(name, value)]
    const has = ({ methods }) => methods.replace('NOMA', '').includes(words)
    expect([before, after].map(has)).toEqual([false, true])
    if (SYMBOLS[name]) expect(isDefined(name, after)).toBe(true)
    else if (name !== 'program') expect(after.model).not.toBe(before.model)
  })
})

const CHOICES = Object.entries({ ...SCENARIO_PARAMETERS, ...METHOD_PARAMETERS }).filter(
  ([, { kind }]) => kind === 'choice',
)

test.each(CHOICES)('each choice of %s has a statement and a name of its own', (name, { choices }) => {
  const reports = Object.keys(choices).map((value) => reportWith(name, value))
  expect(new Set(reports.map(({ model }) => model)).size).toBe(reports.length)
  expect(new Set(reports.map(({ methods, rows }) => methods + rows.join())).size).toBe(reports.length)
})

test('the paper’s own study has no term, row or source that it does not use', () => {
  const { text, model, rows } = stated(runOf({}))
  const used = [
    'users',
    'antennas',
    'subchannels',
    'elements',
    'powerW',
    'minRate',
    'noiseW',
    'surfaceDistanceM',
    'radiusM',
  ]
  const ofLinks = ['referenceGainDb', 'apExponent', 'userExponent', 'apRicianDb', 'userRicianDb']
  expect(rows.map(([, symbol]) => symbol).filter(Boolean)).toEqual([...used, ...ofLinks].map((name) => SYMBOLS[name]))
  // A single letter may be part of any command.
  const others = Object.keys(SYMBOLS).filter(
    (name) => SYMBOLS[name]?.length > 1 && ![...used, ...ofLinks].includes(name),
  )
  expect(others.filter((name) => mathsOf(model).replaceAll('\\ell', '').includes(SYMBOLS[name]))).toEqual([])
  expect(text).not.toMatch(/uplink|beam|active|eavesdrop|estimate|weight|SDMA|\bOMA|cluster/i)
  expect([...new Set(text.match(/\[[a-z]\w+\]/g))]).toEqual(['[mu]', '[liu]'])
})

test('an option that bears on nothing is left out', () => {
  const scenario = { subchannels: 1, sicResidual: 0.1, innerRadiusM: 3, directExponent: 4 }
  const { text, rows } = stated(runOf({ scenario, methods: [{ scheme: 'oma', samples: 9, activeGainDb: 20 }] }))
  expect(text + rows.join()).not.toMatch(/\\xi|samples|A_\{\\max\}|Inner|exponent of the direct|assignment|free order/)
})

test('no two options share a symbol', () => {
  const symbols = Object.values(SYMBOLS).filter(Boolean)
  expect(new Set(symbols).size).toBe(symbols.length)
})
