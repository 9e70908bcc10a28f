import { describe, expect, test } from 'vitest'
import { compare } from '../../src/charts/compare/comparison.ts'
import { methodsOf, styleKey } from '../../src/charts/methods.ts'
import { methodInFull } from '../../src/sentences/study-words.ts'
import { searchTermsOf } from '../../src/lab/library/search-terms.ts'
import { hasWord, searchTextOf } from '../../src/lab/library/search.ts'
import { METHOD_PARAMETERS } from '../../src/model/method.ts'
import { methodSummaries } from '../../src/study/labels.ts'
import { madeUpRun } from '../charts/made-up-run.ts'

const PAPER = { method: 'paper' }
const SDMA = { scheme: 'sdma' }
const PROGRAM = { method: 'program', program: 'mine' }

/** For each option: a value that is not the usual one, the words for it, and what else a method needs to take it. */
const EXAMPLES = {
  scheme: ['oma', 'OMA'],
  method: ['paper', 'paper'],
  surface: ['conventional', 'conventional'],
  assignment: ['given', 'given pairs'],
  order: ['cascaded', 'cascaded order', PAPER],
  objective: ['max-min', 'max-min rate'],
  phases: ['coupled', 'coupled phases'],
  phaseBits: [2, '2-bit phases'],
  bound: [true, 'certified'],
  tolerance: [0.01, 'stopping tolerance 0.01', PAPER],
  seed: [7, 'solver seed 7'],
  reading: ['printed', 'as printed', PAPER],
  beams: ['matched', 'matched beams', SDMA],
  transmitEnergy: [0.3, 'energy transmitted 0.3'],
  strongShare: [0.2, 'power share of the strong user 0.2'],
  rateMargin: [0.5, 'margin on the minimum rates 0.5'],
  starts: [3, 'starts 3', SDMA],
  activeShare: [0.01, 'active (1% of the power)'],
  activeNoiseW: [1e-10, 'amplifier noise -70 dBm', { activeShare: 0.01 }],
  activeGainDb: [20, 'gain limit 20 dB', { activeShare: 0.01 }],
  groupSize: [4, 'blocks of 4'],
  leastAmplitude: [0.2, 'lossy (least amplitude 0.2)'],
  equalPower: [true, 'equal power', SDMA],
  idealDesign: [true, 'designed as ideal', { leastAmplitude: 0.2 }],
  maximise: ['min(sinr)', 'maximise min(sinr)'],
  minimise: ['max(sinr)', 'minimise max(sinr)'],
  subjectTo: [['sinr <= 9'], 'subject to sinr <= 9'],
  extraBeams: [false, 'no extra beams'],
  clusters: [2, '2 clusters'],
  knowledge: ['statistical', 'statistical knowledge'],
  samples: [9, '9 design samples', { knowledge: 'statistical' }],
  program: ['other', 'other', PROGRAM],
  settings: [{ step: 2 }, 'step = 2', PROGRAM],
}

const runOf = (name, methods, more = {}) => madeUpRun({ name, methods, trials: 2, ...more }, ({ trial }) => 1 + trial)
const pairsOf = (runs) => compare(runs).contrasts[0].table.rows.map(({ cells }) => cells[0])

describe.each(Object.keys(METHOD_PARAMETERS))('the option %s', (name) => {
  // A label of the user's says nothing of the options, so each place must say it by itself.
  test.each([undefined, 'Proposed'])('is stated everywhere, under the label %s', (label) => {
    const [value, phrase, needs] = EXAMPLES[name]
    const words = new RegExp(`(?<!\\w)${phrase.replace(/[()]/g, '\\$&')}`)
    const runs = [runOf('A', [{ ...needs, label }]), runOf('B', [{ ...needs, label, [name]: value }])]
    const studies = runs.map(({ study }) => study)
    const isFound = (study) =>
      searchTermsOf(phrase).every(({ typed, settings }) => {
        const text = searchTextOf(study, '', [])
        return hasWord(text, typed) || settings.some((setting) => text.includes(setting))
      })

    const places = {
      settings: runs.map(({ study }) => methodSummaries(study)[0].text),
      search: studies.map((study) => (isFound(study) ? phrase : '')),
      ...(!label && { legend: methodsOf(runs).map((method) => method.label) }),
      // A certificate changes no answer, so it makes no other method.
      ...(name !== 'bound' && { compare: pairsOf(runs)[0].split(' against ').toReversed() }),
    }
    for (const [place, texts] of Object.entries(places))
      expect([place, ...texts.map((text) => words.test(text))]).toEqual([place, false, true])
    expect(compare(runs).settings.map((setting) => setting.label)).toContain(METHOD_PARAMETERS[name].label)
    expect(methodInFull(studies[1], 0)).toContain(`${METHOD_PARAMETERS[name].label}: `)
    // Nor does an objective that all of a study's methods share change their style.
    expect(styleKey(studies[0], 0) === styleKey(studies[1], 0)).toBe(name === 'bound' || name === 'objective')
  })
})

test('an option that all methods share is stated beside labels that stay as they were', () => {
  const [plain, coarse] = [0, 2].map((phaseBits) =>
    runOf(`b${phaseBits}`, [{ phaseBits }, { scheme: 'oma', phaseBits }]),
  )
  expect(methodSummaries(coarse.study).map(({ text }) => text)).toEqual(['NOMA (2-bit phases)', 'OMA (2-bit phases)'])
  expect(methodsOf([coarse]).map(({ label }) => label)).toEqual(['NOMA', 'OMA'])
  expect(pairsOf([plain, coarse])).toEqual([
    'NOMA, 2-bit phases against NOMA, continuous phases',
    'OMA, 2-bit phases against OMA, continuous phases',
  ])
})

test('methods are alike where their sweeps meet, or their settings are equal', () => {
  const swept = [
    [1, 2],
    [2, 3],
  ].map((phaseBits) => runOf('A', [{}], { sweep: { phaseBits } }))
  const programs = [0, 1].map(() => runOf('A', [{ ...PROGRAM, settings: { step: 2 } }]))
  for (const runs of [swept, programs]) expect(compare(runs).contrasts[0].basis).not.toContain('nearest')
})

test('Compare gives positions in metres, and no unit to what is left out', () => {
  const placed = runOf('B', [{}], {
    scenario: {
      positions: [
        [45, 0],
        [55, 1],
      ],
    },
  })
  expect(compare([runOf('A', [{}]), placed]).settings).toContainEqual({
    label: 'User positions',
    values: ['default', '(45, 0) (55, 1) m'],
  })
})
