// A metric in the unit in which a chart shows it. Statistics are always taken in the metric's own unit.
import { toDecibels } from '../model/units.ts'
import type { Estimate } from '../study/statistics/intervals.ts'
import { measureLabel, metricOf } from '../study/statistics/metrics.ts'
import type { FullView } from '../study/view.ts'
import { coordinatesOf, roomyAxis } from './axes.ts'
import type { Drawing, Mark, Place } from './figure.ts'
import { heading, intervalText, measureHeading, numberText, type ShownMeasure } from './words.ts'

export const isInDbm = (view: ShownMeasure): boolean => view.powerUnit === 'dBm' && metricOf(view).unit === 'W'

export const shownHeading = (view: FullView): string =>
  isInDbm(view) ? heading(measureLabel(view), 'dBm') : measureHeading(view)

/** No power at all is −∞ dBm. */
export const shownValue = (value: number, view: ShownMeasure): number =>
  isInDbm(view) ? 30 + toDecibels(Math.max(0, value)) : value

export function shownText(value: number | null, view: ShownMeasure, digits?: number): string {
  if (value === null || !isInDbm(view)) return numberText(value, digits)
  return value > 0 ? shownValue(value, view).toFixed(digits === undefined ? 2 : 1) : '−∞'
}

export function shownInterval(estimate: Pick<Estimate, 'low' | 'high'>, view: FullView): string {
  const { low, high } = estimate
  return low === null || !isInDbm(view) ? intervalText(estimate) : `${shownText(low, view)} to ${shownText(high, view)}`
}

/** Turns whichever axis has the metric into dBm, if the view asks for that. */
export function inShownUnit(drawing: Drawing, view: FullView): Drawing {
  const side = [drawing.x, drawing.y].findIndex(({ label }) => label === measureHeading(view))
  if (!isInDbm(view) || side < 0) return drawing
  const moved = (place: Place): Place => place.with(side, shownValue(place[side], view)) as Place
  const marks = drawing.marks.map((mark): Mark =>
    mark.mark === 'curve'
      ? { ...mark, points: mark.points.map((point) => ({ ...point, at: moved(point.at) })) }
      : { ...mark, shapes: mark.shapes.map((shape) => ({ ...shape, corners: shape.corners.map(moved) })) },
  )
  return {
    ...drawing,
    marks,
    [side ? 'y' : 'x']: roomyAxis(shownHeading(view), coordinatesOf(marks, side ? 1 : 0)),
    caption: `${drawing.caption} They are taken in watts, and shown in dBm.`,
  }
}
