import { methodLabels } from '../../study/labels.ts'
import { pointCount, pointsOf, sweptNames } from '../../study/plan.ts'
import { STATUSES, type RunResults } from '../../study/results.ts'
import type { Cell } from '../../study/statistics/metrics.ts'
import { cellsOf } from '../../study/statistics/summary.ts'
import { writeMat, type MatValue } from '../mat/write.ts'
import { asSetting, checkRowCount, exportedColumns, type TableOptions } from './trial-table.ts'

const MOST_MAT_ROWS = 5_000_000

/** Each column is an array of trial × method × point, so `mean(sum_rate)` averages over the trials. */
export function matOf(run: RunResults, provenance: string, options: TableOptions): Uint8Array {
  const { study } = run
  checkRowCount(study, MOST_MAT_ROWS, 'a MAT file')
  const cells = cellsOf(run)
  const gathered = (read: (cell: Cell) => ArrayLike<number>): MatValue => {
    const re = new Float64Array(cells.length * study.trials)
    cells.forEach((cell, index) => re.set(read(cell), index * study.trials))
    return { shape: [study.trials, study.methods.length, pointCount(study)], order: 'column', re }
  }
  const points = pointsOf(study)
  const sweep = sweptNames(study).map((name): [string, MatValue] => {
    const re = points.map((values) => asSetting(values[name]))
    return [name, re.every((value) => typeof value === 'number') ? { shape: [re.length], order: 'column', re } : re]
  })
  const columns = exportedColumns(options).map(([column, name]) => [
    name,
    gathered(({ point, method }) => run.column(point, method, column)),
  ])
  return writeMat({
    ...Object.fromEntries(columns),
    // From 1, so that MATLAB can index `status_names` with it.
    status: gathered(({ point, method }) => run.statuses(point, method).map((status) => status + 1)),
    status_names: [...STATUSES],
    labels: methodLabels(study),
    sweep: { fields: Object.fromEntries(sweep) },
    study: provenance,
  })
}
