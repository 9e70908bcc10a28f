import type { ParameterValue } from '../model/parameter.ts'
import type { SweptName } from '../study/schema.ts'
import type { ChartKind, FullView } from '../study/view.ts'

// A figure is plain JSON whose size does not grow with the trials. Every kind of chart is made of the same two
// marks, so the screen and each file format draw all kinds without knowing any.

export type Place = [x: number, y: number]

export interface Axis {
  label: string
  min: number
  max: number
  log?: boolean
  /** The ticks are names at whole positions, and take no grid lines. */
  named?: boolean
  ticks: { value: number; label: string }[]
}

/** Indices into the lists of palette.ts. No ink is the colour of the text. */
export interface Style {
  ink?: number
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

export interface Curve extends Style {
  mark: 'curve'
  /** `thin` and `faint` are for what accompanies the main curves; `none` leaves the markers alone. */
  weight: 'full' | 'thin' | 'faint' | 'none'
  /** Small markers, for single trials. */
  small?: boolean
  points: Point[]
}

export interface Shape {
  /** Two corners make a stroke. */
  corners: Place[]
  row?: number
  /** A position from 0 to 1 on the figure's colour scale, which then fills the shape. */
  shade?: number
  text?: string
}

export interface Shapes {
  mark: 'shapes'
  ink?: number
  /** The opacity of the fill. */
  fill: number
  outlined?: boolean
  shapes: Shape[]
}

export type Mark = Curve | Shapes

export interface LegendEntry extends Style {
  label: string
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
  marks: Mark[]
  legend: LegendEntry[]
  table: Table
  /** What is drawn, for a caption. */
  caption: string
  /** Answers read from the chart, such as where a target is reached. */
  findings?: string[]
}

export interface SweepChoice {
  name: SweptName
  label: string
  values: { value: ParameterValue; label: string }[]
  /** The index of the value at which it is held. */
  held?: number
}

export interface Figure extends Drawing {
  title: string
  /** How the trials ended: `troubled` if any is infeasible, in outage or failed, `partial` if any has no result. */
  outcomes: { text: string; troubled: boolean; partial: boolean }
  /** The view in force, with every choice that was made for the user. */
  view: FullView
  choices: {
    sweeps: SweepChoice[]
    methods: string[]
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

/** The middle of a shape, where its text stands. */
export function centreOf({ corners }: Shape): Place {
  const mean = (axis: 0 | 1): number => corners.reduce((total, corner) => total + corner[axis], 0) / corners.length
  return [mean(0), mean(1)]
}
