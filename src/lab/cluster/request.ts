/** What a user asks of a cluster, and what each of its jobs then asks of Slurm. */
import { z } from 'zod'
import { numberSchema } from '../../model/parameter.ts'
import { mustBe } from '../../model/validation.ts'
import type { Estimate } from '../types.ts'
import { MOST_SHARDS } from './share.ts'

/** A node may be slower than this machine, and a pilot sees few trials. A job that runs out only needs resubmitting. */
const TIME_MARGIN = 3
const START_MINUTES = 5
const MEMORY_MARGIN = 2
/** For a pilot that finished no solve, and so measured nothing. */
const LEAST_WORKER_BYTES = 128 << 20

const upTo = (max: number): z.ZodNumber => numberSchema({ min: 1, max, step: 1 }).schema

/** These go into a script, so nothing that a shell or `#SBATCH` gives a meaning may pass. */
const allowedName = mustBe('a name of letters, digits and . , _ @ -')
const slurmName = z.string(allowedName).regex(/^\w[\w.,@-]{0,99}$/, allowedName)

export const requestShape = {
  shards: upTo(MOST_SHARDS),
  cpus: upTo(1024).default(1),
  partition: slurmName.optional(),
  account: slurmName.optional(),
  /** In place of the estimate's. */
  minutes: upTo(525_600).optional(),
  memoryMb: upTo(1 << 24).optional(),
}
export type ClusterRequest = z.output<z.ZodObject<typeof requestShape>>

export interface Resources {
  /** The time that a shard would take here. */
  shardSeconds: number
  minutes: number
  memoryMb: number
}

export function resourcesFor(request: ClusterRequest, estimate: Estimate): Resources {
  const shardSeconds = estimate.cpuSeconds / (request.shards * request.cpus)
  // The process that writes the shard holds the channels too, so it counts as one more worker.
  const bytes = MEMORY_MARGIN * (request.cpus + 1) * Math.max(estimate.workerBytes, LEAST_WORKER_BYTES)
  return {
    shardSeconds,
    minutes: request.minutes ?? Math.ceil((TIME_MARGIN * shardSeconds) / 60) + START_MINUTES,
    memoryMb: request.memoryMb ?? 64 * Math.ceil(bytes / (64 << 20)),
  }
}
