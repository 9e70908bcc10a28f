/** What a shard costs beyond its solves, and what merging a million results costs. */
import { spawnSync } from 'node:child_process'
import { mkdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ensureBuilt } from '../scripts/setup.mjs'
import { shardEnd, shardName, shardResults, shardStart } from '../src/lab/cluster/shard-file.ts'
import { VERSIONS } from '../src/lab/versions.ts'
import { parseStudy } from '../src/study/parse.ts'
import { solvedBatches } from './support/batches.ts'
import type { Row } from './row.ts'
import { CLI_SCRIPT, inScratchFolder } from './support/command.ts'

const SCENARIO = { users: 6, elements: 30 }
const SHARD_SOLVES = 5000
const MERGED = { shards: 1000, trials: 1_000_000, batch: 50 }
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))'

function timed(...args: string[]): { seconds: number; megabytes: number; stdout: string } {
  const started = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
    env: { ...process.env, SLURM_CPUS_PER_TASK: '1' },
  })
  if (status !== 0) throw new Error(stderr)
  const megabytes = Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024)
  return { seconds: (performance.now() - started) / 1000, megabytes, stdout }
}

function prepare(folder: string, trials: number, shards: number): { runner: string; memoryMb: number } {
  writeFileSync(`${folder}.json`, JSON.stringify({ trials, scenario: SCENARIO }))
  const { stdout } = timed(CLI_SCRIPT, 'slurm', `${folder}.json`, '--shards', String(shards), '--out', folder, '--json')
  return { runner: join(folder, 'runner.mjs'), memoryMb: JSON.parse(stdout).memoryMb }
}

function shardRows(root: string): Row[] {
  const small = prepare(join(root, 'small'), 5, 5)
  const starts = [1, 2, 3, 4, 5].map((shard) => timed(small.runner, 'run', String(shard)).seconds)
  const large = prepare(join(root, 'large'), SHARD_SOLVES, 1)
  const { seconds, megabytes } = timed(large.runner, 'run', '1')
  const bytes = statSync(join(root, 'large', shardName({ shard: 1, shards: 1 }))).size
  return [
    {
      measure: 'A shard of one solve',
      result: `${starts.sort((first, second) => first - second)[2].toFixed(2)} s`,
      detail: `median of 5; the runner is ${(statSync(small.runner).size / 1e6).toFixed(1)} MB`,
    },
    {
      measure: `A shard of ${SHARD_SOLVES.toLocaleString('en')} solves, one worker`,
      result: `${seconds.toFixed(1)} s`,
      detail: `${Math.round(bytes / SHARD_SOLVES)} bytes a solve; the writing process peaks at ${megabytes} MB, and the job asks for ${large.memoryMb} MB`,
    },
  ]
}

/** One real batch stands for every other, since merging never looks inside a solution. */
function mergeRow(root: string): Row {
  const { shards, trials, batch: count } = MERGED
  const study = parseStudy({ trials, scenario: SCENARIO })
  const [batch] = solvedBatches(study, { point: 0, methods: [0], first: 0, count })
  const folder = join(root, 'million')
  mkdirSync(folder)
  let bytes = 0
  for (let shard = 1, first = 0; shard <= shards; shard++) {
    const frames = [shardStart({ shard, shards, study, versions: VERSIONS })]
    for (; first < (shard * trials) / shards; first += count) frames.push(shardResults({ ...batch, first }))
    const file = Buffer.concat([...frames, shardEnd(1)])
    writeFileSync(join(folder, shardName({ shard, shards })), file)
    bytes += file.length
  }
  const { seconds, megabytes, stdout } = timed(
    CLI_SCRIPT,
    'merge',
    folder,
    '--library',
    join(root, 'library'),
    '--json',
  )
  if (JSON.parse(stdout).done !== trials) throw new Error(`The merge lost results: ${stdout}`)
  return {
    measure: 'Merging a million results from 1,000 shards',
    result: `${seconds.toFixed(1)} s`,
    detail: `${(bytes / 1e9).toFixed(2)} GB of shards; ${megabytes} MB of memory at the peak`,
  }
}

export async function measure(): Promise<Row[]> {
  await ensureBuilt(['cli', 'runner'])
  return inScratchFolder(async (root) => [...shardRows(root), mergeRow(root)])
}
