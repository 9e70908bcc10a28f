import type { Axis, Curve } from '../figure.ts'
import { dashPattern, inkColour } from '../palette.ts'

/** How a figure is dressed. Every other length follows from the font size. */
export interface Look {
  width: number
  /** The height of the plot with its axes. The legend and any footnote add to it. */
  plotHeight: number
  fontSize: number
  fontFamily: string
  text: string
  frame: string
  grid: string
  background: string
  dark?: boolean
  /** For a file: how the trials ended is printed under the plot, since no panel stands around it. */
  print?: boolean
}

/** In points: one column of an IEEE journal, and both. */
export const PRINT_WIDTHS = { column: 252, page: 516 }
export type PrintWidth = keyof typeof PRINT_WIDTHS

/** ECharts rounds to whole pixels, so print is drawn this many to a point. */
export const PIXELS_A_POINT = 4

export const plotHeightInPoints = (width: PrintWidth): number => (width === 'column' ? 180 : 250)

export function printLook(width: PrintWidth = 'column'): Look {
  return {
    width: PIXELS_A_POINT * PRINT_WIDTHS[width],
    plotHeight: PIXELS_A_POINT * plotHeightInPoints(width),
    fontSize: PIXELS_A_POINT * 8,
    fontFamily: 'Arial, Helvetica, Liberation Sans, sans-serif',
    text: '#000000',
    frame: '#000000',
    grid: '#e2e2e2',
    background: '#ffffff',
    print: true,
  }
}

/** In font sizes. */
export const LINE_WIDTHS: Record<Curve['weight'], number> = { full: 0.14, thin: 0.09, faint: 0.06, none: 0 }
export const MARKER_RADIUS = 0.27
export const FAINT_OPACITY = 0.35

export const colourOf = (ink: number | undefined, look: Look): string =>
  ink === undefined ? look.text : inkColour(ink, look.dark)

export const dashOf = (dash: number | undefined, look: Look): number[] =>
  dashPattern(dash).map((length) => length * LINE_WIDTHS.full * look.fontSize)

/** In font sizes. The figure is laid out where no font can be asked, so this allows for DejaVu Sans, a wide fallback. */
export function textWidth(text: string): number {
  let width = 0
  for (const character of text) {
    if (/[ijlt.,;:'|!() ]/.test(character)) width += 0.32
    else if (/[fr]/.test(character)) width += 0.4
    else if (character >= '\u2e80') width += 1.05
    else if (/[mMW%@=]/.test(character)) width += 0.92
    else width += /[w\p{Lu}]/u.test(character) ? 0.73 : 0.62
  }
  return width
}

/** Breaks at spaces, but not within "M = 20"; and within a word that is longer than a line. */
export function wrapped(text: string, width: number): string[] {
  const lines = ['']
  for (const word of text.split(/(?<!=) (?!=)/)) {
    for (const part of textWidth(word) > width ? [' ', ...word] : [` ${word}`]) {
      const longer = (lines[lines.length - 1] + part).trimStart()
      if (textWidth(longer) > width) lines.push(part.trimStart())
      else lines[lines.length - 1] = longer
    }
  }
  return lines
}

/** In degrees. */
export const SLANT = 45
const LONGEST_SLANTED = 11

export interface TickLabels {
  /** The lines of each label. */
  lines: string[][]
  slanted: boolean
  /** How far they reach under the axis, in font sizes. */
  depth: number
}

/** Names under an axis of this length, in font sizes, are wrapped; or slanted, where a word would have to break. */
export function tickLabelsOf({ named, ticks }: Axis, length: number): TickLabels {
  const slot = named ? length / ticks.length : Infinity
  const slanted = ticks.some(({ label }) => label.split(' ').some((word) => textWidth(word) > slot))
  const lines = ticks.map(({ label }) => wrapped(label, slanted ? LONGEST_SLANTED : slot))
  const depthOf = (own: string[]): number =>
    slanted ? Math.SQRT1_2 * (own.length + Math.max(...own.map(textWidth))) : own.length
  return { lines, slanted, depth: Math.max(1, ...lines.map(depthOf)) }
}
