// Every array of the table must reach every place that handles a solution.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { writeNpz } from '../../src/formats/numpy.ts'
import { exportDraws } from '../../src/lab/channels/export-draws.ts'
import { importSolutions } from '../../src/lab/channels/import-solutions.ts'
import { LabContext } from '../../src/lab/context.ts'
import { ARRAY_NAMES, ARRAYS, AXES, fileSpelling, userColumns } from '../../src/model/allocation.ts'
import { withFactors } from '../../src/model/block-forms.ts'
import { checkAllocation } from '../../src/model/check.ts'
import { spentPowerW } from '../../src/model/solution.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { consumptionAt, methodAt } from '../../src/study/plan.ts'
import { problemAt, solveTrial } from '../../src/study/trial.ts'
import { packBatch } from '../../src/worker/batch.ts'
import { solutionOf } from '../../src/worker/programs/reply.ts'
import { contentsOf } from '../formats/support.ts'
import { scratch } from './support.ts'

/** Five users on two sub-channels, so that the groups differ in size. */
const scenario = { users: 5, subchannels: 2, antennas: 2, elements: 4, minRate: 0 }
const SAMPLES = [
  { scheme: 'rsma' },
  { scheme: 'oma' },
  { scheme: 'multicast', surface: 'time-switching' },
  { clusters: 2 },
].map((options) => {
  const study = parseStudy({ trials: 1, scenario, methods: [{ ...options, assignment: 'given' }] })
  const [problem, method] = [problemAt(study, 0, 0), methodAt(study, 0, 0)]
  return { study, problem, method, solution: solveTrial(problem, method) }
})

function sampleWith(name) {
  const sample = SAMPLES.find(({ problem, method }) => ARRAYS[name].use(problem, method) === 'needed')
  return sample ?? expect.unreachable(`Add a sample that needs ${name}`)
}

/** The array as each place gives it back. */
async function journeysOf(name, { study, problem, method, solution }) {
  const lab = new LabContext({ directory: scratch(), spawnWorker: () => expect.unreachable() })
  try {
    const batch = packBatch({ point: 0, method: 0, first: 0 }, [solution], consumptionAt(study, 0, 0))
    const { id } = lab.createRun({ study }, [batch])
    const exported = Object.entries(await contentsOf(await exportDraws(lab, id, { format: 'npz' })))
    const own = exported
      .filter(([key]) => key.includes('.method0.'))
      .map(([key, array]) => [key.split('.').at(-1), array])
    const files = [{ name: 'mine.npz', bytes: writeNpz(Object.fromEntries(own)) }]
    await importSolutions(lab, id, {
      files,
      scheme: method.scheme,
      surface: method.surface,
      activeShare: method.activeShare,
    })
    const [stored, imported] = [0, 1].map((at) => lab.results(id).outcome({ point: 0, method: at, trial: 0 })[name])
    const [replied, respelled] = [name, fileSpelling(name)].map((spelling) => {
      const line = JSON.stringify({ ...solution, [name]: undefined, [spelling]: solution[name] })
      return solutionOf(problem, method, line, 0)[name]
    })
    return { stored, imported, replied, respelled }
  } finally {
    await lab.close()
  }
}

async function expectToTravel(name, sample) {
  // JSON has no negative zero.
  const plain = (value) => JSON.parse(JSON.stringify(value))
  const value = plain(sample.solution[name])
  expect(plain(await journeysOf(name, sample))).toEqual({
    stored: value,
    imported: value,
    replied: value,
    respelled: value,
  })
}

const manual = (page) => readFileSync(join(import.meta.dirname, '../../docs', page), 'utf8')

/** These change their form on the way, and have a test of their own. */
const OF_BLOCKS = ARRAY_NAMES.filter((name) => ARRAYS[name].axes.includes('block'))

describe.each(ARRAY_NAMES.filter((name) => !OF_BLOCKS.includes(name) && name !== 'extraBeams'))(
  'the array %s',
  (name) => {
    test('is stored, exported, imported, and taken from a program in both spellings', () =>
      expectToTravel(name, sampleWith(name)))

    test('fails the check when it is missing or has another shape', () => {
      const { problem, method, solution } = sampleWith(name)
      const value = solution[name]
      const longer = (lists) => [...[lists].flat(), [lists].flat()[0]]
      for (const spoilt of [undefined, ARRAYS[name].complex ? { ...value, im: longer(value.im) } : longer(value)]) {
        expect(checkAllocation(problem, { ...solution, [name]: spoilt }, method).faults).toEqual([
          expect.stringContaining(name),
        ])
      }
    })

    test('is in the tables of users if it has a number for each, and in the manual', () => {
      const isOfUsers = String(ARRAYS[name].axes) === 'sub-channel,place' && name !== 'groups'
      expect(userColumns(sampleWith(name).solution).some((column) => column.name === name)).toBe(isOfUsers)
      expect(manual('cli.md')).toContain(`\`${name}\``)
      expect(manual('channels.md')).toContain(`\`${fileSpelling(name)}\``)
    })
  },
)

test('extra beams travel too, however many each sub-channel has, and need both of their parts', async () => {
  const receivers = [{ role: 'harvester' }]
  const study = parseStudy({
    trials: 1,
    scenario: { ...scenario, receivers },
    methods: [{ scheme: 'sdma', starts: 1 }],
  })
  const [problem, method] = [problemAt(study, 0, 0), methodAt(study, 0, 0)]
  const extraBeams = { re: [[[1e-4, 0]], []], im: [[[0, 2e-4]], []] }
  const solution = { ...solveTrial(problem, method), extraBeams }
  await expectToTravel('extraBeams', { study, problem, method, solution })
  const halved = { ...solution, extraBeams: { ...extraBeams, im: [[], []] } }
  expect(checkAllocation(problem, halved, method).faults).toEqual([expect.stringContaining('extraBeams')])
})

/** The sample of OMA, with its surface set another way, as a solution of another study. */
function altered(changes, options, arrays) {
  const study = parseStudy({
    trials: 1,
    scenario: { ...scenario, ...changes },
    methods: [{ scheme: 'oma', ...options }],
  })
  const [problem, method] = [problemAt(study, 0, 0), methodAt(study, 0, 0)]
  const given = withFactors(problem, { ...SAMPLES[1].solution, ...arrays }, method)
  const { valid, ...scores } = checkAllocation(problem, given, method)
  expect(valid).toBe(true)
  return { study, problem, method, solution: { ...given, ...scores } }
}

const halves = ({ re, im }) => {
  const twice = (part) =>
    part.map((group) => group.map((beam) => [beam, beam].map((each) => each.map((entry) => entry * Math.SQRT1_2))))
  return { re: twice(re), im: twice(im) }
}
const blocks = ({ re, im }) => {
  const diagonal = (entries) => entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : 0)))
  const cut = (part) => [part.slice(0, 3), part.slice(3)].map(diagonal)
  return { re: cut(re), im: cut(im.map((entry) => -entry)) }
}

test.each([
  [
    'blocks of unequal sizes',
    {},
    { groupSize: 3 },
    ({ vt, vr }) => ({ vt: undefined, vr: undefined, phiT: blocks(vt), phiR: blocks(vr) }),
  ],
  ['an active surface', { powerW: 4 }, { activeShare: 0.5 }, () => ({})],
  ['several streams', { userAntennas: 2 }, {}, ({ beams }) => ({ beams: halves(beams) })],
  ['the uplink', { link: 'uplink' }, {}, () => ({ beams: undefined })],
])('a solution with %s keeps its rates and its power wherever it goes', async (_, changes, options, arraysOf) => {
  const sample = altered(changes, options, arraysOf(SAMPLES[1].solution))
  const { sumRate, surfacePowerW } = sample.solution
  for (const rate of Object.values(await journeysOf('sumRate', sample))) expect(rate).toBeCloseTo(sumRate, 9)
  if (options.activeShare) await expectToTravel('surfacePowerW', sample)
  expect(surfacePowerW > 0).toBe('activeShare' in options)
})

test.each(OF_BLOCKS)('the array %s is in the manual', (name) => {
  expect(manual('cli.md')).toContain(`\`${name}\``)
  expect(manual('channels.md')).toContain(`\`${fileSpelling(name)}\``)
})

test('a new array, with a ragged axis of its own, takes only its entries in the tables', async () => {
  AXES.spare = { length: ({ antennas }) => antennas, ragged: true }
  ARRAYS.spareBeams = {
    entry: 'a weight',
    axes: ['sub-channel', 'spare', 'antenna'],
    complex: 'beam',
    use: () => 'optional',
  }
  ARRAY_NAMES.push('spareBeams')
  onTestFinished(() => {
    delete ARRAYS[ARRAY_NAMES.pop()]
    delete AXES.spare
  })
  const [sample] = SAMPLES
  const part = (weight) => [
    [[weight, 0]],
    [
      [0, weight],
      [weight, weight],
    ],
  ]
  const solution = { ...sample.solution, spareBeams: { re: part(3e-5), im: part(4e-5) } }
  await expectToTravel('spareBeams', { ...sample, solution })
  expect(spentPowerW(solution) - spentPowerW(sample.solution)).toBeCloseTo(1e-8, 12)
})
