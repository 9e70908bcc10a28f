// The fixtures in solver-2 were written by the first release, and are never written again.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cli, startCli } from '../../bench/support/command.ts'
import { bundlePieces } from '../../src/lab/bundle/export.ts'
import { importBundle } from '../../src/lab/bundle/import.ts'
import { exportDraws } from '../../src/lab/channels/export-draws.ts'
import { storedProblem } from '../../src/lab/trials.ts'
import { verifyRun } from '../../src/lab/verify.ts'
import { VERSIONS, versionsFor } from '../../src/lab/versions.ts'
import { conditionsOf } from '../../src/study/point-faults.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { methodVersion, SOLVER_VERSION } from '../../src/solver/versions.ts'
import { methodLabels } from '../../src/study/labels.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { batchesOf, csvOf, openContext, QUICK, scratch, settled, storedRun } from './support.ts'

const fixture = (name) => join(import.meta.dirname, 'fixtures', 'solver-2', name)
const labelsOf = ({ changed }) => changed.map(({ label }) => label)
const timesOf = (lab, id, method) => [...lab.results(id).column(0, method, 'seconds').subarray(0, 3)]

function oldLibrary() {
  const directory = scratch()
  cpSync(fixture('library'), directory, { recursive: true })
  return directory
}

function withOldBundle() {
  const lab = openContext()
  importBundle(lab, readFileSync(fixture('runs.starris')))
  return lab
}

describe.each([
  ['library', () => openContext(oldLibrary())],
  ['bundle', withOldBundle],
])('a %s of the first release', (_, open) => {
  it('verifies and extends, with imported channels and with an imported method', async () => {
    const lab = open()
    for (const [name, checked] of Object.entries({ Measured: 6, 'With my method': 9 })) {
      const { id, current } = lab.find(name)
      expect(current).toBe(true)
      expect(await verifyRun(lab, id, Infinity)).toMatchObject({ checked: 6, different: 0, solutions: { checked } })
      const times = timesOf(lab, id, 0)
      await lab.addTrials(id, 5)
      expect(await settled(lab, id)).toMatchObject({ status: 'done', done: 10, failed: 0 })
      expect(timesOf(lab, id, 0)).toEqual(times)
    }
  })

  it('verifies with methods that have changed, and extends once those alone are solved again', async () => {
    const lab = open()
    const run = lab.find('Baselines')
    const { id, study } = run
    const [csv, times] = [csvOf(lab, id), timesOf(lab, id, 1)]
    const changed = study.methods.filter(
      (method) => methodVersion(resolveMethod(method), conditionsOf(study.scenario)) > 2,
    )
    expect(labelsOf(run)).toEqual(changed.map(({ label }) => label))
    expect(labelsOf(run).slice(0, 2)).toEqual(['Random surface', 'Random order'])
    const report = await verifyRun(lab, id, Infinity)
    expect(report).toMatchObject({ checked: 30, different: 0, solutions: { checked: 25, unsolved: 5 } })
    expect(report.changed[1].different).toBeGreaterThan(0)

    await expect(lab.addTrials(id, 5)).rejects.toThrow(/"Random surface" has changed[^]*--solve-again/)
    expect(csvOf(lab, id)).toBe(csv)
    await lab.addTrials(id, 5, { solveAgain: true })
    const fresh = storedRun(lab, { ...study, trials: 5 })
    expect(await settled(lab, id)).toMatchObject({
      status: 'done',
      done: 50,
      infeasible: fresh.infeasible,
      changed: [],
    })
    expect(timesOf(lab, id, 1)).toEqual(times)
    expect(await verifyRun(lab, id, Infinity)).toMatchObject({ checked: 50, different: 0, changed: [] })

    const earlier = lab.library.runs.find('Baselines (before solving again)', 'deleted')
    lab.library.runs.restore([earlier])
    expect(csvOf(lab, earlier)).toBe(csv)
  })
})

describe('a changed method', () => {
  it('lets verify exit 0, and is solved again from the command line', async () => {
    const there = ['--library', oldLibrary(), '--workers', '1']
    expect(await cli(['verify', 'Baselines', ...there])).toMatch(/none failed[^]*Random order[^]*--solve-again/)
    const refused = await startCli(['extend', 'Baselines', '--trials', '4', ...there]).ended
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('--solve-again') })
    const run = JSON.parse(await cli(['resume', 'Baselines', '--solve-again', '--json', ...there]))
    expect(run).toMatchObject({ id: '10329f3768a5', status: 'done', done: 30, current: true })
  })

  it('holds up a resume only if it has trials left itself', async () => {
    const lab = openContext()
    const study = parseStudy({ ...QUICK, methods: [{ assignment: 'given' }, { surface: 'random' }] })
    const old = (batches) => lab.createRun({ study, versions: { ...VERSIONS, solver: 2 } }, batches).id
    const whole = old(batchesOf(study).filter(({ method }) => method === 1))
    expect(await settled(lab, lab.resume(whole).id)).toMatchObject({ status: 'done', current: false })
    expect(() => lab.resume(old(batchesOf(study, 3)))).toThrow('has changed')
  })

  it('is never merged with its former results from a bundle', async () => {
    const lab = withOldBundle()
    await settled(lab, lab.solveAgain(lab.find('Baselines').id).id)
    const other = withOldBundle()
    const [{ id }] = importBundle(other, Buffer.concat([...bundlePieces(lab, [lab.find('Baselines').id])]))
    expect(id).not.toBe('10329f3768a5')
    expect([other.run(id).current, other.run('10329f3768a5').current]).toEqual([true, false])
  })
})

describe('a run', () => {
  it('records its engine, and the version and resolved options of each method', () => {
    const { versions } = storedRun(openContext(), { ...QUICK, trials: 1, sweep: { phaseBits: [0, 2] } })
    expect(versions.engine).toContain(process.versions.v8)
    expect(versions.methods[1].options).toMatchObject({ scheme: 'oma', surface: 'star', tolerance: 1e-4 })
    expect(versions.methods[1].options).not.toHaveProperty('phaseBits')
    expect(versions.methods[1].version).toBeGreaterThanOrEqual(2)
  })

  it('keeps its labels and its results when a default has changed since', async () => {
    const lab = openContext()
    const [written, meant] = [{}, { surface: 'conventional' }].map((surface) =>
      parseStudy({ ...QUICK, methods: [{ assignment: 'given', ...surface }, { surface: 'star' }] }),
    )
    const { id, study } = lab.createRun({ study: written, versions: versionsFor(meant) }, batchesOf(meant, 3))
    expect(methodLabels(study)).toEqual(methodLabels(meant))
    await settled(lab, lab.resume(id).id)
    expect(csvOf(lab, id)).toBe(csvOf(lab, storedRun(lab, meant).id))
  })

  it('of a later solver goes on with the methods that it left as they are', () => {
    const lab = openContext()
    const { methods } = versionsFor(parseStudy(QUICK))
    methods[1].version = SOLVER_VERSION + 1
    const { changed } = storedRun(lab, QUICK, { versions: { ...VERSIONS, solver: SOLVER_VERSION + 1, methods } })
    expect(changed).toMatchObject([{ method: 1, changes: [expect.stringContaining('later version')] }])
  })

  it('of another generator still displays, but nothing of it is drawn again', async () => {
    const lab = openContext()
    const study = parseStudy(QUICK)
    const { id } = lab.createRun({ study, versions: { ...VERSIONS, generator: 0 } }, batchesOf(study, 3))
    expect(() => lab.resume(id)).toThrow(/generator.*Clone it/)
    expect(() => lab.solveAgain(id)).toThrow('generator')
    await expect(lab.addTrials(id, 20)).rejects.toThrow('generator')
    await expect(lab.addTrials(id, 20, { solveAgain: true })).rejects.toThrow('generator')
    await expect(exportDraws(lab, id, { format: 'npz' })).rejects.toThrow('generator')
    await expect(storedProblem(lab, id, { point: 0, method: 0, trial: 0 })).rejects.toThrow('generator')
    expect(lab.run(id)).toMatchObject({ current: false, drawable: false, status: 'interrupted', done: 12, trials: 12 })
    expect(lab.results(id).column(0, 0, 'sumRate')[2]).toBeGreaterThan(0)
  })
})
