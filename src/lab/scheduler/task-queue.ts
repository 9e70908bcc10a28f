import type { Task } from '../../worker/task.ts'

/** Long enough that a message costs under a hundredth of it; short enough to lose little and to finish together. */
const TASK_SECONDS = 0.1
/** A few quick trials, such as infeasible ones, must not be taken for the rule. */
const MOST_GROWTH = 8
const MOST_TRIALS = 4096

/** Trials that remain at one point, with what is known of their cost. */
interface Span extends Task {
  trialSeconds?: number
  measuredTrials: number
}

export interface Ticket {
  task: Task
  span: Span
  /** How often this one solve has been tried alone without an answer. */
  attempts: number
}

/** Cuts spans of trials into tasks by measured time. It takes from each in turn, so a chart fills in evenly. */
export class TaskQueue {
  private spans: Span[]
  private turn = 0
  private readonly returned: Ticket[] = []

  constructor(tasks: Iterable<Task>) {
    this.spans = Array.from(tasks, (task) => ({ ...task, measuredTrials: 0 })).filter(({ count }) => count > 0)
  }

  /** With `quickOnly`, gives nothing unless the next task is known to be short. */
  take(quickOnly = false): Ticket | undefined {
    if (this.returned.length > 0) return quickOnly ? undefined : this.returned.pop()
    if (this.turn >= this.spans.length) {
      this.spans = this.spans.filter(({ count }) => count > 0)
      this.turn = 0
    }
    const span = this.spans.at(this.turn)
    if (!span || (quickOnly && !isQuick(span))) return undefined
    this.turn++
    const fitting = span.trialSeconds === undefined ? 1 : Math.ceil(TASK_SECONDS / span.trialSeconds)
    const count = Math.min(span.count, fitting, MOST_GROWTH * span.measuredTrials || 1, MOST_TRIALS)
    const task = { point: span.point, methods: span.methods, first: span.first, count }
    span.first += count
    span.count -= count
    return { task, span, attempts: 0 }
  }

  putBack(ticket: Ticket): void {
    this.returned.push(ticket)
  }

  /** Puts a task back as single solves, so that one which brings a worker down is found and harms no other. */
  putBackSingly({ task, span }: Ticket): void {
    for (let first = task.first + task.count - 1; first >= task.first; first--) {
      for (const method of task.methods) {
        this.putBack({ task: { point: task.point, methods: [method], first, count: 1 }, span, attempts: 0 })
      }
    }
  }

  record({ task, span }: Ticket, seconds: number): void {
    const measured = (seconds / task.count) * (span.methods.length / task.methods.length)
    span.trialSeconds = (measured + (span.trialSeconds ?? measured)) / 2
    span.measuredTrials += task.count
  }

  /** What one worker would need for all that has not been handed out. Undefined before the first measure. */
  secondsLeft(): number | undefined {
    let [seconds, measured, all] = [0, 0, 0]
    for (const { count, trialSeconds } of this.spans) {
      all += count
      if (trialSeconds === undefined) continue
      seconds += count * trialSeconds
      measured += count
    }
    return measured > 0 ? (seconds * all) / measured : undefined
  }
}

export const isQuick = ({ trialSeconds = Infinity }: Span): boolean => trialSeconds <= TASK_SECONDS
