import type { Batch } from './batch.ts'
import type { Job, Task } from './task.ts'

export type HostMessage =
  /** Imported channels can be large, so they are sent again only when they change. */
  { type: 'job'; job: Job; keepChannels: boolean } | { type: 'task'; task: Task }

/** A worker says that it is ready, and then answers its tasks in order. */
export type WorkerMessage =
  | { type: 'ready' }
  | { type: 'done'; batches: Batch[]; seconds: number; peakBytes: number }
  | { type: 'error'; reason: string }
