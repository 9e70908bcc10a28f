import type { ChartKind, View } from '../../study/view.ts'
import type { Drawing } from '../figure.ts'
import type { Needs, Selection } from '../selection.ts'
import { drawAmplitudes } from './amplitudes.ts'
import { drawConvergence } from './convergence.ts'
import { drawHeatMap } from './heatmap.ts'
import { drawMeans } from './line.ts'
import { drawBoxes, drawDistribution } from './spread.ts'

export interface Kind extends Needs {
  /** The options of a view that it follows. The chart panel offers just these. */
  options: (keyof View)[]
  /** It shows how values spread, which the 0 and 1 of a share do not. */
  spread?: boolean
  draw(selection: Selection): Drawing
}

/** How each kind that a view can name is drawn. Screens and file formats need nothing else to show one. */
export const KINDS: Record<ChartKind, Kind> = {
  line: { axes: 1, options: ['metric', 'target', 'feasibleOnly', 'singleTrials'], draw: drawMeans },
  distribution: { axes: 0, spread: true, options: ['metric', 'target', 'feasibleOnly'], draw: drawDistribution },
  box: { axes: 1, spread: true, options: ['metric', 'target', 'feasibleOnly'], draw: drawBoxes },
  heatmap: { axes: 2, single: true, options: ['metric', 'feasibleOnly'], draw: drawHeatMap },
  convergence: { axes: 0, options: ['trial', 'singleTrials'], draw: drawConvergence },
  amplitudes: { axes: 0, single: true, options: ['trial'], draw: drawAmplitudes },
}
