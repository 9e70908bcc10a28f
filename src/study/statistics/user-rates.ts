// Each user's rate, read from a run's solutions, and what follows from it for a user or a side.
import type { Side } from '../../model/problem.ts'
import { keepsSolutions, scenarioAt } from '../plan.ts'
import { INFEASIBLE, FAILED, PENDING, type RunResults, type TrialAddress } from '../results.ts'
import { sidesAt } from '../sides.ts'

/** A user held at exactly its minimum rate may come out a rounding error under it. */
export const RATE_SLACK = 1e-6

/** A side, or one user counted from 0. */
export type Who = Side | number

export interface UserRates {
  /** The rates of those meant, added. */
  rate(who: Who): Float64Array
  /** 1 where one of them is under the rate given, or else under its own minimum. */
  outage(who: Who, below?: number | null): Float64Array
}

/** Values are NaN where a trial is pending, the run kept no solutions, or there is no such user. */
export function userRatesOf(run: RunResults, { point, method }: Omit<TrialAddress, 'trial'>): UserRates {
  const { users, minRate, minRates } = scenarioAt(run.study, point)
  const statuses = run.statuses(point, method)
  const kept = keepsSolutions(run.study, method)
  const rates = new Float64Array(statuses.length * users)
  for (let trial = 0; kept && trial < statuses.length; trial++) {
    const outcome = statuses[trial] === PENDING ? undefined : run.outcome({ point, method, trial })
    if (!outcome || !('rates' in outcome)) continue
    const own = outcome.rates.flat()
    outcome.groups.flat().forEach((user, place) => (rates[trial * users + user] = own[place]))
  }

  const sidesIn = sidesAt(run.study, point)
  const added = (who: Who, valueOf: (user: number, trial: number) => number): Float64Array =>
    Float64Array.from(statuses, (status, trial) => {
      if (!kept || status === PENDING) return NaN
      if (typeof who === 'number') return who < users ? valueOf(who, trial) : NaN
      return sidesIn(trial).reduce((total, side, user) => total + (side === who ? valueOf(user, trial) : 0), 0)
    })
  const misses = (user: number, trial: number, below: number | null): boolean =>
    [INFEASIBLE, FAILED].includes(statuses[trial]) ||
    rates[trial * users + user] < (below ?? minRates?.[user] ?? minRate) - RATE_SLACK
  return {
    rate: (who) => added(who, (user, trial) => rates[trial * users + user]),
    outage: (who, below = null) => added(who, (user, trial) => Number(misses(user, trial, below))).map(Math.sign),
  }
}
