/** Whole studies: what a second worker gains, what is spent besides solving, and the memory of a long run. */
import { availableParallelism } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { ensureBuilt } from '../scripts/setup.mjs'
import { LabContext } from '../src/lab/context.ts'
import { forkWorker } from '../src/lab/fork-worker.ts'
import { drawProblem } from '../src/model/draw.ts'
import { counted } from '../src/model/limits.ts'
import { sum } from '../src/model/units.ts'
import { parseStudy } from '../src/study/parse.ts'
import type { Study, StudyInput } from '../src/study/schema.ts'
import type { Row } from './row.ts'
import { BUILT_WORKER, cli, inScratchFolder, processes, startCli } from './support/command.ts'

const BOTH_SCHEMES: StudyInput['methods'] = [{ scheme: 'noma' }, { scheme: 'oma' }]
const TURNS = 3
const GIVEN_PAIRS: StudyInput['methods'] = BOTH_SCHEMES.map((method) => ({ ...method, assignment: 'given' }))

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`

async function secondsOf(work: () => unknown): Promise<number> {
  const started = performance.now()
  await work()
  return (performance.now() - started) / 1000
}

async function secondWorker(trials: number): Promise<Row> {
  const study = { trials, sweep: { elements: [10, 20, 30] }, methods: BOTH_SCHEMES }
  const run = (workers: string): Promise<number> =>
    inScratchFolder((folder) => secondsOf(() => cli(['run', '-', '--workers', workers, '--library', folder], study)))
  // They take turns, since a shared machine's speed drifts.
  let [one, two] = [0, 0]
  for (let turn = 0; turn < TURNS; turn++) {
    one += (await run('1')) / TURNS
    two += (await run('2')) / TURNS
  }
  return {
    measure: 'two workers over one, on a whole study',
    result: `${(one / two).toFixed(2)}×`,
    target: '1.7×',
    met: availableParallelism() > 1 ? one / two >= 1.7 : undefined,
    detail: `${counted(6 * trials)} solves in ${one.toFixed(1)} s and ${two.toFixed(1)} s, from the command's start to its exit; means of ${TURNS}`,
  }
}

function drawingSeconds({ scenario, seed, trials }: Study): number {
  const sample = 2000
  const draw = (): void => {
    for (let trial = 0; trial < sample; trial++) drawProblem(scenario, seed, trial)
  }
  draw()
  const started = performance.now()
  draw()
  return (((performance.now() - started) / 1000) * trials) / sample
}

/** All of the host's processor time counts, and all of the worker's wall time in which it neither draws nor solves. */
function overhead(what: string, input: StudyInput): Promise<Row> {
  const study = parseStudy({ ...input, scenario: { elements: 30 } })
  return inScratchFolder(async (directory) => {
    const lab = new LabContext({ directory, spawnWorker: forkWorker(BUILT_WORKER), workers: 1 })
    const before = process.cpuUsage()
    const { id, total } = lab.start(study)
    const wall = await secondsOf(() => new Promise((done) => lab.subscribe(() => lab.scheduler.holds(id) || done(id))))
    const { user, system } = process.cpuUsage(before)
    const host = (user + system) / 1e6
    const solving = sum(study.methods.map((_, method) => sum(lab.results(id).column(0, method, 'seconds'))))
    await lab.close()
    const share = 1 - (solving + drawingSeconds(study)) / (wall + host)
    return {
      measure: `scheduling, messages and storage at M = 30, ${what}`,
      result: `${(100 * share).toFixed(1)}%`,
      target: 'under 10%',
      met: share < 0.1,
      detail: `${counted(total)} solves of ${((1000 * solving) / total).toFixed(2)} ms; the host took ${host.toFixed(2)} s of ${wall.toFixed(1)} s`,
    }
  })
}

function memory(solves: number): Promise<Row> {
  // The quickest solves bring results soonest, which asks the most of the host.
  const methods = ['star', 'conventional'].map((surface) => ({ surface, assignment: 'given' }))
  const study = { trials: solves / 2, scenario: { elements: 30 }, methods }
  return inScratchFolder(async (folder) => {
    const { child, ended } = startCli(['run', '-', '--workers', '2', '--library', folder], study)
    const samples: number[] = []
    while (child.exitCode === null && child.signalCode === null) {
      const family = processes().filter(({ pid, parent }) => pid === child.pid || parent === child.pid)
      samples.push(sum(family.map(({ residentBytes }) => residentBytes)))
      await sleep(500)
    }
    const { code, stderr } = await ended
    if (code !== 0) throw new Error(stderr)
    const [first, second] = [samples.slice(0, samples.length >> 1), samples.slice(samples.length >> 1)].map((half) =>
      Math.max(...half),
    )
    return {
      measure: `memory over a study of ${counted(solves)} solves`,
      result: megabytes(Math.max(first, second)),
      target: 'flat, under 500 MB',
      met: Math.max(first, second) < 500e6 && second < 1.15 * first,
      detail: `host and two workers together: at most ${megabytes(first)} in the first half and ${megabytes(second)} in the second`,
    }
  })
}

/** `scale` shrinks every study, for a trial run. */
export async function measure(scale = 1): Promise<Row[]> {
  await ensureBuilt(['cli'])
  return [
    await secondWorker(scale * 2500),
    await overhead('default methods', { trials: scale * 2500, methods: BOTH_SCHEMES }),
    await overhead('given pairs', { trials: scale * 20_000, methods: GIVEN_PAIRS }),
    await overhead('given pairs, metrics only', { trials: scale * 20_000, methods: GIVEN_PAIRS, metricsOnly: true }),
    await memory(scale * 1_000_000),
  ]
}
