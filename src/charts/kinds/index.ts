import { leadingNames } from '../../study/links.ts'
import { sweptNames } from '../../study/plan.ts'
import { askedRanges, soughtNames } from '../../study/questions/schema.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import type { ChartKind, View } from '../../study/view.ts'
import type { Dimensions } from '../../sentences/dimension.ts'
import type { Drawing } from '../figure.ts'
import { whyNoPair } from '../pairing.ts'
import type { Needs, Selection } from '../selection.ts'
import { drawAmplitudes } from './amplitudes.ts'
import { drawAnswers } from './answers.ts'
import { drawConvergence } from './convergence.ts'
import { drawHeatMap } from './heatmap.ts'
import { drawMeans } from './line.ts'
import { drawMap } from './map.ts'
import { drawParallel } from './parallel.ts'
import { drawRegion } from './region.ts'
import { drawScatter } from './scatter.ts'
import { drawBoxes, drawDistribution } from './spread.ts'
import { drawFactors, drawTornado } from './tornado.ts'

export interface Kind extends Needs {
  /** The options of a view that it follows. The chart panel offers just these. */
  options: (keyof View)[]
  /** It shows how values spread, which the 0 and 1 of a share do not. */
  spread?: boolean
  /** It reads whole solutions, and not only their metrics. */
  ofSolutions?: boolean
  /** Why it cannot show these studies, to follow its name. */
  unfit?(studies: Study[], dimensions: Dimensions): string | undefined
  draw(selection: Selection): Drawing
}

const movedNames = (study: Study): SweptName[] => askedRanges(study).map(([name]) => name)

/** How each kind that a view can name is drawn. Screens and file formats need nothing else to show one. */
export const KINDS: Record<ChartKind, Kind> = {
  line: {
    axes: 1,
    options: ['metric', 'average', 'target', 'feasibleOnly', 'userCurves', 'singleTrials'],
    draw: drawMeans,
  },
  distribution: { axes: 0, spread: true, options: ['metric', 'target', 'feasibleOnly'], draw: drawDistribution },
  box: { axes: 1, spread: true, options: ['metric', 'target', 'feasibleOnly'], draw: drawBoxes },
  scatter: {
    axes: 0,
    paired: true,
    spread: true,
    options: ['metric', 'feasibleOnly'],
    unfit: whyNoPair,
    draw: drawScatter,
  },
  heatmap: { axes: 2, single: true, options: ['metric', 'average', 'feasibleOnly'], draw: drawHeatMap },
  convergence: { axes: 0, ofSolutions: true, options: ['trial', 'singleTrials'], draw: drawConvergence },
  amplitudes: { axes: 0, single: true, options: ['trial'], ofSolutions: true, draw: drawAmplitudes },
  region: {
    axes: 1,
    measure: { metric: 'one-user-rate' },
    options: [],
    unfit: (_, dimensions) => (dimensions.size > 0 ? undefined : 'needs a sweep, such as of the weight'),
    draw: drawRegion,
  },
  answers: {
    axes: 1,
    options: [],
    spans: movedNames,
    unfit: (studies) =>
      studies.every(({ find }) => find && String(soughtNames(find)) === soughtNames(studies[0].find ?? find)[0])
        ? undefined
        : 'needs a search for one parameter',
    draw: drawAnswers,
  },
  map: {
    axes: 2,
    single: true,
    options: ['metric', 'average', 'feasibleOnly'],
    unfit: (_, dimensions) =>
      [...dimensions.values()].filter(({ places }) => places).length > 1 ? undefined : 'needs two swept numbers',
    draw: drawMap,
  },
  parallel: { axes: 0, everyPoint: true, options: ['metric', 'average', 'feasibleOnly'], draw: drawParallel },
  tornado: {
    axes: 0,
    single: true,
    options: ['metric', 'average'],
    spans: (study) => (study.sensitivity ? movedNames(study) : sweptNames(study)),
    unfit: (studies) =>
      studies.every((study) => study.sensitivity ?? (!study.find && leadingNames(study).length > 1))
        ? undefined
        : 'needs two swept parameters',
    draw: (selection) =>
      selection.series[0]?.cells[0].run.study.sensitivity ? drawTornado(selection) : drawFactors(selection),
  },
}
