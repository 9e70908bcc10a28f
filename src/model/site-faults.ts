import { AP_POSITION, fixedPositions, followsSurface, isInPlane } from './geometry.ts'
import type { InputFault } from './input-error.ts'
import { listedUsers, setsOf } from './receivers.ts'
import type { Scenario } from './scenario.ts'
import { readable } from './validation.ts'

/** Of one set of receivers, each of whom is called `who`. */
function layoutFaults(scenario: Scenario, who = 'user'): InputFault[] {
  const { users, layout, positions, transmitUsers, surfaceAngleDeg } = scenario
  const faults: InputFault[] = []
  const fault = (path: keyof Scenario, message: string): void => void faults.push({ path, message })

  if (transmitUsers !== null && transmitUsers > users) {
    fault('transmitUsers', `is ${transmitUsers}, but there are only ${users} users. Use 0 to ${users}`)
  }
  if (layout === 'ring' && scenario.innerRadiusM > scenario.radiusM) {
    fault('innerRadiusM', `is larger than the radius. Use at most ${readable(scenario.radiusM)} m`)
  }
  if (layout === 'fixed' && positions?.length !== users) {
    fault('positions', `has ${positions?.length ?? 0} positions for ${users} ${who}s. Give [x, y] for each ${who}`)
  }
  const stranded = fixedPositions(scenario)?.find((position) => isInPlane(scenario, position))
  if (stranded) {
    const [x, y] = stranded.map((metres) => Number(metres.toFixed(6)))
    const place = surfaceAngleDeg === 0 ? `x = ${x}` : `(${x}, ${y})`
    const path = layout === 'arc' ? 'radiusM' : 'positions'
    fault(path, `a ${who} at ${place} m is on neither side of the surface. Move it`)
  }
  return faults
}

function setFaults(scenario: Scenario): InputFault[] {
  return setsOf(scenario).flatMap(({ role, scenario: own }, at) => {
    const faults = layoutFaults(own, role === 'user' ? role : 'listener')
    if (own.transmitUsers !== null && !followsSurface(own))
      faults.push({
        path: 'side',
        message: `follows from the place in the layout ${own.layout}. Leave it out, or use circle, ring or disc`,
      })
    if (own.directLink && !scenario.directLink)
      faults.push({
        path: 'directLink',
        message: 'is true, but the scenario has no direct link. Turn on the scenario’s directLink, or leave this out',
      })
    if (role === 'target' && scenario.lineOfSight === 'uniform')
      faults.push({
        path: 'role',
        message: 'a target is told apart by its direction. Set lineOfSight to linear or planar',
      })
    return faults.map(({ path, message }) => ({ path: `receivers[${at}].${path}`, message }))
  })
}

/** What is wrong with where things stand. */
export function siteFaults(scenario: Scenario): InputFault[] {
  const faults: InputFault[] = []
  if (isInPlane(scenario, AP_POSITION)) {
    faults.push({
      path: scenario.surfaceAngleDeg === 0 ? 'surfaceDistanceM' : 'surfaceAngleDeg',
      message:
        'puts the access point in the plane of the surface, which it then cannot light. Move or turn the surface',
    })
  }
  return [...faults, ...(listedUsers(scenario.receivers) ? [] : layoutFaults(scenario)), ...setFaults(scenario)]
}
