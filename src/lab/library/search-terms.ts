// What a search asks for: loose words, and settings such as "4 antennas", "seed 7", "M = 20", "2-bit" or "30 dBm".

import { InputError } from '../../model/input-error.ts'
import type { Parameter } from '../../model/parameter.ts'
import { POWER_DRAWN } from '../../model/scenario.ts'
import { valueLabel } from '../../study/labels.ts'
import { SWEEPABLE } from '../../study/schema.ts'
import { converted, unitChoices } from '../../study/typed-quantity.ts'

/** A run has the term if its words have it as it was typed, or if it has any of the settings. */
export interface SearchTerm {
  typed: string
  /** To look for in the run's text as they are. */
  settings: string[]
}

/** SQLite's own lower() knows only ASCII. "M = 7" is one word, however it is spaced. */
export const plain = (text: string): string =>
  text.toLowerCase().replaceAll('−', '-').replace(/\s+/g, ' ').replace(/ ?= ?/g, '=').trim()

export const settingEntry = (name: string, value: string): string => plain(`${name}=${value}`)

/** A method has a `seed` of its own. */
export const STUDY_SEED = 'study.seed'

const PARAMETERS: Record<string, Parameter> = SWEEPABLE

/** What is counted, and so may follow its number. */
const COUNTS: Record<string, string> = {
  antenna: 'antennas',
  user: 'users',
  element: 'elements',
  'surface element': 'elements',
  'sub-channel': 'subchannels',
  subchannel: 'subchannels',
  bit: 'phaseBits',
  'phase bit': 'phaseBits',
  start: 'starts',
  cluster: 'clusters',
  sample: 'samples',
  'design sample': 'samples',
  trial: 'trials',
}
const COUNTED = Object.entries(COUNTS).flatMap(([noun, name]) => [[noun, name] as const, [`${noun}s`, name] as const])

const NAMES = new Map<string, string>([
  ...Object.entries(PARAMETERS).flatMap(([name, { label }]) =>
    [name, label].map((word) => [plain(word), name] as const),
  ),
  ...COUNTED,
  ...Object.entries({ m: 'elements', n: 'antennas', p: 'powerW', power: 'powerW', seed: STUDY_SEED }),
])

/** "30 dBm" alone does not mean the circuit's 1 W, which nearly every run has. */
const MEANT_BY_UNIT = Object.keys(PARAMETERS).filter((name) => !POWER_DRAWN.includes(name))

const UNITS = Object.values(PARAMETERS).flatMap((parameter) => [...unitChoices(parameter), parameter.unit ?? []].flat())

/** The longest first, so that "minimum rate of each user" is not taken for "minimum rate". */
const anyOf = (words: string[]): string =>
  [...new Set(words.map(plain))]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
    .join('|')

const NUMBER = String.raw`-?\d*\.?\d+(?:e[-+]?\d+)?`
const [NAME, COUNT, UNIT] = [[...NAMES.keys()], COUNTED.map(([noun]) => noun), UNITS].map(anyOf)
const END = '(?=[,;]?(?: |$))'

/** In "fig 3 users 6" and in "power 4 antennas", the number goes with the word that has no other. */
const TERM = new RegExp(
  [
    `(?<count>\\d+)[- ]?(?<noun>${COUNT})${END}(?! ${NUMBER}${END}(?! (?:${COUNT}|${UNIT})${END}))`,
    `(?:(?<name>${NAME})(?:=|:? )(?!\\d+ (?:${COUNT})(?:$| \\D)))?(?<amount>${NUMBER})(?: ?(?<unit>${UNIT}))?${END}`,
    `(?<option>${NAME})=(?<choice>[^ ,;]+)`,
    '[^ ]*[^ ,;]',
  ].join('|'),
  'g',
)

/** None, if the unit is not one of that parameter's. */
function withAmount(name: string, amount: number, unit = ''): string[] {
  const parameter = PARAMETERS[name] as Parameter | undefined
  const entry = (text: string): string[] => [`\t${settingEntry(name, text)}\t`]
  if (parameter?.kind !== 'number') return unit ? [] : entry(String(amount))
  try {
    return entry(valueLabel(parameter, converted({ amount, unit }, parameter)))
  } catch (error) {
    if (error instanceof InputError) return []
    throw error
  }
}

function settingsOf({ count, noun, name, amount, unit, option, choice }: Partial<Record<string, string>>): string[] {
  const known = NAMES.get(noun ?? name ?? option ?? '')
  if (known) return choice ? [`\t${settingEntry(known, choice)}`] : withAmount(known, Number(count ?? amount), unit)
  return unit ? MEANT_BY_UNIT.flatMap((each) => withAmount(each, Number(amount), unit)) : []
}

export const searchTermsOf = (query: string): SearchTerm[] =>
  [...plain(query).matchAll(TERM)].map(({ 0: typed, groups = {} }) => ({ typed, settings: settingsOf(groups) }))
