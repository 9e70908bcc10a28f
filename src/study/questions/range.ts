import { tidied } from '../typed-quantity.ts'
import { NUMERIC, type NumericName } from './schema.ts'

/** A bracket this narrow against its ends is closed, which leaves the answer within 0.5%. */
const RESOLUTION = 0.0045
/** Near 0 no bracket is ever narrow against its ends, so there it is measured against the range. */
const RESOLUTION_AT_ZERO = 1e-9
/** Past this ratio of its ends, even steps would all fall in a range's top decade. */
const MANY_DECADES = 500

/** The values of one parameter among which a search places its points. */
export class Range {
  readonly from: number
  readonly to: number
  /** 0 unless its values are whole numbers. */
  readonly step: number
  private readonly inDecibels: boolean
  private readonly allows: (value: number) => boolean

  constructor(name: NumericName, [from, to]: number[], allows: (value: number) => boolean = () => true) {
    this.from = from
    this.to = to
    this.step = NUMERIC[name].step ?? 0
    this.inDecibels = /^dB/.test(NUMERIC[name].unit ?? '')
    this.allows = allows
  }

  /** How many values it has. */
  get size(): number {
    return this.step ? (this.to - this.from) / this.step + 1 : Infinity
  }

  /** Up to `count` values from end to end, which leave no wide gap either by steps or by factors. */
  scan(count: number): number[] {
    const { from, to } = this
    const hasFactors = from > 0 && !this.inDecibels
    const bySteps = (low: number, high: number): number =>
      hasFactors && to / from > MANY_DECADES ? 0 : (high - low) / (to - from)
    const byFactors = (low: number, high: number): number =>
      hasFactors && to / from > 4 ? Math.log(high / low) / Math.log(to / from) : 0
    const values = [from, to]
    while (values.length < count) {
      const splits = values.slice(1).flatMap((high, at) => {
        const low = values[at]
        const [steps, factors] = [bySteps(low, high), byFactors(low, high)]
        const value = this.near(factors > steps ? Math.sqrt(low * high) : (low + high) / 2, low, high)
        return value === undefined ? [] : { at, value, width: tidied(Math.max(steps, factors)) }
      })
      if (splits.length === 0) break
      const widest = splits.reduce((one, other) => (other.width > one.width ? other : one))
      values.splice(widest.at + 1, 0, widest.value)
    }
    return values
  }

  /** A value near the middle of two, in either order. Undefined once they are too close to tell apart. */
  between(one: number, other: number): number | undefined {
    const [low, high] = [Math.min(one, other), Math.max(one, other)]
    const span = this.to - this.from
    const floor = this.from > 0 ? 0 : RESOLUTION_AT_ZERO * span
    if (!this.step && high - low <= Math.max(floor, RESOLUTION * Math.min(Math.abs(low), Math.abs(high))))
      return undefined
    if (low * high === 0 && high - low < span / 16) return this.near((low + high) / 8, low, high)
    return this.near(low > 0 && !this.inDecibels ? Math.sqrt(low * high) : (low + high) / 2, low, high)
  }

  /** The whole number after this one, upwards or downwards, if the range has it. */
  after(value: number, direction: number): number | undefined {
    const next = value + direction * this.step
    return this.step && next >= this.from && next <= this.to && this.allows(next) ? next : undefined
  }

  /** A round number reads well, is shared between methods, and is the same whichever engine computes `log`. */
  private near(middle: number, low: number, high: number): number | undefined {
    const room = Math.min(middle - low, high - middle)
    const unit = this.step || Number(`1e${Math.floor(tidied(Math.log10(room / 2)))}`)
    const nearest = Math.round(tidied(middle / unit))
    return [0, -1, 1, -2, 2, -3, 3, -4, 4]
      .map((offset) => tidied((nearest + offset) * unit) + 0)
      .find((value) => value > low && value < high && this.allows(value))
  }
}
