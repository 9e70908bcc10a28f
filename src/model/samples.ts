/** What a statistical or robust design knows of the channel. None of it is made from the trial's truth. */
import { cutReceivers, joinReceivers } from './channel-parts.ts'
import { drawListenerSets, meanPower } from './draw.ts'
import { BRANCH, drawFading, trialAddress, type Realisation } from './fading.ts'
import type { Method } from './method.ts'
import { complexArray, type Channel, type ComplexArray, type Problem, type Side } from './problem.ts'
import type { RandomAddress } from './random.ts'
import type { Scenario } from './scenario.ts'

export interface Sample {
  channel: Channel
  listeners?: Channel
}

/** Whether the users' places and the fading are known: not with imported channels, nor in a case without them. */
export const knowsStatistics = (problem: Problem): boolean => !!(problem.statistics?.drawnFrom && problem.origin)

/** Whether there is an estimate, and the size of its error is known. */
export const knowsError = (problem: Problem): boolean => !!(problem.estimate && problem.statistics?.csiError)

const scenarioOf = ({ statistics }: Problem): Scenario | undefined => statistics?.drawnFrom as Scenario | undefined

const rootOf = ({ origin }: Problem): RandomAddress => trialAddress(origin?.seed ?? 0, origin?.trial ?? 0)

/** The users, and then each set of listeners. */
function freshParts(problem: Problem, scenario: Scenario, random: RandomAddress): Realisation[] {
  const users = drawFading(scenario, random, undefined, rootOf(problem))
  return [users, ...(problem.listeners ? drawListenerSets(scenario, random, users.channel, rootOf(problem)) : [])]
}

function sampleOf([channel, ...listeners]: Channel[], { subchannels }: Problem): Sample {
  return { channel, ...(listeners.length > 0 && { listeners: joinReceivers(listeners, subchannels) }) }
}

/** Samples come in pairs of opposite scattering, so that their mean is nearly the line of sight. */
const pairAt = (random: RandomAddress, sample: number): RandomAddress =>
  random.child(sample >> 1).withSpread(sample % 2 ? -1 : 1)

/** Draws of the fading for the trial's own places. More samples add to fewer, and those from `first` on can be had alone. */
export function designSamples(
  problem: Problem,
  { samples, seed }: Pick<Method, 'samples' | 'seed'>,
  first = 0,
): Sample[] {
  const scenario = scenarioOf(problem)
  if (!scenario || !knowsStatistics(problem)) throw new Error('The problem has no statistics of its fading')
  const random = rootOf(problem).child(BRANCH.samples).childOfSeed(seed)
  return Array.from({ length: samples }, (_, sample) => {
    const channels = freshParts(problem, scenario, pairAt(random, first + sample)).map(({ channel }) => channel)
    return sampleOf(channels, problem)
  })
}

/** The truth given an estimate, as independent Gaussian entries. */
export interface Posterior {
  means: Sample
  /** The standard deviation of each link's entries, as a channel of one element. */
  sizes: Sample
}

/** With no model of the fading, entries have no mean, and a link's mean power is that of its estimate. */
function measuredPart(problem: Problem, sides: Side[], estimate: Channel, firstLink: number): Realisation {
  const { antennas, elements, statistics } = problem
  const { cascaded, direct } = estimate
  return {
    sides,
    channel: { cascaded: complexArray(cascaded.re.length), direct: direct && complexArray(direct.re.length) },
    cascadedPower: (link) => meanPower(cascaded, link * elements, elements, 1),
    directPower: (link) =>
      statistics?.directPowers?.[firstLink + link] ??
      (direct ? meanPower(direct, link - (link % antennas), antennas, 1) : 0),
  }
}

/** The linear MMSE estimate of q from q̂ = √(1 − e) q + √e n, and its error. q has the mean `steady`, and q and n one power. */
function conditioned(
  estimate: ComplexArray,
  steady: ComplexArray,
  width: number,
  powerOf: (link: number) => number,
  error: number,
): [means: ComplexArray, sizes: ComplexArray] {
  const [means, sizes, kept] = [
    complexArray(estimate.re.length),
    complexArray(estimate.re.length / width),
    Math.sqrt(1 - error),
  ]
  for (let link = 0; link < sizes.re.length; link++) {
    const scattered = Math.max(0, powerOf(link) - meanPower(steady, link * width, width, 1))
    const trust = scattered / ((1 - error) * scattered + error * powerOf(link)) || 0
    sizes.re[link] = Math.sqrt(trust * error * powerOf(link))
    for (const part of ['re', 'im'] as const)
      for (let at = link * width; at < (link + 1) * width; at++)
        means[part][at] = steady[part][at] + trust * kept * (estimate[part][at] - kept * steady[part][at])
  }
  return [means, sizes]
}

export function posteriorOf(problem: Problem): Posterior {
  const { estimate, listeners, sides, subchannels, elements, statistics } = problem
  if (!estimate || !statistics?.csiError) throw new Error('The problem has no estimate with a known error')
  const [drawnFrom, error, heard] = [scenarioOf(problem), statistics.csiError, listeners?.estimate]
  const [users, ...sets] = drawnFrom
    ? freshParts(problem, drawnFrom, rootOf(problem).withSpread(0))
    : [
        measuredPart(problem, sides, estimate, 0),
        ...(listeners && heard ? [measuredPart(problem, listeners.sides, heard, estimate.direct?.re.length ?? 0)] : []),
      ]
  const given = ({ channel: steady, ...power }: Realisation, known: Channel): Channel[] => {
    const cascaded = conditioned(known.cascaded, steady.cascaded, elements, power.cascadedPower, error)
    const direct =
      known.direct && steady.direct && conditioned(known.direct, steady.direct, 1, power.directPower, error)
    return [0, 1].map((at) => ({ cascaded: cascaded[at], ...(direct && { direct: direct[at] }) }))
  }
  const parts = [given(users, estimate)]
  for (let set = 0, from = 0; listeners && heard && set < sets.length; from += sets[set++].sides.length) {
    const to = from + sets[set].sides.length
    parts.push(given(sets[set], cutReceivers(heard, subchannels, listeners.sides.length, from, to)))
  }
  const [means, sizes] = [0, 1].map((at) =>
    sampleOf(
      parts.map((part) => part[at]),
      problem,
    ),
  )
  return { means, sizes }
}
