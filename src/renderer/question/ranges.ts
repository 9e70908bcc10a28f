// The ranges that the editor offers for a question, and how they follow the scenario until the user sets them.
import { fixedPositions, isRegion, surfacePosition } from '../../model/geometry.ts'
import { subchannelsOf, type Scenario } from '../../model/scenario.ts'
import { toDecibels } from '../../model/units.ts'
import { givenValue, isMethodOption, pointCount, pointValues, withOnePoint } from '../../study/plan.ts'
import { pointFaults } from '../../study/point-faults.ts'
import { askedRanges, NUMERIC, soughtNames, type Find, type NumericName } from '../../study/questions/schema.ts'
import type { Study } from '../../study/schema.ts'
import { converted, inUnit, tidied } from '../../study/typed-quantity.ts'

export const PLACE: NumericName[] = ['surfaceDistanceM', 'surfaceOffsetM']
const RANGES: Partial<Record<NumericName, number[]>> = {
  elements: [4, 200],
  antennas: [1, 16],
  users: [2, 12],
  radiusM: [1, 100],
  surfaceDistanceM: [5, 100],
  powerW: [0.01, 100],
  minRate: [0.1, 5],
  phaseBits: [1, 5],
  userAntennas: [1, 8],
  activeShare: [0.001, 0.5],
  activeGainDb: [0, 60],
  groupSize: [1, 16],
  leastAmplitude: [0, 1],
  samples: [2, 64],
}
/** A place is sought this far past the users, and no less far than this from their middle, in x and in y. */
const PLACE_REACH_M = { past: 10, least: [20, 15] }

/** What stands for a parameter that is left out. */
const LEFT_OUT: Partial<Record<NumericName, (scenario: Scenario) => number>> = {
  subchannels: subchannelsOf,
  transmitUsers: ({ users }) => Math.floor(users / 2),
  bandwidthHz: () => 1e6,
  coherenceSymbols: () => 500,
}
/** The shares of the way from an end to the study's own value at which the end is tried. */
const RETREATS = [0, 1 / 2, 3 / 4, 7 / 8, 15 / 16, 1]

/** The study's own value of a parameter or, if it is left out, an allowed one that stands for it. */
export function presentValue(name: NumericName, study: Study): number {
  const { scenario } = study
  const { min, max, step, default: usual } = NUMERIC[name]
  const own = isMethodOption(name) ? usual : (givenValue(study, name) as number | null)
  return own ?? LEFT_OUT[name]?.(scenario) ?? (step ? min : (min + max) / 2)
}

const rounded = (name: NumericName, value: number): number =>
  NUMERIC[name].step ? Math.round(value) : Number(value.toPrecision(3))

/** A range, drawn in towards the study's own value until its ends go with the rest of the study, if any do. */
export function fitted(name: NumericName, ends: number[], study: Study): number[] {
  const own = presentValue(name, study)
  // The ends of a sweep stand for its points here; the study's check still tries each.
  const points = [0, pointCount(study) - 1].map((point) => pointValues(study, point))
  const fits = (value: number): boolean =>
    !(name === 'elements' && study.scenario.channels && value > own) &&
    points.every((values) => pointFaults(withOnePoint(study, { ...values, [name]: value }), 0).length === 0)
  const [low, high] = ends.map((end) => {
    const tried = RETREATS.map((share) => (share === 0 ? end : rounded(name, end + share * (own - end))))
    return tried.find(fits) ?? end
  })
  return low < high ? [low, high] : ends
}

/** The parameters that some methods or links refuse altogether, each with a value that shows it. */
const PROBES: Partial<Record<NumericName, number>> = {
  userAntennas: 2,
  activeShare: 0.01,
  groupSize: 2,
  leastAmplitude: 0.5,
  clusters: 1,
  strongShare: 0.2,
  transmitEnergy: 0.5,
}

/** Whether the study's methods could take other values of a parameter. */
export function canMove(name: NumericName, study: Study): boolean {
  if (PROBES[name] === undefined) return true
  const faultsAt = (values: object): number =>
    pointFaults(withOnePoint(study, { ...pointValues(study, 0), ...values }), 0).length
  return faultsAt({ [name]: PROBES[name] }) <= faultsAt({})
}

/** Two values on either side of the study's own: a factor apart, in whole decibels if it is shown so, or else a step. */
export function around(name: NumericName, study: Study, factor = 2): number[] {
  const { min, max, unit } = NUMERIC[name]
  const own = presentValue(name, study)
  const within = (end: number): number => Math.min(max, Math.max(min, end))
  const shown = study.displayUnits?.[name] ?? unit
  const amount = inUnit(NUMERIC[name], own, shown)
  if (shown?.startsWith('dB') && Number.isFinite(amount)) {
    const decibels = Math.round(toDecibels(factor))
    const stored = (end: number): number =>
      shown === unit ? end : converted({ amount: end, unit: shown }, NUMERIC[name])
    return [amount - decibels, amount + decibels].map((end) => within(stored(tidied(end))))
  }
  const reach = max <= 1 ? factor / 10 : 5 * factor
  const ends = own > 0 ? [own / factor, own * factor] : [own - reach, own + reach]
  return ends.map((end) => within(rounded(name, end)))
}

/** Clusters go up to one for each user of a sub-channel. */
const usualRange = (name: NumericName, { scenario }: Study): number[] | undefined =>
  name === 'clusters' ? [1, Math.max(2, Math.floor(scenario.users / subchannelsOf(scenario)))] : RANGES[name]

export function rangeOf(name: NumericName, study: Study, usual = usualRange(name, study)): Pick<Find, 'from' | 'to'> {
  const [from, to] = fitted(name, usual ?? around(name, study, 10), study)
  return { from, to }
}

/** The least and the greatest x, and y, of the users. Those who move with the surface are where it is. */
function usersExtent(scenario: Scenario): number[][] {
  const { layout, radiusM, regionXM, regionYM, regionLengthM, regionWidthM } = scenario
  if (isRegion(scenario)) {
    const halves = layout === 'spot' ? [radiusM, radiusM] : [regionLengthM / 2, regionWidthM / 2]
    return [regionXM, regionYM].map((middle, axis) => [middle - halves[axis], middle + halves[axis]])
  }
  const positions = fixedPositions(scenario) ?? [surfacePosition(scenario)]
  return [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...positions.map((position) => position[axis]))))
}

/** In whole metres round the users, for each coordinate of `PLACE`. */
export function placeRanges(scenario: Scenario): number[][] {
  return usersExtent(scenario).map(([least, greatest], axis) => {
    const { min, max } = NUMERIC[PLACE[axis]]
    const reach = Math.max(PLACE_REACH_M.least[axis], (greatest - least) / 2 + PLACE_REACH_M.past)
    return [-1, 1].map((side) => {
      const end = Math.min(max, Math.max(min, Math.round((least + greatest) / 2 + side * reach) + 0))
      // At x = 0 the access point would lie in the plane of a surface that is not turned.
      return axis === 0 && end === 0 ? -side : end
    })
  })
}

/** What the editor offers for a parameter of this study's question. */
export function offeredRange(name: NumericName, study: Study): number[] {
  if (!study.find) return fitted(name, around(name, study), study)
  if (soughtNames(study.find).length > 1 && PLACE.includes(name))
    return placeRanges(study.scenario)[PLACE.indexOf(name)]
  const { from, to } = rangeOf(name, study)
  return [from, to].flat()
}

/** The paths of the two fields that hold a range, by its place among the question's ranges. */
export function endPaths(study: Study, axis: number): string[] {
  const ranges = askedRanges(study)
  return study.find
    ? ['from', 'to'].map((end) => `find.${end}${ranges.length > 1 ? `[${axis}]` : ''}`)
    : [0, 1].map((end) => `sensitivity.vary.${ranges[axis][0]}[${end}]`)
}

/** The parameters whose ranges are just as the editor would offer them. */
export const asOffered = (study: Study): NumericName[] =>
  askedRanges(study).flatMap(([name, ends]) => (String(ends) === String(offeredRange(name, study)) ? name : []))
