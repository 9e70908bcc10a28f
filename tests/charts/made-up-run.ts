import { RandomAddress } from '../../src/model/random.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { consumptionAt, scenarioAt } from '../../src/study/plan.ts'
import { columnsOf, STATUSES } from '../../src/study/results.ts'

/** A solution with this sum-rate, shared among four users, whose surface transmits 36% of the energy. */
export function solved(sumRate, extra = {}, elements = 4) {
  const vector = (amplitude) => ({ re: Array(elements).fill(amplitude), im: Array(elements).fill(0) })
  return {
    status: 'ok',
    scheme: 'noma',
    sumRate,
    rates: [
      [0.4 * sumRate, 0.1 * sumRate],
      [0.4 * sumRate, 0.1 * sumRate],
    ],
    groups: [
      [0, 3],
      [4, 1],
    ],
    powerW: [
      [0.25, 0.25],
      [0.25, 0.25],
    ],
    vt: vector(0.6),
    vr: vector(0.8),
    trace: [sumRate / 2, sumRate],
    seconds: 0.002,
    ...extra,
  }
}

export const INFEASIBLE = { status: 'infeasible', scheme: 'noma', sumRate: 0, proven: false, trace: [], seconds: 0.001 }
export const FAILED = { status: 'failed', reason: 'made up' }

/** Evenly spread from −1 to 1, and fixed by the seed and the trial as a draw is. */
export const noise = (seed, trial) => 2 * RandomAddress.ofSeed(seed).child(trial).uniform(0) - 1

/**
 * Results without a solver, so that each expected value can be worked out by hand.
 * `outcomeOf` gives a sum-rate, a whole outcome, or undefined for a pending trial.
 */
export function madeUpRun(input, outcomeOf) {
  const study = parseStudy(input)
  const outcome = ({ point, method, trial }) => {
    const scenario = scenarioAt(study, point)
    const made = outcomeOf({ ...scenario, point, method, trial, seed: study.seed })
    return typeof made === 'number' ? solved(made, {}, scenario.elements) : made
  }
  const all = (point, method) => Array.from({ length: study.trials }, (_, trial) => outcome({ point, method, trial }))
  return {
    name: study.name,
    study,
    outcome,
    statuses: (point, method) =>
      Uint8Array.from(all(point, method), (made) => STATUSES.indexOf(made?.status ?? 'pending')),
    column: (point, method, column) =>
      Float64Array.from(all(point, method), (made) =>
        made ? columnsOf(made, consumptionAt(study, point, method))[column] : NaN,
      ),
  }
}
