// The parts of which the sentences about a question are made.
import { countPhrase } from '../../study/labels.ts'
import type { PointValues } from '../../study/plan.ts'
import { NUMERIC, type Find, type NumericName } from '../../study/questions/schema.ts'
import { askedMeasure, type Asking } from '../../study/questions/search.ts'
import type { Study, SweptName } from '../../study/schema.ts'
import type { View } from '../../study/view.ts'
import { Dimension } from '../dimension.ts'
import { measureText, targetText } from '../readout.ts'
import { inSentence, oneLine, parameterIn } from '../words.ts'

export const listed = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts)
export const withArticle = (words: string): string => `${/^([aeio]|SIC)/.test(words) ? 'an' : 'a'} ${words}`
export const nameText = (name: NumericName, study?: Study): string =>
  inSentence(parameterIn(study ? [study] : [], name).label)

/** Such as "an infeasible share of at most 5%". */
export function goalText(study: Asking & { find: Find }, powerUnit: View['powerUnit']): string {
  const { find } = study
  const [measure, side] = [{ ...askedMeasure(study), powerUnit }, find.atMost === undefined ? 'least' : 'most']
  return `${withArticle(measureText(measure))} of at ${side} ${targetText(find.atMost ?? find.atLeast ?? 0, measure)}`
}

/** A study's values in words, each in the unit in which its charts show it. */
export class Phrases {
  private readonly study: Study
  private readonly powerUnit: View['powerUnit']
  private readonly dimensions = new Map<SweptName, Dimension>()

  constructor(study: Study, powerUnit: View['powerUnit']) {
    this.study = study
    this.powerUnit = powerUnit
  }

  dimension(name: SweptName): Dimension {
    const dimension = this.dimensions.get(name) ?? new Dimension(name, [this.study], this.powerUnit ?? 'auto')
    this.dimensions.set(name, dimension)
    return dimension
  }

  /** Such as "15 surface elements", or "a radius of 12 m". `bound` goes before the number. */
  amount(name: NumericName, value: number, bound = ''): string {
    const count = countPhrase(name, value)
    if (count) return bound + count
    const text = bound + this.dimension(name).text(value)
    return NUMERIC[name].step ? `${text} ${nameText(name)}` : `${withArticle(nameText(name, this.study))} of ${text}`
  }

  span(name: NumericName, [low, high]: number[]): string {
    return low === high
      ? this.dimension(name).text(low)
      : `${this.dimension(name).label(low)} to ${this.dimension(name).text(high)}`
  }

  /** What a sentence starts with: a method, after the swept values at which it speaks of it. */
  subject(label: string, values: PointValues): string {
    const settings = Object.entries(values).map(([name, value]) => this.dimension(name as SweptName).setting(value))
    return `${settings.length > 0 ? `At ${settings.join(' and ')}, ` : ''}“${oneLine(label)}”`
  }
}
