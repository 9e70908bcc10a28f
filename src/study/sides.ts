import { drawUsers } from '../model/draw.ts'
import { isRegion, sidesOf } from '../model/geometry.ts'
import type { Side } from '../model/problem.ts'
import { scenarioAt } from './plan.ts'
import type { Study } from './schema.ts'

/** The users' sides at a point, by trial. */
export function sidesAt(study: Study, point: number): (trial: number) => Side[] {
  const scenario = scenarioAt(study, point)
  const always = scenario.channels?.sides ?? (isRegion(scenario) ? undefined : sidesOf(scenario))
  return (trial) => always ?? drawUsers(scenario, study.seed, trial).map(({ side }) => side)
}
