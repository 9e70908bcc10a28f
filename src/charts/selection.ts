import { refuse } from '../model/input-error.ts'
import type { ParameterValue } from '../model/parameter.ts'
import {
  fixedValue,
  isMethodOption,
  pointCount,
  pointValues,
  sweptNames,
  trialsAt,
  type PointValues,
} from '../study/plan.ts'
import type { RunResults } from '../study/results.ts'
import type { Study, SweptName } from '../study/schema.ts'
import type { Cell, Measure } from '../study/statistics/metrics.ts'
import { tallyFor, type MeasuredTally } from '../study/statistics/tally.ts'
import type { FullView, View } from '../study/view.ts'
import { keyOf, type Dimension, type Dimensions } from '../sentences/dimension.ts'
import { entryOf, type Source, type Style } from './figure.ts'
import { methodIndices, styleKey, type ListedMethod } from './methods.ts'
import { assignStyles, entryKey, styleOf } from './styles.ts'
import { runNames } from '../sentences/words.ts'

/** There are no more patterns of dashes than this, and more curves could not be read. */
const MOST_VARIANTS = 6

export interface ShownCell extends Cell {
  source: Source
  /** For each axis, the index of this cell's value among those of the sweep. */
  slots: number[]
  tally: MeasuredTally
  /** Its series, and its values along the axes. */
  name: string
}

/** What one curve shows: a method of one run, at one value of each parameter that is on no axis. */
export interface Series {
  name: string
  method: string
  /** What sets it apart besides its method: its run and those values. */
  variant: string
  /** Its method and its variant, as a view's styles and wording name them. */
  key: string
  variantKey: string
  /** Its method's style, and what the view has chosen for this very series. */
  style: Style
  chosen?: Style
  cells: ShownCell[]
}

export interface Selection {
  view: FullView & Pick<Measure, 'userByCell'>
  axes: Dimension[]
  series: Series[]
}

export interface Needs {
  /** How many swept parameters go on axes. */
  axes: 0 | 1 | 2
  /** What it shows whatever the view's metric, as far as that tells which trials have a value. */
  measure?: Measure
  /** It has room for one series only. */
  single?: boolean
  /** It has room for every point, so only what the view holds is held. */
  everyPoint?: boolean
  /** It sets two methods against each other at one point, draw by draw. */
  paired?: boolean
  /** The parameters over which each series ranges by itself, so that they are neither on an axis nor held. */
  spans?(study: Study): SweptName[]
}

/** Refuses a request that names what the runs do not have. */
export function checkRequest({ x, y, at = {}, methods = [] }: View, dimensions: Dimensions, methodCount: number): void {
  const swept = dimensions.size > 0 ? `Use one of ${[...dimensions.keys()].join(', ')}` : 'Nothing is, so leave it out'
  const valuesOf = (path: string, name: string): ParameterValue[] =>
    dimensions.get(name as SweptName)?.values ?? refuse(path, `${name} is not swept. ${swept}`)
  if (x) valuesOf('x', x)
  if (y) valuesOf('y', y)
  for (const [name, value] of Object.entries(at)) {
    const keys = valuesOf('at', name).map(keyOf)
    if (!keys.includes(keyOf(value))) refuse('at', `${name} is never ${keyOf(value)}. Use one of ${keys.join(', ')}`)
  }
  const absent = methods.find((method) => Number(method) >= methodCount)
  if (absent !== undefined) refuse('methods', `there is no method ${absent}. Use 0 to ${methodCount - 1}`)
}

/** Those asked for, then numbers before names, and long sweeps before short ones. */
function chooseAxes(dimensions: Dimensions, view: FullView, count: number): SweptName[] {
  const merit = (name: SweptName): number => {
    const { values = [], places } = dimensions.get(name) ?? {}
    if (view.at?.[name] !== undefined) return -1
    return values.length * (places ? 100 : 1) + (name === 'elements' ? 1 : 0)
  }
  const best = [...dimensions.keys()].sort((a, b) => merit(b) - merit(a))
  const asked = [view.x, view.y].slice(0, count) as (SweptName | undefined)[]
  const first = asked[0] && dimensions.has(asked[0]) ? asked[0] : best.find((name) => name !== asked[1])
  return [...new Set([first, asked[1], ...best])]
    .filter((name): name is SweptName => !!name && dimensions.has(name))
    .slice(0, count)
}

/** What the view holds, and the usual value of whatever else would make too many curves. */
function chooseHeld(dimensions: Dimensions, view: FullView, axes: SweptName[], room: number): PointValues {
  const held: PointValues = {}
  for (const [name, { values, usual }] of dimensions) {
    if (axes.includes(name)) continue
    const asked = values.find((value) => keyOf(value) === keyOf(view.at?.[name]))
    if (asked !== undefined) held[name] = asked
    else if (values.length > room) held[name] = usual
    else room /= values.length
  }
  return held
}

export function select(
  runs: RunResults[],
  all: ListedMethod[],
  dimensions: Dimensions,
  view: FullView,
  needs: Needs,
): Selection {
  const asked = methodIndices(all, view.methods)
  const methods = (asked.length > 0 ? asked : [...all.keys()]).slice(0, needs.single ? 1 : undefined)
  const shownRuns = new Set(methods.map((index) => all[index].run)).size

  const names = chooseAxes(dimensions, view, needs.axes)
  const axes = names.flatMap((name) => dimensions.get(name) ?? [])
  const settingText = (name: SweptName, value: ParameterValue): string => dimensions.get(name)?.setting(value) ?? ''
  const slotOf = axes.map(({ values }) => new Map(values.map((value, slot) => [keyOf(value), slot])))
  const room = needs.single || needs.paired ? 1 : Math.max(1, MOST_VARIANTS / shownRuns)
  const held = chooseHeld(dimensions, view, names, needs.everyPoint ? Infinity : room)
  const varying = [...dimensions.keys()].filter((name) => !names.includes(name) && !(name in held))
  const titles = runNames(runs)
  const several = new Set(all.map(({ run }) => run)).size > 1

  const series = methods.flatMap((index) => {
    const { run, method, label } = all[index]
    const { study } = runs[run]
    const fixed: PointValues = Object.fromEntries(names.map((name) => [name, fixedValue(study, method, name)]))
    // A run that does not sweep what is held may stand at another value, and must not pass for being at the held one.
    const apart = (Object.keys(held) as SweptName[]).flatMap((name) => {
      const value = fixedValue(study, method, name)
      return sweptNames(study).includes(name) || keyOf(value) === keyOf(held[name]) ? [] : settingText(name, value)
    })
    const variants = new Map<string, Series>()
    for (let point = 0, points = pointCount(study); point < points; point++) {
      if (trialsAt(study, point, method) === 0) continue
      const values = pointValues(study, point)
      if (sweptNames(study).some((name) => name in held && keyOf(values[name]) !== keyOf(held[name]))) continue
      const own = varying.filter((name) => name in values)
      const key = keyOf(own.map((name) => values[name]))
      const settings = own.map((name) => settingText(name, values[name] ?? null))
      const variant = [...(several ? [titles[run]] : []), ...apart, ...settings].join(', ')
      const options = Object.fromEntries(own.filter(isMethodOption).map((name) => [name, values[name] ?? null]))
      const others = own.flatMap((name, at) => (isMethodOption(name) ? [] : settings[at]))
      const entry = variants.get(key) ?? {
        name: variant ? `${label}; ${variant}` : label,
        method: label,
        variant,
        key: styleKey(study, method, options),
        variantKey: [...(several ? [`run ${run}`] : []), ...others].join(', '),
        style: {},
        cells: [],
      }
      const along = names.map((name) => ({ ...fixed, ...values })[name] ?? null)
      const cell = { run: runs[run], point, method }
      entry.cells.push({
        ...cell,
        source: { run, point, method },
        slots: along.map((value, axis) => slotOf[axis].get(keyOf(value)) ?? 0),
        tally: tallyFor(cell, needs.measure ?? view),
        name: [entry.name, ...along.map((value, axis) => settingText(names[axis], value))].join('; '),
      })
      variants.set(key, entry)
    }
    return [...variants.values()]
  })
  const styles = assignStyles(
    series.map(({ key, method: label }) => ({ key, label })),
    view.styles,
  )
  for (const one of series)
    Object.assign(one, { style: styles.get(one.key), chosen: styleOf(entryOf(view.styles, entryKey(one))) })
  for (const { cells } of series) cells.sort((a, b) => a.slots[0] - b.slots[0] || a.slots[1] - b.slots[1] || 0)
  return { view: { ...view, x: names[0], y: names[1], at: held, methods }, axes, series }
}

/** A cell's values along the axes, for its row of the table. */
export function axisTexts({ axes }: Selection, { slots }: ShownCell): string[] {
  return axes.map((dimension, axis) => dimension.text(dimension.values[slots[axis]]))
}
