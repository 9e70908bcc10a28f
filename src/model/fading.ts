// The channels of one drawn trial.
import { antennaPhase, correlate, steer } from './arrays.ts'
import { directRay, placeUsers, rayFromSurface, rayToSurface, type User } from './geometry.ts'
import { apHopGain, directGain, userHopGain } from './link-budget.ts'
import { RAYLEIGH_DB } from './link-parameters.ts'
import { complexArray, type Channel, type ComplexArray, type Side } from './problem.ts'
import { RandomAddress } from './random.ts'
import { subchannelsOf, type Scenario } from './scenario.ts'
import { fromDecibels } from './units.ts'

/** The branches of a trial's address. The numbers are part of the generator's version. */
export const BRANCH = { positions: 0, apSurface: 1, surfaceUser: 2, direct: 3, cascadedError: 4, directError: 5 }

export const trialAddress = (seed: number, trial: number): RandomAddress => RandomAddress.ofSeed(seed).child(trial)

/** A channel, with the mean power of one entry of each link, [sub-channel][user][antenna]. */
export interface Realisation {
  sides: Side[]
  channel: Channel
  cascadedPower: (link: number) => number
  directPower: (link: number) => number
}

/** Equation (32): `into` holds scattering of unit power, and gets the line of sight and the mean gain. */
function makeRician(gain: number, factor: number, sight: ComplexArray, into: ComplexArray): void {
  const steady = Math.sqrt((gain * factor) / (factor + 1))
  const scattered = Math.sqrt(gain / (factor + 1))
  for (let entry = 0; entry < into.re.length; entry++) {
    into.re[entry] = steady * sight.re[entry] + scattered * into.re[entry]
    into.im[entry] = steady * sight.im[entry] + scattered * into.im[entry]
  }
}

function drawScattering(scenario: Scenario, random: RandomAddress, into: ComplexArray): void {
  random.complexNormals(into.re, into.im, into.re.length)
  correlate(scenario, into)
}

/** g, [sub-channel][antenna]. */
export function drawIncoming(scenario: Scenario, root: RandomAddress): ComplexArray[][] {
  const ray = rayToSurface(scenario)
  const [gain, factor] = [apHopGain(scenario, ray.distance), fromDecibels(scenario.apRicianDb)]
  const sights = Array.from({ length: scenario.antennas }, (_, antenna) => {
    const sight = complexArray(scenario.elements)
    steer(scenario, ray, sight, antennaPhase(scenario, ray, antenna))
    return sight
  })
  const links = root.child(BRANCH.apSurface)
  return Array.from({ length: subchannelsOf(scenario) }, (_, subchannel) =>
    sights.map((sight, antenna) => {
      const link = complexArray(scenario.elements)
      drawScattering(scenario, links.child(subchannel, antenna), link)
      makeRician(gain, factor, sight, link)
      return link
    }),
  )
}

/** A part of the channel, with the mean gain of each user's last hop. */
type Drawn = [links: ComplexArray, gains: number[]]

function drawCascaded(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const { users, antennas, elements } = scenario
  const incoming = drawIncoming(scenario, root)
  const cascaded = complexArray(incoming.length * users * antennas * elements)
  const [sight, outgoing] = [complexArray(elements), complexArray(elements)]
  const [userLinks, factor] = [root.child(BRANCH.surfaceUser), fromDecibels(scenario.userRicianDb)]
  const gains = placed.map(({ position }, user) => {
    const ray = rayFromSurface(scenario, position)
    const gain = userHopGain(scenario, ray.distance)
    steer(scenario, ray, sight)
    incoming.forEach((links, subchannel) => {
      drawScattering(scenario, userLinks.child(subchannel, user), outgoing)
      makeRician(gain, factor, sight, outgoing)
      links.forEach(({ re, im }, antenna) => {
        const offset = ((subchannel * users + user) * antennas + antenna) * elements
        for (let element = 0; element < elements; element++) {
          cascaded.re[offset + element] = outgoing.re[element] * re[element] + outgoing.im[element] * im[element]
          cascaded.im[offset + element] = outgoing.re[element] * im[element] - outgoing.im[element] * re[element]
        }
      })
    })
    return gain
  })
  return [cascaded, gains]
}

function drawDirect(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const { users, antennas, directRicianDb } = scenario
  const subchannels = subchannelsOf(scenario)
  const direct = complexArray(subchannels * users * antennas)
  const [sight, link] = [complexArray(antennas), complexArray(antennas)]
  const [links, factor] = [root.child(BRANCH.direct), directRicianDb > RAYLEIGH_DB ? fromDecibels(directRicianDb) : 0]
  const gains = placed.map(({ position }, user) => {
    const ray = directRay(scenario, position)
    const gain = directGain(scenario, ray.distance)
    for (let antenna = 0; antenna < antennas; antenna++) {
      const phase = antennaPhase(scenario, ray, antenna)
      sight.re[antenna] = Math.cos(phase)
      sight.im[antenna] = Math.sin(phase)
    }
    for (let subchannel = 0; subchannel < subchannels; subchannel++) {
      links.child(subchannel, user).complexNormals(link.re, link.im, antennas)
      makeRician(gain, factor, sight, link)
      direct.re.set(link.re, (subchannel * users + user) * antennas)
      direct.im.set(link.im, (subchannel * users + user) * antennas)
    }
    return gain
  })
  return [direct, gains]
}

export function drawFading(scenario: Scenario, root: RandomAddress): Realisation {
  const placed = placeUsers(scenario, root.child(BRANCH.positions))
  const apGain = apHopGain(scenario, rayToSurface(scenario).distance)
  const [cascaded, userGains] = drawCascaded(scenario, placed, root)
  const [direct, directGains] = scenario.directLink ? drawDirect(scenario, placed, root) : []
  const userOf = (link: number): number => Math.floor(link / scenario.antennas) % scenario.users
  return {
    sides: placed.map(({ side }) => side),
    channel: direct ? { cascaded, direct } : { cascaded },
    cascadedPower: (link) => apGain * userGains[userOf(link)],
    directPower: (link) => directGains?.[userOf(link)] ?? 0,
  }
}
