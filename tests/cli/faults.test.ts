import { chmodSync, readFileSync, statSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { cli, CLI_SCRIPT, noneAlive, startCli, startProcess, until, workersOf } from '../../bench/support/command.ts'
import { csvOf, ENDLESS, openContext, QUICK, scratch, storedRun } from '../lab/support.ts'
import { listRuns } from '../../src/lab/library/history.ts'

const onWindows = process.platform === 'win32'

async function running(directory, study = ENDLESS) {
  const host = startCli(['run', '-', '--json', '--workers', '1', '--library', directory], study)
  onTestFinished(async () => void (host.child.kill('SIGKILL'), await host.ended))
  const [, id] = await until('the run to start', () => /Running (\w+)/.exec(host.output.stderr))
  return { host, id }
}

describe.skipIf(onWindows)('signals (Windows has none)', () => {
  it('Ctrl-C pauses cleanly, however often it arrives', async () => {
    const lab = openContext()
    const { host, id } = await running(lab.directory)
    await until('results', () => lab.run(id).done > 0)
    const workers = workersOf(host)
    for (const pid of [...workers, host.child.pid, host.child.pid]) process.kill(pid, 'SIGINT')
    const { code, stdout, stderr } = await host.ended
    expect([code, JSON.parse(stdout).status, lab.run(id).status]).toEqual([1, 'paused', 'paused'])
    expect(stderr).toContain(`starris resume ${id}`)
    expect(noneAlive(workers)).toBe(true)
  })

  it('a worker deep in a long solve does not outlive its host', async () => {
    const methods = [{ method: 'paper', assignment: 'exhaustive', order: 'exhaustive' }]
    const lab = openContext()
    const { host, id } = await running(lab.directory, { scenario: { users: 8, elements: 2000 }, methods })
    const workers = await until('a worker', () => workersOf(host).length > 0 && workersOf(host))
    await new Promise((resolve) => setTimeout(resolve, 1500))
    host.child.kill('SIGKILL')
    await until('the worker to end', () => noneAlive(workers))
    expect(lab.run(id)).toMatchObject({ status: 'interrupted', done: 0 })
  })
})

describe('several processes', () => {
  it('create one library and write to it at once', async () => {
    const directory = join(scratch(), 'new')
    const study = { ...QUICK, trials: 400 }
    await Promise.all([1, 2, 3].map(() => cli(['run', '-', '--workers', '1', '--library', directory], study)))
    const lab = openContext(directory)
    const exports = listRuns(lab.library).runs.map(({ id }) => csvOf(lab, id))
    expect(exports).toEqual(new Array(3).fill(csvOf(lab, storedRun(lab, study).id)))
    expect(lab.library.database.pragma('integrity_check', { simple: true })).toBe('ok')
  })

  it('see each other’s runs, but only one works on a run at a time', async () => {
    const lab = openContext()
    const { host, id } = await running(lab.directory)
    expect(lab.run(id)).toMatchObject({ status: 'running', elsewhere: true })
    expect(await startCli(['resume', id, '--library', lab.directory]).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`Another process (number ${host.child.pid}) is working on "Endless"`),
    })
    expect(() => lab.scheduler.stop(id, 'paused')).toThrow('Another process')
    expect(() => lab.library.runs.delete([id])).toThrow('Another process')

    host.child.kill('SIGKILL')
    await host.ended
    expect(listRuns(lab.library, { status: 'interrupted' }).total).toBe(1)
    expect(lab.resume(id).status).toBe('running')
  })
})

describe('the disk', () => {
  it.skipIf(onWindows)('pauses the run when a file can grow no further', async () => {
    const lab = openContext()
    const study = { ...QUICK, trials: 400 }
    const capped = ['-c', 'ulimit -f 600; exec "$@"', 'sh', process.execPath, CLI_SCRIPT]
    const args = [...capped, 'run', '-', '--json', '--library', lab.directory]
    const { code, stdout, stderr } = await startProcess('sh', args, JSON.stringify(study)).ended
    const { id, status } = JSON.parse(stdout)
    expect([code, status]).toEqual([1, 'paused'])
    expect(stderr).toMatch(/is full.*Free some space/)
    await cli(['resume', id, '--library', lab.directory])
    expect(csvOf(lab, id)).toBe(csvOf(lab, storedRun(lab, study).id))
  })

  it.skipIf(onWindows)('can be read when it is read-only, and says why nothing is stored', async () => {
    const directory = scratch()
    const lab = openContext(directory)
    const { id } = storedRun(lab)
    await lab.close()
    chmodSync(directory, 0o555)
    onTestFinished(() => chmodSync(directory, 0o755))
    // Permissions do not bind root, so a child of root gives that up once everything is loaded.
    const script = `
      import { LabContext } from ${JSON.stringify(new URL('../../src/lab/context.ts', import.meta.url))}
      new (await import('better-sqlite3')).default().close()
      if (process.getuid() === 0) process.setuid(65534)
      const lab = new LabContext({ directory: process.argv[1] })
      const run = lab.run(process.argv[2])
      try { lab.start(run.study) } catch (error) { console.log(lab.state().state, run.done, lab.explain(error).message) }
      await lab.close()`
    const { stdout, stderr } = await startProcess(process.execPath, [
      '--input-type=module',
      '-e',
      script,
      directory,
      id,
    ]).ended
    expect(stdout + stderr).toMatch(/^read-only 48 The library .* is read-only, so nothing can be stored/)
  })

  it('may hold a damaged library, which is reported, left alone and recovered on request', async () => {
    const directory = scratch()
    const [library, file] = [['--library', directory], join(directory, 'library.sqlite')]
    await cli(['run', '-', ...library], QUICK)
    truncateSync(file, statSync(file).size - 20_000)
    const bytes = readFileSync(file)
    expect(await startCli(['run', '-', ...library], QUICK).ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/is damaged[^]*starris recover.*last automatic backup/),
    })
    expect(readFileSync(file).equals(bytes)).toBe(true)
    await cli(['recover', ...library])
    expect(await cli(['list', ...library])).toMatch(/done +48\/48 +Quick/)
  })
})
