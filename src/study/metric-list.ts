import { OBJECTIVES } from '../model/objectives.ts'
import type { ListenerRole } from '../model/problem.ts'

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
  /** It may be negative. */
  signed?: true
  /** What gives its value in a solved trial, and what any other counts as. Without that, they are left out. */
  formula?: { text: string; unsolved?: number }
  /** No trial has a larger value. */
  most?: number
  /** It is divided by the power drawn. */
  perWatt?: true
  /** What a study must have for the metric to have values. */
  needs?: 'bandwidth' | 'coherence' | 'formula' | ListenerRole
  /** It follows from each user's rate, which an older run with only metrics lacks. */
  ofUserRates?: true
  /** It is of the user that the measure names. */
  ofOneUser?: true
}

const RATE = { unit: 'bit/s/Hz', better: 'higher', unsolved: 'count as rate 0', unsolvedAs: 'zero' } as const
const OUTAGE = { better: 'lower', share: true, most: 1, unsolved: 'count as outages' } as const

export const LEFT_OUT = { unsolved: 'have no value, and are left out', unsolvedAs: 'absent' } as const
const ARRIVING = { unit: 'W', better: 'higher', unsolved: 'count as 0', unsolvedAs: 'zero' } as const

/** In the formula of a metric of one user, it stands for that user's number. */
export const CHOSEN_USER = 'user'

const formulaOf = (objective: keyof typeof OBJECTIVES): string => OBJECTIVES[objective].formula ?? ''

/** Everything that can be charted and compared. An entry here reaches the study format, the CLI and every screen. */
export const METRICS = {
  'sum-rate': {
    label: 'Sum-rate',
    help: 'The rates of all users, added.',
    ...RATE,
  },
  'lowest-rate': {
    label: 'Lowest user rate',
    help: 'The rate of the user who gets least.',
    ...RATE,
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
    ...OUTAGE,
    labelBelow: (rate) => `Share with sum-rate below ${rate} bit/s/Hz`,
  },
  'user-outage': {
    label: 'User outage share',
    help: 'The share of trials in which some user falls below a chosen rate.',
    ...OUTAGE,
    labelBelow: (rate) => `Share with a user below ${rate} bit/s/Hz`,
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
    help: 'The sum-rate over the power drawn by the amplifier, the circuits and the elements.',
    unit: 'bit/s/Hz/W',
    perWatt: true,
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
  'weighted-rate': {
    label: 'Weighted sum-rate',
    help: 'Each user’s rate times its weight, added.',
    ...RATE,
  },
  throughput: {
    label: 'Throughput',
    help: 'The sum-rate times the bandwidth.',
    ...RATE,
    unit: 'Mbit/s',
    needs: 'bandwidth',
  },
  'energy-efficiency': {
    label: 'Energy efficiency',
    help: 'The rate per watt times the bandwidth.',
    ...RATE,
    unit: 'Mbit/J',
    perWatt: true,
    needs: 'bandwidth',
  },
  'net-rate': {
    label: 'Net rate',
    help: 'The sum-rate times the share of the coherence block that the pilots leave.',
    ...RATE,
    needs: 'coherence',
  },
  'transmit-rate': {
    label: 'Rate of the transmission side',
    help: 'The rates of the users behind the surface, added.',
    ...RATE,
    ofUserRates: true,
  },
  'reflect-rate': {
    label: 'Rate of the reflection side',
    help: 'The rates of the users before the surface, added.',
    ...RATE,
    ofUserRates: true,
  },
  'transmit-outage': {
    label: 'Outage of the transmission side',
    help: 'The share of trials in which a user behind the surface falls below a chosen rate.',
    ...OUTAGE,
    labelBelow: (rate) => `Share with a T user below ${rate} bit/s/Hz`,
    ofUserRates: true,
  },
  'reflect-outage': {
    label: 'Outage of the reflection side',
    help: 'The share of trials in which a user before the surface does.',
    ...OUTAGE,
    labelBelow: (rate) => `Share with an R user below ${rate} bit/s/Hz`,
    ofUserRates: true,
  },
  'one-user-rate': {
    label: 'Rate of one user',
    help: 'The rate of a chosen user.',
    ...RATE,
    ofUserRates: true,
    ofOneUser: true,
  },
  'one-user-outage': {
    label: 'Outage of one user',
    help: 'The share of trials in which that user falls below a chosen rate.',
    ...OUTAGE,
    labelBelow: (rate) => `Share with one user below ${rate} bit/s/Hz`,
    ofUserRates: true,
    ofOneUser: true,
  },
  'sinr-db': {
    label: 'Received SINR of one user',
    help: 'The SINR that gives a chosen user’s rate in its own time. It is averaged in dB.',
    unit: 'dB',
    better: 'higher',
    signed: true,
    ...LEFT_OUT,
    ofUserRates: true,
    ofOneUser: true,
    formula: { text: `10 * log10(sinr[${CHOSEN_USER}])` },
  },
  'secrecy-rate': {
    label: 'Secrecy rate',
    help: 'What users get beyond what an eavesdropper could decode, weighted and added.',
    ...RATE,
    needs: 'eavesdropper',
    formula: { text: formulaOf('secrecy-rate'), unsolved: 0 },
  },
  'harvested-power': {
    label: 'Harvested power',
    help: 'The power that reaches all harvesters together.',
    ...ARRIVING,
    needs: 'harvester',
    formula: { text: formulaOf('harvested-power'), unsolved: 0 },
  },
  illumination: {
    label: 'Illumination',
    help: 'The power at the target that gets least.',
    ...ARRIVING,
    needs: 'target',
    formula: { text: formulaOf('illumination'), unsolved: 0 },
  },
  'proportional-fair': {
    label: 'Proportional fairness',
    help: 'The natural logarithms of the users’ rates, added.',
    better: 'higher',
    signed: true,
    ...LEFT_OUT,
    ofUserRates: true,
    formula: { text: formulaOf('proportional-fair') },
  },
  objective_value: {
    label: 'Value of the objective',
    help: 'The value of the formula that each method maximises or minimises.',
    better: 'higher',
    signed: true,
    ...LEFT_OUT,
    needs: 'formula',
  },
} satisfies Record<string, Metric>

export type ListedMetric = keyof typeof METRICS

/** One of the list, or a study's own. */
export type MetricName = ListedMetric | (string & {})

/** The metrics to which some studies give a meaning, by name. */
export type DefinedMetrics = Record<string, Metric>

/** Undefined for a name that is neither listed nor defined. */
export const metricNamed = (name: MetricName, defined: DefinedMetrics = {}): Metric | undefined =>
  [defined, METRICS as DefinedMetrics].find((table) => Object.hasOwn(table, name))?.[name]

export const metricNames = (defined?: DefinedMetrics): MetricName[] => Object.keys({ ...METRICS, ...defined })
