import { refuse } from '../model/input-error.ts'
import { stated } from '../model/parameter.ts'
import { keepsSolutions } from '../study/plan.ts'
import type { RunResults } from '../study/results.ts'
import type { SweptName } from '../study/schema.ts'
import { metricOf } from '../study/statistics/metrics.ts'
import { tidied } from '../study/typed-quantity.ts'
import type { ChartKind, FullView, View } from '../study/view.ts'
import { dialsOf, fixedValue, keyOf, type Dials } from './dial.ts'
import type { Figure } from './figure.ts'
import { KINDS } from './kinds/index.ts'
import { wantedView } from './opening.ts'
import { fateOfUnsolved, outcomesOf } from './outcomes.ts'
import { checkRequest, methodsOf, select } from './selection.ts'
import { inSentence, parameterOf, runNames } from './words.ts'

function unfitKinds(runs: RunResults[], dials: Dials, view: FullView): Figure['choices']['unfit'] {
  const unkept = !runs.some(({ study }) => study.methods.some((_, method) => keepsSolutions(study, method)))
  const reasons = Object.entries(KINDS).map(([name, { axes, spread }]) => {
    if (unkept && ['convergence', 'amplitudes'].includes(name))
      return [name, 'needs solutions, and only metrics were kept']
    if (axes === 2 && dials.size < 2) return [name, 'needs two swept parameters']
    return [name, spread && metricOf(view).share ? 'cannot show a share' : undefined]
  })
  return stated(Object.fromEntries(reasons))
}

const NO_CEILING = 'No method here has a ceiling. Clone the study, and turn on Certify.'

function lacksCeilings(runs: RunResults[], view: FullView): boolean {
  const certifies = ({ study }: RunResults): boolean =>
    !!study.sweep.bound || study.methods.some((_, method) => fixedValue(study, method, 'bound'))
  return view.metric === 'bound-gap' && KINDS[view.kind].options.includes('metric') && !runs.some(certifies)
}

/** A stored chart may hold such a target, so it is passed over and not refused. */
function targetFault(view: FullView): string | undefined {
  const { label, most = Infinity, share } = metricOf(view)
  if (view.target === null || view.target <= most || !KINDS[view.kind].options.includes('target')) return undefined
  const fix =
    share && view.target <= 100 ? `For ${view.target}%, give ${tidied(view.target / 100)}` : 'Give a lower one'
  return `The target ${view.target} is passed over, since ${inSentence(label)} is at most ${most}. ${fix}.`
}

/**
 * The chart of one or more runs. `request` overrides the first study's own chart. What it names must exist,
 * whereas a study's chart may have outlived an edit of the study, and is followed as far as it fits.
 */
export function makeFigure(runs: RunResults[], request: View = {}): Figure {
  const wanted = wantedView(runs, request)
  const dials = dialsOf(
    runs.map(({ study }) => study),
    wanted.powerUnit,
  )
  const [methods, names] = [methodsOf(runs), runNames(runs)]
  checkRequest(request, dials, methods.length)
  const unfit = unfitKinds(runs, dials, wanted)
  if (request.kind && unfit[request.kind]) refuse('kind', `${request.kind} ${unfit[request.kind]}. Use the kind line`)
  const kind: ChartKind = unfit[wanted.kind] ? 'line' : wanted.kind

  const trials = Math.max(...runs.map(({ study }) => study.trials))
  const trial = (wanted.trial ?? 0) < trials ? wanted.trial : null
  if (request.trial && trial === null && KINDS[kind].options.includes('trial')) {
    refuse('trial', `there is no trial ${request.trial}. Use 0 to ${trials - 1}`)
  }

  const selection = select(runs, dials, { ...wanted, kind, trial }, KINDS[kind])
  const { view, series } = selection
  const fault = targetFault(view)
  const drawing = KINDS[kind].draw(fault ? { ...selection, view: { ...view, target: null } } : selection)
  const heldAt = (name: SweptName): number | undefined =>
    view.at && name in view.at ? dials.get(name)?.values.map(keyOf).indexOf(keyOf(view.at[name])) : undefined
  const held = [...dials.values()].flatMap((dial) => {
    const slot = heldAt(dial.name)
    return slot === undefined ? [] : dial.setting(dial.values[slot])
  })
  return {
    ...drawing,
    title: names.join(' against '),
    caption: held.length > 0 ? `${drawing.caption} Held at ${held.join(', ')}.` : drawing.caption,
    legend: [...drawing.legend, ...(held.length > 0 ? [{ label: held.join(', '), weight: 'none' as const }] : [])],
    outcomes: outcomesOf(
      series.flatMap(({ cells }) => cells),
      KINDS[kind].options.includes('metric') ? fateOfUnsolved(view) : 'are left out',
    ),
    findings: lacksCeilings(runs, view)
      ? [NO_CEILING]
      : fault
        ? [fault, ...(drawing.findings ?? [])]
        : drawing.findings,
    view,
    choices: {
      sweeps: [...dials].map(([name, dial]) => ({
        name,
        label: parameterOf(name).label,
        values: dial.values.map((value) => ({ value, label: dial.text(value) })),
        held: heldAt(name),
      })),
      methods: methods.map(({ run, label }) => (runs.length > 1 ? `${label}; ${names[run]}` : label)),
      unfit,
    },
  }
}
