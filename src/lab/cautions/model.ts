// Where a study leaves the ground on which its model holds. Each kind is told once, at the point where it is worst.
import { oneLine } from '../../sentences/words.ts'
import { fixedPositions } from '../../model/geometry.ts'
import { noiseOf, type Link } from '../../model/link-budget.ts'
import { directlyLinked, userSetsOf, userSidesOf } from '../../model/receivers.ts'
import type { Side } from '../../model/problem.ts'
import { SURFACES } from '../../model/surfaces.ts'
import { toDecibels } from '../../model/units.ts'
import { apertureOf, nearFieldDb } from '../../model/validity/near-field.ts'
import { isUrbanMicro, overreachesOf, URBAN_MICRO, type Overreach } from '../../model/validity/ranges.ts'
import { aimedGain, amplitudeTowards, sidesTaken } from '../../model/validity/reach.ts'
import { isSpherical } from '../../model/wavefront.ts'
import type { Caution, Remedy } from '../../study/cautions/caution.ts'
import { methodLabels } from '../../study/labels.ts'
import type { PointValues } from '../../study/plan.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import type { Study, StudyScenario } from '../../study/schema.ts'
import { examinedPoints, pathOf, pointReader, whereText, othersText, type Point } from './points.ts'

const NEAR_FIELD_DB = 1
/** Every point is measured in coarse patches, one near the threshold in fine ones, and the worst by its elements. */
const PATCHES = { coarse: 32, fine: 256 }

/** Something wrong at one point. Its words are made only if it is the worst of those with its `subject`. */
interface Finding {
  subject: string
  severity: number
  tell: (study: Study, where: string) => Caution
}

const rounded = (value: number): number => Number(value.toPrecision(3))
const metres = (length: number): string => `${rounded(length)} m`
const gigahertz = (hertz: number): string => `${rounded(hertz / 1e9)} GHz`
const usesSurface = ({ methods }: Point): boolean => methods.some(({ surface }) => SURFACES[surface].present)

function moreThanSent({ scenario, methods }: Point): Finding[] {
  // With a noise of 1, gains are SNRs, as in papers that normalise their channels.
  if (noiseOf(scenario) === 1) return []
  const amplitudes = [...new Set(sidesTaken(scenario))].flatMap((side) =>
    methods.map((method) => amplitudeTowards(side, method, scenario.elements)),
  )
  const gain = aimedGain(scenario, Math.max(0, ...amplitudes))
  if (!(gain > 1)) return []
  const tell: Finding['tell'] = (study, where) => ({
    kind: 'more-than-sent',
    path: pathOf(study, 'elements'),
    message: `The nearest user can receive about ${toDecibels(gain).toFixed(1)} dB more power than is sent${where}. No passive link does that, so the results are too good. Use fewer elements, longer distances or lower gains.`,
  })
  return [{ subject: 'gain', severity: gain, tell }]
}

function nearField(point: Point): Finding[] {
  const { scenario } = point
  if (!usesSurface(point) || isSpherical(scenario)) return []
  const coarse = Math.abs(nearFieldDb(scenario, PATCHES.coarse))
  const severity = Math.abs(coarse - NEAR_FIELD_DB) < 0.1 ? Math.abs(nearFieldDb(scenario, PATCHES.fine)) : coarse
  if (severity <= NEAR_FIELD_DB) return []
  const tell: Finding['tell'] = (study, where) => {
    const change = nearFieldDb(scenario)
    const whose = fixedPositions(scenario) ? 'a user’s gain' : 'the gain of some users'
    const compact = scenario.lineOfSight === 'linear' ? ', or a planar array' : ', or a squarer array'
    const remedy: Remedy = {
      label: 'Use spherical waves',
      study: { scenario: { ...study.scenario, wavefront: 'spherical' } },
    }
    // A sweep would override the switch, or bring the uniform line of sight that refuses it.
    const canSwitch = !study.sweep.wavefront && !study.sweep.lineOfSight?.includes('uniform')
    return {
      kind: 'near-field',
      path: pathOf(study, 'elements'),
      message: `The surface is ${metres(apertureOf(scenario))} across${where}, with a carrier of ${gigahertz(scenario.carrierHz)}. Plane waves make ${whose} ${Math.abs(change).toFixed(1)} dB ${change < 0 ? 'higher' : 'lower'} than each element’s exact distances would. Set wavefront to spherical, or use fewer elements, longer distances${compact}.`,
      ...(canSwitch && { remedies: [remedy] }),
    }
  }
  return [{ subject: 'near field', severity, tell }]
}

const LINK_NAMES: Record<Link, string> = {
  ap: 'The link to the surface',
  user: 'A link from the surface to a user',
  direct: 'A direct link',
}

function limitText({ limit, limitM }: Overreach, scenario: StudyScenario): string {
  const law = isUrbanMicro(scenario) ? 'Urban micro (3GPP TR 36.814)' : 'Friis’s law'
  return {
    reference: `The path loss holds from ${metres(limitM)} on, and a shorter link counts as that long.`,
    shortest: `${law} holds only from ${metres(limitM)} on.`,
    breakpoint: `${law} has its breakpoint at ${metres(limitM)}. Past it the loss grows faster than is modelled here, so the gain is too high.`,
    longest: `${law} holds only up to ${metres(limitM)}.`,
  }[limit]
}

function outOfRange(point: Point): Finding[] {
  const { scenario } = point
  const hops: Link[] = usesSurface(point) ? ['ap', 'user'] : []
  const linked = directlyLinked(scenario)
  return [
    ...hops.flatMap((link) => overreachesOf(scenario, link)),
    ...(linked ? overreachesOf(linked, 'direct') : []),
  ].map((overreach): Finding => {
    const { link, lengthM, limitM } = overreach
    const isShort = lengthM < limitM
    const verb = link === 'ap' || fixedPositions(scenario) ? 'is' : 'can be'
    return {
      subject: isShort ? 'too short' : 'too long',
      severity: isShort ? limitM / lengthM : lengthM / limitM,
      tell: (study, where) => ({
        kind: 'out-of-range',
        path: pathOf(study, link === 'ap' ? 'surfaceDistanceM' : 'layout'),
        message: `${LINK_NAMES[link]} ${verb} ${metres(lengthM)} long${where}. ${limitText(overreach, scenario)} Use ${isShort ? 'longer distances' : 'shorter distances, or another path loss'}.`,
      }),
    }
  })
}

function outOfBand({ scenario }: Point): Finding[] {
  const [lowest, highest] = URBAN_MICRO.carriersHz
  const severity = Math.max(lowest / scenario.carrierHz, scenario.carrierHz / highest)
  if (!isUrbanMicro(scenario) || severity <= 1) return []
  const tell: Finding['tell'] = (study) => ({
    kind: 'out-of-band',
    path: pathOf(study, 'carrierHz'),
    message: `Urban micro is meant for ${gigahertz(lowest)} to ${gigahertz(highest)}, and is used at ${gigahertz(scenario.carrierHz)}. Use a carrier in that band, or another path loss.`,
  })
  return [{ subject: 'carrier', severity, tell }]
}

/** The sides on which a user without a direct link may stand. */
function unlinkedSides(scenario: StudyScenario): Side[] {
  const { channels, directLink } = scenario
  if (channels) return channels.direct ? [] : userSidesOf(channels)
  return (directLink ? userSetsOf(scenario).filter((set) => !set.directLink) : [scenario]).flatMap(sidesTaken)
}

function unreachableUsers({ scenario, methods }: Point): Finding[] {
  const { channels, directLink, elements } = scenario
  const isOfSet = !channels && directLink
  return [...new Set(unlinkedSides(scenario))].flatMap((side): Finding[] => {
    const cutOff = methods.flatMap((method, index) => (amplitudeTowards(side, method, elements) === 0 ? index : []))
    if (cutOff.length === 0) return []
    const tell: Finding['tell'] = (study, where) => {
      const labels = methodLabels(study).filter((_, index) => cutOff.includes(index))
      const [place, does] = side === 'T' ? ['behind', 'reflects'] : ['before', 'transmits']
      const remedy = { label: 'Add a direct link', study: { scenario: { ...study.scenario, directLink: true } } }
      const cause = isOfSet
        ? `users ${place} the surface whose set has no direct link get nothing`
        : `the surface only ${does} and there is no direct link, so users ${place} it get nothing`
      return {
        kind: 'unreachable-users',
        message: `Under ${labels.map((label) => `“${oneLine(label)}”`).join(', ')}${where}, ${cause}. Their rate is 0, and a trial in which one has a minimum rate is infeasible. For a fair baseline, ${isOfSet ? 'give that set' : 'add'} a direct link or use the conventional surface.`,
        ...(!channels && !directLink && !study.sweep.directLink && { remedies: [remedy] }),
      }
    }
    return [{ subject: `side ${side}`, severity: cutOff.length, tell }]
  })
}

/** Imported channels have no geometry, but they do have sides. */
const checksOf = ({ scenario }: Study): ((point: Point) => Finding[])[] =>
  scenario.channels ? [unreachableUsers] : [moreThanSent, nearField, outOfRange, outOfBand, unreachableUsers]

/** The findings of one subject over a study's points. */
interface Tally {
  worst: Finding
  at: PointValues
  points: Set<PointValues>
  isUniform: boolean
}

function tallied(known: Tally | undefined, finding: Finding, at: PointValues): Tally {
  if (!known) return { worst: finding, at, points: new Set([at]), isUniform: true }
  const { worst, points, isUniform } = known
  return {
    ...(finding.severity > worst.severity ? { worst: finding, at } : known),
    points: points.add(at),
    isUniform: isUniform && finding.severity === worst.severity,
  }
}

export function modelCautions(study: Study): Caution[] {
  const [checks, pointAt, examined] = [checksOf(study), pointReader(study), examinedPoints(study)]
  const tallies = new Map<string, Tally>()
  for (const values of examined) {
    const point = pointAt(values)
    for (const finding of checks.flatMap((check) => check(point)))
      tallies.set(finding.subject, tallied(tallies.get(finding.subject), finding, values))
  }
  return [...tallies.values()].map(({ worst, at, points, isUniform }) => {
    if (isUniform && points.size === examined.length) return worst.tell(study, '')
    const caution = worst.tell(study, whereText(study, at))
    // The points of a question are only a sample of its ranges.
    const others = askedRanges(study).length > 0 ? '' : othersText(points.size, 'points')
    return { ...caution, message: caution.message + others }
  })
}
