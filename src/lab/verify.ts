import { sum } from '../model/units.ts'
import { COLUMNS, STATUSES, type Column } from '../study/results.ts'
import type { Batch } from '../worker/batch.ts'
import type { Task } from '../worker/task.ts'
import type { LabContext } from './context.ts'
import { spread } from './scheduler/pilot.ts'
import { runTasks } from './scheduler/run-tasks.ts'
import { spansOf } from './scheduler/spans.ts'
import { finiteOrNull } from './trials.ts'
import type { Difference, Run, Verification } from './types.ts'
import { VERSIONS } from './versions.ts'

/** Runtimes may differ in the last bits of a logarithm. It is relative for values above 1. */
const TOLERANCE = 1e-6
/** The other columns say how the answer was reached, not what it is. */
const COMPARED: Column[] = ['sumRate', 'lowestRate', 'fairness', 'ratePerWatt', 'powerW', 'bound']
const SAMPLE = { least: 4, most: 200, seconds: 30 }
const MOST_LISTED = 100
const PROGRESS_MILLISECONDS = 200

const sizeOf = ({ count, methods }: Task): number => count * methods.length

/** As many solves as the run itself did in half a minute, within bounds. */
function usualSample({ done, seconds }: Run): number {
  return Math.max(SAMPLE.least, Math.min(SAMPLE.most, Math.floor((SAMPLE.seconds * done) / (seconds || 1e-9))))
}

/** Single solves, spread evenly over all of the spans. */
function sampleOf(spans: Task[], size: number): Task[] {
  let [at, passed] = [0, 0]
  return spread(sum(spans.map(sizeOf)), size)
    .sort((first, second) => first - second)
    .map((index) => {
      while (index >= passed + sizeOf(spans[at])) passed += sizeOf(spans[at++])
      const { point, methods, first, count } = spans[at]
      const within = index - passed
      return { point, methods: [methods[Math.floor(within / count)]], first: first + (within % count), count: 1 }
    })
}

function distance(stored: number, recomputed: number): number {
  if (Object.is(stored, recomputed)) return 0
  const relative = Math.abs(stored - recomputed) / Math.max(1, Math.abs(stored))
  return Number.isNaN(relative) ? 1 : relative
}

function compare(stored: Pick<Batch, 'statuses' | 'columns'>, batch: Batch, report: Verification): void {
  const count = batch.statuses.length
  for (let at = 0; at < count; at++) {
    const found: Omit<Difference, 'point' | 'method' | 'trial'>[] = []
    const [was, is] = [stored, batch].map(({ statuses }) => STATUSES[statuses[at]])
    if (was !== is) found.push({ field: 'status', stored: was, recomputed: is })
    for (const field of COMPARED) {
      const [before, after] = [stored, batch].map(({ columns }) => columns[COLUMNS.indexOf(field) * count + at])
      const apart = distance(before, after)
      report.largestDifference = Math.max(report.largestDifference, apart)
      if (apart > TOLERANCE) found.push({ field, stored: finiteOrNull(before), recomputed: finiteOrNull(after) })
    }
    report.checked++
    if (found.length === 0 || ++report.different > MOST_LISTED) continue
    report.differences.push({ point: batch.point, method: batch.method, trial: batch.first + at, ...found[0] })
  }
}

/** Solves stored trials again and compares. It changes nothing. `sample` is how many; Infinity for all. */
export async function verifyRun(lab: LabContext, id: string, sample?: number): Promise<Verification> {
  const run = lab.run(id)
  const spans = [...spansOf(lab.results(id), 'stored')]
  const size = sample ?? usualSample(run)
  const tasks = size >= run.done ? spans : sampleOf(spans, size)
  const total = sum(tasks.map(sizeOf))
  const report: Verification = {
    id,
    checked: 0,
    different: 0,
    differences: [],
    largestDifference: 0,
    tolerance: TOLERANCE,
    storedVersions: run.versions,
    versions: VERSIONS,
  }
  let toldAt = -Infinity
  await runTasks({
    ...lab.pool,
    job: await lab.job(run.study),
    tasks,
    signal: lab.closed,
    onBatches(batches) {
      for (const batch of batches) compare(lab.library.columns(id, batch, batch.statuses.length), batch, report)
      if (report.checked < total && performance.now() - toldAt < PROGRESS_MILLISECONDS) return
      toldAt = performance.now()
      lab.emit({ type: 'verify', id, done: report.checked, total })
    },
  })
  if (report.checked < total) throw new Error('The check was stopped before it had finished')
  report.differences.sort(
    (one, other) => one.point - other.point || one.method - other.method || one.trial - other.trial,
  )
  return report
}
