// Whom a surface can reach, and with how much of the power that was sent.
import { ricianFactorOf, type Hop } from '../fading.ts'
import { depthOf, isRegion, normalOf, sidesOf } from '../geometry.ts'
import { apHopGain, directGain, userHopGain } from '../link-budget.ts'
import type { Method } from '../method.ts'
import type { Side } from '../problem.ts'
import { directlyLinked } from '../receivers.ts'
import type { Scenario } from '../scenario.ts'
import { SURFACES } from '../surfaces.ts'
import { fromDecibels } from '../units.ts'
import { isSpherical } from '../wavefront.ts'
import { spanOf } from './links.ts'
import { nearestChangeDb } from './near-field.ts'

/** The sides on which a user may stand in some trial. */
export function sidesTaken(scenario: Scenario): Side[] {
  if (!isRegion(scenario)) return sidesOf(scenario)
  const { layout, radiusM, regionXM, regionYM, regionLengthM, regionWidthM } = scenario
  const [x, y] = normalOf(scenario).map(Math.abs)
  const extent = layout === 'spot' ? radiusM : (x * regionLengthM + y * regionWidthM) / 2
  const depth = depthOf(scenario, [regionXM, regionYM])
  return (['T', 'R'] as const).filter((side) => (side === 'T' ? depth : -depth) + extent > 0)
}

/** The most that the elements' amplitudes towards a side add up to. */
export function amplitudeTowards(side: Side, { surface, transmitEnergy }: Method, elements: number): number {
  const given = transmitEnergy === null || side === 'T' ? transmitEnergy : 1 - transmitEnergy
  return SURFACES[surface].amplitude(side, elements, given)
}

const steadyShare = (scenario: Scenario, hop: Hop): number => 1 / (1 + 1 / ricianFactorOf(scenario, hop))

/** (E|h|)² of a link of unit power, within 3%: it rises from Rayleigh's π/4 to 1 with the line of sight, or with m. */
function coherentShare(scenario: Scenario, hop: Hop): number {
  const [shape, steady] = [scenario[`${hop}Nakagami`], steadyShare(scenario, hop)]
  if (shape !== null) return shape / Math.sqrt(shape * shape + shape / 2 + 1 / 8)
  return Math.PI / 4 + (1 - Math.PI / 4) * steady * steady
}

/** About the mean share of the transmit power that the nearest user receives, with the surface and the beam aimed at it. */
export function aimedGain(scenario: Scenario, surfaceAmplitude: number): number {
  const { antennas, userAntennas } = scenario
  const central = apHopGain(scenario, spanOf(scenario, 'ap')[0]) * userHopGain(scenario, spanOf(scenario, 'user')[0])
  const hops = isSpherical(scenario) ? central * fromDecibels(nearestChangeDb(scenario)) : central
  // Only the line of sight is the same at every element, so only that gains from further antennas.
  const gathered = (count: number, hop: Hop): number =>
    coherentShare(scenario, hop) + (count - 1) * steadyShare(scenario, hop)
  const fading = gathered(antennas, 'ap') * gathered(userAntennas, 'user')
  const linked = directlyLinked(scenario)
  const direct = linked ? userAntennas * antennas * directGain(scenario, spanOf(linked, 'direct')[0]) : 0
  const amplitude = surfaceAmplitude * Math.sqrt(hops * fading) + Math.sqrt(direct)
  return amplitude * amplitude
}
