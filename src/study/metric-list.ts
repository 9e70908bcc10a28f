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
  /** Such a trial has the value 0, or has none. */
  unsolvedAs?: 'zero' | 'absent'
  /** No trial has a larger value. */
  most?: number
}

/** Everything that can be charted and compared. An entry here reaches the study format, the CLI and every screen. */
export const METRICS = {
  'sum-rate': {
    label: 'Sum-rate',
    help: 'The rates of all users, added.',
    unit: 'bit/s/Hz',
    better: 'higher',
    unsolved: 'count as rate 0',
    unsolvedAs: 'zero',
  },
  'lowest-rate': {
    label: 'Lowest user rate',
    help: 'The rate of the user who gets least.',
    unit: 'bit/s/Hz',
    better: 'higher',
    unsolved: 'count as rate 0',
    unsolvedAs: 'zero',
  },
  fairness: {
    label: 'Jain’s fairness',
    help: '1 when all users get the same rate, and 1 over their number when one gets everything.',
    most: 1,
    better: 'higher',
    unsolved: 'count as 0',
    unsolvedAs: 'zero',
  },
  infeasible: {
    label: 'Infeasible share',
    help: 'The share of trials in which no way to meet every minimum rate was found.',
    better: 'lower',
    share: true,
    most: 1,
    unsolved: 'stay in the total',
  },
  outage: {
    label: 'Outage share',
    help: 'The share of trials whose sum-rate falls below a chosen rate.',
    better: 'lower',
    share: true,
    most: 1,
    labelBelow: (rate) => `Share with sum-rate below ${rate} bit/s/Hz`,
    unsolved: 'count as outages',
  },
  'user-outage': {
    label: 'User outage share',
    help: 'The share of trials in which some user falls below a chosen rate.',
    better: 'lower',
    share: true,
    most: 1,
    labelBelow: (rate) => `Share with a user below ${rate} bit/s/Hz`,
    unsolved: 'count as outages',
  },
  power: {
    label: 'Transmit power spent',
    help: 'What the access point spends. Under the objective least power it is what the minimum rates need.',
    unit: 'W',
    better: 'lower',
    unsolved: 'have no power, and are left out',
    unsolvedAs: 'absent',
  },
  'rate-per-watt': {
    label: 'Rate per watt',
    help: 'The sum-rate over transmit plus circuit power.',
    unit: 'bit/s/Hz/W',
    better: 'higher',
    unsolved: 'count as 0',
    unsolvedAs: 'zero',
  },
  'bound-gap': {
    label: 'Gap to the ceiling',
    help: 'How far the sum-rate is under its proven ceiling. Certified methods only.',
    unit: '%',
    better: 'lower',
    unsolved: 'count as 100%, or as 0 when proven infeasible',
    most: 100,
  },
  iterations: {
    label: 'Iterations',
    help: 'The steps that the optimiser took after its start.',
    better: 'lower',
    unsolved: 'count where they left a trace',
  },
  'solve-time': {
    label: 'Solve time',
    help: 'The time of one solve, on the machine that ran it.',
    unit: 'ms',
    better: 'lower',
    unsolved: 'count with their time, unless they failed',
  },
} satisfies Record<string, Metric>

export type MetricName = keyof typeof METRICS
