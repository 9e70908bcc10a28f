import type { Parameter } from '../../model/parameter.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS } from '../../model/scenario.ts'
import { validated } from '../../model/validation.ts'
import { studySchema, type Study, type StudyScenario, type SweptName } from '../../study/schema.ts'
import { readSpellings } from '../../study/spellings.ts'
import { writeValue } from '../../study/typed-values.ts'

type Saved = Pick<Study, 'scenario' | 'displayUnits'>

/** As in a study file, where a value carries its unit. */
export function writeScenario({ scenario, displayUnits }: Saved): object {
  const texts = Object.entries<Parameter>(SCENARIO_PARAMETERS).flatMap(([name, parameter]) => {
    const [value, unit] = [scenario[name as keyof StudyScenario], displayUnits?.[name as SweptName]]
    return unit && parameter.kind === 'number' && typeof value === 'number'
      ? [[name, writeValue(parameter, value, unit)]]
      : []
  })
  return { ...scenario, ...Object.fromEntries(texts) }
}

export function readScenario(stored: unknown): Saved {
  const { scenario, displayUnits } = validated(studySchema, readSpellings({ scenario: stored }))
  return { scenario: { ...DEFAULT_SCENARIO, ...scenario } as StudyScenario, displayUnits }
}
