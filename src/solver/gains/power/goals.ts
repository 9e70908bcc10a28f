import type { Method } from '../../../model/method.ts'
import type { Problem } from '../../../model/problem.ts'
import { findRoot } from '../../root.ts'
import type { Demand, PowerModel } from './model.ts'

/** What is optimised once the minimum rates, which take `needed` watts, are known to fit the budget. */
export interface Goal {
  /** Returns a value that is not negative, writes its derivative by each ln G, and leaves the model at its optimum. */
  pursue(needed: number, sensitivities: Float64Array): number
}

type Budget = Pick<Problem, 'powerW' | 'circuitPowerW'>

function scaleInto(into: Float64Array, terms: Float64Array, factor: number): void {
  for (let slot = 0; slot < into.length; slot++) into[slot] = factor * terms[slot]
}

function sumRate(model: PowerModel, _: Demand, { powerW }: Budget): Goal {
  return {
    pursue(_needed, sensitivities) {
      const rate = model.spend(powerW) / Math.LN2
      scaleInto(sensitivities, model.terms, 1 / (model.level * Math.LN2))
      return Math.max(rate, 0)
    },
  }
}

/** −ln(need / P). Where that is negative the minimum rates do not fit, and every goal climbs this instead. */
export function leastPower(model: PowerModel, _: Demand, { powerW }: Budget): Goal {
  return {
    pursue(needed, sensitivities) {
      const positive = needed + 1e-250
      scaleInto(sensitivities, model.terms, 1 / positive)
      return Math.log(powerW / positive)
    },
  }
}

/** The highest rate to which every minimum rate can be raised. */
function maxMin(model: PowerModel, demand: Demand, { powerW }: Budget): Goal {
  const { rates, sinrs } = demand
  const minimums = new Float64Array(rates.length)
  let logRate = 0
  const overspend = (at: number): number => {
    for (let slot = 0; slot < rates.length; slot++) {
      rates[slot] = Math.max(minimums[slot], Math.exp(at))
      sinrs[slot] = Math.expm1(rates[slot])
    }
    return Math.log(model.need() / powerW)
  }
  return {
    pursue(_needed, sensitivities) {
      const nudge = 1e-6
      minimums.set(rates)
      logRate = findRoot(overspend, -500, 5, logRate, 1e-11)
      const steepness = (overspend(logRate + nudge) - overspend(logRate - nudge)) / (2 * nudge)
      // Near the limit that imperfect SIC sets, the need is so steep that the root may be rounded to beyond it.
      for (let back = 1e-14; overspend(logRate) > 1e-8 && back < 1e3; back *= 4) logRate -= back
      const rate = Math.exp(logRate) / Math.LN2
      scaleInto(sensitivities, model.terms, steepness > 0 ? rate / (steepness * powerW) : 0)
      return rate
    },
  }
}

/** The sum-rate is concave in the power spent, so the ratio peaks where its marginal and its mean agree. */
function ratePerWatt(model: PowerModel, _: Demand, { powerW, circuitPowerW }: Budget): Goal {
  let [rate, logPower] = [0, 0]
  const pastPeak = (power: number): number => {
    rate = model.spend(power)
    return (rate * model.level) / (power + circuitPowerW) - 1
  }
  const pastPeakAtLog = (at: number): number => pastPeak(Math.exp(at))
  return {
    pursue(needed, sensitivities) {
      const least = Math.min(powerW, Math.max(needed * (1 + 1e-9), 1e-30 * powerW))
      let power = powerW
      // When only the minimum rates are bought, a better gain lowers the bill; otherwise it buys more rate.
      let minimumOnly = false
      if (pastPeak(powerW) > 0) {
        minimumOnly = pastPeak(least) >= 0
        if (!minimumOnly) logPower = findRoot(pastPeakAtLog, Math.log(least), Math.log(powerW), logPower, 1e-8)
        power = minimumOnly ? least : Math.exp(logPower)
      }
      const drawn = power + circuitPowerW
      const ratio = Math.max(rate, 0) / (drawn * Math.LN2)
      scaleInto(sensitivities, model.terms, minimumOnly ? ratio / drawn : 1 / (model.level * Math.LN2 * drawn))
      return ratio
    },
  }
}

export const GOALS: Record<Method['objective'], (model: PowerModel, demand: Demand, budget: Budget) => Goal> = {
  'sum-rate': sumRate,
  'max-min': maxMin,
  'least-power': leastPower,
  'rate-per-watt': ratePerWatt,
}
