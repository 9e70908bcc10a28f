import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cli, noneAlive, processes, startCli, until } from '../../bench/support/command.ts'
import { onPath } from '../../scripts/machine.mjs'
import { writeStarter } from '../../src/lab/programs/starter.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { PYTHON, pythonHas } from '../formats/support.ts'
import { stated } from '../formats/report/support.ts'
import { csvOf, openApi, openContext, scratch, settled } from './support.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { sampleOf } from '../../src/study/statistics/metrics.ts'

const MINE = { method: 'program', program: 'mine' }
const STUDY = { name: 'Own', trials: 4, scenario: { users: 4, elements: 6, minRate: 0.01 }, methods: [MINE] }
const SWEPT = { ...STUDY, sweep: { elements: [4, 8], 'settings.split': [0.3, 0.6] }, methods: [MINE, {}] }

/** Each language's function, which prints, and then does what its setting "fault" says. */
const LANGUAGES = {
  python: {
    here: pythonHas('numpy'),
    faulty: `
import os, time
starter = solve
def solve(case, settings):
    print("chatter")
    fault, answer = settings.get("fault"), starter(case, settings)
    if fault == "error": raise ValueError("no luck")
    if fault == "crash": os._exit(7)
    if fault == "hang": time.sleep(1000)
    if fault == "noisy": os.write(1, b"hello\\n")
    if fault == "endless": answer["note"] = "x" * 34000000
    if fault == "broken": answer["vt"] *= 2
    if fault == "infeasible": return None
    if fault == "whole": answer.update(groups=[[0, 1], [2, 3]], powerW=[[0.1, 0.6], [0.1, 0.6]], timeShare=[[0.5, 0.5]] * 2, trace=[1, 2])
    if fault == "shape": return answer["vt"], answer["vr"]
    if fault == "nan": answer["vr"][0] = float("nan")
    if fault == "slow": time.sleep(0.02)
    return answer
`,
  },
  octave: {
    here: Boolean(onPath('octave-cli')),
    faulty: `
  disp('chatter');
  fault = '';
  if isfield(settings, 'fault'), fault = settings.fault; end
  switch fault
    case 'error', error('no luck');
    case 'crash', system('echo chatter >&2'); kill(getpid(), 9);
    case 'hang', system('echo chatter >&2'); pause(1000);
    case 'noisy', system('echo chatter >&2; echo hello');
    case 'endless', solution.note = repmat('x', 1, 34e6);
    case 'broken', solution.vt = 2 * solution.vt;
    case 'infeasible', solution = [];
    case 'whole', solution.groups = [1 2; 3 4]; solution.powerW = [0.1 0.6; 0.1 0.6]; solution.timeShare = 0.5 * ones(2); solution.trace = [1 2];
    case 'shape', solution = solution.vt;
    case 'nan', solution.vr(1) = NaN;
    case 'slow', pause(0.02);
  end
`,
  },
}

function register(lab, language, limitSeconds = 600) {
  const { program, file } = writeStarter(scratch(), 'mine', language, DEFAULT_SCENARIO)
  const { faulty = '' } = LANGUAGES[language] ?? {}
  const starter = readFileSync(file, 'utf8')
  writeFileSync(file, language === 'octave' ? starter.replace(/^end$/m, () => `${faulty}end`) : starter + faulty)
  const executable = { python: PYTHON, javascript: process.execPath }[language] ?? program.command[0]
  lab.library.programs.put('mine', { ...program, command: program.command.with(0, executable), limitSeconds })
  return file
}

async function ran(lab, study) {
  const run = await settled(lab, lab.start(parseStudy(study)).id)
  return { run, outcome: (point = 0, trial = 0, method = 0) => lab.results(run.id).outcome({ point, method, trial }) }
}

function descendantsOf(pid) {
  return processes()
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child.pid, ...descendantsOf(child.pid)])
}

describe.each(Object.keys(LANGUAGES))('a function in %s', (language) => {
  const own = test.skipIf(!LANGUAGES[language].here || process.platform !== 'linux')

  own('gives the surfaces that JavaScript’s starter does, over a sweep of its settings and with antennas', async () => {
    const [lab, twin] = [openContext(), openContext()]
    register(lab, language)
    register(twin, 'javascript')
    for (const study of [
      SWEPT,
      {
        ...STUDY,
        scenario: { users: 3, antennas: 2, elements: 1, directLink: true, minRate: 0 },
        methods: [{ ...MINE, scheme: 'sdma' }],
      },
    ]) {
      const [first, second] = await Promise.all([ran(lab, study), ran(twin, study)])
      expect(first.run).toMatchObject({ status: 'done', failed: 0, infeasible: 0 })
      expect(first.outcome().fallbacks).toEqual(['completed'])
      expect(first.outcome().sumRate).toBeCloseTo(second.outcome().sumRate, 5)
      if (!study.sweep) continue
      expect([0, 1].map((point) => first.outcome(point).vt).map(({ re, im }) => re[0] ** 2 + im[0] ** 2)).toEqual(
        [0.3, 0.6].map((split) => expect.closeTo(split, 9)),
      )
      expect(first.outcome().sumRate).toBeLessThan(first.outcome(0, 0, 1).sumRate)
    }
  })

  own('fails one trial for each fault, with the reason and the end of its output, and goes on', async () => {
    const lab = openContext()
    register(lab, language, 5)
    const reasons = {
      error: /no luck/,
      crash: /ended with .* before it answered.*chatter/s,
      hang: /no answer within its limit of 5 s.*chatter/s,
      endless: /a line of over 32 MiB.*chatter/s,
      broken: /refused: .*element.*chatter/s,
    }
    const faults = [...Object.keys(reasons), 'infeasible', 'whole', 'noisy']
    const { run, outcome } = await ran(lab, {
      ...STUDY,
      trials: 1,
      scenario: { ...STUDY.scenario, minRate: 0 },
      methods: [{ ...MINE, scheme: 'oma' }],
      sweep: { settings: faults.map((fault) => ({ fault })) },
    })
    expect(run).toMatchObject({ status: 'done', failed: 5, infeasible: 1 })
    Object.values(reasons).forEach((reason, point) => expect(outcome(point).reason).toMatch(reason))
    expect(outcome(6)).toMatchObject({
      status: 'ok',
      groups: [
        [0, 1],
        [2, 3],
      ],
      powerW: [
        [0.1, 0.6],
        [0.1, 0.6],
      ],
      trace: [1, 2],
    })
    expect(outcome(6).fallbacks).toBeUndefined()
    expect(outcome(7).status).toBe('ok')
  })

  own(
    'says what is wrong with an answer of the wrong kind, and a report says what the workbench completed',
    async () => {
      const lab = openContext()
      register(lab, language)
      const settings = ['shape', 'nan', 'none'].map((fault) => ({ fault }))
      const { run, outcome } = await ran(lab, { ...STUDY, trials: 1, methods: [MINE], sweep: { settings } })
      expect(outcome(0).reason).toMatch(/eturn a (dict|struct), such as/)
      expect(outcome(1).reason).toMatch(/vr holds a NaN/)
      expect(stated(lab.results(run.id)).text).toContain('gives only the surface')
    },
  )

  own('dies with its host, and resumes to the results of an unbroken run', async () => {
    const lab = openContext()
    register(lab, language)
    const study = { ...STUDY, trials: 60, methods: [{ ...MINE, settings: { fault: 'slow' } }] }
    const flags = ['--library', lab.directory, '--workers', '2']
    const { child, output, ended } = startCli(['run', '-', ...flags], study)
    await until('the first results', () => /%/.test(output.stderr))
    const family = descendantsOf(child.pid)
    child.kill('SIGKILL')
    await ended
    expect(family.length).toBeGreaterThan(2)
    await until('its processes to end', () => noneAlive(family))

    const { id, status } = JSON.parse(await cli(['resume', 'Own', '--json', ...flags]))
    expect(status).toBe('done')
    expect(csvOf(lab, id)).toBe(csvOf(lab, (await ran(lab, study)).run.id))
  })

  own('pauses its run when it keeps failing', async () => {
    const lab = openContext()
    register(lab, language)
    const { run } = await ran(lab, { ...STUDY, trials: 50, methods: [{ ...MINE, settings: { fault: 'error' } }] })
    expect(run).toMatchObject({ status: 'paused', message: expect.stringMatching(/keeps failing.*no luck/s) })
  })
})

test('a program that cannot start pauses its run, and fails no trial', async () => {
  const lab = openContext()
  lab.library.programs.put('mine', { command: ['no-such-executable; true'], directory: scratch(), limitSeconds: 5 })
  expect((await ran(lab, STUDY)).run).toMatchObject({
    status: 'paused',
    done: 0,
    message: expect.stringContaining('was not found'),
  })
})

test('the starter’s diagonal surface serves a connected method, at the same rate', async () => {
  const lab = openContext()
  register(lab, 'javascript')
  const { run } = await ran(lab, { ...STUDY, methods: [MINE, { ...MINE, groupSize: 3 }] })
  expect(run).toMatchObject({ status: 'done', failed: 0, infeasible: 0 })
  const [diagonal, blocks] = [0, 1].map((method) => [
    ...sampleOf({ run: lab.results(run.id), point: 0, method }, { metric: 'sum-rate' }),
  ])
  expect(blocks).toEqual(diagonal.map((rate) => expect.closeTo(rate, 4)))
})

test('two versions of a script never share a mean', async () => {
  const lab = openContext()
  const file = register(lab, 'javascript')
  const { run } = await ran(lab, STUDY)
  appendFileSync(file, '// Another version\n')
  await expect(lab.addTrials(run.id, 8)).rejects.toThrow(/script or the arguments/)
  await settled(lab, lab.solveAgain(run.id).id)
  expect(await settled(lab, (await lab.addTrials(run.id, 8)).id)).toMatchObject({
    status: 'done',
    done: 8,
    changed: [],
  })
})

test('a program answers a question', async () => {
  const lab = openContext()
  register(lab, 'javascript')
  const { run } = await ran(lab, {
    ...STUDY,
    find: { least: 'elements', from: 2, to: 60, metric: 'sum-rate', atLeast: 6 },
  })
  expect(await cli(['show', run.id, '--library', lab.directory])).toMatch(
    /“mine.*” needs at least \d+|“NOMA, mine” needs at least \d+/,
  )
})

test('opening, previewing or verifying runs no command, and nothing that travels holds one', async () => {
  const [{ ask, reaches }, other] = [openApi(), openApi()]
  const folder = scratch()
  const mark = join(folder, 'ran')
  const script = `require('fs').writeFileSync('ran', ''); process.stdin.on('data', () => console.log('{"status": "infeasible"}'))`
  await ask('programs.add', { name: 'mine', command: [process.execPath, '--eval', script], directory: folder })
  for (const name of ['study.validate', 'study.preview', 'study.estimate']) await ask(name, { study: STUDY })
  expect(existsSync(mark)).toBe(false)

  const { id } = await ask('runs.start', { study: STUDY })
  await reaches(id, 'done')
  expect(existsSync(mark)).toBe(true)
  const { bytes } = await ask('bundles.export', { ids: [id] })
  await other.ask('bundles.import', { bytes })
  expect(await other.ask('programs.list')).toEqual([])
  expect(JSON.stringify(await other.ask('runs.get', { id }))).not.toContain('--eval')
  expect((await other.ask('runs.verify', { id })).different).toBe(0)
  expect((await other.fault('runs.addTrials', { id, trials: 9 })).message).toMatch(/not registered here\. Register it/)
  expect(
    (await other.fault('study.validate', { study: { methods: [{ ...MINE, command: ['true'] }] } })).message,
  ).toMatch(/command/)
  expect((await other.fault('documents.put', { shelf: 'program', name: 'mine', value: {} })).kind).toBe('input')
})
