/** The values of an option in a paper's words. */
import { RAYLEIGH_DB } from '../../model/link-parameters.ts'
import type { ParameterValue } from '../../model/parameter.ts'
import { toDecibels } from '../../model/units.ts'
import { valuesInWords } from '../../sentences/study-words.ts'
import { inSentence, parameterOf } from '../../sentences/words.ts'
import { displayUnit } from '../../study/display-units.ts'
import { valueLabel } from '../../study/labels.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import type { Study, SweptName } from '../../study/schema.ts'

/** Levels that papers give in dBm, in whatever unit they were typed. */
const LEVELS: SweptName[] = ['powerW', 'noiseW', 'activeNoiseW']

const brief = (value: number): number => Number(value.toFixed(2))

/** With true minus signs, a range in words, and no more digits than a reader can use. */
const tidy = (text: string): string =>
  text
    .replace(/\d+\.\d{6,}/g, (digits) => String(Number(Number(digits).toPrecision(4))))
    .replace(
      /^(\S+):(\S+):(\S+)( \S+)?/,
      (_, from, step, to, unit = '') => `${from} to ${to}${unit} in steps of ${step}${unit}`,
    )
    .replace(/(?<![\w)])-(?=\d)/g, '−')
    .replace(/ deg\b/g, '°')

/** A long list is told by its ends. */
function alsoIn(unit: string, amounts: number[]): string {
  const shown = amounts.length > 6 ? [amounts[0], amounts[amounts.length - 1]] : amounts
  return `${shown.map(brief).join(shown === amounts ? ', ' : ' to ')} ${unit}`
}

export const isSinrTarget = (study: Study): boolean => displayUnit(study, 'minRate') === 'dB'

function numbersText(study: Study, name: SweptName, numbers: number[]): string {
  const typed = valuesInWords(study, name, numbers)
  if (name === 'minRate' && isSinrTarget(study)) return `${typed} (a minimum rate of ${alsoIn('bit/s/Hz', numbers)})`
  if (!LEVELS.includes(name) || typed.endsWith('dBm')) return typed
  const levels = alsoIn(
    'dBm',
    numbers.map((watts) => 30 + toDecibels(watts)),
  )
  return name === 'powerW' ? `${levels} (${typed})` : levels
}

export function valuesText(study: Study, name: SweptName, values: ParameterValue[]): string {
  const parameter = parameterOf(name)
  if (parameter.kind === 'switch') return values.map((value) => (value ? 'yes' : 'no')).join(', ')
  if (parameter.kind === 'choice') return values.map((value) => inSentence(valueLabel(parameter, value))).join(', ')
  if (parameter.kind === 'per-user' && name !== 'positions')
    return valuesInWords(study, name, values).replace(/(?<=\d) (?=\d)/g, ', ')
  if (parameter.kind === 'formula' || parameter.kind === 'own')
    return values.map((value) => valueLabel(parameter, value)).join('; ')
  if (parameter.kind !== 'number') return tidy(valuesInWords(study, name, values))
  const wordFor = (value: ParameterValue): string | undefined => {
    if (name.endsWith('RicianDb') && value === RAYLEIGH_DB) return 'Rayleigh'
    if (value === null) return parameter.emptyMeans ?? 'none'
    return (value === 0 && parameter.zeroMeans) || (value === parameter.max && parameter.mostMeans) || undefined
  }
  const numbers = values.filter((value) => !wordFor(value)) as number[]
  const words = values.flatMap((value) => wordFor(value) ?? [])
  return tidy([...words, ...(numbers.length > 0 ? [numbersText(study, name, numbers)] : [])].join(', '))
}

/** The range in which a study's question moves an option, if it does. */
export function askedText(study: Study, name: SweptName, usual: ParameterValue[]): string | undefined {
  const ends = askedRanges(study)
    .find(([moved]) => moved === name)?.[1]
    .map((end) => valuesText(study, name, [end]))
  if (!ends) return undefined
  return study.find
    ? `searched from ${ends.join(' to ')}`
    : [valuesText(study, name, usual), `varied to ${ends.join(' and ')}`].filter(Boolean).join(', ')
}
