// The points at which a study is examined, and how a caution names them.
import { settingText } from '../../sentences/words.ts'
import { counted } from '../../model/limits.ts'
import type { Method } from '../../model/method.ts'
import { typedLabel } from '../../study/display-units.ts'
import { gridOf, isMethodOption, methodAt, scenarioAt, withOnePoint, type PointValues } from '../../study/plan.ts'
import { askedRanges, NUMERIC, type NumericName } from '../../study/questions/schema.ts'
import type { Study, StudyScenario, SweptName } from '../../study/schema.ts'

/** Along each range that is searched. */
const RANGE_STEPS = 8

function stepsOf(name: NumericName, [from, to]: number[], steps: number): number[] {
  const values = Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps)
  return [...new Set(NUMERIC[name].step ? values.map(Math.round) : values)]
}

/** What a question adds to each point of the sweep: a grid over what it searches, or one end at a time. */
function askedValues(study: Study): PointValues[] {
  const ranges = askedRanges(study)
  if (!study.find) return [{}, ...ranges.flatMap(([name, ends]) => ends.map((end) => ({ [name]: end })))]
  return ranges.reduce<PointValues[]>(
    (points, [name, ends]) =>
      points.flatMap((values) => stepsOf(name, ends, RANGE_STEPS).map((value) => ({ ...values, [name]: value }))),
    [{}],
  )
}

/** Every point of the sweep, over the ranges of its question, and those that a run of the question has placed. */
export function examinedPoints(study: Study): PointValues[] {
  const asked = askedValues(study)
  return [
    ...gridOf(study).flatMap((swept) => asked.map((values) => ({ ...swept, ...values }))),
    ...(asked.length > 1 ? (study.placed ?? []).map(({ values }) => values) : []),
  ]
}

export interface Point {
  scenario: StudyScenario
  methods: Method[]
}

/** Resolving methods is slow, and few points differ in them. */
export function pointReader(study: Study): (values: PointValues) => Point {
  const resolved = new Map<string, Method[]>()
  return (values) => {
    const alone = withOnePoint(study, values)
    const key = JSON.stringify(Object.entries(values).filter(([name]) => isMethodOption(name)))
    const methods = resolved.get(key) ?? study.methods.map((_, method) => methodAt(alone, 0, method))
    resolved.set(key, methods)
    return { scenario: scenarioAt(alone, 0), methods }
  }
}

/** Such as " at M = 400 and P = 30 dBm". Empty for a study of one point. */
export function whereText(study: Study, values: PointValues): string {
  const settings = (Object.keys(values) as SweptName[]).map((name) => {
    const value = values[name] ?? null
    return settingText(name, value, study.displayUnits?.[name] && typedLabel(study, name, value))
  })
  return settings.length > 0 ? ` at ${settings.join(' and ')}` : ''
}

/** To end a caution that names only the worst of several. */
export const othersText = (count: number, what: string): string =>
  count > 1 ? ` This concerns ${counted(count)} ${what}.` : ''

/** The field that sets a parameter. */
export function pathOf(study: Study, name: SweptName): string {
  if (study.find && askedRanges(study).some(([sought]) => sought === name)) return 'find.to'
  return `${name in study.sweep ? 'sweep' : 'scenario'}.${name}`
}
