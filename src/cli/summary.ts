import { percentText } from '../charts/words.ts'
import type { LabContext } from '../lab/context.ts'
import type { Run } from '../lab/types.ts'
import { counted } from '../model/limits.ts'
import { typedLabel } from '../study/display-units.ts'
import { sweptNames } from '../study/plan.ts'
import { FAILED, type Failure, type RunResults } from '../study/results.ts'
import { summarise, type CellSummary } from '../study/statistics/summary.ts'
import { duration, print, printJson, printNote, printTable } from './output.ts'

const fixed = (value: number | null): string => value?.toFixed(3) ?? ''

function printMeans({ study }: Run, cells: CellSummary[]): void {
  const swept = sweptNames(study)
  const shares = (['infeasible', 'outage', 'failed'] as const).filter(
    (status) => status === 'infeasible' || cells.some(({ tally }) => tally[status] > 0),
  )
  printTable(
    [...swept, 'method', 'trials', 'sum-rate', '95% interval', ...shares],
    cells.map(({ values, label, tally, estimate: { mean, low, high } }) => [
      ...swept.map((name) => typedLabel(study, name, values[name] ?? null)),
      label,
      counted(tally.done),
      fixed(mean),
      low === null ? '' : `${fixed(low)} to ${fixed(high)}`,
      ...shares.map((status) => (tally.done > 0 ? percentText(tally[status] / tally.done) : '')),
    ]),
  )
}

function warnOfFailures({ id, failed }: Run, results: RunResults, cells: CellSummary[]): void {
  const cell = cells.find(({ tally }) => tally.failed > 0)
  if (!cell) return
  const { point, method, label } = cell
  const trial = results.statuses(point, method).indexOf(FAILED)
  const { reason } = results.outcome({ point, method, trial }) as Failure
  printNote(`warning: ${counted(failed)} of the solves failed. The first, by ${label}: ${reason}`)
  printNote(`For its case: starris show ${id} --study | starris draw - --point ${point} --trial ${trial}`)
}

/** Prints a run: as a table of means, or as one line of JSON that holds them under `means`. */
export function printRun(lab: LabContext, id: string, json = false): void {
  const run = lab.run(id)
  const results = lab.results(id)
  const cells = summarise(results)
  warnOfFailures(run, results, cells)
  if (json) {
    const means = cells.map(({ point, method, values, label, tally, estimate }) => ({
      point,
      method,
      values,
      label,
      sumRate: estimate,
      trials: tally,
    }))
    return printJson({ ...run, means })
  }
  printMeans(run, cells)
  print('\nSum-rates are means in bit/s/Hz. A trial without a solution counts as 0.')
  print(
    `${run.name}: ${run.status}, ${counted(run.done)} of ${counted(run.total)} solves in ${duration(run.seconds)}. Its id is ${id}.`,
  )
}
