import { drawnPowerW, type Consumption } from '../model/power-drawn.ts'
import { spentPowerW, type Solution } from '../model/solution.ts'
import { sum } from '../model/units.ts'
import type { Study } from './schema.ts'

/** A status is stored as its index here, so the list only ever grows at its end. */
export const STATUSES = ['pending', 'ok', 'infeasible', 'outage', 'failed'] as const
export type Status = (typeof STATUSES)[number]

export const [PENDING, OK, INFEASIBLE, OUTAGE, FAILED] = STATUSES.keys()

/** The numbers that are kept of every trial, beside its solution. NaN where one does not apply. */
export const COLUMNS = [
  /** 0 when infeasible or failed, as are the next three. */
  'sumRate',
  'lowestRate',
  /** Jain's index of the users' rates. */
  'fairness',
  /** Sum-rate over the power drawn. */
  'ratePerWatt',
  /** The transmit power spent. */
  'powerW',
  /** 0 when infeasibility is proven. */
  'bound',
  /** The length of the trace. */
  'iterations',
  /** 1 when the paper's method needed a fallback, otherwise 0. */
  'fallback',
  /** The only column that differs between two runs of one study. */
  'seconds',
  /** Only of a solution, and where there are weights. */
  'weightedRate',
] as const
export type Column = (typeof COLUMNS)[number]

/** Which solve of a study: indices from 0. */
export interface TrialAddress {
  point: number
  method: number
  trial: number
}

/** A trial whose solver threw, hung or did not pass the check. Its case is `drawProblem` of its address. */
export interface Failure {
  status: 'failed'
  reason: string
}

export type Outcome = Solution | Failure

export function columnsOf(outcome: Outcome, consumption: Consumption): Record<Column, number> {
  const nothing = { sumRate: 0, lowestRate: 0, fairness: 0, ratePerWatt: 0, powerW: NaN, weightedRate: NaN }
  if (outcome.status === 'failed') return { ...nothing, bound: NaN, iterations: NaN, fallback: 0, seconds: NaN }
  const { sumRate, bound = NaN, trace, fallbacks, seconds } = outcome
  const course = { bound, iterations: trace.length || NaN, fallback: fallbacks ? 1 : 0, seconds }
  if (outcome.status === 'infeasible') return { ...nothing, ...course }
  const rates = outcome.rates.flat()
  const powerW = spentPowerW(outcome)
  const fairness = sumRate > 0 ? (sumRate * sumRate) / (rates.length * sum(rates.map((rate) => rate * rate))) : 0
  return {
    sumRate,
    lowestRate: Math.min(...rates),
    fairness,
    ratePerWatt: sumRate / drawnPowerW(consumption, powerW),
    powerW,
    weightedRate: outcome.weightedRate ?? NaN,
    ...course,
  }
}

/** A run's results, as charts, comparisons and exports read them. The library provides it; so can plain arrays. */
export interface RunResults {
  name: string
  study: Study
  /** Indices into STATUSES, one for each of the study's trials. */
  statuses(point: number, method: number): Uint8Array
  /** One value for each of the study's trials; NaN while a trial is pending. */
  column(point: number, method: number, column: Column): Float64Array
  /** Undefined while the trial is pending, and for a solution that the run did not keep. */
  outcome(address: TrialAddress): Outcome | undefined
}
