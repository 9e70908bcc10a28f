// One panel as it stands on screen: its axes under the zoom, its box, and the marks that are not hidden.
import type { Axis, Drawing, Mark } from '../figure.ts'
import type { Look } from '../layout/look.ts'
import { fittedMarks } from '../layout/paint.ts'
import { widestOf, type Plot } from '../layout/scene.ts'
import { depthOf, horizontalLabels, overhangsOf, verticalLabels } from '../layout/ticks.ts'
import { reachOf, zoomedAxis, type Side, type Zoom } from './zoom.ts'

/** In font sizes: from an axis to its labels, and the least room for those at the left, so that panning shakes nothing. */
export const [LABEL_GAP, LEAST_LEFT] = [0.55, 2.2]
const EDGE = 0.7
/** Texts are measured in Helvetica. A system without it or Arial may take DejaVu Sans, whose digits are this much wider. */
const WIDEST_FONT = 1.15

export type Plotted = Pick<Drawing, 'x' | 'y' | 'scale' | 'marks' | 'table'>

export interface ScreenPlot extends Omit<Plot, 'items'> {
  /** How far a pan can go. */
  reach: Record<Side, Axis>
  height: number
  /** What had to give way. */
  remarks: string[]
}

export const withoutHidden = (marks: Mark[], hidden: ReadonlySet<string>): Mark[] =>
  marks.filter(({ entries = [] }) => !entries.some((entry) => hidden.has(entry)))

/** The entries to hide so that only this one's marks stay. A method's entry keeps all its variants, and the reverse. */
export function othersThan(entry: string, marks: Mark[]): Set<string> {
  const lists = marks.map(({ entries = [] }) => entries)
  const kept = new Set(lists.filter((list) => list.includes(entry)).flat())
  return new Set(lists.flat().filter((other) => !kept.has(other)))
}

export function screenPlot(drawing: Plotted, zoom: Zoom, look: Look): ScreenPlot {
  const em = look.fontSize
  const [x, y] = [zoomedAxis(drawing.x, zoom.x), zoomedAxis(drawing.y, zoom.y)]
  const remarks: string[] = []
  const beside = verticalLabels(y, look.plotHeight / em, Math.max(5, (0.36 * look.width) / em), remarks)
  const left = LABEL_GAP + Math.max(LEAST_LEFT, WIDEST_FONT * widestOf(beside.lines.flat()))
  const right = Math.max(1.5, overhangsOf(x)[1] + 0.2)
  const width = Math.max(1, look.width / em - left - right)
  const under = horizontalLabels(x, width, left, remarks)
  const box = { left: left * em, top: EDGE * em, width: width * em, height: look.plotHeight }
  return {
    x,
    y,
    reach: { x: reachOf(drawing.x, zoom.x), y: reachOf(drawing.y, zoom.y) },
    box,
    labels: { x: under, y: beside },
    marks: fittedMarks(drawing.marks, box.width / (x.max - x.min), look, remarks),
    height: Math.ceil(box.top + box.height + (LABEL_GAP + Math.max(1.2, depthOf(under))) * em),
    remarks,
  }
}
