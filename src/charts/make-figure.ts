import { refuse } from '../model/input-error.ts'
import { stated } from '../model/parameter.ts'
import { hasMinimumRate } from '../model/scenario.ts'
import { metricNames } from '../study/metric-list.ts'
import { whyUnknown, whyUnmeasured } from '../study/metric-needs.ts'
import { fixedValue, keepsSolutions, scenarioAt } from '../study/plan.ts'
import type { RunResults } from '../study/results.ts'
import type { SweptName } from '../study/schema.ts'
import { metricOf } from '../study/statistics/metrics.ts'
import { tidied } from '../study/typed-quantity.ts'
import type { ChartKind, FullView, View } from '../study/view.ts'
import { dimensionsOf, keyOf, type Dimensions } from '../sentences/dimension.ts'
import { heavyTailNote, missingNote, zerosNote } from '../sentences/caveats.ts'
import type { Figure } from './figure.ts'
import { fitAxes } from './fit-axes.ts'
import { KINDS, type Kind } from './kinds/index.ts'
import { methodsOf, type Runs } from './methods.ts'
import { withTables } from './number-tables.ts'
import { wantedView } from '../study/opening.ts'
import { fateOfUnsolved, outcomesOf } from './outcomes.ts'
import { choosePair } from './pairing.ts'
import { inShownUnit } from './shown-unit.ts'
import { checkRequest, select, type ShownCell } from './selection.ts'
import { byUser } from './each-user.ts'
import { inSentence, runNames } from '../sentences/words.ts'

function unfitKinds(runs: RunResults[], dimensions: Dimensions, view: FullView): Figure['choices']['unfit'] {
  const studies = runs.map(({ study }) => study)
  const unkept = !studies.some((study) => study.methods.some((_, method) => keepsSolutions(study, method)))
  const reasons = Object.entries<Kind>(KINDS).map(([name, { axes, spread, ofSolutions, unfit }]) => {
    if (unkept && ofSolutions) return [name, 'needs solutions, and only metrics were kept']
    if (axes === 2 && dimensions.size < 2) return [name, 'needs two swept parameters']
    return [name, spread && metricOf(view).share ? 'cannot show a share' : unfit?.(studies, dimensions)]
  })
  return stated(Object.fromEntries(reasons))
}

const NO_CEILING = 'No method here has a ceiling. Clone the study, and turn on Certify.'

/** Why none of the runs has anything to draw, if that follows from their studies. */
function whyEmpty(runs: RunResults[], view: FullView): string | undefined {
  if (lacksCeilings(runs, view)) return NO_CEILING
  const reasons = runs.map(({ study }) => whyUnmeasured(study, view))
  return KINDS[view.kind].options.includes('metric') && reasons.every(Boolean) ? `${reasons[0]}.` : undefined
}

function lacksCeilings(runs: RunResults[], view: FullView): boolean {
  const certifies = ({ study }: RunResults): boolean =>
    !!study.sweep.bound || study.methods.some((_, method) => fixedValue(study, method, 'bound'))
  return view.metric === 'bound-gap' && KINDS[view.kind].options.includes('metric') && !runs.some(certifies)
}

const NO_THRESHOLD =
  'The minimum rate is 0, so no user can miss it. Give the rate of an outage in “Outage below” (outageRate).'

function lacksThreshold(cells: ShownCell[], view: FullView): boolean {
  const hasMinimum = ({ run, point }: ShownCell): boolean => hasMinimumRate(scenarioAt(run.study, point))
  const isOfOutage = KINDS[view.kind].options.includes('metric') && !!metricOf(view).labelBelow
  return isOfOutage && view.outageRate === null && !cells.some(hasMinimum)
}

/** A stored chart may hold such a target, so it is passed over and not refused. */
function targetFault(view: FullView): string | undefined {
  const { label, most = Infinity, share, signed } = metricOf(view)
  if (view.target === null || !KINDS[view.kind].options.includes('target')) return undefined
  if (view.target < 0 && !signed)
    return `The target ${view.target} is passed over, since ${inSentence(label)} is never negative. Give a higher one.`
  if (view.target <= most) return undefined
  const fix =
    share && view.target <= 100 ? `For ${view.target}%, give ${tidied(view.target / 100)}` : 'Give a lower one'
  return `The target ${view.target} is passed over, since ${inSentence(label)} is at most ${most}. ${fix}.`
}

/** A panel's marks and its caveats ask for the same columns, and reading a million results is most of its time. */
function readingOnce(run: RunResults): RunResults {
  function once<Place extends unknown[], Values>(read: (...place: Place) => Values): typeof read {
    const held = new Map<string, Values>()
    return (...place) => {
      const values = held.get(place.join()) ?? read(...place)
      held.set(place.join(), values)
      return values
    }
  }
  return { ...run, column: once(run.column.bind(run)), statuses: once(run.statuses.bind(run)) }
}

/**
 * One panel, before its axes are fitted. `request` overrides the first study's own chart. If `strict`, what it names must
 * exist; a stored chart may have outlived an edit of the study, and is followed as far as it fits.
 */
export function drawFigure(stored: Runs, request: View, strict: boolean): Figure {
  const all = stored.map((run) => run && readingOnce(run))
  const methods = methodsOf(all).filter(({ run }) => request.runs?.includes(run) ?? true)
  const runs = all.flatMap((run, index) => (run && methods.some((method) => method.run === index) ? run : []))
  if (runs.length === 0) refuse('runs', `names none of the figure’s runs. Use 0 to ${all.length - 1}`)
  const wanted = wantedView(runs, request)
  const unknown = strict && request.metric && whyUnknown(request.metric, wanted.defined)
  if (unknown) refuse('metric', unknown)
  const names = runNames(all)
  const dimensions = dimensionsOf(
    runs.map(({ study }) => study),
    wanted.powerUnit,
  )
  if (strict) checkRequest(request, dimensions, methods.length)
  const unfit = unfitKinds(runs, dimensions, wanted)
  if (strict && request.kind && unfit[request.kind])
    refuse('kind', `${request.kind} ${unfit[request.kind]}. Use the kind line`)
  const kind: ChartKind = unfit[wanted.kind] ? 'line' : wanted.kind

  const trials = Math.max(...runs.map(({ study }) => study.trials))
  const trial = (wanted.trial ?? 0) < trials ? wanted.trial : null
  if (strict && request.trial && trial === null && KINDS[kind].options.includes('trial')) {
    refuse('trial', `there is no trial ${request.trial}. Use 0 to ${trials - 1}`)
  }

  for (const name of runs.flatMap(({ study }) => KINDS[kind].spans?.(study) ?? [])) dimensions.delete(name)
  const pair = KINDS[kind].paired && { methods: choosePair(all as RunResults[], methods, wanted.methods, strict) }
  const selection = select(all as RunResults[], methods, dimensions, { ...wanted, kind, trial, ...pair }, KINDS[kind])
  const { view, series } = selection
  const fault = targetFault(view)
  // A kind that shows no average keeps the user's choice for the next that does.
  const averages = KINDS[kind].options.includes('average')
  const drawn: FullView = { ...view, ...(fault && { target: null }), ...(!averages && { average: 'mean' }) }
  const isByUser = view.userCurves && KINDS[kind].options.includes('userCurves') && metricOf(view).ofOneUser
  const shown = isByUser ? byUser({ ...selection, view: drawn }) : { ...selection, view: drawn }
  const drawing = inShownUnit(KINDS[kind].draw(shown), shown.view)
  const [cells, curveCells] = [series, shown.series].map((some) => some.flatMap((one) => one.cells))
  const caveats = averages
    ? [...heavyTailNote(curveCells, shown.view, 'the intervals there'), ...zerosNote(curveCells, shown.view)]
    : []
  if (lacksThreshold(cells, view)) caveats.push(NO_THRESHOLD)
  const heldAt = (name: SweptName): number | undefined =>
    view.at && name in view.at ? dimensions.get(name)?.values.map(keyOf).indexOf(keyOf(view.at[name])) : undefined
  const held = [...dimensions.values()].flatMap((dimension) => {
    const slot = heldAt(dimension.name)
    return slot === undefined ? [] : dimension.setting(dimension.values[slot])
  })
  const caption = [
    drawing.caption,
    ...(held.length > 0 ? [`Held at ${held.join(', ')}.`] : []),
    ...[...dimensions.values()].flatMap(({ key }) => key),
  ]
  const unmeasured = metricNames(view.defined).map((metric) => [
    metric,
    whyUnmeasured(runs[0].study, { metric, defined: view.defined }),
  ])
  const empty = whyEmpty(runs, isByUser ? { ...view, user: 1 } : view)
  return withTables({
    ...drawing,
    marks: drawing.marks.filter((mark) => view.bands === 'on' || !('interval' in mark)),
    title: names.filter(Boolean).join(' against '),
    shownRuns: [...new Set(series.flatMap((one) => one.cells.slice(0, 1).map(({ source }) => source.run)))],
    remarks: drawing.remarks ?? [],
    advice: [],
    caption: caption.join(' ').replace(view.bands === 'on' ? /^$/ : / with 95% [\w-]+ intervals/, ''),
    legend: [...drawing.legend, ...(held.length > 0 ? [{ label: held.join(', '), weight: 'none' as const }] : [])],
    outcomes: outcomesOf(
      cells,
      drawing.unsolved ?? (KINDS[kind].options.includes('metric') ? fateOfUnsolved(drawn) : 'are left out'),
      drawn,
    ),
    findings: empty
      ? [empty]
      : [...missingNote(cells), ...(fault ? [fault] : []), ...(drawing.findings ?? []), ...caveats],
    view,
    choices: {
      sweeps: [...dimensions].map(([name, dimension]) => ({
        name,
        label: dimension.parameter.label,
        isPower: dimension.isPower,
        values: dimension.values.map((value) => ({ value, label: dimension.text(value) })),
        held: heldAt(name),
      })),
      methods: methods.map(({ run, label }) => (runs.length > 1 ? `${label}; ${names[run]}` : label)),
      unmeasured: stated(Object.fromEntries(unmeasured)),
      unfit,
    },
  })
}

/** The chart of one run, or of several overlaid. */
export const makeFigure = (runs: RunResults[], request: View = {}): Figure =>
  fitAxes([drawFigure(runs, request, true)])[0]
