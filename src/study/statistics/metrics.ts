import { methodAt } from '../plan.ts'
import { FAILED, INFEASIBLE, OK, OUTAGE, PENDING, type Column, type RunResults } from '../results.ts'
import { meanOf, shareOfSample, type Estimate } from './intervals.ts'

/** The trials of one method at one point. */
export interface Cell {
  run: RunResults
  point: number
  method: number
}

export interface MetricOptions {
  outageRate?: number | null
  feasibleOnly?: boolean
}

export interface Metric {
  label: string
  help: string
  unit?: string
  better: 'higher' | 'lower'
  /** Each trial is 0 or 1, and the interval is Wilson's. */
  share?: true
  /** The label once the rate below which a trial counts is chosen. Only metrics that take that rate have it. */
  labelBelow?: (rate: number) => string
  /** What becomes of a trial without a solution, to follow "They". */
  unsolved: string
  /** One value a trial; NaN where it does not count. */
  values(cell: Cell, options: MetricOptions): Float64Array
}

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

function fallingBelow(column: Column): Metric['values'] {
  // A user held at exactly its minimum rate may come out a rounding error under it.
  const slack = 1e-6
  return (cell, { outageRate = null }) =>
    outageRate === null
      ? statusShare(cell, (status) => status !== OK)
      : columnOf(cell, column).map((rate) => (Number.isNaN(rate) ? NaN : Number(rate < outageRate - slack)))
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

/** Everything that can be charted and compared. An entry here reaches the study format, the CLI and every screen. */
export const METRICS = {
  'sum-rate': {
    label: 'Sum-rate',
    help: 'The rates of all users, added.',
    unit: 'bit/s/Hz',
    better: 'higher',
    unsolved: 'count as rate 0',
    values: (cell) => columnOf(cell, 'sumRate'),
  },
  'lowest-rate': {
    label: 'Lowest user rate',
    help: 'The rate of the user who gets least.',
    unit: 'bit/s/Hz',
    better: 'higher',
    unsolved: 'count as rate 0',
    values: (cell) => columnOf(cell, 'lowestRate'),
  },
  fairness: {
    label: 'Jain’s fairness',
    help: '1 when all users get the same rate, and 1 over their number when one gets everything.',
    better: 'higher',
    unsolved: 'count as 0',
    values: (cell) => columnOf(cell, 'fairness'),
  },
  infeasible: {
    label: 'Infeasible share',
    help: 'The share of trials in which no way to meet every minimum rate was found.',
    better: 'lower',
    share: true,
    unsolved: 'stay in the total',
    values: (cell) => statusShare(cell, (status) => status === INFEASIBLE),
  },
  outage: {
    label: 'Outage share',
    help: 'The share of trials whose sum-rate falls below a chosen rate.',
    better: 'lower',
    share: true,
    labelBelow: (rate) => `Share with sum-rate below ${rate} bit/s/Hz`,
    unsolved: 'count as outages',
    values: fallingBelow('sumRate'),
  },
  'user-outage': {
    label: 'User outage share',
    help: 'The share of trials in which some user falls below a chosen rate.',
    better: 'lower',
    share: true,
    labelBelow: (rate) => `Share with a user below ${rate} bit/s/Hz`,
    unsolved: 'count as outages',
    values: fallingBelow('lowestRate'),
  },
  power: {
    label: 'Transmit power spent',
    help: 'What the access point spends. Under the objective least power it is what the minimum rates need.',
    unit: 'W',
    better: 'lower',
    unsolved: 'have no power, and are left out',
    values: (cell) => columnOf(cell, 'powerW'),
  },
  'rate-per-watt': {
    label: 'Rate per watt',
    help: 'The sum-rate over transmit plus circuit power.',
    unit: 'bit/s/Hz/W',
    better: 'higher',
    unsolved: 'count as 0',
    values: (cell) => columnOf(cell, 'ratePerWatt'),
  },
  'bound-gap': {
    label: 'Gap to the ceiling',
    help: 'How far the sum-rate is under its proven ceiling. Certified methods only.',
    unit: '%',
    better: 'lower',
    unsolved: 'count as 100%, or as 0 when proven infeasible',
    values: gapsOf,
  },
  iterations: {
    label: 'Iterations',
    help: 'The steps that the optimiser took after its start.',
    better: 'lower',
    unsolved: 'count where they left a trace',
    values: (cell) => {
      const first = firstIterationOf(cell)
      return columnOf(cell, 'iterations').map((length) => first + length - 1)
    },
  },
  'solve-time': {
    label: 'Solve time',
    help: 'The time of one solve, on the machine that ran it.',
    unit: 'ms',
    better: 'lower',
    unsolved: 'count with their time, unless they failed',
    values: (cell) => columnOf(cell, 'seconds').map((seconds) => 1000 * seconds),
  },
} satisfies Record<string, Metric>

export type MetricName = keyof typeof METRICS

export interface Measure extends MetricOptions {
  metric: MetricName
}

export const metricOf = ({ metric }: Measure): Metric => METRICS[metric]

export function measureLabel(measure: Measure): string {
  const { label, labelBelow } = metricOf(measure)
  return labelBelow && typeof measure.outageRate === 'number' ? labelBelow(measure.outageRate) : label
}

/** A share is always of all finished trials, or leaving out the infeasible would hide the very thing it measures. */
export const leavesOutUnsolved = (measure: Measure): boolean => !!measure.feasibleOnly && !metricOf(measure).share

/** One value for each trial of a cell; NaN where it is pending or does not count. */
export function sampleOf(cell: Cell, measure: Measure): Float64Array {
  const values = metricOf(measure).values(cell, measure)
  return leavesOutUnsolved(measure) ? solvedOnly(cell, values) : values
}

function solvedOnly(cell: Cell, values: Float64Array): Float64Array {
  const statuses = statusesOf(cell)
  return values.map((value, trial) => (statuses[trial] === OK || statuses[trial] === OUTAGE ? value : NaN))
}

export function estimateOf(sample: Float64Array, measure: Measure): Estimate {
  return metricOf(measure).share ? shareOfSample(sample) : meanOf(sample)
}
