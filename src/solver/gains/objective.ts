import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { GOALS, leastPower, type Goal } from './power/goals.ts'
import type { Demand, PowerModel, Schedule } from './power/model.ts'
import { ResidualNomaPower } from './power/noma-residual.ts'
import { NomaPower } from './power/noma.ts'
import { OmaPower } from './power/oma.ts'
import { TimeSwitchingPower } from './power/time-switching.ts'
import type { Assignment, GainFunction } from './workspace.ts'

/** Stands in for a gain of zero, so that its need is enormous but its arithmetic finite. */
export const LEAST_GAIN = 1e-100

export interface Aim extends Pick<Method, 'scheme' | 'surface' | 'objective'> {
  /** Treats the first slot of each pair as strong whatever the gains say. That can only understate the value. */
  holdsOrder?: boolean
}

type Terms = Pick<Problem, 'sides' | 'minRates' | 'powerW' | 'circuitPowerW' | 'sicResidual'>

function powerModel({ scheme, surface }: Aim, { sicResidual }: Terms, demand: Demand): PowerModel {
  if (scheme === 'noma') return sicResidual > 0 ? new ResidualNomaPower(demand, sicResidual) : new NomaPower(demand)
  return surface === 'time-switching' ? new TimeSwitchingPower(demand) : new OmaPower(demand, scheme === 'oma-equal')
}

/**
 * F(G): the value of the gains once power and time are optimal. It is negative exactly where the minimum rates need
 * more than the budget, and rises towards feasibility there, so one ascent serves as the feasibility phase too.
 */
export class Objective implements GainFunction {
  private readonly holdsOrder: boolean
  private readonly problem: Terms
  private readonly rates: number[]
  private readonly sinrs: number[]
  private readonly sides: number[]
  private readonly demand: Demand
  private readonly model: PowerModel
  private readonly goal: Goal
  private readonly feasibility: Goal
  /** The slot behind each entry of the demand. */
  private readonly sorted: Int32Array
  private readonly sensitivities: Float64Array
  private assignment: Assignment = []

  constructor(problem: Terms, aim: Aim) {
    const slots = problem.sides.length
    const array = (): Float64Array => new Float64Array(slots)
    this.problem = problem
    this.holdsOrder = aim.holdsOrder ?? false
    this.rates = problem.minRates.map((rate) => rate * Math.LN2)
    this.sinrs = this.rates.map(Math.expm1)
    this.sides = problem.sides.map((side) => (side === 'T' ? TRANSMIT : REFLECT))
    this.demand = { gains: array(), rates: array(), sinrs: array(), sides: new Uint8Array(slots) }
    this.model = powerModel(aim, problem, this.demand)
    this.goal = GOALS[aim.objective](this.model, this.demand, problem)
    this.feasibility = leastPower(this.model, this.demand, problem)
    this.sorted = new Int32Array(slots)
    this.sensitivities = array()
  }

  assign(assignment: Assignment): void {
    this.assignment = assignment
  }

  value(gains: Float64Array, slopes: Float64Array): number {
    const { demand, sorted, sensitivities } = this
    for (let place = 0; place < gains.length; place++) {
      const turned = !this.holdsOrder && gains[place | 1] > gains[place & ~1]
      const slot = (sorted[place] = turned ? place ^ 1 : place)
      const user = this.assignment[slot]
      demand.gains[place] = Math.max(gains[slot], LEAST_GAIN)
      demand.rates[place] = this.rates[user]
      demand.sinrs[place] = this.sinrs[user]
      demand.sides[place] = this.sides[user]
    }
    const needed = this.model.need()
    const value = (needed <= this.problem.powerW ? this.goal : this.feasibility).pursue(needed, sensitivities)
    for (let place = 0; place < gains.length; place++)
      slopes[sorted[place]] = sensitivities[place] / demand.gains[place]
    return value
  }

  /** The assignment of the last value, with each pair's strong user first. */
  sortedAssignment(): Assignment {
    return this.assignment.map((_, place) => this.assignment[this.sorted[place]])
  }

  /** The powers and times behind the last value, in the order of `sortedAssignment`. */
  schedule(): Schedule {
    return this.model.schedule()
  }
}
