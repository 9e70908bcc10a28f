// The distances and carriers for which each law of path loss is stated.
import { directRay, rayFromSurface, rayToSurface } from '../geometry.ts'
import { isOutOfSight, REFERENCE_DISTANCE_M, wavelengthOf, type Link } from '../link-budget.ts'
import type { Scenario } from '../scenario.ts'
import { isSpherical } from '../wavefront.ts'
import { notableOf, spanOf, typicalPlaces, type Span } from './links.ts'
import { spanOverSurface } from './near-field.ts'

/** 3GPP TR 36.814, Table B.1.2.1-1. Lengths are in metres. */
export const URBAN_MICRO = {
  shortest: 10,
  longestInSight: 5000,
  longestOutOfSight: 2000,
  /** Heights count from that of the traffic. */
  environmentHeight: 1,
  senderHeight: 10,
  receiverHeight: 1.5,
  carriersHz: [2e9, 6e9],
}

export const isUrbanMicro = ({ pathLoss }: Scenario): boolean => pathLoss === 'umi' || pathLoss === 'umi-los'

/** A link that is shorter or longer than its law allows. */
export interface Overreach {
  link: Link
  lengthM: number
  limitM: number
  /** `reference`: the link counts as that long. */
  limit: 'reference' | 'shortest' | 'breakpoint' | 'longest'
}

/** 4 h′ h′ / λ. An end that is not above the traffic, as by default, takes the height that the table gives it. */
function breakpointOf(scenario: Scenario, link: Link): number {
  const { environmentHeight, senderHeight, receiverHeight } = URBAN_MICRO
  const effective = (height: number, usual: number): number =>
    (height > environmentHeight ? height : usual) - environmentHeight
  const sender = effective(link === 'user' ? scenario.surfaceHeightM : scenario.apHeightM, senderHeight)
  const receiver = effective(link === 'ap' ? scenario.surfaceHeightM : scenario.userHeightM, receiverHeight)
  return (4 * sender * receiver) / wavelengthOf(scenario)
}

/** Of each typical link. A spherical wave applies the law to every element, and a plane one to the centre. */
function typicalSpans(scenario: Scenario, link: Link): Span[] {
  const rayTo = link === 'user' ? rayFromSurface : directRay
  const rays = link === 'ap' ? [rayToSurface(scenario)] : typicalPlaces(scenario).map((place) => rayTo(scenario, place))
  return rays.map((ray) =>
    link !== 'direct' && isSpherical(scenario) ? spanOverSurface(scenario, link, ray) : [ray.distance, ray.distance],
  )
}

function lengthsOf(scenario: Scenario, link: Link): Span {
  const central = spanOf(scenario, link)
  if (!isSpherical(scenario)) return central
  const lengths = [central, ...typicalSpans(scenario, link)].flat()
  return [Math.min(...lengths), Math.max(...lengths)]
}

function tooShort(scenario: Scenario, link: Link): Overreach {
  const [lengthM] = lengthsOf(scenario, link)
  if (isUrbanMicro(scenario)) return { link, lengthM, limitM: URBAN_MICRO.shortest, limit: 'shortest' }
  // Friis's law holds only some way from an antenna.
  if (scenario.pathLoss === 'free-space' && wavelengthOf(scenario) > REFERENCE_DISTANCE_M)
    return { link, lengthM, limitM: wavelengthOf(scenario), limit: 'shortest' }
  const reference = { link, limitM: REFERENCE_DISTANCE_M, limit: 'reference' } as const
  if (link === 'ap' || lengthM >= REFERENCE_DISTANCE_M) return { ...reference, lengthM }
  // Any disc round the surface has a few users this near, and their gain is held at that of the reference distance.
  const lengths = typicalSpans(scenario, link).map(([shortest]) => shortest)
  return { ...reference, lengthM: notableOf(scenario, lengths, (length) => -length) }
}

function tooLong(scenario: Scenario, link: Link): Overreach {
  const [, lengthM] = lengthsOf(scenario, link)
  if (isOutOfSight(scenario, link)) return { link, lengthM, limitM: URBAN_MICRO.longestOutOfSight, limit: 'longest' }
  const breakpoint = breakpointOf(scenario, link)
  return breakpoint < URBAN_MICRO.longestInSight
    ? { link, lengthM, limitM: breakpoint, limit: 'breakpoint' }
    : { link, lengthM, limitM: URBAN_MICRO.longestInSight, limit: 'longest' }
}

/** A user who is placed at a limit may come out a rounding error beyond it. */
const ROUNDING = 1e-9

export function overreachesOf(scenario: Scenario, link: Link): Overreach[] {
  const [short, long] = [tooShort(scenario, link), isUrbanMicro(scenario) && tooLong(scenario, link)]
  return [
    ...(short.lengthM < short.limitM * (1 - ROUNDING) ? [short] : []),
    ...(long && long.lengthM > long.limitM * (1 + ROUNDING) ? [long] : []),
  ]
}
