// The parts of which the sentences about a question are made.
import type { PointValues } from '../../study/plan.ts'
import { NUMERIC, type Find, type NumericName } from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import { measureLabel, metricOf, type Measure } from '../../study/statistics/metrics.ts'
import { Dial } from '../dial.ts'
import { isInDbm, shownText } from '../readout.ts'
import { inSentence, numberText, oneLine, percentText, targetText, withUnit, type ShownMeasure } from '../words.ts'

export const listed = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts)
export const withArticle = (words: string): string => `${/^([aeio]|SIC)/.test(words) ? 'an' : 'a'} ${words}`
export const nameText = (name: NumericName): string => inSentence(NUMERIC[name].label)

/** Such as "mean sum-rate", or "infeasible share". */
export const measureText = (measure: Measure): string =>
  `${metricOf(measure).share ? '' : 'mean '}${inSentence(measureLabel(measure))}`

export function meanText(mean: number, measure: ShownMeasure): string {
  const { share, unit } = metricOf(measure)
  if (isInDbm(measure) && mean > 0) return withUnit(shownText(mean, measure, 3), 'dBm')
  return share ? percentText(mean) : withUnit(numberText(mean, 3), unit)
}

/** Such as "an infeasible share of at most 5%". */
export function goalText(find: Find, powerUnit: ShownMeasure['powerUnit']): string {
  const [measure, side] = [{ ...askedMeasure({ find }), powerUnit }, find.atMost === undefined ? 'least' : 'most']
  return `${withArticle(measureText(measure))} of at ${side} ${targetText(find.atMost ?? find.atLeast ?? 0, measure)}`
}

/** A study's values in words, each in the unit in which its charts show it. */
export class Phrases {
  private readonly study: Study
  private readonly dials = new Map<SweptName, Dial>()

  constructor(study: Study) {
    this.study = study
  }

  dial(name: SweptName): Dial {
    const dial = this.dials.get(name) ?? new Dial(name, [this.study], this.study.chart?.powerUnit ?? 'auto')
    this.dials.set(name, dial)
    return dial
  }

  /** Such as "15 surface elements", or "a radius of 12 m". `bound` goes before the number. */
  amount(name: NumericName, value: number, bound = ''): string {
    const text = bound + this.dial(name).text(value)
    return NUMERIC[name].step ? `${text} ${nameText(name)}` : `${withArticle(nameText(name))} of ${text}`
  }

  span(name: NumericName, [low, high]: number[]): string {
    return low === high ? this.dial(name).text(low) : `${this.dial(name).label(low)} to ${this.dial(name).text(high)}`
  }

  /** What a sentence starts with: a method, after the swept values at which it speaks of it. */
  subject(label: string, values: PointValues): string {
    const settings = Object.entries(values).map(([name, value]) => this.dial(name as SweptName).setting(value))
    return `${settings.length > 0 ? `At ${settings.join(' and ')}, ` : ''}“${oneLine(label)}”`
  }
}
