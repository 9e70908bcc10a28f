import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { startCli } from '../../bench/support/command.ts'
import { followRun } from '../../src/cli/follow.ts'
import * as output from '../../src/cli/output.ts'
import { writeNpz } from '../../src/formats/numpy.ts'
import { draftOf } from '../../src/formats/report/draft.ts'
import { htmlReport } from '../../src/formats/report/html.ts'
import { texReport } from '../../src/formats/report/latex.ts'
import { cautionsOfRuns } from '../../src/lab/cautions/of-run.ts'
import { studyCautions } from '../../src/lab/cautions/of-study.ts'
import { bindStudy } from '../../src/lab/channels/bind.ts'
import { answerCall } from '../../src/lab/lab.ts'
import { contentsOf } from '../../src/lab/projects/report.ts'
import { VERSIONS } from '../../src/lab/versions.ts'
import { pilotCautions } from '../../src/renderer/study/cautions.ts'
import { CAUTION_KINDS, type CautionKind } from '../../src/study/cautions/caution.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { consumptionAt } from '../../src/study/plan.ts'
import { presets } from '../../src/study/presets.ts'
import { summarise } from '../../src/study/statistics/summary.ts'
import { packBatch } from '../../src/worker/batch.ts'
import { F } from '../formats/support.ts'
import { batchesOf, openContext, QUICK, scratch, settled, storedRun } from './support.ts'

const sample = (name) =>
  JSON.parse(readFileSync(join(import.meta.dirname, 'fixtures/cautions', `${name}.json`), 'utf8'))
const kindsIn = (cautions) => cautions.map(({ kind }) => kind)
const cautionsOf = (input) => studyCautions({ study: parseStudy(input) })
const OLD_SOLVER = { versions: { ...VERSIONS, solver: 3 } }

const small = (scenario, more = {}) => ({
  trials: 2,
  scenario: { users: 2, elements: 4, ...scenario },
  methods: [{ scheme: 'oma' }],
  ...more,
})

/** Its channels have no path loss unless they are scaled. */
function imported(scaleDb, parts = {}) {
  const cascaded = { file: 'complex.npz', variable: 'F', axes: ['element', 'user', 'trial'], ...parts }
  return { scenario: { channels: { cascaded, sides: ['T', 'T', 'R', 'R'], scaleDb } }, methods: [{ scheme: 'oma' }] }
}

const failing = (study) => [
  packBatch(
    { point: 0, method: 0, first: 0 },
    Array(2).fill({ status: 'failed', reason: 'It hung' }),
    consumptionAt(study, 0, 0),
  ),
]

/** A program whose every answer carries these remarks. */
const remarking = (remarks) => ({
  study: small({}, { methods: [{ scheme: 'oma', method: 'program', program: 'mine' }] }),
  batches: (study) => [
    packBatch(
      { point: 0, method: 0, first: 0 },
      Array(2).fill({ status: 'infeasible', scheme: 'oma', sumRate: 0, seconds: 0, trace: [], ...remarks }),
      consumptionAt(study, 0, 0),
    ),
  ],
})

/** A study that has each kind of caution, and what else it takes to get it. */
const EXAMPLES: Record<CautionKind, { study: object; stored?: object; batches?; pilot?: object }> = {
  spoilt: { study: sample('silent-user'), stored: OLD_SOLVER },
  'failed-solves': { study: small({}), batches: failing },
  conjugated: remarking({ conjugate: { slip: 0, sumRate: 3 } }),
  'unknown-fields': remarking({ unknownFields: ['powers'] }),
  'mostly-infeasible': { study: QUICK, pilot: { infeasibleShare: 1, seconds: 1 } },
  'long-run': { study: QUICK, pilot: { infeasibleShare: 0, seconds: 86_400 } },
  'more-than-sent': { study: small({ elementGainDb: 60 }) },
  'near-field': { study: sample('near-field') },
  'out-of-range': { study: sample('umi-breakpoint') },
  'out-of-band': { study: small({ pathLoss: 'umi', radiusM: 20, carrierHz: 28e9 }) },
  'unreachable-users': { study: sample('silent-user') },
  'channel-values': { study: imported(-130, { file: 'real.npz' }) },
  'channel-scale': { study: imported(0) },
  'shared-outage': { study: { ...sample('shared-outage'), trials: 3 } },
  'nothing-to-aim-at': { study: small({ userNakagami: 2 }, { methods: [{ knowledge: 'statistical', samples: 2 }] }) },
  'heavy-tail': { study: { ...sample('heavy-tail'), precision: undefined } },
  'missed-aim': { study: small({}, { precision: { metric: 'power', relative: 0.5 } }) },
  'users-follow': { study: small({}, { find: { best: 'surfaceDistanceM', from: 30, to: 50 } }) },
  'users-stay': {
    study: small(
      {
        positions: [
          [45, 0],
          [55, 0],
        ],
      },
      { sweep: { surfaceDistanceM: [30, 50] } },
    ),
  },
  'idle-setting': { study: small({ directExponent: 3 }) },
}

function channelFolder() {
  const folder = scratch()
  writeFileSync(join(folder, 'complex.npz'), writeNpz({ F }))
  writeFileSync(join(folder, 'real.npz'), writeNpz({ F: { ...F, im: undefined } }))
  return folder
}

/** What a command prints of a stored run. */
async function printed(lab, id) {
  const json = vi.spyOn(output, 'printJson').mockReturnValue()
  vi.spyOn(output, 'printNote').mockReturnValue()
  onTestFinished(() => void vi.restoreAllMocks())
  await followRun(lab, id, { json: true })
  return json.mock.calls[0][0] as { warnings: object[] }
}

test.each(Object.keys(CAUTION_KINDS) as CautionKind[])('the caution %s reaches every place', async (kind) => {
  const [{ from, title }, example] = [CAUTION_KINDS[kind], EXAMPLES[kind]]
  const { study, files } = await bindStudy(example.study, { folder: channelFolder() })
  if (from === 'pilot') return expect(kindsIn(pilotCautions(study, example.pilot))).toContain(kind)

  const lab = openContext()
  const ask = async (name, args) => (await answerCall(lab, name, args)).value
  for (const [hash, path] of Object.entries(files)) lab.blobs.putFile(hash, path)
  expect(kindsIn(await ask('study.cautions', { study })).includes(kind)).toBe(from === 'study')

  const { id } = study.scenario.channels
    ? await settled(lab, lab.start(study, files, { project: 'Paper' }).id)
    : lab.createRun({ study, project: 'Paper', ...example.stored }, (example.batches ?? batchesOf)(study))
  const listed = await ask('cautions.list', { ids: [id] })
  const { message, forReaders = message } = listed.find((caution) => caution.kind === kind)
  const other = small({}, { methods: [{ scheme: 'oma', objective: study.methods[0].objective }] })
  const compared = await ask('cautions.list', { ids: [id, storedRun(lab, other).id] })
  expect(compared).toContainEqual(expect.objectContaining({ kind, message, run: { id, name: study.name } }))
  expect((await printed(lab, id)).warnings).toContainEqual({ kind, message })

  const draft = draftOf(await contentsOf(lab, 'Paper'))
  expect(draft.figures[0].cautions).toContain(`${title}. ${forReaders}`)
  expect(draft.figures[0].cautions.join()).not.toContain('It hung')
  for (const report of [htmlReport(draft), texReport(draft)['report.tex']])
    expect(report).toContain(title.split('’')[0])
})

describe('an ordinary study has none:', () => {
  test.each([
    {},
    { layout: 'disc' },
    { layout: 'region' },
    { lineOfSight: 'linear', elements: 60 },
    { antennas: 8, directLink: true },
  ])('%o', (scenario) => expect(cautionsOf({ scenario })).toEqual([]))

  test('the presets, but for a baseline that only reflects, and a search that goes up to a row of 100 m', () => {
    const found = presets().flatMap(({ id, study }) => studyCautions({ study }).map(({ kind }) => [id, kind]))
    expect(found).toEqual([
      ['li-connected', 'unreachable-users'],
      ['bjornson-elements', 'near-field'],
    ])
  })

  test('a run', async () => {
    const lab = openContext()
    expect((await printed(lab, storedRun(lab).id)).warnings).toEqual([])
  })
})

describe('where the model does not hold', () => {
  const nearField = sample('near-field')
  const with20 = { ...nearField, scenario: { ...nearField.scenario, elements: 20 } }

  test.each([
    ['more-than-sent', sample('more-than-sent'), /about 4\.\d dB more power/],
    ['near-field', nearField, /51\.1 m across.* 7\.0 dB higher/],
    ['out-of-range', sample('umi-breakpoint'), /1000 m long.*breakpoint at 180 m/],
    ['near-field', { ...with20, sweep: { elements: [20, 1024, 400] } }, /at M = 1024.*concerns 2 points/],
    ['near-field', { ...with20, find: { least: 'elements', from: 2, to: 900, atLeast: 9 } }, /at M = 900/],
    ['near-field', { ...with20, sensitivity: { vary: { elements: [10, 800], powerW: [1, 2] } } }, /at M = 800,/],
    [
      'near-field',
      { scenario: { lineOfSight: 'planar', planarColumns: 120, elements: 14_400, radiusM: 3, referenceGainDb: -40 } },
      /some users/,
    ],
    [
      'out-of-range',
      { scenario: { pathLoss: 'umi', layout: 'ring', radiusM: 30, innerRadiusM: 8 } },
      /can be 8 m long/,
    ],
    [
      'out-of-range',
      {
        scenario: { pathLoss: 'umi', layout: 'region', regionYM: 30 },
        find: { best: 'surfaceOffsetM', from: -30, to: 90 },
      },
      /can be 0 m long at offset/,
    ],
    [
      'unreachable-users',
      { scenario: { layout: 'spot', regionXM: 47 }, methods: [{ surface: 'reflecting' }] },
      /only reflects/,
    ],
    ['unreachable-users', { sweep: { transmitEnergy: [0.5, 1] } }, /only transmits/],
  ])('%s is told with its measure and place (%#)', (kind, study, words) => {
    expect(cautionsOf(study)).toMatchObject([{ kind, message: expect.stringMatching(words) }])
  })

  test('plane waves offer the switch to spherical ones, which ends the caution', () => {
    const [{ remedies }] = cautionsOf(nearField)
    expect(remedies).toMatchObject([{ study: { scenario: { ...nearField.scenario, wavefront: 'spherical' } } }])
    expect(cautionsOf({ ...nearField, ...remedies[0].study })).toEqual([])
  })

  test('the surface’s size follows the spacing', () => {
    const spaced = (elementSpacing) => cautionsOf({ scenario: { ...with20.scenario, elements: 100, elementSpacing } })
    expect(spaced(0.5)).toEqual([])
    expect(spaced(2)).toMatchObject([{ kind: 'near-field', message: expect.stringContaining('19.8 m across') }])
  })

  test('under spherical waves, the nearest element counts for the range of the law', () => {
    const beside = { ...nearField.scenario, positions: [[50.5, 20]], wavefront: 'spherical' }
    expect(cautionsOf({ scenario: beside })).toMatchObject([
      { kind: 'out-of-range', message: expect.stringContaining('is 0.5 m long') },
    ])
  })

  test.each([
    ['the uniform line of sight', { ...nearField, scenario: { ...nearField.scenario, lineOfSight: 'uniform' } }],
    [
      'a surface that no method uses',
      { scenario: { ...sample('more-than-sent').scenario, directLink: true }, methods: [{ surface: 'none' }] },
    ],
    [
      'a reflecting surface with all users before it',
      { scenario: { transmitUsers: 0 }, methods: [{ surface: 'reflecting' }] },
    ],
    ['a region before it', { scenario: { layout: 'spot', regionXM: 44 }, methods: [{ surface: 'reflecting' }] }],
  ])('nothing is said of %s', (_, study) => expect(cautionsOf(study)).toEqual([]))
})

describe('a remedy ends its caution:', () => {
  test.each(['unreachable-users', 'shared-outage', 'missed-aim', 'idle-setting'])('%s', (kind) => {
    const study = parseStudy(EXAMPLES[kind].study)
    const [{ remedies }] = studyCautions({ study })
    expect(cautionsOf({ ...study, ...remedies[0].study })).toEqual([])
  })

  test('judged alone, the near user has no outage and the far user has', () => {
    const lab = openContext()
    const shared = parseStudy({ ...sample('shared-outage'), trials: 40 })
    const alone = parseStudy({ ...shared, ...studyCautions({ study: shared })[0].remedies[0].study })
    const outages = (study, metric) =>
      summarise(lab.results(storedRun(lab, study).id), { ...study.chart, metric }).map(({ estimate }) => estimate.mean)
    expect(outages(shared, 'reflect-outage')).toEqual([1, 1])
    expect(outages(alone, 'reflect-outage')).toEqual([0, 0])
    expect(outages(alone, 'transmit-outage')).toEqual([1, 1])
  })

  test('either other average of a heavy tail', async () => {
    const lab = openContext()
    const { id } = storedRun(lab, EXAMPLES['heavy-tail'].study)
    const [{ remedies }] = await cautionsOfRuns(lab, [id])
    expect(remedies.map(({ view }) => view.average)).toEqual(['median', 'decibels'])
    for (const { view } of remedies) expect(await cautionsOfRuns(lab, [id], view)).toEqual([])
  })

  test('solving a finished run again, from the command line', async () => {
    const lab = openContext()
    const { id } = storedRun(lab, sample('silent-user'), OLD_SOLVER)
    const there = ['--json', '--library', lab.directory]
    const shown = await startCli(['show', id, ...there]).ended
    expect(JSON.parse(shown.stdout).warnings[0].kind).toBe('spoilt')
    expect(shown.stderr).toContain(`starris resume ${id} --solve-again`)
    expect(JSON.parse((await startCli(['compare', id, ...there]).ended).stdout).warnings[0].kind).toBe('spoilt')
    const again = JSON.parse((await startCli(['resume', id, '--solve-again', '--workers', '1', ...there]).ended).stdout)
    expect([again.status, ...kindsIn(again.warnings)]).toEqual(['done', 'unreachable-users'])
  })
})

test('a shared outage is told of a run only by a metric of some users, and where a trial was infeasible', async () => {
  const lab = openContext()
  const [{ id }, feasible] = [storedRun(lab, EXAMPLES['shared-outage'].study), storedRun(lab, small({}))]
  expect(await cautionsOfRuns(lab, [id], { metric: 'user-outage' })).toEqual([])
  expect(kindsIn(await cautionsOfRuns(lab, [id], { metric: 'one-user-outage', user: 2 }))).toEqual(['shared-outage'])
  expect(await cautionsOfRuns(lab, [feasible.id], { metric: 'reflect-outage' })).toEqual([])
})
