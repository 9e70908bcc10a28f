/** Each method under the name that the figures give it, with every option that bears on it. */
import type { Method } from '../../model/method.ts'
import type { ParameterValue } from '../../model/parameter.ts'
import { SURFACES } from '../../model/surfaces.ts'
import { inSentence, parameterOf } from '../../sentences/words.ts'
import { describeMethod, methodLabels, optionPhrase, type DescribedOption } from '../../study/labels.ts'
import type { Study } from '../../study/schema.ts'
import { STATEMENTS } from './outline.ts'
import { isEquation, joined, listOf, math, referenceTo, say, TABLE, type Paragraph, type Prose } from './prose.ts'
import { paragraphsOf, tagsOf, type ReportedStudy, type Setting } from './setting.ts'
import { objectiveOf } from './statements/problem.ts'
import { SYMBOLS } from './symbols.ts'
import { valuesText } from './values.ts'

/** The problem's equation says all of these. */
const OF_THE_PROBLEM: (keyof Method)[] = ['objective', 'maximise', 'minimise', 'subjectTo']

/** Where the words of a legend are too few for a sentence. */
const PHRASES: Partial<Record<keyof Method, (phrase: string, value: ParameterValue) => string>> = {
  method: (phrase, value) =>
    ({ program: 'own program', paper: 'optimiser of Wu et al.' })[String(value)] ?? `${phrase} optimiser`,
  surface: (phrase, value) =>
    phrase.includes('surface') || phrase.includes('switching') || !SURFACES[value as Method['surface']].present
      ? phrase
      : `${phrase} surface`,
  assignment: (phrase) => `assignment: ${phrase}`,
  program: (phrase) => `program “${phrase}”`,
  settings: (phrase) => `settings ${phrase}`,
  reading: (phrase) => `reading ${phrase}`,
}

function phraseOf(study: Study, { name, value, swept }: DescribedOption): Prose {
  const [symbol, label] = [SYMBOLS[name], inSentence(parameterOf(name).label)]
  if (swept) return say`${label}${!!symbol && say` ${math(symbol)}`} as in ${TABLE}`
  const phrase = optionPhrase(name, value)
  if (!symbol) return [PHRASES[name]?.(phrase, value) ?? phrase]
  if (name === 'phaseBits' || phrase === parameterOf(name).mostMeans) return [phrase]
  return say`${label} ${math(symbol)} = ${valuesText(study, name, [value])}`
}

/** The equations that an option brings to some settings of one method. */
function referencesOf(name: keyof Method, settings: Setting[]): Prose {
  const equations = settings
    .flatMap((setting) => paragraphsOf(STATEMENTS[name], setting))
    .flatMap(({ prose }) => prose.filter(isEquation))
  return [...new Map(equations.map((each) => [each.equation, referenceTo(each)])).values()]
}

function descriptionOf({ results: { study }, points }: ReportedStudy, index: number): Prose {
  const settings = points.flat().filter((setting) => setting.index === index)
  const referred = new Set<unknown>()
  const options = describeMethod(study, index).flatMap((option) => {
    const { name } = option
    const bears = settings.some((setting) => paragraphsOf(STATEMENTS[name], setting).length > 0)
    if (OF_THE_PROBLEM.includes(name) || !bears) return []
    const references = referred.has(STATEMENTS[name]) ? [] : referencesOf(name, settings)
    referred.add(STATEMENTS[name])
    return [
      say`${phraseOf(study, option)}${references.length > 0 && say` ${!!SYMBOLS[name] && !option.swept && 'in '}${listOf(references)}`}`,
    ]
  })
  if (study.methods[index].imported)
    return say`solutions imported from a file, and checked as ${joined(options, '; ')}.`
  const aims = [...new Set(settings.map((setting) => objectiveOf(setting).name))]
  const further = [...new Set(settings.flatMap(({ method }) => method.subjectTo ?? []))].join(' and ')
  const problems = listOf(referencesOf('objective', settings), 'or')
  return say`${joined(options, '; ')}.${aims.length > 0 && say` It solves ${problems}: ${listOf(aims, 'or')}${further && `, subject to ${further}`}.`}`
}

/** Studies that have the same method under the same name share its entry. */
export function methodParagraphs(studies: ReportedStudy[]): Paragraph[] {
  const entries = studies.flatMap((study) =>
    methodLabels(study.results.study).map((label, index) => ({ study, label, prose: descriptionOf(study, index) })),
  )
  return [...Map.groupBy(entries, ({ label, prose }) => JSON.stringify([label, prose])).values()].map((same) => {
    const where = tagsOf(
      same.map(({ study }) => study),
      studies,
    )
    return { heading: `“${same[0].label}”${studies.length > 1 ? ` (${where})` : ''}`, prose: same[0].prose }
  })
}
