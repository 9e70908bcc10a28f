import { distanceBetween, pathGain, placeUsers, steer, type User } from './geometry.ts'
import { refuse } from './input-error.ts'
import type { Position } from './parameter.ts'
import { complexArray, type Channel, type ComplexArray, type Pair, type Problem, type Side } from './problem.ts'
import { RandomAddress } from './random.ts'
import type { Scenario } from './scenario.ts'
import { fromDecibels } from './units.ts'

/** Raise this whenever the same scenario, seed and trial would give other bits. Every run records it. */
export const GENERATOR_VERSION = 1

/** A user's own channels, already cascaded, conjugated and scaled. */
export interface ImportedChannels {
  sides: Side[]
  trials: number
  /** 1 for a flat channel, which every sub-channel shares; otherwise half the users. */
  subchannels: number
  elements: number
  /** Flat in the order [trial][sub-channel][user][element]. */
  cascaded: ComplexArray
  /** Flat in the order [trial][sub-channel][user]. */
  direct?: ComplexArray
}

/** The branches of a trial's address. The numbers are part of the generator's version. */
const BRANCH = { positions: 0, apSurface: 1, surfaceUser: 2, direct: 3, cascadedError: 4, directError: 5 }

/** A channel, with the mean power of one entry of each link, [sub-channel][user]. */
interface Realisation {
  sides: Side[]
  channel: Channel
  cascadedPower: (link: number) => number
  directPower: (link: number) => number
}

const trialAddress = (seed: number, trial: number): RandomAddress => RandomAddress.ofSeed(seed).child(trial)

export function drawUsers(scenario: Scenario, seed: number, trial: number): User[] {
  return placeUsers(scenario, trialAddress(seed, trial).child(BRANCH.positions))
}

/** Equation (32). */
function drawRician(
  random: RandomAddress,
  gain: number,
  ricianDb: number,
  sight: ComplexArray,
  into: ComplexArray,
): void {
  const factor = fromDecibels(ricianDb)
  const steady = Math.sqrt((gain * factor) / (factor + 1))
  const scattered = Math.sqrt(gain / (factor + 1))
  random.complexNormals(into.re, into.im, into.re.length)
  for (let element = 0; element < into.re.length; element++) {
    into.re[element] = steady * sight.re[element] + scattered * into.re[element]
    into.im[element] = steady * sight.im[element] + scattered * into.im[element]
  }
}

function drawDirect(root: RandomAddress, gains: number[]): ComplexArray {
  const direct = complexArray((gains.length * gains.length) / 2)
  const value = complexArray(1)
  for (let link = 0; link < direct.re.length; link++) {
    const user = link % gains.length
    root.child(Math.floor(link / gains.length), user).complexNormals(value.re, value.im, 1)
    direct.re[link] = Math.sqrt(gains[user]) * value.re[0]
    direct.im[link] = Math.sqrt(gains[user]) * value.im[0]
  }
  return direct
}

function drawFading(scenario: Scenario, root: RandomAddress): Realisation {
  const { users, elements, surfaceDistanceM } = scenario
  const placed = placeUsers(scenario, root.child(BRANCH.positions))
  const surface: Position = [surfaceDistanceM, 0]
  const apGain = pathGain(scenario, surfaceDistanceM, scenario.apExponent)
  const [sight, outgoing] = [complexArray(elements), complexArray(elements)]

  steer(scenario, 0, sight)
  const incoming = Array.from({ length: users / 2 }, (_, subchannel) => {
    const link = complexArray(elements)
    drawRician(root.child(BRANCH.apSurface).child(subchannel), apGain, scenario.apRicianDb, sight, link)
    return link
  })

  const cascaded = complexArray(incoming.length * users * elements)
  const userLinks = root.child(BRANCH.surfaceUser)
  const userGains = placed.map(({ position }, user) => {
    const distance = distanceBetween(surface, position)
    const gain = pathGain(scenario, distance, scenario.userExponent)
    steer(scenario, position[1] / distance, sight)
    incoming.forEach(({ re, im }, subchannel) => {
      drawRician(userLinks.child(subchannel, user), gain, scenario.userRicianDb, sight, outgoing)
      const offset = (subchannel * users + user) * elements
      for (let element = 0; element < elements; element++) {
        cascaded.re[offset + element] = outgoing.re[element] * re[element] + outgoing.im[element] * im[element]
        cascaded.im[offset + element] = outgoing.re[element] * im[element] - outgoing.im[element] * re[element]
      }
    })
    return gain
  })

  const unblocked = fromDecibels(-scenario.directBlockageDb)
  const directGains = placed.map(
    ({ position }) => unblocked * pathGain(scenario, distanceBetween([0, 0], position), scenario.directExponent),
  )
  return {
    sides: placed.map(({ side }) => side),
    channel: scenario.directLink
      ? { cascaded, direct: drawDirect(root.child(BRANCH.direct), directGains) }
      : { cascaded },
    cascadedPower: (link) => apGain * userGains[link % users],
    directPower: (link) => directGains[link % users],
  }
}

function meanPower({ re, im }: ComplexArray, first: number, count: number, stride: number): number {
  let total = 0
  for (let at = first; at < first + count * stride; at += stride) total += re[at] * re[at] + im[at] * im[at]
  return total / count
}

/** Trial N is slice N of the file, and a scenario with fewer elements takes the first of them. */
function sliceImported({ users, elements }: Scenario, imported: ImportedChannels, trial: number): Realisation {
  if (users !== imported.sides.length) {
    refuse('scenario.users', `is ${users}, but the imported channels have ${imported.sides.length}. Leave it out`)
  }
  if (elements > imported.elements) {
    refuse('scenario.elements', `is ${elements}, but the imported channels have ${imported.elements}. Use no more`)
  }
  if (trial >= imported.trials) {
    refuse('trials', `the imported channels hold ${imported.trials} trials, so there is no trial ${trial}. Use fewer`)
  }
  const linksInFile = imported.subchannels * users
  const slice = (from: ComplexArray, width: number, taken: number): ComplexArray => {
    const into = complexArray((users / 2) * users * taken)
    for (let link = 0; link < (users / 2) * users; link++) {
      const start = (trial * linksInFile + (link % linksInFile)) * width
      into.re.set(from.re.subarray(start, start + taken), link * taken)
      into.im.set(from.im.subarray(start, start + taken), link * taken)
    }
    return into
  }
  const cascaded = slice(imported.cascaded, imported.elements, elements)
  const { direct } = imported
  return {
    sides: imported.sides,
    channel: direct ? { cascaded, direct: slice(direct, 1, 1) } : { cascaded },
    // A file has no model to give the mean power, so it is measured: over the elements, or for one entry, the trials.
    cascadedPower: (link) => meanPower(cascaded, link * elements, elements, 1),
    directPower: (link) => (direct ? meanPower(direct, link % linksInFile, imported.trials, linksInFile) : 0),
  }
}

/** q̂ = √(1 − e) q + √e n, where n is complex Gaussian with the link's mean power. */
function drawEstimate({ channel, sides, ...power }: Realisation, error: number, root: RandomAddress): Channel {
  const links = (sides.length * sides.length) / 2
  const blur = (truth: ComplexArray, powerOf: (link: number) => number, random: RandomAddress): ComplexArray => {
    const width = truth.re.length / links
    const [noise, estimate] = [complexArray(width), complexArray(truth.re.length)]
    for (let link = 0; link < links; link++) {
      random.child(Math.floor(link / sides.length), link % sides.length).complexNormals(noise.re, noise.im, width)
      const [kept, spread] = [Math.sqrt(1 - error), Math.sqrt(error * powerOf(link))]
      for (let entry = 0; entry < width; entry++) {
        estimate.re[link * width + entry] = kept * truth.re[link * width + entry] + spread * noise.re[entry]
        estimate.im[link * width + entry] = kept * truth.im[link * width + entry] + spread * noise.im[entry]
      }
    }
    return estimate
  }
  const cascaded = blur(channel.cascaded, power.cascadedPower, root.child(BRANCH.cascadedError))
  if (!channel.direct) return { cascaded }
  return { cascaded, direct: blur(channel.direct, power.directPower, root.child(BRANCH.directError)) }
}

/** The problem of one trial: a pure function of its arguments. */
export function drawProblem(scenario: Scenario, seed: number, trial: number, imported?: ImportedChannels): Problem {
  const { users, elements, noiseW, powerW, sicResidual, circuitPowerW, csiError } = scenario
  const root = trialAddress(seed, trial)
  const realisation = imported ? sliceImported(scenario, imported, trial) : drawFading(scenario, root)
  return {
    sides: realisation.sides,
    elements,
    noiseW,
    powerW,
    minRates: scenario.minRates ?? new Array<number>(users).fill(scenario.minRate),
    sicResidual,
    circuitPowerW,
    pairs: Array.from({ length: users / 2 }, (_, subchannel): Pair => [subchannel, users / 2 + subchannel]),
    origin: { seed, trial },
    channel: realisation.channel,
    ...(csiError > 0 ? { estimate: drawEstimate(realisation, csiError, root) } : {}),
  }
}
