import { SingleBar } from 'cli-progress'
import { counted } from '../model/limits.ts'
import { duration } from './output.ts'

export interface Progress {
  update(done: number, total: number, secondsLeft?: number): void
  stop(): void
}

/** A bar on stderr. In a log file it is a line every ten seconds. */
export function showProgress(): Progress {
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {detail}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    clearOnComplete: process.stderr.isTTY,
    // Otherwise the bar turns the terminal's line wrap off, and a killed process would leave it so.
    linewrap: true,
    gracefulExit: false,
  })
  let started = false
  return {
    update(done, total, secondsLeft) {
      const left = secondsLeft === undefined ? '' : `, ${duration(secondsLeft)} left`
      const payload = { detail: `${counted(done)} of ${counted(total)} solves${left}` }
      bar.setTotal(total)
      if (started) bar.update(done, payload)
      else bar.start(total, done, payload)
      started = true
    },
    stop: () => bar.stop(),
  }
}
