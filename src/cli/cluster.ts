/** What the `starris` command and the one-file runner both do on a cluster. Nothing here loads SQLite. */
import { join } from 'node:path'
import { z } from 'zod'
import { FILES, type Manifest } from '../lab/cluster/layout.ts'
import { ranges } from '../lab/cluster/ranges.ts'
import { runShard, type ShardOptions } from '../lab/cluster/run-shard.ts'
import { MOST_SHARDS } from '../lab/cluster/share.ts'
import { clusterState, submit, type Submission } from '../lab/cluster/slurm.ts'
import type { BoundStudy } from '../lab/channels/bind.ts'
import { validated } from '../model/validation.ts'
import { counted } from '../model/limits.ts'
import { inFile, readJson } from './input.ts'
import { duration, print, printJson, printNote } from './output.ts'
import { showProgress } from './progress.ts'

const manifestSchema = z.object({ format: z.literal(1), shards: z.int().min(1).max(MOST_SHARDS), product: z.string() })

export function readManifest(folder: string): Promise<Manifest> {
  const path = join(folder, FILES.manifest)
  return inFile(path, async () => validated(manifestSchema, await readJson(path, 'study')))
}

/** It sets no signal handler: a checkpoint is sound wherever the process is ended. */
export async function solveShard(study: BoundStudy, options: ShardOptions, json?: boolean): Promise<void> {
  const progress = showProgress()
  const report = await runShard(study, { ...options, onProgress: progress.update }).finally(progress.stop)
  if (json) return printJson(report)
  const { shard, shards, file, total, reused, infeasible, failed, seconds } = report
  const counts = `${counted(reused)} from before, ${counted(infeasible)} infeasible, ${counted(failed)} failed`
  print(`Shard ${shard} of ${shards}: ${counted(total)} solves (${counts}) in ${duration(seconds)}, in ${file}`)
}

/** Submits the shards that are neither finished nor in the queue. */
export function submitMissing(folder: string, shards: number): Submission[] {
  const { finished, queued, missing } = clusterState(folder, shards)
  if (missing.length === 0) printNote(`Nothing to submit: ${finished.length} finished, ${queued.length} in the queue.`)
  return Array.from(submit(folder, missing), (submission) => {
    printNote(`Submitted job ${submission.job} for shards ${ranges(submission.shards).join(', ')} of ${shards}.`)
    return submission
  })
}
