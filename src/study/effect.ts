import { LAYOUT_PARAMETERS, listedUsers, setsOf } from '../model/receivers.ts'
import { whyIgnored } from '../model/scenario.ts'
import { whyIgnoredAt } from './nested.ts'
import { scenarioAt } from './plan.ts'
import type { Study } from './schema.ts'
import { isNested } from './swept.ts'

/** Whether a parameter has an effect at some point of a study. Forms leave out those that have none. */
export function hasEffect(name: string, study: Study): boolean {
  if (isNested(name)) return !whyIgnoredAt(study, 0, name)
  const imported = study.scenario.channels !== undefined
  if (imported && name === 'users') return false
  // Only choices, switches and lists overrule other parameters, and each does so on its own.
  const alternatives = Object.entries(study.sweep).flatMap(([swept, values]) =>
    values.filter((value) => typeof value !== 'number').map((value) => ({ [swept]: value })),
  )
  const first = scenarioAt(study, 0)
  return [{}, ...alternatives].some((alternative) => !whyIgnored(name, { ...first, ...alternative }, imported))
}

/** A field of the layout counts for the sets that lack their own, whatever the scenario's layout is. */
function placesSomeone(name: keyof typeof LAYOUT_PARAMETERS, study: Study): boolean {
  const scenario = scenarioAt(study, 0)
  const inherits = setsOf(scenario).some((set, at) => {
    const entry = scenario.receivers?.[at] ?? {}
    const isOwn = entry[name] !== undefined || (name === 'layout' && !!entry.positions)
    return !isOwn && !whyIgnored(name, set.scenario, !!scenario.channels)
  })
  return inherits || (!listedUsers(scenario.receivers) && hasEffect(name, study))
}

/** As `hasEffect`, for an account of a run. A form still shows a field that every set of receivers overrules. */
export const wasUsed = (name: string, study: Study): boolean =>
  name in LAYOUT_PARAMETERS ? placesSomeone(name as keyof typeof LAYOUT_PARAMETERS, study) : hasEffect(name, study)
