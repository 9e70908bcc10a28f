/** What the workbench adds to a trial of a user's program: drawing, messages, the adapter, completing, checking and storing. */
import { ensureBuilt } from '../scripts/setup.mjs'
import { LabContext } from '../src/lab/context.ts'
import { forkWorker } from '../src/lab/fork-worker.ts'
import { writeStarter, type Language } from '../src/lab/programs/starter.ts'
import { sum } from '../src/model/units.ts'
import { parseStudy } from '../src/study/parse.ts'
import type { Row } from './row.ts'
import { BUILT_WORKER, inScratchFolder } from './support/command.ts'
import { findPython } from './support/python.ts'

const TRIALS = 4000

function overhead(language: Language): Promise<Row> {
  const study = parseStudy({
    trials: TRIALS,
    scenario: { elements: 30 },
    methods: [{ method: 'program', program: 'starter' }],
  })
  return inScratchFolder(async (directory) => {
    const lab = new LabContext({ directory, spawnWorker: forkWorker(BUILT_WORKER), workers: 1 })
    const { program } = writeStarter(directory, 'starter', language, study.scenario)
    lab.library.programs.put('starter', {
      ...program,
      command: language === 'python' ? program.command.with(0, findPython()) : program.command,
    })
    const started = performance.now()
    const { id } = lab.start(study)
    await new Promise((done) => lab.subscribe(() => lab.scheduler.holds(id) || done(id)))
    const wall = (performance.now() - started) / TRIALS
    const [{ done, failed }, own] = [lab.run(id), (1000 * sum(lab.results(id).column(0, 0, 'seconds'))) / TRIALS]
    await lab.close()
    return {
      measure: `overhead of a trial of a program in ${language}, 6 users, M = 30`,
      result: `${(wall - own).toFixed(2)} ms`,
      target: 'under 2 ms',
      met: wall - own < 2 && done === TRIALS && failed === 0,
      detail: `the wall time of ${TRIALS} trials of the starter, less the ${own.toFixed(2)} ms in its function`,
    }
  })
}

export async function measure(): Promise<Row[]> {
  await ensureBuilt(['cli'])
  return [await overhead('python'), await overhead('javascript'), await overhead('octave')]
}
