// Curves that the user gives as numbers, such as theory or another paper's. No check has seen them.
import { FIGURE_LIMITS, type NumberTable } from '../study/figure-options.ts'
import { plainText, readQuantity } from '../study/typed-quantity.ts'
import type { Reading } from '../study/typed-values.ts'
import { entryOf, type Curve, type Figure, type LegendEntry, type Place } from './figure.ts'
import { thinMarkers } from './marks.ts'
import { styleOf } from './styles.ts'
import { oneLine } from './words.ts'

/** Markers that no method has unless it is given them. */
const MARKERS = [9, 8]

export function withTables(figure: Figure): Figure {
  const { x, y, view } = figure
  const fits = ({ axes }: NumberTable): boolean =>
    !x.named && !y.named && (!axes || (axes[0] === x.label && axes[1] === y.label))
  const tables = view.tables ?? []
  const drawn = tables.filter(fits).map(({ label, points }, index) => {
    const key = `table ${label}`
    const style = { dash: 1 + (index % 5), marker: MARKERS[index % 2], ...styleOf(entryOf(view.styles, key)) }
    const places = points.map((at) => ({ at }))
    const curve: Curve = { mark: 'curve', weight: 'full', ...style, points: thinMarkers(places, index) }
    const entry: LegendEntry = { label: oneLine(label), math: true, unchecked: true, key, styleKey: key, ...style }
    return { curve, entry }
  })
  const passed = tables
    .filter((table) => !fits(table))
    .map(({ label, axes }) => {
      const cause = axes && !x.named ? `its numbers are ${axes[1]} against ${axes[0]}` : 'it needs two axes of numbers'
      return `The table “${oneLine(label)}” is not drawn: ${cause}.`
    })
  const unchecked = drawn.length > 0 ? ' A curve marked as unchecked is drawn from a table of numbers, as given.' : ''
  return {
    ...figure,
    marks: [...figure.marks, ...drawn.map(({ curve }) => curve)],
    legend: [...figure.legend, ...drawn.map(({ entry }) => entry)],
    caption: figure.caption + unchecked,
    advice: [...figure.advice, ...passed],
  }
}

function numberIn(cell: string): number {
  const quantity = readQuantity(cell, cell.includes(',') ? ',' : '.', false)
  return quantity && !quantity.unit && Math.abs(quantity.amount) <= FIGURE_LIMITS.number ? quantity.amount : NaN
}

/** Two columns as they are pasted from a spreadsheet or a CSV file, with or without a row of headings. */
export function readPoints(text: string): Reading<Place[]> {
  const fault = (message: string): Reading<Place[]> => ({ kind: 'fault', message })
  const points: Place[] = []
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/["\ufeff]/g, '').trim())
  for (const [index, line] of lines.entries()) {
    // Beside any other separator, a comma is a decimal mark.
    const separator = [/\s*[\t;]\s*/, /,\s+|\s+,\s*/, /\s+/].find((pattern) => pattern.test(line)) ?? ','
    const values = line.split(separator).map((cell) => numberIn(plainText(cell)))
    const isHeading = index === lines.findIndex(Boolean) && values.every(Number.isNaN)
    if (!line || isHeading) continue
    if (values.length !== 2 || values.some(Number.isNaN))
      return fault(`Line ${index + 1}, “${line.slice(0, 30)}”, is not two numbers. Give x and y, a point to a line.`)
    points.push([values[0], values[1]])
  }
  if (points.length === 0) return fault('There are no numbers. Give x and y, a point to a line.')
  const { tableRows } = FIGURE_LIMITS
  return points.length > tableRows
    ? fault(`There are ${points.length} points. Give at most ${tableRows}.`)
    : { kind: 'value', value: points }
}
