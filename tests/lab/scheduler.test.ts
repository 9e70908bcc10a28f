import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { until } from '../../bench/support/command.ts'
import { forkWorker } from '../../src/lab/fork-worker.ts'
import { TaskQueue } from '../../src/lab/scheduler/task-queue.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { batchesOf, csvOf, ENDLESS, openContext, QUICK, scratch, settled, storedRun } from './support.ts'

const faultyWorker = forkWorker(join(import.meta.dirname, 'faulty-worker.ts'))
const run = (lab, input) => settled(lab, lab.start(parseStudy(input)).id)
const unbroken = (lab, input = QUICK) => csvOf(lab, storedRun(lab, input).id)

describe('tasks', () => {
  it('are sized by measured time, taken from each point in turn, and cover every trial once', () => {
    const queue = new TaskQueue([0, 1].map((point) => ({ point, methods: [0], first: 0, count: 500 })))
    const tasks = []
    for (let ticket = queue.take(); ticket; ticket = queue.take()) {
      tasks.push(ticket.task)
      queue.record(ticket, ticket.task.count * [1 / 1024, 1][ticket.task.point])
    }
    expect(tasks.slice(0, 8).map(({ count }) => count)).toEqual([1, 1, 8, 1, 72, 1, 103, 1])
    for (const point of [0, 1]) {
      const trials = tasks.flatMap((task) =>
        task.point === point ? Array.from({ length: task.count }, (_, at) => task.first + at) : [],
      )
      expect(trials).toEqual([...new Array(500).keys()])
    }
  })
})

describe('a run', () => {
  it('gives the same results whatever the batches and workers, across pages of storage', async () => {
    const study = { ...QUICK, trials: 600 }
    const lab = openContext(scratch(), { workers: 3 })
    const { id, status, done } = await run(lab, study)
    expect({ status, done }).toEqual({ status: 'done', done: 2400 })
    expect(csvOf(lab, id)).toBe(unbroken(lab, study))
    const results = lab.results(id)
    for (const trial of [0, 255, 256, 599]) {
      expect(results.outcome({ point: 1, method: 1, trial }).sumRate).toBe(results.column(1, 1, 'sumRate')[trial])
    }
  })

  it('counts infeasible trials as results with rate 0', async () => {
    const lab = openContext()
    const { id, ...counts } = await run(lab, { ...QUICK, scenario: { users: 4, minRate: 30 } })
    expect(counts).toMatchObject({ status: 'done', done: 48, infeasible: 48, failed: 0 })
    expect([...lab.results(id).column(0, 0, 'sumRate')]).toEqual(new Array(12).fill(0))
  })

  it('waits its turn, and keeps its results through a pause and a cancel', async () => {
    const lab = openContext()
    const [first, second] = [ENDLESS, QUICK].map((study) => lab.start(parseStudy(study)))
    expect([first.status, second.status]).toEqual(['running', 'queued'])
    await until('results', () => lab.run(first.id).done > 0)
    const paused = lab.scheduler.stop(first.id, 'paused')
    expect(paused.status).toBe('paused')
    expect((await settled(lab, second.id)).status).toBe('done')
    expect(lab.run(first.id).done).toBe(paused.done)
    lab.resume(first.id)
    await until('more results', () => lab.run(first.id).done > paused.done)
    expect(lab.scheduler.stop(first.id, 'cancelled').status).toBe('cancelled')
  })

  it('takes more trials without redoing any, and leaves an imported method alone', async () => {
    const lab = openContext()
    const { id, study } = storedRun(lab)
    const times = lab.results(id).column(1, 0, 'seconds')
    await lab.addTrials(id, 300)
    expect(await settled(lab, id)).toMatchObject({ status: 'done', done: 1200, trials: 300 })
    expect(lab.results(id).column(1, 0, 'seconds').subarray(0, 12)).toEqual(times)
    expect(csvOf(lab, id)).toBe(unbroken(lab, { ...QUICK, trials: 300 }))

    lab.addImportedMethod(id, { label: 'Mine' }, (method) => [{ ...batchesOf(study, 2)[0], method }])
    await lab.addTrials(id, 301)
    expect(await settled(lab, id)).toMatchObject({ status: 'done', done: 1204, methodCount: 3 })
    expect([...lab.results(id).statuses(0, 2).subarray(0, 4)]).toEqual([1, 1, 0, 0])
    await expect(lab.addTrials(id, 301)).rejects.toThrow('must be more than the 301')
  })
})

describe('a worker', () => {
  it.each(process.platform === 'win32' ? ['SIGKILL'] : ['SIGKILL', 'SIGSTOP'])(
    'that gets %s is replaced, and its batch retried',
    async (signal) => {
      const lab = openContext(scratch(), { spawnWorker: faultyWorker, patienceSeconds: 2 })
      const restarts = []
      lab.subscribe((event) => event.type === 'restart' && restarts.push(event.message))
      const { id, status } = await run(lab, { ...QUICK, name: signal, description: join(scratch(), 'happened') })
      expect(status).toBe('done')
      const cause = signal === 'SIGKILL' ? 'ended unexpectedly' : 'did nothing for 2 s'
      expect(lab.log.lastLines(5).join()).toMatch(cause)
      expect(restarts).toEqual([expect.stringMatching(`${cause}, and was restarted`)])
      expect(csvOf(lab, id)).toBe(unbroken(lab))
    },
  )

  it.each([
    ['computes', 0],
    ['waits', 1],
  ])('that %s for longer than the patience is restarted %i times', async (name, expected) => {
    const lab = openContext(scratch(), { spawnWorker: faultyWorker, patienceSeconds: 1 })
    let restarts = 0
    lab.subscribe((event) => event.type === 'restart' && restarts++)
    const { failed, status } = await run(lab, { ...QUICK, name, description: join(scratch(), 'happened') })
    expect({ status, failed, restarts }).toEqual({ status: 'done', failed: 0, restarts: expected })
  })

  it('that always dies on one solve has that one stored as failed, and the run goes on', async () => {
    const lab = openContext(scratch(), { spawnWorker: faultyWorker })
    const { id, ...counts } = await run(lab, { ...QUICK, name: 'SIGKILL' })
    expect(counts).toMatchObject({ status: 'done', done: 48, failed: 1 })
    expect(lab.results(id).outcome({ point: 0, method: 1, trial: 5 })).toEqual({
      status: 'failed',
      reason: 'The worker process ended unexpectedly, on each of 3 attempts',
    })
    const lines = unbroken(lab).split('\n')
    expect(
      csvOf(lab, id)
        .split('\n')
        .filter((line, at) => line !== lines[at]),
    ).toEqual([expect.stringContaining(',5,failed,')])
  })

  it('that cannot start pauses the run, and no trial is blamed', async () => {
    const script = join(scratch(), 'worker.js')
    writeFileSync(script, 'process.exit(1)')
    const lab = openContext(scratch(), { spawnWorker: forkWorker(script) })
    expect(await run(lab, QUICK)).toMatchObject({
      status: 'paused',
      done: 0,
      message: expect.stringMatching('No worker'),
    })
  })
})
