import { refuse } from '../model/input-error.ts'
import { stated } from '../model/parameter.ts'
import type { RunResults } from '../study/results.ts'
import type { SweptName } from '../study/schema.ts'
import { leavesOutUnsolved, metricOf } from '../study/statistics/metrics.ts'
import { resolveView, type ChartKind, type FullView, type View } from '../study/view.ts'
import type { Figure } from './figure.ts'
import { KINDS } from './kinds/index.ts'
import { outcomesOf } from './outcomes.ts'
import { checkRequest, keyOf, methodsOf, select, sweepsOf, type Sweeps } from './selection.ts'
import { parameterOf, runNames, settingText, valueText } from './words.ts'

function unfitKinds(sweeps: Sweeps, view: FullView): Figure['choices']['unfit'] {
  const reasons = Object.entries(KINDS).map(([name, { axes, spread }]) => {
    if (axes === 2 && sweeps.size < 2) return [name, 'needs two swept parameters']
    return [name, spread && metricOf(view).share ? 'cannot show a share' : undefined]
  })
  return stated(Object.fromEntries(reasons))
}

function fateOfUnsolved(view: FullView): string {
  const measured = KINDS[view.kind].options.includes('metric')
  return !measured || leavesOutUnsolved(view) ? 'are left out' : metricOf(view).unsolved
}

/**
 * The chart of one or more runs. `request` overrides the first study's own chart. What it names must exist,
 * whereas a study's chart may have outlived an edit of the study, and is followed as far as it fits.
 */
export function makeFigure(runs: RunResults[], request: View = {}): Figure {
  const [sweeps, methods, names] = [sweepsOf(runs), methodsOf(runs), runNames(runs)]
  checkRequest(request, sweeps, methods.length)
  const opening = { ...runs[0].study.chart, ...(runs.length > 1 ? { methods: undefined } : {}) }
  const wanted = resolveView({ ...opening, ...stated(request) })
  const unfit = unfitKinds(sweeps, wanted)
  if (request.kind && unfit[request.kind]) refuse('kind', `${request.kind} ${unfit[request.kind]}. Use the kind line`)
  const kind: ChartKind = unfit[wanted.kind] ? 'line' : wanted.kind

  const trials = Math.max(...runs.map(({ study }) => study.trials))
  const trial = (wanted.trial ?? 0) < trials ? wanted.trial : null
  if (request.trial && trial === null && KINDS[kind].options.includes('trial')) {
    refuse('trial', `there is no trial ${request.trial}. Use 0 to ${trials - 1}`)
  }

  const selection = select(runs, sweeps, { ...wanted, kind, trial }, KINDS[kind])
  const { view, series } = selection
  const drawing = KINDS[kind].draw(selection)
  const held = Object.entries(view.at ?? {}).map(([name, value]) => settingText(name as SweptName, value ?? null))
  return {
    ...drawing,
    title: names.join(' against '),
    caption: held.length > 0 ? `${drawing.caption} Held at ${held.join(', ')}.` : drawing.caption,
    legend: [...drawing.legend, ...(held.length > 0 ? [{ label: held.join(', '), weight: 'none' as const }] : [])],
    outcomes: outcomesOf(
      series.flatMap(({ cells }) => cells),
      fateOfUnsolved(view),
    ),
    view,
    choices: {
      sweeps: [...sweeps].map(([name, values]) => ({
        name,
        label: parameterOf(name).label,
        values: values.map((value) => ({ value, label: valueText(name, value) })),
        held: view.at && name in view.at ? values.map(keyOf).indexOf(keyOf(view.at[name])) : undefined,
      })),
      methods: methods.map(({ run, label }) => (runs.length > 1 ? `${label}; ${names[run]}` : label)),
      unfit,
    },
  }
}
