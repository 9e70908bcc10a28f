import { sum } from '../../model/units.ts'
import { FLOOR, HIGHEST_EXPONENT } from '../settings.ts'
import type { Aim } from './context.ts'
import type { Network } from './network.ts'
import { SoftMinimum } from './soft-minimum.ts'
import { Variables } from './variables.ts'
import { exp, expm1, log } from './portable.ts'

/** The sharpness of the first round, how it grows with each, and where it stops. */
const SHARPNESS = { first: 4, growth: 3, most: 300 }

/** Past this exponent a penalty goes on along its tangent, so that it stays finite. */
const STEEPEST = 30

/** How far one round may raise or lower a multiplier. */
const MOST_CHANGE = 100

/**
 * The logarithm of the objective, less a penalty u (m/r)^ρ / ρ for each minimum rate: the exponential method of
 * multipliers. The penalty has no bound as a rate goes to zero, so no beam that is needed can collapse.
 */
export class Lagrangian {
  /** By decoding, at the last value. */
  readonly slopes: number[]
  /** By the logarithm of the power spent. */
  bySpent = 0
  /** It has no multipliers, so it is the logarithm of the objective itself. */
  readonly isPlain: boolean

  private readonly network: Network
  private readonly aim: Aim
  private readonly messages: SoftMinimum[]
  private readonly messageRates: number[]
  private readonly lowest: SoftMinimum
  // By slot.
  private readonly rates: number[]
  private readonly byRate: number[]
  private readonly multipliers: number[]
  private readonly pressures: number[]
  private sharpness = SHARPNESS.first

  constructor(network: Network, aim: Aim) {
    const zeros = (count: number): number[] => new Array<number>(count).fill(-0)
    this.network = network
    this.aim = aim
    this.slopes = zeros(network.decodings)
    this.messages = network.messages.map(({ decodings }) => new SoftMinimum(decodings))
    this.messageRates = zeros(network.messages.length)
    this.lowest = new SoftMinimum(network.slots)
    ;[this.rates, this.byRate, this.multipliers, this.pressures] = [0, 1, 2, 3].map(() => zeros(aim.minimums.length))
    this.isPlain =
      aim.objective === 'sum-rate' &&
      network.decodings === this.messages.length &&
      !aim.minimums.some((rate) => rate > 0)
  }

  /** Guesses the multipliers from the last value. */
  begin(): void {
    const { objective, minimums } = this.aim
    const total = sum(this.rates) + sum(minimums)
    minimums.forEach((rate, slot) => {
      this.multipliers[slot] =
        objective === 'least-power' ? (1 + rate) / this.network.slots.length : (0.5 * rate) / total
    })
  }

  /** About the logarithm of the factor by which the power would have to change for the minimum rates. */
  shortfall(): number {
    const sinrOf = (rate: number): number => expm1(Math.min(rate, HIGHEST_EXPONENT))
    const logs = this.aim.minimums.flatMap((rate, slot) =>
      rate > 0 ? log(sinrOf(rate) / sinrOf(this.rates[slot])) : [],
    )
    return sum(logs) / Math.max(1, logs.length)
  }

  /** `portions` holds the root of each slot's part of a split message. */
  value(decoded: number[], portions: Float64Array, spent: number): number {
    const { rates, byRate, pressures, multipliers, messageRates, sharpness } = this
    const { minimums, safety } = this.aim
    const { messages, slots } = this.network
    for (const slot of slots) rates[slot] = byRate[slot] = 0
    for (let message = 0; message < messages.length; message++) {
      const rate = (messageRates[message] = this.messages[message].value(decoded, sharpness))
      const { slots: served, split } = messages[message]
      for (const slot of served) rates[slot] += split ? rate * portions[slot] * portions[slot] : rate
    }
    let value = this.objective(spent)
    for (const slot of slots) {
      if (!(minimums[slot] > 0)) continue
      const exponent = sharpness * log((safety * minimums[slot]) / rates[slot])
      pressures[slot] = multipliers[slot] * exp(Math.min(exponent, STEEPEST))
      value -= (pressures[slot] * (1 + Math.max(0, exponent - STEEPEST))) / sharpness
      byRate[slot] += pressures[slot] / rates[slot]
    }
    return value
  }

  /** Writes the slopes, and the gradient by the portions. */
  differentiate(decoded: number[], { point, gradient }: Variables): void {
    const { slopes, byRate } = this
    const { messages } = this.network
    for (let decoding = 0; decoding < slopes.length; decoding++) slopes[decoding] = 0
    for (let message = 0; message < messages.length; message++) {
      const { slots, split } = messages[message]
      let slope = 0
      for (const slot of slots) {
        slope += split ? byRate[slot] * point[slot] * point[slot] : byRate[slot]
        if (split) gradient[slot] = 2 * byRate[slot] * this.messageRates[message] * point[slot]
      }
      this.messages[message].spread(slope, decoded, slopes)
    }
  }

  /** Learns the multipliers from the last point, and sharpens. Returns the share of the objective that is still in doubt. */
  update(decoded: number[]): number {
    const { multipliers, pressures, rates, slopes } = this
    const { minimums, safety, objective } = this.aim
    let gap = objective === 'max-min' ? this.lowest.update(rates) : 0
    for (const message of this.messages)
      gap += message.update(decoded) * sum(message.indices.map((index) => slopes[index] * decoded[index]))
    minimums.forEach((rate, slot) => {
      if (!(rate > 0)) return
      const slack = log(rates[slot] / (safety * rate))
      // A multiplier may be tiny, and its constraint must still be met.
      gap += pressures[slot] * Math.abs(slack) + Math.max(0, -slack) * FLOOR.multiplier
      multipliers[slot] = Math.min(
        Math.max(pressures[slot], multipliers[slot] / MOST_CHANGE),
        multipliers[slot] * MOST_CHANGE,
      )
    })
    this.sharpness = Math.min(SHARPNESS.growth * this.sharpness, SHARPNESS.most)
    return gap
  }

  private objective(spent: number): number {
    const { rates, byRate } = this
    const { objective, weights, circuitPowerW } = this.aim
    if (objective === 'least-power') {
      this.bySpent = -1
      return -log(spent)
    }
    if (objective === 'max-min') {
      const lowest = this.lowest.value(rates, this.sharpness)
      this.lowest.spread(1 / lowest, rates, byRate)
      return log(lowest)
    }
    let total = 0
    for (const slot of this.network.slots) total += weights[slot] * rates[slot]
    for (const slot of this.network.slots) byRate[slot] = weights[slot] / total
    if (objective === 'sum-rate') return log(total)
    this.bySpent = -spent / (spent + circuitPowerW)
    return log(total / (spent + circuitPowerW))
  }
}
