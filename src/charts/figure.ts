import type { ParameterValue } from '../model/parameter.ts'
import type { MetricName } from '../study/metric-list.ts'
import type { SweptName } from '../study/schema.ts'
import type { ChartKind, FullView } from '../study/view.ts'
import type { Wording } from './text.ts'

// A figure is plain JSON whose size is bounded, however many the trials. Every kind of chart is made of the same two
// marks, so the screen and each file format draw all kinds without knowing any.

export type Place = [x: number, y: number]

export interface Axis extends Wording {
  /** Its label before the user's wording. */
  heading?: string
  min: number
  max: number
  log?: boolean
  /** The ticks are names at whole positions, and take no grid lines. */
  named?: boolean
  /** The ticks were chosen, and are kept when the range changes. */
  pinned?: boolean
  ticks: (Wording & { value: number; key?: string })[]
}

/** One of parallel axes. */
export interface Rail extends Axis {
  /** Where its numbers start, if its lowest tick is for the lines that have none. */
  floor?: number
}

/** An index into the colours of palette.ts, or a colour of the user's own. */
export type Ink = number | string

/** Indices into the lists of palette.ts. No ink is the colour of the text. */
export interface Style {
  ink?: Ink
  dash?: number
  marker?: number
}

export interface Point {
  at: Place
  /** The row of the table that this point shows. */
  row?: number
  trial?: number
  /** No marker here, where markers would crowd. */
  bare?: boolean
  /** Some of its trials are infeasible, in outage or failed. */
  hollow?: boolean
}

interface Drawn {
  /** The keys of the legend's entries that stand for it. On screen they hide it, or bring it forward. */
  entries?: string[]
  /** The part of one step along x that it may take, so that it shrinks where it has little room. */
  room?: number
  size?: number
}

export interface Curve extends Style, Drawn {
  mark: 'curve'
  /** It runs from end to end of this axis, wherever those are. */
  spans?: 'x' | 'y'
  /** What to remark if it is left out for want of room. Without this it never is. */
  crowded?: string
  /** `thin` and `faint` are for what accompanies the main curves; `none` leaves the markers alone. */
  weight: 'full' | 'thin' | 'faint' | 'none'
  /** Small markers, for single trials. */
  small?: boolean
  /** One row of the table stands for all of it, so a value is read from the curve itself. */
  readAlong?: boolean
  points: Point[]
}

export interface Shape {
  /** Two corners make a stroke. */
  corners: Place[]
  row?: number
  /** A position from 0 to 1 on the figure's colour scale, which then fills the shape. */
  shade?: number
  text?: string
  /** What is written if `text` does not fit. */
  brief?: string
}

export interface Shapes extends Drawn {
  mark: 'shapes'
  /** It shows 95% intervals, which a view may turn off. */
  interval?: boolean
  ink?: Ink
  /** The opacity of the fill. */
  fill: number
  outlined?: boolean
  shapes: Shape[]
}

export type Mark = Curve | Shapes

export interface LegendEntry extends Style, Wording {
  /** By which a view rewords and orders it, and by which it gives it a style. */
  key?: string
  styleKey?: string
  /** It is of a table of numbers, which no check has seen. */
  unchecked?: boolean
  /** Shown as a swatch of this opacity, in place of a line. */
  fill?: number
  weight?: Curve['weight']
  hollow?: boolean
}

/** Which trials a row or point stands for. `run` indexes the runs that the figure was made from. */
export interface Source {
  run: number
  point: number
  method: number
  trial?: number
  /** On a chart of each user, whose curve it is. */
  user?: number
  /** The other method of a scatter, which solved the same draws. */
  beside?: Source
}

export interface Table {
  columns: { label: string; numeric?: boolean }[]
  /** `name` says in a few words which row it is. */
  rows: { name: string; cells: string[]; source?: Source }[]
}

export interface Drawing {
  x: Axis
  y: Axis
  /** The colour scale of shaded shapes. */
  scale?: Axis
  /** Parallel axes, one at each name of `x`. A mark's y then runs from 0 to 1 along each. */
  rails?: Rail[]
  marks: Mark[]
  legend: LegendEntry[]
  table: Table
  /** What is drawn, for a caption. */
  caption: string
  /** What becomes of trials without a solution, where that is not what the metric says. */
  unsolved?: string
  /** Answers read from the chart, such as where a target is reached. */
  findings?: string[]
  /** What it leaves out, for the reader. */
  remarks?: string[]
  /** What is read off its lines, which must wait until its axes are final. A fitted figure no longer has this. */
  readOffs?: (x: Axis, y: Axis) => { marks: Mark[]; findings: string[] }
}

export interface SweepChoice {
  name: SweptName
  label: string
  isPower: boolean
  values: { value: ParameterValue; label: string }[]
  /** The index of the value at which it is held. */
  held?: number
}

export interface Figure extends Drawing {
  title: string
  /** The runs that it shows, by their numbers. */
  shownRuns: number[]
  remarks: string[]
  /** Settings that could not be followed, for the author. */
  advice: string[]
  /** How the trials ended: `troubled` if any is infeasible, in outage or failed, `partial` if any has no result. */
  outcomes: { text: string; troubled: boolean; partial: boolean }
  /** The view in force, with every choice that was made for the user. */
  view: FullView
  choices: {
    sweeps: SweepChoice[]
    methods: string[]
    /** Why a metric has no values here. */
    unmeasured: Partial<Record<MetricName, string>>
    /** Why a kind cannot show these runs. */
    unfit: Partial<Record<ChartKind, string>>
  }
}

/** A figure in a file has no panel around it, so it says this itself unless every trial went well. */
export const footnoteOf = ({ outcomes }: Figure): string => (outcomes.troubled || outcomes.partial ? outcomes.text : '')

export function rectangle(left: number, right: number, bottom: number, top: number): Place[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]
}

/** Whether an entry has a line, a marker or a swatch, and is not words alone. */
export const hasKey = ({ weight, marker, fill }: LegendEntry): boolean =>
  weight !== 'none' || marker !== undefined || !!fill

export const keyOfEntry = ({ key, label }: LegendEntry): string => key ?? label

/** A user's name may be "constructor". */
export const entryOf = <Entry>(table: Record<string, Entry> | undefined, key: string): Entry | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined

/** The place of the first of these names in an order; after all that it lists, if it has none of them. */
export const rankIn = (order: string[] = [], ...names: string[]): number =>
  Math.min(order.length, ...names.map((name) => order.indexOf(name)).filter((rank) => rank >= 0))

/** Everything that a reader should be told with a figure. */
export const captionOf = ({ caption, outcomes, findings = [] }: Figure): string =>
  [caption, outcomes.text, ...findings].join(' ')
