import { estimateOf } from '../../study/statistics/estimates.ts'
import { metricOf } from '../../study/statistics/metrics.ts'
import { linearAxis, namedSweepAxis } from '../axes.ts'
import { rectangle, type Drawing, type Shape } from '../figure.ts'
import { CellTable, hasTrouble } from '../outcomes.ts'
import type { Selection } from '../selection.ts'
import { intervalText, measureHeading, numberText } from '../words.ts'

/** Past this many tiles a side, their values no longer fit in them at a column's width. */
const MOST_LABELLED = 8

export function drawHeatMap(selection: Selection): Drawing {
  const { view, axes, series } = selection
  const { name = '', cells = [] } = series.at(0) ?? {}
  const rows = new CellTable(selection, [measureHeading(view), '95% interval'])
  const tiles = cells.flatMap((cell) => {
    const { mean, count, ...interval } = estimateOf(cell, view)
    const row = rows.add(name, cell, [numberText(mean), intervalText(interval)], count)
    return mean === null ? [] : [{ cell, mean, row }]
  })
  const scale = linearAxis(
    measureHeading(view),
    tiles.map(({ mean }) => mean),
  )
  const labelled = axes.every(({ values }) => values.length <= MOST_LABELLED)
  const shapes = tiles.map(({ cell: { slots, tally }, mean, row }): Shape => ({
    corners: rectangle(slots[0] - 0.5, slots[0] + 0.5, slots[1] - 0.5, slots[1] + 0.5),
    row,
    shade: (mean - scale.min) / (scale.max - scale.min),
    text: labelled ? `${numberText(mean, 3)}${hasTrouble(tally) ? '*' : ''}` : undefined,
  }))
  const starred = shapes.some(({ text }) => text?.endsWith('*'))
  return {
    x: namedSweepAxis(axes[0]),
    y: namedSweepAxis(axes[1]),
    scale,
    marks: [{ mark: 'shapes', fill: 1, shapes }],
    legend: [name, ...(starred ? ['* Not all trials succeeded'] : [])].map((label) => ({ label, weight: 'none' })),
    table: rows.table,
    caption: `${metricOf(view).share ? 'Shares' : 'Means'} of ${name}; the table has their intervals.`,
  }
}
