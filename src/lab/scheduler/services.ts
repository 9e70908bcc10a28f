import type { Study } from '../../study/schema.ts'
import type { Job } from '../../worker/task.ts'
import type { Chores } from '../chores/chores.ts'
import type { Library } from '../library/library.ts'
import type { LabEvent } from '../types.ts'
import type { PoolOptions } from './run-tasks.ts'

/** What the scheduler and the errands need of the lab that owns them. */
export interface Services {
  readonly library: Library
  readonly pool: PoolOptions
  readonly chores: Chores
  job(study: Study): Promise<Job>
  emit(event: LabEvent): void
  explain(thrown: unknown): Error
  backUp(): Promise<void>
}
