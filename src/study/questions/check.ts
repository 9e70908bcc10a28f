// What is wrong with a question, beyond what its schema can see.
import { namesIn, namesOf } from '../../model/formulas/texts.ts'
import { refuse, type InputFault } from '../../model/input-error.ts'
import { counted, LIMITS } from '../../model/limits.ts'
import type { Method } from '../../model/method.ts'
import type { Applies, Parameter } from '../../model/parameter.ts'
import { POWER_DRAWN } from '../../model/scenario.ts'
import { readable, validated } from '../../model/validation.ts'
import { typedLabel } from '../display-units.ts'
import type { Metric } from '../metric-list.ts'
import { whyUnmeasured } from '../metric-needs.ts'
import { whyAbsent, whyIgnoredAt } from '../nested.ts'
import { gridOf, isMethodOption, methodAt, pointsEach, pointValues, withOnePoint } from '../plan.ts'
import { pointFaults } from '../point-faults.ts'
import type { PlacedPoint, Study, SweptName } from '../schema.ts'
import { metricOf } from '../statistics/metrics.ts'
import { tidied } from '../typed-quantity.ts'
import {
  askedRanges,
  goalOf,
  NUMERIC,
  placedSchema,
  QUESTION_NAMES,
  soughtNames,
  type Find,
  type NumericName,
} from './schema.ts'
import { askedMeasure } from './search.ts'

/** The one of some fields that must be given. */
function onlyOne<Name extends string>(given: Partial<Record<Name, unknown>>, names: Name[], path: string): Name {
  const [first, second] = names.filter((name) => given[name] !== undefined)
  if (second) refuse(`${path}.${second}`, `does not go with "${first}". Remove one of them`)
  return first ?? refuse(path, `needs one of ${names.map((name) => `"${name}"`).join(', ')}`)
}

/** The study at each point of its sweep, with one more value. */
const atEachPoint = (study: Study, name: NumericName, value: number): Study[] =>
  gridOf(study).map((swept) => withOnePoint(study, { ...swept, [name]: value }))

const RULES: Record<NumericName, Pick<Applies<never, Method>, 'unusedBy'> & Parameter> = NUMERIC

/** The coherence block changes no solution, unless a formula names it. */
function countsPilots(study: Study): boolean {
  const { needs, formula } = metricOf(askedMeasure(study))
  const names = study.methods.flatMap((_, method) => namesOf(methodAt(study, 0, method)))
  return needs === 'coherence' || [...names, ...namesIn(formula?.text ?? '')].includes('coherenceSymbols')
}

function whyIdle(study: Study, name: NumericName): string | undefined {
  if (name === 'coherenceSymbols' && !countsPilots(study)) return 'it counts only in the net rate'
  const isMeasured = POWER_DRAWN.includes(name) && metricOf(askedMeasure(study)).perWatt
  const { unusedBy } = RULES[name]
  const points = unusedBy ? gridOf(study).map((swept) => withOnePoint(study, swept)) : []
  const reasons = points.flatMap((point) => study.methods.map((_, method) => unusedBy?.(methodAt(point, 0, method))))
  const unused = !isMeasured && reasons.every(Boolean) && reasons[0]
  return unused || whyIgnoredAt(study, 0, name)
}

function checkParameter(study: Study, name: NumericName, ends: number[], path: string, endPaths: string[]): void {
  const { schema, allowed, zeroMeans } = NUMERIC[name]
  const typed = (value: number): string =>
    study.displayUnits?.[name] ? typedLabel(study, name, value) : readable(value)
  const absent = whyAbsent(study, name)
  if (absent) refuse(path, absent)
  if (name in study.sweep)
    refuse(path, `${name} is also swept. Take it out of the sweep, or ask about another parameter`)
  const setter = study.methods.findIndex((method) => isMethodOption(name) && method[name] !== undefined)
  if (setter >= 0) refuse(path, `${name} has no effect on methods[${setter}], which sets it itself. Leave it out there`)
  ends.forEach((value, end) => {
    if (!schema.safeParse(value).success) refuse(endPaths[end], `must be ${allowed}, but is ${readable(value)}`)
    if (value === 0 && zeroMeans) refuse(endPaths[end], `is 0, which stands for ${zeroMeans}. Start from 1`)
  })
  if (ends[0] >= ends[1]) {
    const fix = ends[0] > ends[1] ? 'Swap them' : 'Widen the range'
    refuse(endPaths[0], `is ${typed(ends[0])}, but must be less than the upper end, ${typed(ends[1])}. ${fix}`)
  }
  const reasons = atEachPoint(study, name, ends[1]).map((point) => whyIdle(point, name))
  if (reasons.every(Boolean))
    refuse(path, `${name} has no effect, since ${reasons[0]}. Change that, or ask about another parameter`)
  // A fault that the study has anyway is told at its own field.
  const broughtOn = (moved: Study, point: number): InputFault[] =>
    pointFaults(moved, 0).filter((fault) => !pointFaults(study, point).some(({ path }) => path === fault.path))
  ends.forEach((value, end) => {
    const [fault] = atEachPoint(study, name, value).flatMap(broughtOn)
    if (fault) refuse(endPaths[end], `at ${typed(value)}, ${fault.path.replace(/^sweep\./, '')}: ${fault.message}`)
  })
}

function checkTarget(find: Find, { label, most = Infinity, share, signed }: Metric): void {
  if (find.best) {
    const stray = (['atMost', 'atLeast'] as const).find((name) => find[name] !== undefined)
    if (stray) refuse(`find.${stray}`, 'is a target, which "best" does not take. Remove it, or ask for "least"')
    return
  }
  const name = onlyOne(find, ['atMost', 'atLeast'], 'find')
  const target = find[name] ?? 0
  if ((target < 0 && !signed) || target > most) {
    const range = most < Infinity ? `from 0 to ${most}` : 'never negative'
    const fix =
      share && target > 1 && target <= 100
        ? `For ${readable(target)}%, give ${tidied(target / 100)}`
        : 'Give such a value'
    refuse(`find.${name}`, `is ${readable(target)}, but “${label}” is ${range}. ${fix}`)
  }
}

function checkFind(study: Study, find: Find): void {
  onlyOne(find, ['least', 'greatest', 'best'], 'find')
  const [path, names] = [`find.${goalOf(find)}`, soughtNames(find)]
  if (names[0] === names[1]) refuse(path, `names ${names[0]} twice. Give two parameters, or one`)
  for (const end of ['from', 'to'] as const) {
    if ([find[end]].flat().length !== names.length)
      refuse(`find.${end}`, `must have one number for each parameter of ${path}`)
  }
  checkTarget(find, metricOf(askedMeasure(study)))
  askedRanges(study).forEach(([name, ends], axis) => {
    const endPaths = ['from', 'to'].map((end) => `find.${end}${names.length > 1 ? `[${axis}]` : ''}`)
    checkParameter(study, name, ends, path, endPaths)
  })
}

function checkSensitivity(study: Study): void {
  const ranges = askedRanges(study)
  if (ranges.length === 0) refuse('sensitivity.vary', 'names no parameter. Give some, such as "powerW": [0.75, 3]')
  for (const [name, ends] of ranges) {
    const path = `sensitivity.vary.${name}`
    if (isMethodOption(name)) refuse(path, 'is an option of the methods, not of the scenario. Sweep it instead')
    checkParameter(study, name, ends, path, [`${path}[0]`, `${path}[1]`])
  }
}

/** Whether a point is sound at both ends of the range that is searched, whatever it is at the scenario's unused value. */
export function isSoughtAway(study: Study, point: number): boolean {
  const atEnd = (end: number): Study =>
    withOnePoint(study, {
      ...pointValues(study, point),
      ...Object.fromEntries(askedRanges(study).map(([name, ends]) => [name, ends[end]])),
    })
  return study.find !== undefined && [0, 1].every((end) => pointFaults(atEnd(end), 0).length === 0)
}

/** Checks the points that a run of this study is said to have placed. */
export function placedIn(study: Study, given: unknown): PlacedPoint[] {
  const names = [...Object.keys(study.sweep), ...askedRanges(study).map(([name]) => name)] as SweptName[]
  return validated(placedSchema, given).map(({ values, trials }, point) => {
    const placed = { values: Object.fromEntries(names.map((name) => [name, values[name] ?? null])), trials }
    const fits = trials.length === study.methods.length && trials.every((count) => count <= study.trials)
    const isWhole = names.every((name) => values[name] !== undefined)
    if (fits && isWhole && pointFaults({ ...study, placed: [placed] }, 0).length === 0) return placed
    return refuse(`placed[${point}]`, 'does not fit the study. Export the run again')
  })
}

export function checkQuestion(study: Study): void {
  const [kind, second] = QUESTION_NAMES.filter((name) => study[name])
  if (!kind) return
  if (second) refuse(second, `does not go with "${kind}", since a study asks one question. Make it two studies`)
  if (study.methods.some(({ imported }) => imported))
    refuse(kind, 'places its own trials, for which imported methods have no solutions. Remove those')
  const measure = askedMeasure(study)
  // A bandwidth or a coherence block may be the very thing that is sought.
  const { needs } = metricOf(measure)
  const seeksBlock = needs === 'coherence' && askedRanges(study).some(([name]) => name === 'coherenceSymbols')
  const unmeasured = needs !== 'bandwidth' && !seeksBlock && whyUnmeasured(study, measure)
  if (unmeasured) refuse(`${kind}.metric`, unmeasured)
  if (typeof measure.outageRate === 'number' && !metricOf(measure).labelBelow)
    refuse(`${kind}.outageRate`, `has no effect on ${measure.metric}. Remove it, or ask about an outage`)
  if (measure.metric === 'bound-gap' && !study.methods.every((_, method) => methodAt(study, 0, method).bound))
    refuse(`${kind}.metric`, 'needs a ceiling for every method. Turn on Certify ("bound": true)')

  const searches = gridOf(study).length * study.methods.length
  if (study.find && searches * pointsEach(study) > LIMITS.sweepPoints) {
    const most = counted(Math.floor(LIMITS.sweepPoints / pointsEach(study)))
    refuse('sweep', `makes ${counted(searches)} searches with the methods, past the limit of ${most}. Use fewer values`)
  }
  if (study.find) checkFind(study, study.find)
  if (study.sensitivity) checkSensitivity(study)
  if (study.precision) {
    const name = onlyOne(study.precision, ['halfWidth', 'relative'], 'precision')
    const width = study.precision[name] ?? 0
    if (width <= 0) refuse(`precision.${name}`, `must be above 0, but is ${readable(width)}`)
    if (width >= 1 && (name === 'relative' || metricOf(measure).share))
      refuse(
        `precision.${name}`,
        `is a share, and must be under 1. For ${readable(width)}%, give ${tidied(width / 100)}`,
      )
  }
}
