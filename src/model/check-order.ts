/** Who may stand where in a NOMA group: its decoding order and its clusters. */
import { streamsOf, type Allocation, type ComplexList } from './allocation.ts'
import { received } from './check-receivers.ts'
import type { Method } from './method.ts'
import { placesOf, type Group } from './schemes/scheme.ts'
import { energyOf } from './solution.ts'

export type Ordering = Partial<Pick<Method, 'order' | 'clusters'>>

const isRising = (numbers: number[]): boolean => numbers.every((own, at) => at === 0 || own > numbers[at - 1])

function areParallel(one: ComplexList, other: ComplexList, slack: number): boolean {
  const along = received([{ re: one.re, im: one.im.map((part) => -part) }], [other])
  return along >= (1 - slack) * energyOf(one.re, one.im) * energyOf(other.re, other.im)
}

function clusterFault(
  { beams }: Allocation,
  { subchannel }: Group,
  clusters: number[][],
  rules: Ordering,
  slack: number,
): string | undefined {
  const sizes = clusters.map(({ length }) => length)
  if (clusters.length !== rules.clusters || Math.max(...sizes) - Math.min(...sizes) > 1)
    return `must form ${rules.clusters} clusters whose sizes differ by at most one, but the sizes are ${sizes.join(', ')}`
  if (rules.order === 'given' && !isRising(clusters.flat()))
    return 'must form clusters of consecutive places, since the order is given'
  if (!beams) return undefined
  const sharesBeam = (places: number[]): boolean => {
    const own = places.flatMap((place) => streamsOf(beams, subchannel, place))
    return own.every((one, at) => own.slice(0, at).every((other) => areParallel(one, other, slack)))
  }
  return clusters.every(sharesBeam) ? undefined : 'have beams of different directions within one cluster'
}

export function orderFaults(allocation: Allocation, group: Group, rules: Ordering, slack: number): string[] {
  const { antennas, uplink, gains, subchannel, clusters: labels } = group
  const places = placesOf(group)
  const clusters = [...new Set(labels ?? [0])].map((label) =>
    places.filter((place) => !labels || labels[place] === label),
  )
  const unclustered = labels && clusterFault(allocation, group, clusters, rules, slack)
  if (unclustered) return [`the users of sub-channel ${subchannel} ${unclustered}`]
  if (rules.order === 'given') {
    const isInOrder = isRising(allocation.groups[subchannel])
    return isInOrder ? [] : [`the order is given, so sub-channel ${subchannel} must list its users by rising number`]
  }
  // With several antennas users have no order of strength, and in the uplink none decodes. Any order may then be chosen.
  const followsGains = (own: number[]): boolean =>
    own.every((place, at) => at === 0 || gains[own[at - 1]] >= gains[place] * (1 - slack))
  return antennas > 1 || uplink || clusters.every(followsGains)
    ? []
    : [`the first user of sub-channel ${subchannel} is not the stronger: list users by falling gain`]
}
