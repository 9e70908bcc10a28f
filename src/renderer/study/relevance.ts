import { DRAWING_PARAMETERS } from '../../study/channel-checks.ts'
import type { Study, StudyScenario } from '../../study/schema.ts'

/** Whether a parameter can have any effect in a study. Forms leave out those that cannot. */
export function hasEffect(name: string, { scenario, sweep }: Study): boolean {
  if (scenario.channels && (name === 'users' || DRAWING_PARAMETERS.includes(name))) return false
  const ever = <Name extends keyof StudyScenario>(
    other: Name,
    test: (value: StudyScenario[Name]) => boolean,
  ): boolean => ((sweep as Record<string, StudyScenario[Name][]>)[other] ?? [scenario[other]]).some(test)
  switch (name) {
    case 'radiusM':
    case 'transmitUsers':
      return ever('layout', (layout) => layout !== 'fixed')
    case 'innerRadiusM':
      return ever('layout', (layout) => layout === 'ring')
    case 'positions':
      return ever('layout', (layout) => layout === 'fixed')
    case 'planarColumns':
      return ever('lineOfSight', (sight) => sight === 'planar')
    case 'directExponent':
    case 'directBlockageDb':
      return ever('directLink', Boolean)
    case 'minRate':
      return ever('minRates', (rates) => rates === null)
    default:
      return true
  }
}
