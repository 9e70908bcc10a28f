/** The channels of its own that a statistical or robust design averages over. None is made from the trial's truth. */
import { cutReceivers, joinReceivers } from './channel-parts.ts'
import { drawEstimate, drawListenerSets, meanPower } from './draw.ts'
import { BRANCH, drawFading, trialAddress, type Realisation } from './fading.ts'
import type { Method } from './method.ts'
import type { Channel, ComplexArray, Problem, Side } from './problem.ts'
import type { RandomAddress } from './random.ts'
import { DEFAULT_SCENARIO, type Scenario } from './scenario.ts'

export interface Sample {
  channel: Channel
  listeners?: Channel
}

/** Whether the users' places and the fading are known: not with imported channels, nor in a case without them. */
export const knowsStatistics = (problem: Problem): boolean => !!(problem.statistics?.drawnFrom && problem.origin)

/** Whether there is an estimate, and the size of its error is known. */
export const knowsError = (problem: Problem): boolean => !!(problem.estimate && problem.statistics?.csiError)

/** The users, or one set of listeners. The users come first in every list of these. */
type Part = Realisation & { own: Scenario }

const scenarioOf = ({ statistics }: Problem): Scenario | undefined => statistics?.drawnFrom as Scenario | undefined

const rootOf = ({ origin }: Problem): RandomAddress => trialAddress(origin?.seed ?? 0, origin?.trial ?? 0)

function freshParts(problem: Problem, scenario: Scenario, random: RandomAddress): Part[] {
  const users = { ...drawFading(scenario, random, undefined, rootOf(problem)), own: scenario }
  return [users, ...(problem.listeners ? drawListenerSets(scenario, random, users.channel, rootOf(problem)) : [])]
}

function sampleOf([channel, ...listeners]: Channel[], { subchannels }: Problem): Sample {
  return { channel, ...(listeners.length > 0 && { listeners: joinReceivers(listeners, subchannels) }) }
}

/** With no model of the fading, a link's mean power is that of its estimate, which has the same expectation. */
function measuredPart(problem: Problem, csiError: number, sides: Side[], channel: Channel, firstLink: number): Part {
  const { subchannels, antennas, userAntennas = 1, elements, statistics } = problem
  const { cascaded, direct } = channel
  return {
    own: { ...DEFAULT_SCENARIO, users: sides.length, subchannels, antennas, userAntennas, elements, csiError },
    sides,
    channel,
    cascadedPower: (link) => meanPower(cascaded, link * elements, elements, 1),
    directPower: (link) =>
      statistics?.directPowers?.[firstLink + link] ??
      (direct ? meanPower(direct, link - (link % antennas), antennas, 1) : 0),
  }
}

/** The estimates, with the mean powers of their links. */
function estimatedParts(problem: Problem, estimate: Channel, random: RandomAddress): Part[] {
  const { listeners, subchannels } = problem
  const [drawnFrom, csiError] = [scenarioOf(problem), problem.statistics?.csiError ?? 0]
  const heard = listeners?.estimate && { sides: listeners.sides, estimate: listeners.estimate }
  if (!drawnFrom) {
    const users = measuredPart(problem, csiError, problem.sides, estimate, 0)
    const links = estimate.direct?.re.length ?? 0
    return heard ? [users, measuredPart(problem, csiError, heard.sides, heard.estimate, links)] : [users]
  }
  const [users, ...sets] = freshParts(problem, drawnFrom, random)
  const parts = [{ ...users, channel: estimate }]
  let from = 0
  for (const set of sets) {
    if (!heard) break
    const to = from + set.sides.length
    parts.push({ ...set, channel: cutReceivers(heard.estimate, subchannels, heard.sides.length, from, to) })
    from = to
  }
  return parts
}

/** The draw with the opposite error. */
function mirrored(drawn: Channel, { channel: estimate, own }: Part): Channel {
  const twice = 2 * Math.sqrt(1 - own.csiError)
  const about = (centre: ComplexArray, { re, im }: ComplexArray): ComplexArray => ({
    re: re.map((value, at) => twice * centre.re[at] - value),
    im: im.map((value, at) => twice * centre.im[at] - value),
  })
  const direct = estimate.direct && drawn.direct && about(estimate.direct, drawn.direct)
  return { cascaded: about(estimate.cascaded, drawn.cascaded), ...(direct && { direct }) }
}

/** q = √(1 − e) q̂ + √e n is the rule that made the estimate, with the two changed round. */
function truthsGiven(problem: Problem, estimate: Channel, random: RandomAddress, count: number): Sample[] {
  const parts = estimatedParts(problem, estimate, random)
  const pairs = Array.from({ length: Math.ceil(count / 2) }, (_, pair) => {
    const drawn = parts.map((part, at) => drawEstimate(part.own, part, random.child(pair, 1 + at)))
    return [drawn, drawn.map((channel, at) => mirrored(channel, parts[at]))]
  })
  return pairs
    .flat()
    .slice(0, count)
    .map((channels) => sampleOf(channels, problem))
}

/** Takes the problem as it was drawn, with its estimate. More samples add to fewer, and full knowledge has none. */
export function designSamples(problem: Problem, method: Pick<Method, 'knowledge' | 'samples' | 'seed'>): Sample[] {
  const { knowledge, samples, seed } = method
  if (knowledge === 'full') return []
  const random = rootOf(problem)
    .child(BRANCH.samples)
    .child(seed % 0x1_0000_0000, Math.floor(seed / 0x1_0000_0000))
  if (knowledge === 'robust') {
    if (!problem.estimate || !knowsError(problem)) throw new Error('The problem has no estimate with a known error')
    return truthsGiven(problem, problem.estimate, random, samples)
  }
  const scenario = scenarioOf(problem)
  if (!scenario || !knowsStatistics(problem)) throw new Error('The problem has no statistics of its fading')
  return Array.from({ length: samples }, (_, sample) => {
    const channels = freshParts(problem, scenario, random.child(sample)).map(({ channel }) => channel)
    return sampleOf(channels, problem)
  })
}
