import { dataShareOf } from '../../model/pilots.ts'
import {
  LEFT_OUT,
  metricNamed,
  METRICS,
  type DefinedMetrics,
  type ListedMetric,
  type Metric,
  type MetricName,
} from '../metric-list.ts'
import { definedMetrics } from '../own-metrics.ts'
import { methodAt, scenarioAt } from '../plan.ts'
import { FAILED, INFEASIBLE, OK, OUTAGE, PENDING, type Column, type RunResults } from '../results.ts'
import { formulaSample } from './formula-values.ts'
import { RATE_SLACK, userRatesOf } from './user-rates.ts'

/** The trials of one method at one point. */
export interface Cell {
  run: RunResults
  point: number
  method: number
  /** Whom a metric of one user is of in this cell, whatever the measure says. */
  user?: number
}

export interface MetricOptions {
  outageRate?: number | null
  feasibleOnly?: boolean
  /** Counted from 1, as on the map. */
  user?: number
}

/** One value a trial; NaN where it does not count. */
type Values = (cell: Cell, options: MetricOptions) => Float64Array

const columnOf = ({ run, point, method }: Cell, column: Column): Float64Array => run.column(point, method, column)
const statusesOf = ({ run, point, method }: Cell): Uint8Array => run.statuses(point, method)

/** A trace opens with the start, iteration 0, except that of Algorithm 3, which has no value until its first step. */
export function firstIterationOf({ run, point, method }: Cell): 0 | 1 {
  const options = methodAt(run.study, point, method)
  return options.method === 'paper' && options.scheme === 'noma' ? 1 : 0
}

function statusShare(cell: Cell, counts: (status: number) => boolean): Float64Array {
  const statuses = statusesOf(cell)
  return new Float64Array(statuses.length).map((_, trial) =>
    statuses[trial] === PENDING ? NaN : Number(counts(statuses[trial])),
  )
}

function fallingBelow(column: Column): Values {
  return (cell, { outageRate = null }) =>
    outageRate === null
      ? statusShare(cell, (status) => status !== OK)
      : columnOf(cell, column).map((rate) => (Number.isNaN(rate) ? NaN : Number(rate < outageRate - RATE_SLACK)))
}

function gapsOf(cell: Cell): Float64Array {
  const [rates, statuses] = [columnOf(cell, 'sumRate'), statusesOf(cell)]
  const certified = methodAt(cell.run.study, cell.point, cell.method).bound
  return columnOf(cell, 'bound').map((bound, trial) => {
    // A failed trial has no ceiling, but its rate of 0 is all the way under any.
    if (certified && statuses[trial] === FAILED) return 100
    return bound === 0 ? 0 : 100 * (1 - rates[trial] / bound)
  })
}

/** Without weights it is the sum-rate, as it is in a trial without a solution. */
function weightedRatesOf(cell: Cell): Float64Array {
  const plain = columnOf(cell, 'sumRate')
  return columnOf(cell, 'weightedRate').map((rate, trial) => (Number.isNaN(rate) ? plain[trial] : rate))
}

function timesMegahertz(cell: Cell, column: Column): Float64Array {
  const megahertz = (scenarioAt(cell.run.study, cell.point).bandwidthHz ?? NaN) / 1e6
  return columnOf(cell, column).map((value) => value * megahertz)
}

function netRatesOf(cell: Cell): Float64Array {
  const { run, point, method } = cell
  const share = dataShareOf(scenarioAt(run.study, point), methodAt(run.study, point, method))
  return columnOf(cell, 'sumRate').map((rate) => rate * share)
}

function objectiveValuesOf(cell: Cell): Float64Array {
  const { length } = statusesOf(cell)
  const stored = cell.run.stored?.(cell.point, cell.method, 'objectiveValue')
  return stored?.values.subarray(0, length) ?? new Float64Array(length).fill(NaN)
}

/** The listed metrics that are no formulas. */
type Computed = {
  [Name in ListedMetric]: (typeof METRICS)[Name] extends { formula: object } ? never : Name
}[ListedMetric]

const VALUES: Record<Computed, Values> = {
  'sum-rate': (cell) => columnOf(cell, 'sumRate'),
  'lowest-rate': (cell) => columnOf(cell, 'lowestRate'),
  fairness: (cell) => columnOf(cell, 'fairness'),
  infeasible: (cell) => statusShare(cell, (status) => status === INFEASIBLE),
  outage: fallingBelow('sumRate'),
  'user-outage': fallingBelow('lowestRate'),
  power: (cell) => columnOf(cell, 'powerW'),
  'rate-per-watt': (cell) => columnOf(cell, 'ratePerWatt'),
  'bound-gap': gapsOf,
  iterations: (cell) => {
    const first = firstIterationOf(cell)
    return columnOf(cell, 'iterations').map((length) => first + length - 1)
  },
  'solve-time': (cell) => columnOf(cell, 'seconds').map((seconds) => 1000 * seconds),
  'weighted-rate': weightedRatesOf,
  throughput: (cell) => timesMegahertz(cell, 'sumRate'),
  'energy-efficiency': (cell) => timesMegahertz(cell, 'ratePerWatt'),
  'net-rate': netRatesOf,
  'transmit-rate': (cell) => userRatesOf(cell.run, cell).rate('T'),
  'reflect-rate': (cell) => userRatesOf(cell.run, cell).rate('R'),
  'transmit-outage': (cell, { outageRate }) => userRatesOf(cell.run, cell).outage('T', outageRate),
  'reflect-outage': (cell, { outageRate }) => userRatesOf(cell.run, cell).outage('R', outageRate),
  'one-user-rate': (cell, { user = 1 }) => userRatesOf(cell.run, cell).rate(user - 1),
  'one-user-outage': (cell, { user = 1, outageRate }) => userRatesOf(cell.run, cell).outage(user - 1, outageRate),
  objective_value: objectiveValuesOf,
}

export interface Measure extends MetricOptions {
  metric: MetricName
  /** What its runs' studies define, from `definedBy`. */
  defined?: DefinedMetrics
  /** Its cells name their users, so its label names none. */
  userByCell?: boolean
}

/** A draft may name a metric that it has just lost, and must still be shown with its fault. No trial has a value of that. */
export const metricOf = ({ metric, defined }: Measure): Metric =>
  metricNamed(metric, defined) ?? { label: metric, help: '', better: 'higher', ...LEFT_OUT, formula: { text: '' } }

export function measureLabel(measure: Measure): string {
  const { label, labelBelow } = metricOf(measure)
  const text =
    labelBelow && typeof measure.outageRate === 'number' ? labelBelow(Number(measure.outageRate.toPrecision(4))) : label
  return text.replace('one user', measure.userByCell ? 'the user' : `user ${measure.user ?? 1}`)
}

/** Whether it counts outages by a rate of its own, and not by the minimum rates. */
export const hasOwnThreshold = (measure: Measure): boolean =>
  !!metricOf(measure).labelBelow && typeof measure.outageRate === 'number'

/** A share is always of all finished trials, or leaving out the infeasible would hide the very thing it measures. */
export const leavesOutUnsolved = (measure: Measure): boolean => !!measure.feasibleOnly && !metricOf(measure).share

/** Whether trials without a solution are missing from the mean, by choice or for want of a value. */
export const dropsUnsolved = (measure: Measure): boolean =>
  leavesOutUnsolved(measure) || metricOf(measure).unsolvedAs === 'absent'

/** One value for each trial of a cell; NaN where it is pending or does not count. */
export function sampleOf(cell: Cell, measure: Measure): Float64Array {
  const own = {
    ...measure,
    user: cell.user ?? measure.user,
    defined: measure.defined ?? definedMetrics([cell.run.study]),
  }
  const metric = metricOf(own)
  const values = metric.formula
    ? formulaSample(cell.run, cell, metric, own.user)
    : VALUES[measure.metric as Computed](cell, own)
  return leavesOutUnsolved(own) ? solvedOnly(cell, values) : values
}

function solvedOnly(cell: Cell, values: Float64Array): Float64Array {
  const statuses = statusesOf(cell)
  return values.map((value, trial) => (statuses[trial] === OK || statuses[trial] === OUTAGE ? value : NaN))
}
