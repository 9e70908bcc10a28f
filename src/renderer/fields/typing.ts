import type { NumberParameter } from '../../model/parameter.ts'
import { toDecibels } from '../../model/units.ts'
import { unitTyped } from '../../study/typed-quantity.ts'
import { fixed, significant } from '../shared/format.ts'

export const PAUSE_IN_TYPING_MS = 350

/** What stands beside a number's text: its unit, or the value in another one, so that a slip of a factor shows at once. */
export function suffixOf(parameter: NumberParameter, value: number | null, text: string): string | undefined {
  const typed = unitTyped(parameter, text)
  if (value === null) return parameter.unit
  if (value === parameter.max && parameter.mostMeans) return parameter.mostMeans
  if (parameter.unit === 'W' && !typed?.startsWith('dB')) {
    // No power has no value in decibels.
    if (value === 0) return typed ? undefined : 'W'
    return `${typed ? '' : 'W '}= ${fixed(toDecibels(value) + 30, 1)} dBm`
  }
  if (!typed) return parameter.unit
  return typed === parameter.unit || parameter.unit === 'Hz'
    ? undefined
    : `= ${significant(value, 3)} ${parameter.unit ?? ''}`
}

export const textOf = (event: Event): string => (event.target as HTMLInputElement).value
