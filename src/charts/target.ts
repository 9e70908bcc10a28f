import type { Estimate } from '../study/statistics/intervals.ts'
import type { Dial } from './dial.ts'
import { numberText, parameterOf, withUnit } from './words.ts'

export interface Crossing {
  /** Whether the first swept value meets the target, so that the crossing is where it is lost. */
  metAtFirst: boolean
  /** Where the mean crosses; null when it does not within the sweep. */
  at: number | null
  /** Some interval holds the target, or is not known. */
  inDoubt: boolean
  /** Where the edges of the band cross; null where that is outside the sweep. */
  low: number | null
  high: number | null
}

export interface Reading extends Estimate {
  x: number
}

/** The first crossing of a target, along the straight lines that the chart draws between ascending points. */
export function crossingOf(readings: Reading[], target: number, better: 'higher' | 'lower', log = false): Crossing {
  const meets = (value: number): boolean => (better === 'higher' ? value >= target : value <= target)
  const metAtFirst = meets(readings[0].mean ?? NaN)
  const cross = (edge: 'mean' | 'low' | 'high'): number | null => {
    const after = readings.findIndex((reading) => reading[edge] !== null && meets(reading[edge]) !== metAtFirst)
    const [from, to] = [readings[after - 1], readings[after]]
    if (after < 1 || from[edge] === null || to[edge] === null) return null
    const share = (target - from[edge]) / (to[edge] - from[edge])
    return log ? from.x * Math.exp(share * Math.log(to.x / from.x)) : from.x + share * (to.x - from.x)
  }
  const rising = (better === 'higher') !== metAtFirst
  const inDoubt = readings.some(({ low, high }) => meets(low ?? -Infinity) !== meets(high ?? Infinity))
  return {
    metAtFirst,
    inDoubt,
    at: cross('mean'),
    low: cross(rising ? 'high' : 'low'),
    high: cross(rising ? 'low' : 'high'),
  }
}

const brief = (place: number): number => Number(place.toPrecision(6))

/** What follows a method's name, such as "reaches 12 bit/s/Hz at M = 23.4 (95% interval 22.8 to 24.1)". */
export function crossingText(crossing: Crossing, readings: Reading[], dial: Dial, target: string): string {
  const { metAtFirst, inDoubt, at, low, high } = crossing
  const places = readings.map(({ x }) => x)
  const [first, last] = [places[0], places[places.length - 1]].map(brief)
  if (at === null) {
    const range =
      first === last ? `at ${dial.settingAt(first)}` : `from ${dial.settingAt(first)} to ${dial.settingAt(last)}`

    return `${metAtFirst ? 'meets' : 'does not reach'} ${target} ${range}${inDoubt ? ', though more trials could change that' : ''}`
  }
  const parameter = parameterOf(dial.name)
  const ends = `${low === null ? `under ${first}` : numberText(low, 3)} to ${high === null ? `over ${last}` : numberText(high, 3)}`
  const interval = readings.every((reading) => reading.low !== null)
    ? `95% interval ${withUnit(ends, dial.unit)}`
    : 'too few trials for an interval'
  const step = 'step' in parameter ? parameter.step : undefined
  // 19.02 must not read as 19, since it takes 20.
  const rounded = [3, 4, 5, 6].map((digits) => Number(at.toPrecision(digits)))
  const shown = rounded.find((value) => !step || Math.ceil(value) === Math.ceil(at)) ?? at
  const after = Math.max(
    1,
    places.findIndex((place) => place >= at),
  )
  const [below, above] = [places[after - 1], places[after]].map(brief)
  // The interval covers the trials' randomness, but not the bend of the curve between two points.
  const exact = !!step && above - below <= step
  const verb = metAtFirst ? 'at most' : 'it takes'
  const whole = step
    ? `, so ${verb}${exact ? '' : ' about'} ${step * (metAtFirst ? Math.floor : Math.ceil)(at / step)}`
    : ''
  const between = exact ? '' : `, as read between ${below} and ${withUnit(String(above), dial.unit)}`
  return `${metAtFirst ? 'meets' : 'reaches'} ${target} ${metAtFirst ? 'up to' : 'at'} ${dial.settingAt(shown)} (${interval})${whole}${between}`
}
