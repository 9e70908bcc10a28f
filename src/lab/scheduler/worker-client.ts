import type { SpawnWorker, WorkerHandle } from '../../worker/port.ts'
import type { HostMessage, WorkerMessage } from '../../worker/protocol.ts'
import type { Job, Task } from '../../worker/task.ts'

const START_SECONDS = 60

export type Answer =
  | Exclude<WorkerMessage, { type: 'ready' }>
  /** The worker is gone. `unborn`: it never became ready, so the task is not to blame. */
  | { type: 'lost'; cause: 'crashed' | 'hung' | 'unborn' | 'closed'; reason: string }

interface Request {
  job: Job
  task: Task
  patienceSeconds: number
  settle(answer: Answer): void
}

/** One worker process, as something to ask. It is ended when a task outlasts its patience. */
export class WorkerClient {
  private readonly handle: WorkerHandle
  private readonly requests: Request[] = []
  private ready = false
  private loss?: Answer
  private job?: Job
  private timer?: NodeJS.Timeout
  private busySince = 0

  constructor(spawnWorker: SpawnWorker) {
    this.handle = spawnWorker()
    this.handle.onMessage((message) => this.receive(message as WorkerMessage))
    this.handle.onExit(() => this.lose('crashed', 'The worker process ended unexpectedly'))
    this.timer = setTimeout(() => this.lose('hung', 'The worker process did not start'), START_SECONDS * 1000)
  }

  get alive(): boolean {
    return !this.loss
  }

  /** Never rejects. The patience counts from when the task's turn comes. */
  ask(job: Job, task: Task, patienceSeconds: number): Promise<Answer> {
    return new Promise((settle) => {
      if (this.loss) return settle(this.loss)
      const request = { job, task, patienceSeconds, settle }
      this.requests.push(request)
      if (!this.ready) return
      this.send(request)
      if (this.requests.length === 1) this.watch()
    })
  }

  /** Lowers the patience of the task in progress. */
  hurry(patienceSeconds: number): void {
    const [current] = this.requests
    if (!current || current.patienceSeconds <= patienceSeconds) return
    current.patienceSeconds = patienceSeconds
    if (this.ready) this.watch(this.busySince)
  }

  close(): void {
    this.lose('closed', 'The work was stopped')
  }

  private send({ job, task }: Request): void {
    if (job !== this.job) {
      const keepChannels = job.imported !== undefined && job.imported === this.job?.imported
      this.handle.send({
        type: 'job',
        job: keepChannels ? { study: job.study } : job,
        keepChannels,
      } satisfies HostMessage)
      this.job = job
    }
    this.handle.send({ type: 'task', task } satisfies HostMessage)
  }

  private receive(message: WorkerMessage): void {
    if (this.loss) return
    if (message.type === 'ready') {
      this.ready = true
      for (const request of this.requests) this.send(request)
    } else this.requests.shift()?.settle(message)
    this.watch()
  }

  private watch(since = performance.now()): void {
    clearTimeout(this.timer)
    const [current] = this.requests
    if (!current) return
    this.busySince = since
    const giveUp = (): void => this.lose('hung', `There was no answer within ${Math.ceil(current.patienceSeconds)} s`)
    this.timer = setTimeout(giveUp, Math.max(0, since + current.patienceSeconds * 1000 - performance.now()))
  }

  private lose(cause: 'crashed' | 'hung' | 'closed', reason: string): void {
    if (this.loss) return
    this.loss = { type: 'lost', cause: this.ready || cause === 'closed' ? cause : 'unborn', reason }
    clearTimeout(this.timer)
    this.handle.kill()
    for (const { settle } of this.requests.splice(0)) settle(this.loss)
  }
}
