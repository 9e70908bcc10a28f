import writeExcelFile from 'write-excel-file/node'
import { wantedView } from '../../charts/opening.ts'
import { oneLine, parameterHeading } from '../../charts/words.ts'
import { sum } from '../../model/units.ts'
import { displayUnit } from '../../study/display-units.ts'
import { sweptNames, trialsAt } from '../../study/plan.ts'
import { STATUSES, type RunResults } from '../../study/results.ts'
import { SWEEPABLE } from '../../study/schema.ts'
import { cellsOf, summarise } from '../../study/statistics/summary.ts'
import { inUnit } from '../../study/typed-quantity.ts'
import { asSetting, checkRowCount, trialBlocks, trialHeader, type TableOptions } from './trial-table.ts'

/** A workbook is built whole in memory, at about 10 kB a row. */
const MOST_XLSX_ROWS = 100_000

type Row = (string | number | null)[]

function summaryRows(run: RunResults): Row[] {
  const names = sweptNames(run.study)
  const measures = ['mean_sum_rate', 'low_95', 'high_95', 'trials', 'infeasible', 'outage', 'failed', 'pending']
  const typed = names.flatMap((name) => {
    const unit = run.study.displayUnits?.[name] && displayUnit(run.study, name)
    return unit && unit !== SWEEPABLE[name].unit ? { name, unit } : []
  })
  const view = wantedView([run])
  // The chart's own metric follows the sum-rate, where it is another.
  const others = view.metric === 'sum-rate' ? [] : [summarise(run, view)]
  const otherNames = others.flatMap(() =>
    ['mean', 'low_95', 'high_95', 'trials'].map((name) => `${view.metric.replaceAll('-', '_')}_${name}`),
  )
  return [
    [...names, 'label', ...measures, ...typed.map(({ name, unit }) => parameterHeading(name, unit)), ...otherNames],
    ...summarise(run).map(({ values, label, estimate: { mean, low, high }, tally }, cell) => [
      ...names.map((name) => asSetting(values[name])),
      ...[oneLine(label), mean, low, high, tally.done, tally.infeasible, tally.outage, tally.failed, tally.pending],
      ...typed.map(({ name, unit }) => inUnit(SWEEPABLE[name], Number(values[name]), unit)),
      ...others
        .map((cells) => cells[cell].estimate)
        .flatMap((other) => [other.mean, other.low, other.high, other.count]),
    ]),
  ]
}

function trialRows(run: RunResults, options: TableOptions): Row[] {
  const rows = [...trialBlocks(run, options)].flatMap(({ settings, statuses, columns, label, added }) =>
    Array.from(statuses, (status, trial): Row => {
      const valueIn = (column: Float64Array): number | null => (Number.isFinite(column[trial]) ? column[trial] : null)
      return [...settings, trial, STATUSES[status], ...columns.map(valueIn), oneLine(label), ...added.map(valueIn)]
    }),
  )
  return [trialHeader(run.study, options), ...rows]
}

function withHeader(data: Row[]): { data: Row[]; columns: { width: number }[]; stickyRowsCount: number } {
  const columns = data[0].map((name) => ({ width: name === 'label' ? 32 : Math.max(11, String(name).length + 2) }))
  return { data, columns, stickyRowsCount: 1 }
}

/** The sheets Summary, Trials and Study. Text is stored as text, so that nothing in it is ever a formula. */
export function xlsxOf(run: RunResults, provenance: string, options: TableOptions): Promise<Uint8Array> {
  const rows = sum(cellsOf(run).map(({ point, method }) => trialsAt(run.study, point, method)))
  checkRowCount(run.study, rows, MOST_XLSX_ROWS, 'an XLSX file', options)
  // A cell holds 32,767 characters, so a longer line goes on in the cells to its right.
  const study = provenance
    .trimEnd()
    .split('\n')
    .map((line) => line.match(/[^]{1,16000}/gu) ?? [])
  return writeExcelFile([
    { sheet: 'Summary', ...withHeader(summaryRows(run)) },
    { sheet: 'Trials', ...withHeader(trialRows(run, options)) },
    { sheet: 'Study', data: study, columns: [{ width: 100 }] },
  ]).toBuffer()
}
