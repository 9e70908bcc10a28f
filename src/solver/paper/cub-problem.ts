import type { Context } from '../gains/context.ts'
import type { GainFunction } from '../gains/landscape.ts'
import { FLOOR, ROOT } from '../settings.ts'

const MOST_ROUNDS = 30
const FIRST_PENALTY = 2

/** The constraints of one sub-channel, all linear in the gains: (19), and the minimum rates. */
const ORDER = 0
const STRONG_RATE = 1
const WEAK_LOW = 2
const WEAK_HIGH = 3
const KINDS = 4

/**
 * Problem (28) as a function of the gains, for fixed powers and with the strong users in the even slots.
 * The SINRs ζ are solved for in closed form, and the constraints go into an augmented Lagrangian.
 */
export class CubProblem implements GainFunction {
  /** The objective at the last gains, without the constraints' terms. */
  rate = 0
  private readonly context: Context
  private readonly powers: number[]
  private readonly floors: number[]
  private readonly alphas: Float64Array
  // One entry for each constraint of each sub-channel. Multipliers carry over from one problem to the next.
  private readonly limits: Float64Array
  private readonly scales: Float64Array
  private readonly multipliers: Float64Array
  private readonly slacks: Float64Array
  private penalty = 1

  constructor(context: Context, powers: number[]) {
    const constraints = (KINDS * powers.length) / 2
    this.context = context
    this.powers = powers
    this.floors = context.workspace.assignment.map((user) => Math.expm1(context.problem.minRates[user] * Math.LN2))
    this.alphas = new Float64Array(powers.length / 2)
    this.limits = new Float64Array(constraints)
    this.scales = new Float64Array(constraints)
    this.multipliers = new Float64Array(constraints)
    this.slacks = new Float64Array(constraints)
  }

  /** Makes the bound (26) tight at these gains: α = gain / SINR. False if no gain then gives a weak user its rate. */
  linearise(gains: Float64Array): boolean {
    const { powers, floors, limits, scales } = this
    for (let strong = 0, at = 0; strong < gains.length; strong += 2, at += KINDS) {
      const [first, second, floor] = [powers[strong], powers[strong + 1], floors[strong + 1]]
      const alpha = (this.alphas[strong >> 1] = (first * gains[strong + 1] + 1) / second)
      // ζ₂ ≥ floor between the two roots of a quadratic in the weak user's gain.
      const constant = alpha * floor * (2 + first * alpha * floor)
      const top = second * alpha + Math.sqrt(second * second * alpha * alpha - first * constant)
      if (Number.isNaN(top)) return false
      limits[at + STRONG_RATE] = floors[strong] / first
      limits[at + WEAK_LOW] = constant / top
      limits[at + WEAK_HIGH] = top / first
      const typical = (gains[strong] + gains[strong + 1]) / 2 + limits[at + STRONG_RATE] + FLOOR.gain
      scales[at + ORDER] = typical
      for (let kind = STRONG_RATE; kind < KINDS; kind++) scales[at + kind] = limits[at + kind] || typical
    }
    return true
  }

  value(gains: Float64Array, slopes: Float64Array): number {
    const { powers, limits } = this
    let nats = 0
    for (let strong = 0, at = 0; strong < gains.length; strong += 2, at += KINDS) {
      const first = powers[strong]
      const second = powers[strong + 1]
      const alpha = this.alphas[strong >> 1]
      nats += Math.log1p(first * gains[strong]) // (23)
      slopes[strong] = first / ((1 + first * gains[strong]) * Math.LN2)

      // (27) solved for ζ₂. Outside the allowed gains it goes on along its tangent, so that it is real everywhere.
      const gain = Math.min(Math.max(gains[strong + 1], limits[at + WEAK_LOW]), limits[at + WEAK_HIGH])
      const rise = gain * (2 * second - (first * gain) / alpha)
      const root = Math.sqrt(1 + first * alpha * Math.max(rise, 0))
      const sinr = rise / (1 + root)
      const slope = (second - (first * gain) / alpha) / (root * (1 + sinr))
      nats += Math.log1p(sinr) + slope * (gains[strong + 1] - gain)
      slopes[strong + 1] = slope / Math.LN2
    }
    this.rate = nats / Math.LN2
    return this.rate - this.penalise(gains, slopes)
  }

  /** Climbs from the workspace's relaxed surface to the optimum. False if the constraints cannot be met. */
  solve(tolerance: number): boolean {
    const { surfaces, workspace } = this.context
    const { multipliers, slacks, scales } = this
    surfaces.geometry.retract(workspace)
    this.value(workspace.measureGains(), workspace.slopes)
    this.penalty = (FIRST_PENALTY * Math.max(Math.min(this.rate, scales.length), FLOOR.gain)) / scales.length
    const highestPenalty = 1e7 * this.penalty
    for (let round = 0, before = Infinity; round < MOST_ROUNDS && this.penalty < highestPenalty; round++) {
      this.context.climb(this, surfaces.geometry, { tolerance })
      let violation = 0
      for (let at = 0; at < multipliers.length; at++) {
        const pressure = Math.max(0, multipliers[at] * scales[at] - this.penalty * slacks[at])
        violation = Math.max(violation, Math.abs(pressure - multipliers[at] * scales[at]) / this.penalty)
        multipliers[at] = pressure / scales[at]
      }
      if (violation <= ROOT.violation) return true
      if (violation > before / 4) this.penalty *= 5
      before = violation
    }
    return slacks.every((slack) => slack > -100 * ROOT.violation)
  }

  private penalise(gains: Float64Array, slopes: Float64Array): number {
    const { limits, scales, multipliers, slacks, penalty } = this
    let cost = 0
    for (let at = 0; at < limits.length; at++) {
      const kind = at % KINDS
      const strong = (2 * (at - kind)) / KINDS
      const byStrong = kind <= STRONG_RATE ? 1 : 0
      const byWeak = kind === STRONG_RATE ? 0 : kind === WEAK_LOW ? 1 : -1
      const limit = kind === WEAK_HIGH ? -limits[at] : limits[at]
      slacks[at] = (byStrong * gains[strong] + byWeak * gains[strong + 1] - limit) / scales[at]
      const multiplier = multipliers[at] * scales[at]
      const pressure = Math.max(0, multiplier - penalty * slacks[at])
      cost += (pressure * pressure - multiplier * multiplier) / (2 * penalty)
      slopes[strong] += (byStrong * pressure) / scales[at]
      slopes[strong + 1] += (byWeak * pressure) / scales[at]
    }
    return cost
  }
}
