/** What the workbench waits for, as its page asks for it: through `starris serve`, from request to decoded answer. */
import { ensureBuilt } from '../scripts/setup.mjs'
import { decodeMessage, encodeMessage } from '../src/formats/wire.ts'
import type { Reply, Run } from '../src/lab/api.ts'
import { Library } from '../src/lab/library/library.ts'
import { parseStudy } from '../src/study/parse.ts'
import type { Batch } from '../src/worker/batch.ts'
import { runTask } from '../src/worker/task.ts'
import type { Row } from './row.ts'
import { inScratchFolder, startCli, until } from './support/command.ts'

const SOLVED_TRIALS = 100
const ELEMENTS = [10, 20, 30, 40, 50]

type Call = <Value>(name: string, args: object) => Promise<Value>

/** Reading does not depend on the values, so each point's first trials are solved and then stored over and over. */
function fill(directory: string, runs: number, results: number): string {
  const study = parseStudy({
    trials: results / (2 * ELEMENTS.length),
    sweep: { elements: ELEMENTS },
    methods: ['noma', 'oma'].map((scheme) => ({ scheme, assignment: 'given' })),
  })
  const solved = ELEMENTS.flatMap((_, point) =>
    runTask({ study }, { point, methods: [0, 1], first: 0, count: SOLVED_TRIALS }),
  )
  const repeated = (first: number): Batch[] => solved.map((batch) => ({ ...batch, first }))
  const library = new Library(directory)
  library.transaction(() => {
    for (let run = 1; run < runs; run++) {
      library.runs.create({ study: { ...study, name: `Study ${run}`, seed: run }, tags: [`tag ${run % 20}`] })
    }
  })
  const id = library.runs.create({ study })
  for (let first = 0; first < study.trials; first += SOLVED_TRIALS) library.store(id, repeated(first))
  library.close()
  return id
}

function callerOf(address: string): Call {
  return async <Value>(name: string, args: object) => {
    const response = await fetch(`${address}call`, { method: 'POST', body: new Blob(encodeMessage({ name, args })) })
    const reply = decodeMessage(await response.bytes()) as Reply<Value>
    if (!reply.ok) throw new Error(reply.error.message)
    return reply.value
  }
}

async function timed(
  measure: string,
  limit: number,
  repeats: number,
  ask: (repeat: number) => Promise<unknown>,
): Promise<Row> {
  const times: number[] = []
  for (let repeat = 0; repeat < repeats; repeat++) {
    const started = performance.now()
    await ask(repeat)
    times.push(performance.now() - started)
  }
  times.sort((first, second) => first - second)
  const slowest = times[repeats - 1]
  return {
    measure,
    result: `${slowest.toFixed(0)} ms`,
    target: `under ${limit.toLocaleString('en')} ms`,
    met: slowest < limit,
    detail: `the slowest of ${repeats}; median ${times[repeats >> 1].toFixed(0)} ms`,
  }
}

/** `scale` shrinks the library, for a trial run. */
export async function measure(scale = 1): Promise<Row[]> {
  await ensureBuilt(['cli'])
  const [runs, results] = [5000 * scale, 1_000_000 * scale]
  return inScratchFolder(async (folder) => {
    const id = fill(folder, runs, results)
    const server = startCli(['serve', '--library', folder])
    try {
      const call = callerOf((await until('the address', () => server.output.stdout)).trim())
      const preview = (trial: number): Promise<unknown> =>
        call('study.preview', { study: { scenario: { elements: 30 } }, trial })
      const chart = (kind: string) => () => call('analysis.figure', { ids: [id], view: { kind } })
      const ofResults = `${results.toLocaleString('en')} results`
      const rows = async (when: string): Promise<Row[]> => [
        await timed(`preview, six users, M = 30${when}`, 100, 200, preview),
        await timed(`history of ${runs.toLocaleString('en')} runs${when}`, 1000, 5, () => call('runs.list', {})),
        await timed(`chart of means, ${ofResults}${when}`, 1000, 5, chart('line')),
        await timed(`box plot, ${ofResults}${when}`, 1000, 5, chart('box')),
      ]
      // The first preview also starts its worker, which happens once, as the editor opens.
      await preview(0)
      const idle = await rows('')
      const busy = await call<Run>('runs.start', { study: { trials: 1_000_000, scenario: { elements: 30 } } })
      await until('the study to run', async () => (await call<Run>('runs.get', { id: busy.id })).done > 0)
      return [...idle, ...(await rows(', while a study runs'))]
    } finally {
      // A clean stop would first back the library up.
      server.child.kill('SIGKILL')
      await server.ended
    }
  })
}
