/** Imported channels under the wider model. A drawn run's own draws are the files, so its rates are the right ones. */
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { solvedBatches } from '../../bench/support/batches.ts'
import { ROOT } from '../../scripts/setup.mjs'
import { writeNpz } from '../../src/formats/numpy.ts'
import { studyCautions } from '../../src/lab/cautions/of-study.ts'
import { bindStudy } from '../../src/lab/channels/bind.ts'
import { exportDraws } from '../../src/lab/channels/export-draws.ts'
import { importSolutions } from '../../src/lab/channels/import-solutions.ts'
import { joinReceivers } from '../../src/model/channel-parts.ts'
import { checkAgainstChannels } from '../../src/study/channel-checks.ts'
import { meanGains } from '../../src/study/channel-scale.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { methodAt } from '../../src/study/plan.ts'
import { problemAt, solveTrial } from '../../src/study/trial.ts'
import { arrayOf, contentsOf } from '../formats/support.ts'
import { outputOf } from '../support/command.ts'
import { openContext, scratch, settled } from './support.ts'

const [ACTIVE, CONNECTED] = [
  { scheme: 'sdma', activeShare: 0.1 },
  { scheme: 'sdma', groupSize: 2 },
]
const ratesOf = (lab, id, method) => [...lab.results(id).column(0, method, 'sumRate')]

test.each([
  ['several antennas a user', { antennas: 3, userAntennas: 2, subchannels: 2 }, [CONNECTED, ACTIVE, { scheme: 'oma' }]],
  ['the uplink', { antennas: 2, link: 'uplink' }, [CONNECTED, { scheme: 'noma' }]],
])(
  'with %s, exported draws come back as channels, also in shards, and solutions as a method',
  async (_, sizes, methods) => {
    const [lab, folder] = [openContext(), scratch()]
    const study = parseStudy({ trials: 2, scenario: { users: 4, elements: 4, directLink: true, ...sizes }, methods })
    const task = { point: 0, methods: [...methods.keys()], first: 0, count: 2 }
    const drawn = lab.createRun({ study }, solvedBatches(study, task)).id
    writeFileSync(join(folder, 'draws.npz'), await exportDraws(lab, drawn, { format: 'npz' }))

    const source = (name, ...axes) => ({
      file: 'draws.npz',
      variable: `point0.${name}`,
      axes: ['trial', 'subchannel', ...axes],
    })
    const receivers = sizes.userAntennas ? ['user', 'userAntenna'] : ['user']
    const channels = {
      apSurface: source('ap_surface', 'antenna', 'element'),
      surfaceUser: source('surface_user', ...receivers, 'element'),
      direct: source('direct', ...receivers, 'antenna'),
      sides: problemAt(study, 0, 0).sides,
    }
    const bound = await bindStudy({ scenario: { channels, link: sizes.link }, methods }, { folder })
    expect(problemAt(bound.study, 0, 1, bound.channels)).toEqual({
      ...problemAt(study, 0, 1),
      statistics: { csiError: 0 },
    })
    const { id } = lab.start(bound.study, bound.files)
    await settled(lab, id)
    for (const method of methods.keys()) expect(ratesOf(lab, id, method)).toEqual(ratesOf(lab, drawn, method))

    const [file, shards] = [join(folder, 'study.json'), join(folder, 'shards')]
    writeFileSync(file, JSON.stringify(bound.study))
    const starris = (...args) =>
      execFileSync(process.execPath, [join(ROOT, 'out/cli/main.js'), ...args], { stdio: 'pipe' })
    for (const shard of ['1/2', '2/2']) starris('run', file, '--shard', shard, '--out', shards, '--workers', '1')
    const library = join(folder, 'merged')
    const merged = JSON.parse(await outputOf(['merge', shards, '--library', library, '--json'])).id
    const cluster = openContext(library)
    for (const method of methods.keys()) expect(ratesOf(cluster, merged, method)).toEqual(ratesOf(lab, drawn, method))

    const exported = Object.entries(await contentsOf(await exportDraws(lab, id, { format: 'npz' })))
    const own = exported.flatMap(([name, array]) => (name.includes('.method0.') ? [[name.split('.')[2], array]] : []))
    const files = [{ name: 'mine.npz', bytes: writeNpz(Object.fromEntries(own)) }]
    if (sizes.link) await expect(importSolutions(lab, id, { files })).rejects.toThrow('do not tell NOMA from SDMA')
    await importSolutions(lab, id, { files, scheme: sizes.link && 'sdma' })
    expect(ratesOf(lab, id, methods.length)).toEqual(ratesOf(lab, id, 0).map((rate) => expect.closeTo(rate, 8)))
  },
)

describe('files with several antennas at both ends', () => {
  const ARRAYS = {
    G: arrayOf([2, 3], (antenna, element) => [1 + antenna, element]),
    F: arrayOf([2, 2, 3], (user, own, element) => [10 * user + own, element]),
    D: arrayOf([2, 2], (user, antenna) => [user, antenna]),
    nine: arrayOf([2, 9, 3], () => [1, 1]),
  }
  const source = (variable, ...axes) => ({ file: 'links.npz', variable, axes })
  const LINKS = {
    apSurface: source('G', 'antenna', 'element'),
    surfaceUser: source('F', 'user', 'userAntenna', 'element'),
    sides: ['T', 'R'],
  }
  const ONLY_Q = { apSurface: undefined, surfaceUser: undefined, cascaded: LINKS.surfaceUser }
  function bind(changes, study = {}) {
    const folder = scratch()
    writeFileSync(join(folder, 'links.npz'), writeNpz(ARRAYS))
    const scenario = { ...study.scenario, channels: { ...LINKS, ...changes } }
    return bindStudy({ methods: [{ scheme: 'sdma' }], ...study, scenario }, { folder })
  }

  test('give a study with fewer the first of each user’s', async () => {
    const { study, channels } = await bind({}, { sweep: { userAntennas: [1, 2] } })
    const firstEntries = (point) => [...problemAt(study, point, 0, channels).channel.surfaceUser.re]
    expect([0, 1].map((point) => firstEntries(point).filter((_, at) => at % 3 === 0))).toEqual([
      [0, 10],
      [0, 1, 10, 11],
    ])
  })

  test('can be a list with a source for each user, whose mean gains are their own', async () => {
    const cascaded = [0, 1].map((user) => source('F', user, 'userAntenna', 'element'))
    const { channels } = await bind({ ...ONLY_Q, cascaded })
    expect(channels.cascaded).toEqual((await bind(ONLY_Q)).channels.cascaded)
    expect(meanGains(channels, 'cascaded')).toEqual([13 / 6, 673 / 6])
  })

  test('give each hop its own scale, and q both', async () => {
    const { channels } = await bind({ apSurfaceScaleDb: -20, surfaceUserScaleDb: -40 }, { methods: [ACTIVE] })
    const plain = (await bind({})).channels
    for (const [name, factor] of Object.entries({ apSurface: 0.1, surfaceUser: 0.01, cascaded: 0.001 }))
      expect([...channels[name].re]).toEqual([...plain[name].re].map((entry) => expect.closeTo(entry * factor, 12)))
  })

  test('may have one scale under a connected surface, which it does not mislead', async () => {
    expect((await bind({ scaleDb: -100 }, { methods: [CONNECTED] })).channels.apSurface).toBeDefined()
  })

  test.each([
    [{ direct: source('D', 'user', 'antenna') }, {}, 'D (2 × 2) has no axis named "userAntenna", but'],
    [{ surfaceUser: source('nine', 'user', 'userAntenna', 'element') }, {}, '9 user antennas, past the limit of 8'],
    [{}, { scenario: { userAntennas: 3 } }, 'userAntennas: asks for 3 antennas a user, but the imported channels hold'],
    [{}, { scenario: { link: 'uplink' } }, 'the uplink is modelled with one antenna a user'],
    [{ scaleDb: -100 }, { methods: [ACTIVE] }, 'channels.scaleDb: the scale of |q|² belongs to neither hop'],
    [{ scaleDb: -100 }, { sweep: { activeShare: [null, 0.1] } }, 'share its -100 dB'],
    [ONLY_Q, { methods: [ACTIVE] }, 'these channels hold only their product'],
    [ONLY_Q, { methods: [CONNECTED] }, 'these channels hold only their product'],
    [{ ...ONLY_Q, apSurfaceScaleDb: -50 }, {}, 'apSurfaceScaleDb: scales one hop'],
    [{ roles: ['user'] }, {}, 'roles: has 1 roles for 2 sides'],
    [{ roles: ['target', 'harvester'] }, {}, 'roles: every receiver is a listener'],
    [{ roles: ['user', 'harvester'] }, { methods: [{ scheme: 'sdma', objective: 'secrecy-rate' }] }, 'eavesdropper'],
    [{ apSurfaceScaleDb: 400, surfaceUserScaleDb: 300 }, {}, 'apSurfaceScaleDb: leaves the channel'],
  ])('are refused before the run: %j, %j', async (changes, study, words) => {
    await expect(bind(changes, study)).rejects.toThrow(words)
  })

  test('are refused for a connected surface when their hops were too large to keep', async () => {
    const { study, channels } = await bind({}, { methods: [CONNECTED] })
    expect(() => checkAgainstChannels(study, { ...channels, apSurface: undefined, surfaceUser: undefined })).toThrow(
      'a connected surface needs the two hops, and past 10,000,000 entries',
    )
  })
})

test('listeners in a file, wherever they stand, give the problem and the secrecy of those that were drawn', async () => {
  const folder = scratch()
  const methods = [{ scheme: 'sdma', objective: 'secrecy-rate' }]
  const sizes = { antennas: 2, elements: 4, minRate: 0, eavesdropping: 'cancelling' }
  const receivers = [{ role: 'eavesdropper', side: 'R' }]
  const study = parseStudy({ trials: 1, scenario: { ...sizes, users: 2, directLink: true, receivers }, methods })
  const drawn = problemAt(study, 0, 0)
  const listenerFirst = joinReceivers([drawn.listeners.channel, drawn.channel], 1)
  const shapes = { apSurface: [2, 4], surfaceUser: [3, 4], direct: [3, 2] }
  const arrays = Object.entries(shapes).map(([name, shape]) => [name, { shape, order: 'row', ...listenerFirst[name] }])
  writeFileSync(join(folder, 'site.npz'), writeNpz(Object.fromEntries(arrays)))
  const source = (variable, ...axes) => ({ [variable]: { file: 'site.npz', variable, axes } })
  const channels = {
    ...source('apSurface', 'antenna', 'element'),
    ...source('surfaceUser', 'user', 'element'),
    ...source('direct', 'user', 'antenna'),
    sides: ['R', ...drawn.sides],
    roles: ['eavesdropper', 'user', 'user'],
  }
  const bind = (changes) => bindStudy({ scenario: { ...sizes, ...changes, channels }, methods }, { folder })
  const bound = await bind({})
  const problem = problemAt(bound.study, 0, 0, bound.channels)
  expect(problem).toEqual({ ...drawn, statistics: { csiError: 0 } })
  expect(solveTrial(problem, methodAt(bound.study, 0, 0)).objectiveValue).toBeGreaterThan(0)
  expect(studyCautions(bound).filter(({ message }) => message.includes('has no effect'))).toEqual([])

  const lab = openContext()
  const { id } = lab.createRun({ study })
  const draws = await contentsOf(await exportDraws(lab, id, { format: 'npz' }))
  expect(draws['point0.listeners.role'].re).toEqual([1])
  expect(draws['point0.listeners.cascaded']).toMatchObject({
    shape: [1, 1, 1, 2, 4],
    im: [...drawn.listeners.channel.cascaded.im],
  })

  const blurred = await bind({ csiError: 1e-12 })
  const { estimate } = problemAt(blurred.study, 0, 0, blurred.channels).listeners
  expect([...estimate.direct.re]).toEqual([...drawn.listeners.channel.direct.re].map((re) => expect.closeTo(re, 9)))
})
