// Fits what is written along an axis to its length. Lengths here are in font sizes.
import { along } from '../axes.ts'
import type { Axis } from '../figure.ts'
import { shortened, spansOf, widthOf, wordsOf, wrapped, type Span } from '../text.ts'
import { LINE_HEIGHT } from './look.ts'
import { widestOf, type TickLabels } from './scene.ts'

const GAP = 0.45
const LONGEST_TURNED = 12
const MOST_LINES = 3

export const NAMES_THINNED = 'Not every name along an axis is written, for want of room.'
export const NAMES_SHORTENED = 'Names along an axis are shortened, for want of room.'
export const TICKS_THINNED = 'Not every tick is labelled, for want of room.'

/** Every label, or every second one, or every third: the most that stay apart. */
function thinned(
  axis: Axis,
  length: number,
  lines: Span[][][],
  extent: (own: Span[][]) => number,
  remarks: string[],
): Span[][][] {
  const places = axis.ticks.map(({ value }) => length * along(axis, value))
  const apart = (every: number): boolean =>
    places.every(
      (place, index) =>
        index % every > 0 ||
        index < every ||
        place - places[index - every] >= (extent(lines[index]) + extent(lines[index - every])) / 2 - 1e-9,
    )
  let every = 1
  while (!apart(every)) every++
  if (every > 1 && (axis.named || axis.pinned)) remarks.push(axis.named ? NAMES_THINNED : TICKS_THINNED)
  return lines.map((own, index) => (index % every ? [] : own))
}

/** At most `most` lines of this width. */
function within(spans: Span[], width: number, most: number, remarks: string[]): Span[][] {
  const lines = wrapped(spans, width)
  if (lines.length <= most) return lines
  remarks.push(NAMES_SHORTENED)
  const rest = lines.slice(most - 1).flatMap((line, index) => (index > 0 ? [{ text: ' ' }, ...line] : line))
  return [...lines.slice(0, most - 1), shortened(most > 1 ? rest : spans, width)]
}

/** Names are wrapped; or turned, where a word would have to break. `margin` is the room left of the axis. */
export function horizontalLabels(axis: Axis, length: number, margin: number, remarks: string[]): TickLabels {
  const labels = axis.ticks.map(spansOf)
  const slot = axis.named ? length / (axis.max - axis.min) : Infinity
  const level = labels.map((spans) => wrapped(spans, slot - GAP))
  const fit = labels.every(
    (spans, index) => widestOf(wordsOf(spans)) <= slot - GAP && level[index].length <= MOST_LINES,
  )
  if (fit) return { lines: thinned(axis, length, level, (own) => widestOf(own) + GAP, remarks), turn: 0 }

  const rows = slot >= 2 * LINE_HEIGHT * Math.SQRT2 ? 2 : 1
  const lines = labels.map((spans) => within(spans, LONGEST_TURNED, rows, remarks))
  const slants =
    slot >= LINE_HEIGHT * Math.SQRT2 &&
    lines.every((own, index) => (widestOf(own) + own.length) * Math.SQRT1_2 <= margin + (index + 0.5) * slot)
  return { lines: thinned(axis, length, lines, (own) => own.length * 1.1, remarks), turn: slants ? 45 : 90 }
}

/** How far the labels reach under their axis. */
export function depthOf({ lines, turn }: TickLabels): number {
  const depths = lines.map((own) => {
    const [long, thick] = [widestOf(own), own.length * LINE_HEIGHT]
    return turn === 0 ? thick : turn === 90 ? long : (long + thick) * Math.SQRT1_2
  })
  return Math.max(0, ...depths)
}

/** The height that names need to be written in full, within this width. */
export function heightForNames({ named, ticks }: Axis, width: number): number {
  const lines = ticks.map((tick) => Math.min(MOST_LINES, wrapped(spansOf(tick), width).length))
  return named ? ticks.length * (Math.max(1, ...lines) * LINE_HEIGHT + 0.1) : 0
}

export function verticalLabels(axis: Axis, length: number, width: number, remarks: string[]): TickLabels {
  const most = Math.max(1, Math.min(MOST_LINES, Math.floor(length / axis.ticks.length / LINE_HEIGHT)))
  const lines = axis.ticks.map(spansOf).map((spans) => (axis.named ? within(spans, width, most, remarks) : [spans]))
  return { lines: thinned(axis, length, lines, (own) => own.length * LINE_HEIGHT, remarks), turn: 0 }
}

/** How far the first and the last label of a horizontal axis may reach past its ends. */
export function overhangsOf(axis: Axis): number[] {
  return [axis.ticks.at(0), axis.ticks.at(-1)].map((tick, end) =>
    tick && !axis.named && Math.abs(along(axis, tick.value) - end) < 0.2 ? widthOf(spansOf(tick)) / 2 : 0,
  )
}

/** The multiples of each power of ten, where the decades are few enough to show them. */
export function minorTicks(axis: Axis): number[] {
  const [first, last] = [Math.floor(Math.log10(axis.min)), Math.log10(axis.max)]
  if (!axis.log || axis.pinned || last - first > 7) return []
  const all = Array.from({ length: 9 * Math.ceil(last - first) }, (_, index) =>
    Number(`${1 + (index % 9)}e${first + Math.floor(index / 9)}`),
  )
  return all.filter((value) => value > axis.min && value < axis.max && !axis.ticks.some((tick) => tick.value === value))
}
