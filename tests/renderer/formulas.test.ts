import { expect, test } from 'vitest'
import { solveAt } from '../../bench/support/answered.ts'
import { hasWord, searchTextOf } from '../../src/lab/library/search.ts'
import { obstaclesOf } from '../../src/lab/obstacles.ts'
import { describeTrial } from '../../src/lab/trials.ts'
import { quantitiesOf } from '../../src/model/check-quantities.ts'
import { drawUsers, placeListeners } from '../../src/model/draw.ts'
import { readObjective } from '../../src/model/formulas/read.ts'
import { BUILT_IN_OBJECTIVES, OBJECTIVES } from '../../src/model/objectives.ts'
import { ROLES } from '../../src/model/problem.ts'
import { LAYOUT_PARAMETERS } from '../../src/model/receivers.ts'
import { completionsAt, mistakeIn } from '../../src/renderer/formulas/completions.ts'
import { sweepOfLimit, withoutConstant } from '../../src/renderer/formulas/constant-edits.ts'
import {
  aimedAt,
  asRequirement,
  missingListeners,
  REQUIREMENTS,
  requirementText,
  withListeners,
} from '../../src/renderer/formulas/statement-edits.ts'
import { obstacleSentences } from '../../src/renderer/inspector/obstacle-words.ts'
import { withMoved, withSet } from '../../src/renderer/receivers/receiver-edits.ts'
import { editScenario } from '../../src/renderer/study/scenario-edits.ts'
import { valuesInWords } from '../../src/sentences/study-words.ts'
import { methodLabels } from '../../src/study/labels.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt } from '../../src/study/plan.ts'
import { scopeAt } from '../../src/study/point-faults.ts'
import { problemAt, solveTrial } from '../../src/study/trial.ts'

const FIRST = { point: 0, method: 0, trial: 0 }
const SMALL = { users: 2, subchannels: 1, antennas: 2, elements: 8, receivers: [{ role: 'harvester', side: 'R' }] }
const smallStudy = (method, scenario = {}) =>
  parseStudy({ scenario: { ...SMALL, ...scenario }, methods: [{ scheme: 'sdma', ...method }] })
const viewOf = (study) => describeTrial({ study }, FIRST, solveAt(study, FIRST))
const edited = (study, fields) => parseStudy({ ...study, scenario: editScenario(study, fields) })
const placesIn = ({ scenario, seed }) =>
  [...drawUsers(scenario, seed, 0), ...placeListeners(scenario, seed, 0)].map(({ position }) => position)

test('every objective and sentence on offer brings its listener, and is then met in the usual scenario', () => {
  const usual = parseStudy({})
  const choices = [
    ...Object.keys(OBJECTIVES).flatMap((objective) => (OBJECTIVES[objective].formula ? { objective } : [])),
    ...REQUIREMENTS.map((offer) => ({ subjectTo: [requirementText(offer)] })),
  ]
  for (const choice of choices) {
    const scenario = withListeners(usual, missingListeners(usual, choice))
    const study = parseStudy({ scenario, methods: [choice] })
    expect(missingListeners(study, choice)).toEqual([])
    expect(solveAt(study, FIRST).status, JSON.stringify(choice)).toBe('ok')
  }
  for (const offer of REQUIREMENTS) expect(offer).toMatchObject(asRequirement(requirementText(offer)))
})

test('the formula that opens behind a built-in objective has its value', () => {
  for (const [objective, { of }] of Object.entries(BUILT_IN_OBJECTIVES)) {
    const study = smallStudy(aimedAt({ objective }, 'maximise', false), { weights: [1, 3] })
    const { outcome, options, readings } = viewOf(study)
    expect(readings.objective.value).toBeCloseTo(of(quantitiesOf(problemAt(study, 0, 0), outcome, outcome, options)), 9)
  }
})

test('in any layout, any set can be added, given any layout, dragged and removed', () => {
  const layouts = Object.keys(LAYOUT_PARAMETERS.layout.choices)
  for (const layout of layouts)
    for (const role of ROLES) {
      const plain = edited(parseStudy({}), { layout })
      const study = edited(plain, withSet(plain.scenario, role))
      expect(placesIn(study).slice(0, 6), 'those who were there stay').toEqual(placesIn(plain))
      const { receivers } = study.scenario
      for (const own of layouts) {
        const relaid = edited(study, { receivers: receivers.with(-1, { ...receivers.at(-1), layout: own, count: 2 }) })
        expect(placesIn(relaid)).toHaveLength(8)
        expect(placesIn(edited(study, { layout: own }))).toHaveLength(7)
      }
      for (const moved of [0, 6]) {
        const places = placesIn(study).with(moved, [40, 3])
        expect(placesIn(edited(study, withMoved(study.scenario, places, moved)))[moved]).toEqual([40, 3])
      }
      expect(edited(study, { receivers: [] }).scenario.receivers).toBeNull()
    }
})

test('a limit becomes a swept constant that reads as it was typed, and leaves nothing when it is removed', () => {
  const study = { ...smallStudy({}), constants: { floor: 1 } }
  const sweeping = (limit) => sweepOfLimit(study, { subject: 'harvested', sign: '>=', limit })
  const { constant, fields } = sweeping('-70 dBm')
  const swept = { ...study, ...fields }
  expect(constant).toBe('floor2')
  expect(valuesInWords(swept, 'constants.floor2', swept.sweep['constants.floor2'])).toBe('-70 dBm')
  expect(parseStudy({ ...swept, ...withoutConstant(swept, constant) })).toEqual(study)
  expect(sweeping('floor').fields).toEqual({ sweep: { 'constants.floor': [1] } })
  expect(['power / 2', '-70 dB m', ''].map(sweeping)).toEqual([undefined, undefined, undefined])
})

test('the box completes names and units, and marks a mistake with its mending', () => {
  const scope = scopeAt({ ...smallStudy({}), constants: { height: 2 } }, 0)
  const offered = (text, caret = text.length) => completionsAt(text, caret, scope).map((offer) => offer.text)
  expect(offered('sum(h) + 1', 5)).toEqual(['sum(harvested) + 1', 'sum(height) + 1'])
  expect(completionsAt('h', 1, scope, false).map(({ name }) => name)).toEqual(['height'])
  for (const named of ['=sum(rate)', 'R = sum(rate)'])
    expect(mistakeIn(named, scope, readObjective).message).toMatch(/only what stands after the =/)
  expect(offered('2 * sq')).toEqual(['2 * sqrt('])
  expect(offered('-30 db')).toEqual(['-30 dBm', '-30 dBW', '-30 dB'])
  for (const finished of ['rate', '1e', 'rate[T', '3 dB']) expect(offered(finished)).toEqual([])

  const mistake = (text) => mistakeIn(text, scope, readObjective)
  expect(mistake('sum(rate)')).toBeUndefined()
  expect(mistake('sum(harvsted)')).toMatchObject({ from: 4, to: 12, mended: { text: 'sum(harvested)' } })
  expect(mistake('sum(ln(rate))')).toMatchObject({ unknown: undefined, mended: { text: 'sum(log(rate))' } })
  expect(mistake('price * power')).toMatchObject({ from: 0, to: 5, unknown: 'price' })
  expect(mistake('sum(leak)').message).toMatch(/leak needs an eavesdropper, and there is none$/)
})

test('a solution says which constraints bind, and an infeasible trial which one is at fault', async () => {
  const most = viewOf(smallStudy({ objective: 'harvested-power' })).readings.objective.value
  const { readings } = viewOf(smallStudy({ subjectTo: [`${0.9 * most} <= harvested`, 'sum(rate) <= 100'] }))
  expect(readings.constraints.map(({ state }) => state)).toEqual(['binds', 'slack'])
  expect(readings.constraints[0].value / most).toBeCloseTo(0.9, 3)

  function obstacles(subjectTo, scenario) {
    const study = smallStudy({ subjectTo }, scenario)
    const problem = problemAt(study, 0, 0)
    expect(solveAt(study, FIRST).status).toBe('infeasible')
    return obstaclesOf(problem, methodAt(study, 0, 0), async (method) => solveTrial(problem, method))
  }
  const one = await obstacles(['sum(rate) <= 100', 'harvested >= 0 dBm'])
  expect(one.nearest.map(({ text }) => text)).toEqual(['harvested >= 0 dBm'])
  expect(one.nearest[0].value / most).toBeCloseTo(1, 2)
  expect(obstacleSentences(one)).toEqual([expect.stringMatching(/^“harvested >= 0 dBm” stands .* against 0.00 dBm\.$/)])
  expect((await obstacles(['sum(rate) >= 100', 'harvested >= 0 dBm'])).cause).toBe('several')
  expect((await obstacles(['harvested >= -120 dBm'], { minRate: 30 })).cause).toBe('minimum-rates')
  const endless = smallStudy({ subjectTo: ['harvested >= -120 dBm'], maximise: 'log(-1 - sum(rate))' })
  expect(solveAt(endless, FIRST)).toMatchObject({ status: 'failed', reason: expect.stringContaining('not finite') })
})

test('labels and search tell formulas apart, as the text that was typed', () => {
  const scenario = { ...SMALL, receivers: [{ role: 'eavesdropper', side: 'T', radiusM: 8 }] }
  const secret = { scheme: 'sdma', maximise: 'min(secrecy)' }
  const methods = [secret, { ...secret, extraBeams: false }, { scheme: 'sdma', subjectTo: ['leak <= 0.1'] }]
  const study = parseStudy({ scenario, methods })
  expect(methodLabels(study)).toEqual([
    'SDMA, maximise min(secrecy)',
    'SDMA, maximise min(secrecy), no extra beams',
    'SDMA, subject to leak <= 0.1',
  ])
  const found = (word) => hasWord(searchTextOf(study, '', []), word)
  expect(['secrecy', 'leak', 'eavesdropper', 'harvested'].map(found)).toEqual([true, true, true, false])
})
