import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { sha256Of } from '../../formats/files.ts'
import { fileIn } from './folder.ts'
import { FILES } from './layout.ts'
import { ranges } from './ranges.ts'
import { inspectShard, shardName } from './shard-file.ts'

/** The numbers of the shards in each state. */
export interface ClusterState {
  finished: number[]
  /** Waiting or running. */
  queued: number[]
  missing: number[]
}

export interface Submission {
  job: string
  shards: number[]
}

function slurm(folder: string, command: string, ...args: string[]): string {
  // A compute node finds Node where this one did, unless the user says otherwise.
  const env = { STARRIS_NODE: process.execPath, ...process.env }
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  if (error) throw new Error(`Slurm's ${command} could not be run. Do this on the cluster's login node`)
  if (status !== 0) throw new Error(`Slurm's ${command} failed: ${stderr.trim()}`)
  return stdout
}

/** A job's name says which folder it works on, and its array's offset follows. */
const jobName = (folder: string): string => `starris-${sha256Of(Buffer.from(realpathSync(folder))).slice(0, 8)}+`

function queuedShards(folder: string): Set<number> {
  const name = jobName(folder)
  const states = '--states=PENDING,CONFIGURING,RUNNING,SUSPENDED'
  // Without --all, jobs in a hidden partition would seem to be missing, and be submitted twice.
  const options = ['--noheader', '--all', '--array', '--me', states, '--format=%j %K']
  const lines = slurm(folder, 'squeue', ...options).split('\n')
  const ours = lines.filter((line) => line.startsWith(name)).map((line) => line.slice(name.length).split(' '))
  return new Set(ours.map(([offset, index]) => Number(offset) + Number(index)))
}

/** A damaged shard counts as missing. */
export function clusterState(folder: string, shards: number): ClusterState {
  // The queue is read first: a job that ends in between has left its shard.
  const queued = queuedShards(folder)
  const state: ClusterState = { finished: [], queued: [], missing: [] }
  for (let shard = 1; shard <= shards; shard++) {
    const name = shardName({ shard, shards })
    const finished = existsSync(join(folder, name)) && !inspectShard(fileIn(folder, name)).damage
    state[finished ? 'finished' : queued.has(shard) ? 'queued' : 'missing'].push(shard)
  }
  return state
}

/** Submits these shards, in as many arrays as the cluster's MaxArraySize makes necessary. */
export function* submit(folder: string, shards: number[]): Generator<Submission> {
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(slurm(folder, 'scontrol', 'show', 'config'))?.[1]
  const lastIndex = Number(size) - 1
  if (!(lastIndex >= 1)) {
    throw new Error(
      `This cluster allows no job arrays. Run "node ${FILES.runner} run SHARD" for each shard in jobs of your own`,
    )
  }
  mkdirSync(join(folder, FILES.logs), { recursive: true })
  const offsetOf = (shard: number): number => Math.floor((shard - 1) / lastIndex) * lastIndex
  for (const offset of new Set(shards.map(offsetOf))) {
    const part = shards.filter((shard) => offsetOf(shard) === offset)
    const array = `--array=${ranges(part.map((shard) => shard - offset)).join()}`
    const name = `--job-name=${jobName(folder)}${offset}`
    const [job] = slurm(folder, 'sbatch', '--parsable', array, name, FILES.script, String(offset)).trim().split(';')
    yield { job, shards: part }
  }
}
