// The words by which the history finds a run, and the order of names.

import type { Database } from 'better-sqlite3'
import { valuesIn } from '../../charts/dial.ts'
import type { Parameter } from '../../model/parameter.ts'
import { DEFAULT_SCENARIO } from '../../model/scenario.ts'
import { typedLabel } from '../../study/display-units.ts'
import { methodLabels } from '../../study/labels.ts'
import { asAsked } from '../../study/plan.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import { SWEEPABLE, type Study, type SweptName } from '../../study/schema.ts'

const SYMBOLS: Partial<Record<SweptName, string>> = { elements: 'm', antennas: 'n', powerW: 'p' }

/** SQLite's own lower() knows only ASCII. "M = 7" is one word, however it is spaced. */
const plain = (text: string): string => text.toLowerCase().replace(/ *= */g, '=')

export const searchWordsOf = (query: string): string[] => plain(query).split(/\s+/).filter(Boolean)

/** What is swept, asked or changed from the default, and the sizes. */
function settingWords(study: Study): string[] {
  const asked = new Set<string>([...Object.keys(study.sweep), ...askedRanges(study).map(([name]) => name)])
  return (Object.keys(SWEEPABLE) as SweptName[]).flatMap((name) => {
    const parameter: Parameter = SWEEPABLE[name]
    const values = study.sweep[name] ?? (asked.has(name) ? [] : valuesIn(asAsked(study), name))
    const standsOut = asked.has(name) || values.some((value) => value !== parameter.default)
    const texts = values.slice(0, 100).map((value) => typedLabel(study, name, value))
    const settings = [name, SYMBOLS[name] ?? []].flat().flatMap((word) => texts.map((text) => `${word}=${text}`))
    if (standsOut) return [name, parameter.label, ...settings, ...values.filter((value) => typeof value === 'string')]
    return settings.filter((setting) => !setting.startsWith(`${name}=`) || name === 'users' || SYMBOLS[name])
  })
}

export function searchTextOf(study: Study, notes: string, tags: string[]): string {
  const whole = { ...study, scenario: { ...DEFAULT_SCENARIO, ...study.scenario } }
  const methods = [...methodLabels(whole), ...whole.methods.flatMap(({ program }) => program ?? [])]
  return plain([study.name, study.description ?? '', notes, ...tags, ...methods, ...settingWords(whole)].join('\n'))
}

/** A number is not found within a longer one, nor a setting within another's name. */
function hasWord(text: string, word: string): boolean {
  const before = word.includes('=') ? /[\p{L}\p{N}]/u : /^\d/.test(word) ? /\d/ : undefined
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const runsOn = /\d$/.test(word) && /^\.?\d/.test(text.slice(at + word.length, at + word.length + 2))
    if (!runsOn && !before?.test(text.charAt(at - 1))) return true
  }
  return false
}

export function addSearchFunctions(database: Database): void {
  database.function('hasWord', (text, word) => Number(hasWord(String(text), String(word))))
  // So that "Run 9" comes before "Run 10".
  database.function('naturalKey', (name) =>
    String(name)
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  )
  database.function('searchTextOf', (study, notes, tags, before) => {
    try {
      return searchTextOf(JSON.parse(String(study)) as Study, String(notes), JSON.parse(String(tags)) as string[])
    } catch {
      // A damaged run must not keep the others from being migrated.
      return before
    }
  })
}
