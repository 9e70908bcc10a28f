import type { Scope } from '../model/formulas/formula.ts'
import { scenarioValues } from '../model/formulas/names.ts'
import { readNumber } from '../model/formulas/read.ts'
import { isRegion, sidesOf } from '../model/geometry.ts'
import { InputError, type InputFault } from '../model/input-error.ts'
import { byRole, directLinksOf, listenerRolesOf, listenerSetsOf, userSidesOf } from '../model/receivers.ts'
import { scenarioFaults } from '../model/scenario-faults.ts'
import { subchannelsOf, weightsOf } from '../model/scenario.ts'
import { supportFaults, type Conditions } from '../solver/support.ts'
import { ownMetricsOf } from './own-metrics.ts'
import { constantsAt, methodAt, scenarioAt } from './plan.ts'
import type { Study, StudyScenario } from './schema.ts'

/** What the names in a formula stand for at one point of a study. */
export function scopeIn(scenario: StudyScenario, constants?: Study['constants']): Scope {
  const { channels } = scenario
  const values = { ...scenarioValues(scenario), ...constants }
  if (channels) return { sides: userSidesOf(channels), listeners: byRole(channels).listeners, values }
  const sets = listenerSetsOf(scenario).map((set) => set.scenario)
  const listeners = { roles: listenerRolesOf(scenario), sides: sets.flatMap(sidesOf) }
  return { sides: sidesOf(scenario), listeners, values, sidesVary: [scenario, ...sets].some(isRegion) }
}

export const scopeAt = (study: Study, point: number): Scope =>
  scopeIn(scenarioAt(study, point), constantsAt(study, point))

export function conditionsOf(scenario: StudyScenario, constants?: Study['constants']): Conditions {
  const { channels, antennas, userAntennas, link, directLink, sicResidual, csiError } = scenario
  const sides = channels ? userSidesOf(channels) : sidesOf(scenario)
  return {
    // In a region all users may fall on one side.
    sides: !channels && isRegion(scenario) ? sides.map(() => 'R') : sides,
    subchannels: subchannelsOf(scenario),
    antennas,
    userAntennas,
    ...(link === 'uplink' && { link }),
    weights: weightsOf(scenario, sides),
    direct: channels ? channels.direct !== undefined : directLink,
    isBlocked: (user) => !channels && !directLinksOf(scenario)[user],
    imperfectSic: sicResidual > 0,
    imperfectCsi: csiError > 0,
    onlyCascaded: !!channels?.cascaded,
    hasGroups: true,
    imported: !!channels,
    sidesVary: !channels && isRegion(scenario),
    minRates: scenario.minRates ?? sides.map(() => scenario.minRate),
    scope: scopeIn(scenario, constants),
  }
}

export const conditionsAt = (study: Study, point: number): Conditions =>
  conditionsOf(scenarioAt(study, point), constantsAt(study, point))

export function metricFaults(study: Study, point: number): InputFault[] {
  return ownMetricsOf(study).flatMap(([name, { formula }]) => {
    const path = `metrics.${name}`
    if (Object.hasOwn(study.constants ?? {}, name))
      return { path, message: 'is already the name of a constant. Choose another name' }
    try {
      readNumber(formula, scopeAt(study, point))
      return []
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return error.faults.map((fault) => ({ ...fault, path }))
    }
  })
}

function userCountFaults({ users, channels, receivers }: StudyScenario): InputFault[] {
  if (channels && receivers?.length)
    return [
      {
        path: 'receivers',
        message: 'cannot be placed in imported channels. Leave it out, and give the channels "roles"',
      },
    ]
  const held = channels ? userSidesOf(channels).length : users
  if (held === users) return []
  return [{ path: 'users', message: `is ${users}, but the imported channels have ${held}. Leave it out` }]
}

/** Why one point of a study cannot be solved. */
export function pointFaults(study: Study, point: number): InputFault[] {
  const scenario = scenarioAt(study, point)
  const faults = [...userCountFaults(scenario), ...scenarioFaults(scenario)]
  if (faults.length > 0) {
    return faults.map(({ path, message }) => ({
      path: `${path in study.sweep ? 'sweep' : 'scenario'}.${path}`,
      message,
    }))
  }
  const conditions = conditionsOf(scenario, constantsAt(study, point))
  const ofMethods = study.methods.flatMap(({ imported }, method) =>
    (imported ? [] : supportFaults(methodAt(study, point, method), conditions)).map(({ path, message }) => ({
      path: `methods[${method}].${path}`,
      message,
    })),
  )
  return [...ofMethods, ...metricFaults(study, point)]
}
