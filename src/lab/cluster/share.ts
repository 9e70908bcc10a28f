import { refuse } from '../../model/input-error.ts'
import { pointCount } from '../../study/plan.ts'
import { questionOf } from '../../study/questions/schema.ts'
import type { Study } from '../../study/schema.ts'
import type { Batch } from '../../worker/batch.ts'
import type { Task } from '../../worker/task.ts'
import { solvedMethods, spansOf } from '../scheduler/spans.ts'

export const MOST_SHARDS = 100_000

/** One of the parts into which a study is cut. Shards count from 1. */
export interface ShardNumber {
  shard: number
  shards: number
}

/**
 * The trials that a shard solves at a point. Every shard takes a slice of every point, so that all take about as long.
 * The slices rotate from point to point, which spreads the remainder when the trials do not divide evenly.
 * This rule is part of the shard format.
 */
function sliceOf({ trials }: Study, { shard, shards }: ShardNumber, point: number): [first: number, end: number] {
  const slice = (shard - 1 + point) % shards
  return [Math.floor((trials * slice) / shards), Math.floor((trials * (slice + 1)) / shards)]
}

/** Keeps count of which of a shard's solves have a result. */
export class Share {
  readonly total: number = 0
  done = 0
  private readonly study: Study
  private readonly number: ShardNumber
  private readonly methods: number[]
  /** For each point and method that has any, a flag for each trial of the slice. */
  private readonly solved = new Map<string, Uint8Array>()

  constructor(study: Study, number: ShardNumber) {
    refuseQuestion(study)
    this.study = study
    this.number = number
    this.methods = solvedMethods(study)
    for (let point = 0; point < pointCount(study); point++) {
      const [first, end] = sliceOf(study, number, point)
      this.total += (end - first) * this.methods.length
    }
  }

  /** False, and counts nothing, for a batch that is not this shard's or that repeats a result. */
  add({ point, method, first, statuses: { length } }: Batch): boolean {
    const [start, end] = sliceOf(this.study, this.number, point)
    const ours = point < pointCount(this.study) && this.methods.includes(method)
    if (!ours || first < start || first + length > end) return false
    const flags = this.solved.get(`${point} ${method}`) ?? new Uint8Array(end - start)
    const span = flags.subarray(first - start, first - start + length)
    if (span.includes(1)) return false
    span.fill(1)
    this.solved.set(`${point} ${method}`, flags)
    this.done += length
    return true
  }

  remaining(): Iterable<Task> {
    const { study } = this
    // The trials of other shards pass for solved.
    const statuses = (point: number, method: number): Uint8Array => {
      const [first, end] = sliceOf(study, this.number, point)
      const flags = new Uint8Array(study.trials).fill(1).fill(0, first, end)
      flags.set(this.solved.get(`${point} ${method}`) ?? [], first)
      return flags
    }
    return spansOf({ study, statuses }, 'pending')
  }
}

export function refuseQuestion(study: Study): void {
  const question = questionOf(study)
  if (!question) return
  refuse(
    question,
    'places its own trials, which a cluster’s separate jobs cannot. Run it on one machine, or sweep a grid',
  )
}
