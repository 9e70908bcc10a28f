/** Hard use: commands and their workers killed at random moments, and input past every limit. */
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { ensureBuilt } from '../scripts/setup.mjs'
import { messageOf } from '../src/model/input-error.ts'
import type { Row } from './row.ts'
import { inScratchFolder } from './support/command.ts'
import type { SoakReport } from './support/kills.ts'
import type { OperationName } from './support/operations.ts'
import { offer, OVER_LIMIT } from './support/over-limit.ts'

/** Each has a thread, so that checking one library never delays the kill in another. */
const LANES: OperationName[][] = [
  ['run', 'import', 'delete'],
  ['extend', 'merge', 'migration'],
]
const TARGET = 'nothing lost, same export'

async function lane(names: OperationName[], kills: number): Promise<Row[]> {
  const thread = new Worker(new URL('support/kills.ts', import.meta.url), { workerData: { names, kills } })
  try {
    const [reports] = (await once(thread, 'message')) as SoakReport[][]
    return reports.map(({ name, hostKills, workerKills, unfinished, finished }) => ({
      measure: `${hostKills + workerKills} SIGKILLs during ${name}`,
      result: `${finished} equal to the unbroken one`,
      target: TARGET,
      met: true,
      detail: `${workerKills} of workers; ${unfinished} of the command before its work was stored, ${hostKills - unfinished} after`,
    }))
  } catch (error) {
    return [{ measure: `SIGKILLs during ${names.join(', ')}`, result: messageOf(error), target: TARGET, met: false }]
  }
}

async function killed(kills: number): Promise<Row[]> {
  await ensureBuilt(['cli'])
  return (await Promise.all(LANES.map((names, at) => lane(names, Math.floor((kills + at) / LANES.length))))).flat()
}

async function refusals(): Promise<Row> {
  const all = []
  for (const [name, input] of Object.entries(OVER_LIMIT)) {
    all.push({ name, ...(await inScratchFolder((folder) => offer(input, folder))) })
  }
  const [slowest] = all.sort((first, second) => second.seconds - first.seconds)
  return {
    measure: 'refusing input past a limit, under a 512 MB heap',
    result: `${slowest.seconds.toFixed(2)} s`,
    target: 'under 2 s',
    met: slowest.seconds < 2 && all.every(({ code }) => code === 2),
    detail: `the slowest of ${all.length} limits (${slowest.name}), from the command's start to its exit`,
  }
}

export async function measure(kills = 1000): Promise<Row[]> {
  return [...(await killed(kills)), await refusals()]
}
