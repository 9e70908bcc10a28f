// A sheet laid out: paths and lines of text at their places, y pointing down. The screen and every file draw just this.
import type { Axis, Mark, Place } from '../figure.ts'
import { widthOf, type Span } from '../text.ts'
import { LINE_HEIGHT, type Look } from './look.ts'

/** The row of a panel's table that a path shows. */
export interface Pointed {
  panel: number
  row: number
  trial?: number
}

export interface Path {
  item: 'path'
  points: Place[]
  closed?: boolean
  stroke?: string
  strokeWidth?: number
  dash?: number[]
  fill?: string
  fillOpacity?: number
  strokeOpacity?: number
  pointed?: Pointed
}

export interface Text {
  item: 'text'
  spans: Span[]
  /** On the baseline. */
  at: Place
  align: 'start' | 'middle' | 'end'
  /** In degrees, against the clock. */
  turn: number
  size: number
  colour: string
}

export type Item = Path | Text

export interface Box {
  left: number
  top: number
  width: number
  height: number
}

/** What is written along an axis. A tick without lines is a mark alone. */
export interface TickLabels {
  lines: Span[][][]
  turn: number
}

/** A plot is given twice: as items, and as the axes and marks from which pgfplots draws the same. */
export interface Plot {
  box: Box
  x: Axis
  y: Axis
  labels: { x: TickLabels; y: TickLabels }
  marks: Mark[]
  items: Item[]
}

export interface Scene {
  look: Look
  height: number
  title: string
  plots: Plot[]
  /** Everything else, drawn over the plots. */
  items: Item[]
  /** Everything that a reader should be told with the figure. */
  caption: string
  /** The same for printing under the figure, without what its note already says. */
  captionBelow: string
  /** What the figure leaves out. The note and the caption say it too. */
  remarks: string[]
  /** For the author alone: settings that could not be followed. */
  advice: string[]
}

export const itemsOf = (scene: Scene): Item[] => [...scene.plots.flatMap(({ items }) => items), ...scene.items]

export const widestOf = (lines: Span[][]): number => lines.reduce((most, line) => Math.max(most, widthOf(line)), 0)

/** From the middle of a line down to its baseline, in font sizes. */
const BASELINE = 0.35

/** Lines of text whose middle, across the lines, is at `x` and `y`. */
export function textLines(
  lines: Span[][],
  [x, y]: Place,
  look: Look,
  manner: Partial<Pick<Text, 'align' | 'turn' | 'size' | 'colour'>> = {},
): Text[] {
  const { align = 'middle', turn = 0, size = look.fontSize, colour = look.text } = manner
  const angle = (turn * Math.PI) / 180
  return lines.map((spans, row) => {
    const down = size * (BASELINE + LINE_HEIGHT * (row - (lines.length - 1) / 2))
    return {
      item: 'text',
      spans,
      at: [x + down * Math.sin(angle), y + down * Math.cos(angle)],
      align,
      turn,
      size,
      colour,
    }
  })
}
