import { expect, test } from 'vitest'
import { solveAt } from '../../bench/support/answered.ts'
import { listedRates } from '../../src/renderer/preview/listed-rates.ts'
import { rangeOf } from '../../src/renderer/question/ranges.ts'
import { movableIn, sweptChoices } from '../../src/renderer/study/movable.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt } from '../../src/study/plan.ts'

const studyOf = (input) => parseStudy({ methods: [{}], ...input })

test.each([
  ['samples', { methods: [{ knowledge: 'statistical' }] }],
  ['samples', { sweep: { knowledge: ['full', 'statistical'] } }],
  ['clusters', { sweep: { antennas: [1, 2] } }],
  ['rateMargin', { find: { greatest: 'csiError', from: 0, to: 0.5, atLeast: 1 } }],
  ['activeGainDb', { sweep: { activeShare: [0.1] } }],
])('%s is offered to a sweep or a question only with %o', (name, input) => {
  expect([{}, input].map((each) => movableIn(studyOf(each))(name))).toEqual([false, true])
})

test('clusters are sought up to one for each user of a sub-channel', () => {
  const study = studyOf({ scenario: { users: 8, subchannels: 2, antennas: 2 } })
  expect(rangeOf('clusters', study)).toEqual({ from: 1, to: 4 })
})

test('a sweep of what the design knows is offered the designs that apply', () => {
  const offered = (study) => sweptChoices('knowledge', study)
  const estimated = studyOf({ scenario: { csiError: 0.1 } })
  const channels = { cascaded: { file: 'mine.npz' }, sides: ['T', 'R'] }
  expect(offered(studyOf({}))).toEqual(['full', 'statistical'])
  expect(offered(estimated)).toEqual(['full', 'statistical', 'robust'])
  expect(offered({ ...estimated, scenario: { ...estimated.scenario, channels } })).toEqual(['full', 'robust'])
})

test.each([
  [1, {}, 'Users and their rates, strong user first', [4]],
  [1, { order: 'given' }, 'Users and their rates. Each user cancels those after it', [4]],
  [2, { starts: 1 }, 'Users and their rates. Each user cancels those after it', [4]],
  [2, { starts: 1, clusters: 2 }, 'Clusters and their rates. Each user cancels those after it', [2, 2]],
])('the preview says who cancels whom, with %i antennas and %o', (antennas, method, heading, sizes) => {
  const study = studyOf({
    scenario: { users: 4, subchannels: 1, antennas, elements: 4, minRate: 0 },
    methods: [method],
  })
  const listed = listedRates(solveAt(study, { point: 0, method: 0, trial: 0 }), { options: methodAt(study, 0, 0) })
  expect([listed.heading, listed.rows.map(({ length }) => length)]).toEqual([heading, sizes])
})
