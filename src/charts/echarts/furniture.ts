import type { Axis, LegendEntry } from '../figure.ts'
import { markerOutline, shadeColour } from '../palette.ts'
import { colourOf, dashOf, LINE_WIDTHS, MARKER_RADIUS, textWidth, wrapped, type Look } from './look.ts'

// What stands around the plot is drawn by hand: ECharts' own legend cannot say how tall it will be,
// and cannot show colours and dashes as separate entries.

export type Element = Record<string, unknown>

export interface Block {
  elements: Element[]
  height: number
}

/** In font sizes. */
const [ROW, KEY, GAP] = [1.3, 2.6, 1.1]

export function label(text: string, x: number, y: number, look: Look, style: object = {}): Element {
  const { fontSize, fontFamily } = look
  return {
    type: 'text',
    x,
    y,
    style: { text, fill: look.text, fontSize, fontFamily, verticalAlign: 'middle', ...style },
  }
}

export const hasKey = ({ weight, marker, fill }: LegendEntry): boolean =>
  weight !== 'none' || marker !== undefined || !!fill

function keyOf(entry: LegendEntry, x: number, y: number, look: Look): Element[] {
  const { ink, dash, marker, fill, hollow, weight = 'full' } = entry
  const em = look.fontSize
  const stroke = colourOf(ink, look)
  const outline = { stroke, lineWidth: LINE_WIDTHS.thin * em }
  if (fill) {
    const shape = { x: x + 0.9 * em, y: y - 0.35 * em, width: 1.3 * em, height: 0.7 * em }
    return [{ type: 'rect', shape, style: { ...outline, fill: stroke, fillOpacity: fill } }]
  }
  const line = { stroke, lineWidth: LINE_WIDTHS[weight] * em, lineDash: dashOf(dash, look) }
  const points = markerOutline(marker ?? 0).map(([dx, dy]) => [
    x + (1.1 + dx * MARKER_RADIUS) * em,
    y + dy * MARKER_RADIUS * em,
  ])
  return [
    ...(weight === 'none' ? [] : [{ type: 'line', shape: { x1: x, y1: y, x2: x + 2.2 * em, y2: y }, style: line }]),
    ...(marker === undefined
      ? []
      : [{ type: 'polygon', shape: { points }, style: { ...outline, fill: hollow ? look.background : stroke } }]),
  ]
}

/** The most columns that fit, each filled from the top. */
export function legendColumns(entries: LegendEntry[], room: number): { entries: LegendEntry[]; width: number }[] {
  const widthOf = (entry: LegendEntry): number => Math.min(room, (hasKey(entry) ? KEY : 0) + textWidth(entry.label))
  for (let rows = 1; ; rows++) {
    const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, column) => {
      const own = entries.slice(column * rows, (column + 1) * rows)
      return { entries: own, width: Math.max(...own.map(widthOf)) }
    })
    if (columns.length <= 1 || columns.reduce((total, { width }) => total + width + GAP, -GAP) <= room) return columns
  }
}

export function legendBlock(entries: LegendEntry[], look: Look): Block {
  const em = look.fontSize
  const room = look.width / em - 0.5
  const columns = legendColumns(entries, room)
  const elements: Element[] = []
  let x = (look.width - em * columns.reduce((total, { width }) => total + width + GAP, -GAP)) / 2
  let height = 0
  for (const column of columns) {
    let y = 0.8 * em
    for (const entry of column.entries) {
      const indent = hasKey(entry) ? KEY : 0
      elements.push(...keyOf(entry, x, y, look))
      for (const line of wrapped(entry.label, room - indent)) {
        elements.push(label(line, x + indent * em, y, look))
        y += ROW * em
      }
    }
    height = Math.max(height, y - 0.6 * em)
    x += (column.width + GAP) * em
  }
  return { elements, height }
}

export function footnoteBlock(text: string, top: number, look: Look): Block {
  const fontSize = 0.85 * look.fontSize
  const lines = wrapped(text, look.width / fontSize - 1)
  return {
    elements: lines.map((line, row) =>
      label(line, fontSize / 2, top + (row + 0.7) * 1.2 * fontSize, look, { fontSize }),
    ),
    height: (lines.length + 0.3) * 1.2 * fontSize,
  }
}

export const tickLabelWidth = ({ ticks }: Axis): number => Math.max(0, ...ticks.map((tick) => textWidth(tick.label)))

/** In font sizes. */
export const colourBarWidth = (scale: Axis): number => 3.9 + tickLabelWidth(scale)

export function colourBar(scale: Axis, top: number, bottom: number, look: Look): Element[] {
  const em = look.fontSize
  const x = look.width - (colourBarWidth(scale) - 0.7) * em
  const strips = 64
  // Each strip runs up to the top and is covered by the next, which leaves no seams.
  const bar = Array.from({ length: strips }, (_, strip) => ({
    type: 'rect',
    shape: { x, y: top, width: em, height: (bottom - top) * (1 - strip / strips) },
    style: { fill: shadeColour((strip + 0.5) / strips) },
  }))
  const ticks = scale.ticks.map((tick) =>
    label(
      tick.label,
      x + 1.3 * em,
      bottom - ((bottom - top) * (tick.value - scale.min)) / (scale.max - scale.min),
      look,
    ),
  )
  const name = label(scale.label, look.width - 0.8 * em, (top + bottom) / 2, look, { align: 'center' })
  return [...bar, ...ticks, { ...name, rotation: Math.PI / 2 }]
}
