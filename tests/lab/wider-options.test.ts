import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { answered, solveAt } from '../../bench/support/answered.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { writeNpz } from '../../src/formats/numpy.ts'
import { studyCautions } from '../../src/lab/cautions/of-study.ts'
import { exportDraws } from '../../src/lab/channels/export-draws.ts'
import { importSolutions } from '../../src/lab/channels/import-solutions.ts'
import { answerCall } from '../../src/lab/lab.ts'
import { searchTermsOf } from '../../src/lab/library/search-terms.ts'
import { sum } from '../../src/model/units.ts'
import { needsText } from '../../src/renderer/inspector/needs.ts'
import { reportOf } from '../../src/sentences/questions/report.ts'
import { settingText } from '../../src/sentences/words.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt } from '../../src/study/plan.ts'
import { problemAt } from '../../src/study/trial.ts'
import { solutionOf } from '../../src/worker/programs/reply.ts'
import { contentsOf } from '../formats/support.ts'
import { openApi, openContext, scratch, storedRun } from './support.ts'

const FIRST = { point: 0, method: 0, trial: 0 }
const PAIR = { users: 2, elements: 4 }
const BEAMS = { users: 4, subchannels: 1, antennas: 2, elements: 4, minRate: 0.05, powerW: 10 }

const idleIn = (input) =>
  studyCautions({ study: parseStudy({ scenario: PAIR, ...input }) }).filter(({ kind }) => kind === 'idle-setting')

describe('a design that is the plain one', () => {
  test.each([
    [{}, { knowledge: 'robust' }, /without error\. Set a channel estimation error/],
    [{ csiError: 0.1 }, { knowledge: 'robust', objective: 'least-power' }, /least power.*rateMargin/],
    [{}, { knowledge: 'statistical', surface: 'random' }, /random surface/],
    [{ directLink: true }, { knowledge: 'statistical', surface: 'none' }, /no surface/],
  ])('is named, and does give the same: %o %o', (changes, method, words) => {
    const input = { scenario: { ...PAIR, ...changes }, methods: [method, { ...method, knowledge: 'full' }] }
    expect(idleIn(input)).toMatchObject([{ path: 'methods[0].knowledge', message: expect.stringMatching(words) }])
    const [designed, plain] = [0, 1].map((at) => solveAt(parseStudy(input), { ...FIRST, method: at }))
    expect(designed.sumRate).toBeGreaterThan(0)
    expect(designed.rates).toEqual(plain.rates)
  })

  test('is not named where some point sets it apart, or a program makes it', () => {
    const methods = [{ knowledge: 'robust' }]
    expect(idleIn({ methods, sweep: { csiError: [0, 0.1] } })).toEqual([])
    expect(idleIn({ methods, find: { greatest: 'csiError', from: 0, to: 0.5, atLeast: 1 } })).toEqual([])
    expect(idleIn({ methods: [{ knowledge: 'robust', method: 'program', program: 'mine' }] })).toEqual([])
  })

  test('is laid to the sweep that brings it, as are samples that nothing draws', () => {
    const pathsOf = (sweep) => idleIn({ methods: [{}], sweep }).map(({ path }) => path)
    expect(pathsOf({ knowledge: ['statistical', 'robust'] })).toEqual(['sweep.knowledge'])
    expect(pathsOf({ samples: [2, 4] })).toEqual(['sweep.samples'])
    expect(pathsOf({ samples: [2, 4], knowledge: ['full', 'statistical'] })).toEqual([])
  })
})

test('samples may be sought if any swept design draws them', () => {
  const seeking = (knowledge) => () =>
    parseStudy({ methods: [{}], sweep: { knowledge }, find: { least: 'samples', from: 1, to: 8, atLeast: 1 } })
  expect(seeking(['full', 'statistical'])).not.toThrow()
  expect(seeking(['full'])).toThrow('only a statistical or robust design')
})

test('a setting’s value stands apart from its label, and a count is searched for as it is written', () => {
  expect(settingText('receivers.1.radiusM', 2)).toBe('radius of set 2 = 2 m')
  expect([1, 2, null].map((value) => settingText('clusters', value))).toEqual([
    '1 cluster',
    '2 clusters',
    'no clusters',
  ])
  expect(searchTermsOf('2 clusters 8 design samples').map(({ settings }) => settings)).toEqual([
    ['\tclusters=2\t'],
    ['\tsamples=8\t'],
  ])
})

test('answers keep a set’s number from its values, and say what became of unsolved trials', () => {
  const run = answered({
    trials: 8,
    scenario: { elements: 4, minRate: 0.5, powerW: 10, receivers: [{ side: 'T' }, { side: 'R' }] },
    sweep: { 'receivers.1.radiusM': [2] },
    methods: [{}, { surface: 'conventional' }],
    find: { greatest: 'receivers.0.radiusM', from: 1, to: 60, metric: 'infeasible', atMost: 0.5 },
  })
  const words = JSON.stringify(reportOf(run).sentences)
  expect(words).toContain('a radius of set 1 that is')
  expect(words).not.toMatch(/set \d \d/)
  expect(makeFigure([run], { kind: 'answers' }).outcomes.text).toContain('without a solution stay in the total')
})

describe('solutions in clusters', () => {
  const input = { trials: 2, scenario: BEAMS, methods: [{ clusters: 2, starts: 1 }] }

  test('are imported as such, however they are numbered, and held only to what means something', async () => {
    const lab = openContext()
    const { id } = storedRun(lab, input)
    const draws = Object.entries(await contentsOf(await exportDraws(lab, id, { format: 'npz' })))
    const own = Object.fromEntries(draws.map(([name, array]) => [name.replace('point0.method0.', ''), array]))
    const { vt, vr, groups, beams, clusters } = own
    const bytes = writeNpz({ vt, vr, groups, beams, clusters: { ...clusters, re: clusters.re.map((at) => at + 1) } })
    const handIn = (rules) => importSolutions(lab, id, { files: [{ name: 'mine.npz', bytes }], ...rules })

    await expect(handIn({ scheme: 'sdma', order: 'given' })).rejects.toThrow('sdma has no decoding order')
    await expect(handIn({ scheme: 'sdma', clusters: 2 })).rejects.toThrow('sdma has no clusters')
    await expect(handIn({ clusters: 3 })).rejects.toThrow('must form 3 clusters')
    const files = [{ name: 'mine.npz', bytes }]
    expect(JSON.stringify(await answerCall(lab, 'solutions.import', { id, files, order: 'sdp' }))).toContain(
      'free, given',
    )

    expect((await handIn({})).points[0].meanSumRate).toBeCloseTo(sum(own.sum_rate.re) / 2, 9)
    expect(lab.run(id).study.methods[1]).toMatchObject({ scheme: 'noma', clusters: 2 })
    expect(new Set(lab.results(id).outcome({ ...FIRST, method: 1 }).clusters[0])).toEqual(new Set([0, 1]))
  })

  test('may be a program’s answer only where its method has them', () => {
    const study = parseStudy(input)
    const { vt, vr, groups, beams, clusters, sumRate } = solveAt(study, FIRST)
    const line = JSON.stringify({ vt, vr, groups, beams, clusters: [clusters[0].map((at) => at + 1)] })
    const answer = (changes) => solutionOf(problemAt(study, 0, 0), { ...methodAt(study, 0, 0), ...changes }, line, 0)
    expect(answer({})).toMatchObject({ sumRate: expect.closeTo(sumRate, 9), clusters: [[0, 0, 1, 1]] })
    expect(() => answer({ clusters: null })).toThrow('the method has none')
  })
})

test('an infeasible trial is explained under its method’s own limits', async () => {
  const { ask, reaches } = openApi()
  const methods = [
    { order: 'given', strongShare: 0.25 },
    { knowledge: 'statistical', samples: 2 },
    { scheme: 'rsma', surface: 'time-switching' },
  ]
  const study = { trials: 1, scenario: { ...PAIR, minRate: 2.5, powerW: 0.01 }, methods }
  const { id } = await ask('runs.start', { study })
  await reaches(id, 'done')
  const explain = (method) => ask('trials.explain', { id, ...FIRST, method })
  expect(needsText(await explain(0), false)).toContain('stays under 2 bit/s/Hz')
  expect(needsText(await explain(1), false)).toContain('set from statistics')
  const { common, users, neededW } = await explain(2)
  expect(common.map(({ side, limitedBy }) => [side, limitedBy]).sort()).toEqual([
    ['R', [1]],
    ['T', [0]],
  ])
  expect(sum([...common, ...users].map(({ powerW }) => powerW)) / neededW).toBeCloseTo(1, 6)
})

test('the page is told of a character that a report’s files lack', async () => {
  vi.stubEnv('STARRIS_FONTS', scratch())
  onTestFinished(() => void vi.unstubAllEnvs())
  const { ask, reaches } = openApi()
  const study = { trials: 1, scenario: PAIR, methods: [{ label: '😀' }] }
  const { id } = await ask('runs.start', { study })
  await reaches(id, 'done')
  await ask('runs.edit', { id, project: 'Paper' })
  expect((await ask('projects.export', { name: 'Paper', format: 'zip' })).warning).toContain('U+1F600')
  expect(await ask('projects.export', { name: 'Paper', format: 'html' })).not.toHaveProperty('warning')
})
