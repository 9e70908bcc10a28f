import type { InputFault } from './input-error.ts'
import { counted, LIMITS } from './limits.ts'
import { fieldsNeedingArray } from './link-parameters.ts'
import { listedUsers, listenerRolesOf } from './receivers.ts'
import { DEFAULT_SCENARIO, subchannelsOf, weightsFault, type Scenario } from './scenario.ts'
import { siteFaults } from './site-faults.ts'

export const ONE_UPLINK_ANTENNA =
  'the uplink is modelled with one antenna a user. Give each user one, or use the downlink'

/** Channel models that do not go together. */
function propagationFaults(scenario: Scenario): InputFault[] {
  const { lineOfSight, scattering, elementCorrelation, elements } = scenario
  const faults = (lineOfSight === 'uniform' ? fieldsNeedingArray(scenario) : []).map((path): InputFault => ({
    path,
    message: `is ${scenario[path]}, but the uniform line of sight gives the elements no places. Set lineOfSight to linear or planar, or use ${DEFAULT_SCENARIO[path]}`,
  }))
  const isotropic = scattering === 'isotropic'
  for (const path of ['apNakagami', 'userNakagami'] as const) {
    if (scenario[path] === null || !(isotropic || elementCorrelation > 0)) continue
    const [cause, fix] = isotropic
      ? ['isotropic scattering', 'scattering to exponential']
      : ['elementCorrelation', 'elementCorrelation to 0']
    const message = `fades independently at each element, but ${cause} correlates them. Leave it out for Rician fading, or set ${fix}`
    faults.push({ path, message })
  }
  if (isotropic && elements > LIMITS.isotropicElements) {
    const message = `is ${elements}, but isotropic scattering is drawn for at most ${counted(LIMITS.isotropicElements)}. Use no more, or set scattering to exponential`
    faults.push({ path: 'elements', message })
  }
  return faults
}

/** What is wrong between a scenario's parameters, each of which is within its own range. */
export function scenarioFaults(scenario: Scenario): InputFault[] {
  const { users, userAntennas, antennas, elements, minRates, weights } = scenario
  const faults: InputFault[] = []
  const fault = (path: keyof Scenario, message: string): void => void faults.push({ path, message })

  const subchannels = subchannelsOf(scenario)
  if (subchannels > users) {
    fault('subchannels', `is ${subchannels}, but there are only ${users} users. Use 1 to ${users}`)
  }
  const listeners = listenerRolesOf(scenario).length
  if (listeners > LIMITS.listeners) fault('receivers', `has ${listeners} listeners. Use at most ${LIMITS.listeners}`)
  const listed = listedUsers(scenario.receivers) ?? users
  if (listed !== users)
    fault('users', `is ${users}, but receivers lists ${listed}. Leave it out, and set the counts there`)
  const mostElements = Math.floor(LIMITS.channelEntries / (subchannels * (users + listeners) * userAntennas * antennas))
  if (elements > mostElements) {
    const limit = `the limit of ${counted(LIMITS.channelEntries)} channel entries a trial`
    const served = `${users + listeners} ${listeners > 0 ? 'receivers' : 'users'}${antennas > 1 ? ` and ${antennas} antennas` : ''}`
    fault('elements', `${elements} elements for ${served} pass ${limit}. Use at most ${mostElements}`)
  }
  if (scenario.link === 'uplink' && userAntennas > 1) fault('link', ONE_UPLINK_ANTENNA)
  const unweighable = weights && weightsFault(weights, users)
  if (unweighable) fault('weights', unweighable)
  if (minRates && minRates.length !== users) {
    fault('minRates', `has ${minRates.length} rates for ${users} users. Give one for each user, or leave it out`)
  }
  const imported = 'channels' in scenario && scenario.channels
  return [...faults, ...siteFaults(scenario), ...(imported ? [] : propagationFaults(scenario))]
}
