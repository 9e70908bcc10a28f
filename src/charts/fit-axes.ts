// Gives drawings the axes that their views ask for, whatever their kind.
import { stated } from '../model/parameter.ts'
import { along, logAxis, roomyAxis, valueAlong, withRange, withTicks } from './axes.ts'
import { extentOf } from '../study/statistics/extent.ts'
import { metricOf } from '../study/statistics/metrics.ts'
import { clipped, hasPlace } from './clip.ts'
import { entryOf, type Axis, type Figure, type Mark } from './figure.ts'
import { oneLine } from '../sentences/words.ts'

type Side = 'x' | 'y' | 'scale'

const SIDE_NAMES = { x: 'horizontal axis', y: 'vertical axis', scale: 'colour scale' }
const ZEROS_LEFT_OUT = 'Values of 0 have no place on a logarithmic scale, and are left out.'
const BAND_OF_ZEROS = 'The band there is their interval, whose height is set by the number of trials.'

interface Settings {
  scale?: 'linear' | 'log'
  min?: number
  max?: number
  ticks?: number[]
}

/** The first that any of the figures states. Where colours show the metric, the vertical settings are theirs. */
function settingsOf(figures: Figure[], side: Side): Settings {
  const own = figures.filter(({ scale }) => side !== 'y' || !scale).map(({ view }) => view)
  const name = side === 'x' ? 'x' : 'y'
  const first = <Value>(values: (Value | null | undefined)[]): Value | undefined =>
    values.find((value) => value !== null && value !== undefined) ?? undefined
  return {
    scale: own.map((view) => view[`${name}Scale`]).find((scale) => scale === 'linear' || scale === 'log'),
    min: first(own.map((view) => view[`${name}Min`])),
    max: first(own.map((view) => view[`${name}Max`])),
    ticks: first(own.map((view) => view[`${name}Ticks`])),
  }
}

/** Whether one axis can follow the settings of them all. */
function agree(figures: Figure[], side: Side): boolean {
  const joint = settingsOf(figures, side)
  const isFollowed = (figure: Figure): boolean =>
    Object.entries(stated(settingsOf([figure], side))).every(
      ([name, value]) => String(value) === String(joint[name as keyof Settings]),
    )
  return figures.every(isFollowed) && (joint.min ?? -Infinity) < (joint.max ?? Infinity)
}

/** Parts figures into those that can have one axis. Each joins the first that it agrees with. */
function agreeingGroups(figures: Figure[], side: Side): Figure[][] {
  const groups: Figure[][] = []
  for (const figure of figures) {
    const group = groups.find((others) => agree([...others, figure], side))
    if (group) group.push(figure)
    else groups.push([figure])
  }
  return groups
}

function valuesOf({ marks, scale }: Figure, side: Side, kind: Mark['mark']): number[] {
  const index = side === 'x' ? 0 : 1
  return marks.flatMap((mark) => {
    if (mark.mark !== kind) return []
    if (mark.mark === 'curve')
      return side === 'scale' || mark.spans === side ? [] : mark.points.map(({ at }) => at[index])
    if (side !== 'scale') return mark.shapes.flatMap(({ corners }) => corners.map((corner) => corner[index]))
    return mark.shapes.flatMap(({ shade }) => (scale && shade !== undefined ? valueAlong(scale, shade) : []))
  })
}

/** The axis that holds all the values, on the scale asked for if they can take it. */
function wholeAxis(figures: Figure[], side: Side, wanted: Settings['scale'], advice: string[]): Axis {
  const axes = figures.flatMap((figure) => figure[side] ?? [])
  const [first] = axes
  const [points, corners] = (['curve', 'shapes'] as const).map((kind) =>
    figures.flatMap((figure) => valuesOf(figure, side, kind)).filter(Number.isFinite),
  )
  const all = [...points, ...corners]
  let log = wanted ? wanted === 'log' : axes.some((axis) => axis.log)
  const inDecibels = /\(dB\w*\)$/.test(first.label)
  if (log && (inDecibels || all.some((value) => value < 0) || !all.some((value) => value > 0))) {
    const cause = inDecibels ? 'decibels are logarithmic already' : 'it needs values above 0, and none below'
    advice.push(`The ${SIDE_NAMES[side]} stays linear: ${cause}.`)
    log = false
  }
  // An interval that all but reaches 0 would take up most of the decades.
  const floor = log && points.some((value) => value > 0) ? extentOf(points.filter((value) => value > 0))[0] / 10 : 0
  const values = all.filter((value) => hasPlace(value, { log })).map((value) => (log ? Math.max(value, floor) : value))
  const holding = axes.find(
    (axis) => !!axis.log === log && values.every((value) => Math.abs(along(axis, value) - 0.5) <= 0.5 + 1e-9),
  )
  // A scatter has no bands to make room for, and its two axes must stay alike.
  const loosened = side === 'y' && figures.some(({ view }) => view.bands === 'off' && view.kind !== 'scatter')
  if (holding && !loosened) return holding
  const axis = log ? logAxis(first.label, values) : roomyAxis(first.label, values)
  return first.pinned ? { ...axis, pinned: true, ticks: first.ticks } : axis
}

function fittedAxis(figures: Figure[], side: Side, advice: string[]): Axis | undefined {
  const [axis, settings] = [figures[0][side], settingsOf(figures, side)]
  if (!axis || axis.named) {
    if (axis && Object.values(settings).some((value) => value !== undefined))
      advice.push(`The ${SIDE_NAMES[side]} has names, so its scale, limits and ticks are passed over.`)
    return axis
  }
  const whole = wholeAxis(figures, side, settings.scale, advice)
  const { min = whole.min, max = whole.max, ticks } = settings
  const fault = !hasPlace(min, whole)
    ? 'a logarithmic axis must start above 0'
    : max - min <= 1e-9 * Math.abs(max) && `its start, ${min}, must be under its end, ${max}`
  if (fault) advice.push(`The limits of the ${SIDE_NAMES[side]} are passed over: ${fault}.`)
  const limited = fault || (min === whole.min && max === whole.max) ? whole : withRange(whole, min, max)
  if (!ticks) return limited
  if (ticks.some((value) => value < limited.min || value > limited.max))
    advice.push(`Some ticks lie beyond the ends of the ${SIDE_NAMES[side]}. Set its limits to show them.`)
  return withTicks(limited, ticks)
}

function worded(axis: Axis, label: string | null | undefined, { names }: Figure['view']): Axis {
  const ticks = axis.ticks.map((tick) => {
    const name = axis.named ? entryOf(names, tick.label) : undefined
    return name ? { ...tick, key: tick.label, label: oneLine(name), math: true } : tick
  })
  return {
    ...axis,
    ticks,
    ...(typeof label === 'string' && { heading: axis.label, label: oneLine(label), math: true }),
  }
}

function reshaded(mark: Mark, from?: Axis, to?: Axis): Mark {
  if (mark.mark === 'curve' || !from || !to || from === to) return mark
  const shapes = mark.shapes.flatMap((shape) => {
    if (shape.shade === undefined) return shape
    const value = valueAlong(from, shape.shade)
    return hasPlace(value, to) ? { ...shape, shade: Math.min(1, Math.max(0, along(to, value))) } : []
  })
  return { ...mark, shapes }
}

function fittedFigure(figure: Figure, fellows: Figure[]): Figure {
  const { view } = figure
  const advice = [...figure.advice]
  const fit = (side: Side): Axis | undefined => {
    const alike = fellows.filter(
      (other) =>
        other === figure || (other[side]?.label === figure[side]?.label && !other[side]?.named && !figure[side]?.named),
    )
    const groups = agreeingGroups(figure[side] ? alike : [figure], side)
    if (groups.length > 1)
      advice.push(`The panels do not all share their ${SIDE_NAMES[side]}, since its limits, scale or ticks differ.`)
    return fittedAxis(groups.find((group) => group.includes(figure)) ?? [figure], side, advice)
  }
  const [x = figure.x, y = figure.y, scale] = [fit('x'), fit('y'), fit('scale')]
  const zeros =
    figure.marks.some(
      (mark) =>
        mark.mark === 'curve' &&
        mark.points.some(({ at, row }) => row !== undefined && !(hasPlace(at[0], x) && hasPlace(at[1], y))),
    ) || valuesOf(figure, 'scale', 'shapes').some((value) => scale && !hasPlace(value, scale))
  const isBanded = y.log && metricOf(view).share && figure.marks.some((mark) => mark.mark === 'shapes' && mark.interval)
  const { readOffs, ...plain } = figure
  const read = readOffs?.(x, y)
  return {
    ...plain,
    ...(read && { findings: [...read.findings, ...(figure.findings ?? [])] }),
    x: worded(x, view.xLabel, view),
    y: worded(y, view.yLabel, view),
    ...(scale && { scale: worded(scale, view.scaleLabel, view) }),
    marks: clipped([...figure.marks, ...(read?.marks ?? [])], x, y).map((mark) => reshaded(mark, figure.scale, scale)),
    remarks: [...figure.remarks, ...(zeros ? [ZEROS_LEFT_OUT, ...(isBanded ? [BAND_OF_ZEROS] : [])] : [])],
    advice,
  }
}

/** With `shared`, figures that show the same quantity along an axis get the same axis, if their settings allow. */
export function fitAxes(figures: Figure[], shared = false): Figure[] {
  return figures.map((figure) => fittedFigure(figure, shared ? figures : [figure]))
}
