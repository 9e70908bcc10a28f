// The channels of one drawn trial.
import { antennaPhase, correlate, steer, userAntennaPhase } from './arrays.ts'
import { cascade, channelSizes } from './channel.ts'
import { directRay, placeUsers, rayFromSurface, rayToSurface, type User } from './geometry.ts'
import { apHopGain, directGain, userHopGain } from './link-budget.ts'
import { RAYLEIGH_DB } from './link-parameters.ts'
import { complexArray, type Channel, type ComplexArray, type Side } from './problem.ts'
import { RandomAddress } from './random.ts'
import { subchannelsOf, type Scenario } from './scenario.ts'
import { fromDecibels } from './units.ts'

/** The branches of a trial's address. The numbers are part of the generator's version. */
export const BRANCH = {
  positions: 0,
  apSurface: 1,
  surfaceUser: 2,
  direct: 3,
  cascadedError: 4,
  directError: 5,
  listeners: 6,
  samples: 7,
}

export const trialAddress = (seed: number, trial: number): RandomAddress => RandomAddress.ofSeed(seed).child(trial)

/** A channel, with the mean power of one entry of each link, [sub-channel][user][its antenna][antenna]. */
export interface Realisation {
  sides: Side[]
  channel: Channel
  cascadedPower: (link: number) => number
  directPower: (link: number) => number
}

/** Equation (32): `into` holds scattering of unit power, and gets the line of sight and the mean gain. */
function makeRician(gain: number, factor: number, sight: ComplexArray, into: ComplexArray): void {
  const steady = Math.sqrt(factor < Infinity ? (gain * factor) / (factor + 1) : gain)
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

function copyTo(hop: ComplexArray, row: number, link: ComplexArray): void {
  hop.re.set(link.re, row * link.re.length)
  hop.im.set(link.im, row * link.im.length)
}

/** g, [sub-channel][antenna][element]. */
export function drawApSurface(scenario: Scenario, root: RandomAddress): ComplexArray {
  const { antennas, elements } = scenario
  const [subchannels, ray] = [subchannelsOf(scenario), rayToSurface(scenario)]
  const hop = complexArray(subchannels * antennas * elements)
  const [sight, link] = [complexArray(elements), complexArray(elements)]
  const [gain, factor] = [apHopGain(scenario, ray.distance), fromDecibels(scenario.apRicianDb)]
  const links = root.child(BRANCH.apSurface)
  for (let antenna = 0; antenna < antennas; antenna++) {
    steer(scenario, ray, sight, antennaPhase(scenario, ray, antenna))
    for (let subchannel = 0; subchannel < subchannels; subchannel++) {
      drawScattering(scenario, links.child(subchannel, antenna), link)
      makeRician(gain, factor, sight, link)
      copyTo(hop, subchannel * antennas + antenna, link)
    }
  }
  return hop
}

/** A part of the channel, with the mean gain of each user's last hop. */
type Drawn = [links: ComplexArray, gains: number[]]

/** A user's first antenna has the user's own address, so more antennas only add to a draw. */
const ofAntenna = (user: RandomAddress, antenna: number): RandomAddress => (antenna === 0 ? user : user.child(antenna))

function drawSurfaceUser(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const { users, userAntennas, elements } = scenario
  const subchannels = subchannelsOf(scenario)
  const hop = complexArray(subchannels * users * userAntennas * elements)
  const [sight, link] = [complexArray(elements), complexArray(elements)]
  const [links, factor] = [root.child(BRANCH.surfaceUser), fromDecibels(scenario.userRicianDb)]
  const gains = placed.map(({ position }, user) => {
    const ray = rayFromSurface(scenario, position)
    const gain = userHopGain(scenario, ray.distance)
    for (let own = 0; own < userAntennas; own++) {
      // The user hears the conjugate of f.
      steer(scenario, ray, sight, own === 0 ? 0 : -userAntennaPhase(ray, own))
      for (let subchannel = 0; subchannel < subchannels; subchannel++) {
        drawScattering(scenario, ofAntenna(links.child(subchannel, user), own), link)
        makeRician(gain, factor, sight, link)
        copyTo(hop, (subchannel * users + user) * userAntennas + own, link)
      }
    }
    return gain
  })
  return [hop, gains]
}

function drawDirect(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const { users, userAntennas, antennas, directRicianDb } = scenario
  const subchannels = subchannelsOf(scenario)
  const direct = complexArray(subchannels * users * userAntennas * antennas)
  const [sight, link] = [complexArray(antennas), complexArray(antennas)]
  const [links, factor] = [root.child(BRANCH.direct), directRicianDb > RAYLEIGH_DB ? fromDecibels(directRicianDb) : 0]
  const gains = placed.map(({ position }, user) => {
    const ray = directRay(scenario, position)
    const gain = directGain(scenario, ray.distance)
    for (let own = 0; own < userAntennas; own++) {
      for (let antenna = 0; antenna < antennas; antenna++) {
        const phase = antennaPhase(scenario, ray, antenna) + userAntennaPhase(ray, own)
        sight.re[antenna] = Math.cos(phase)
        sight.im[antenna] = Math.sin(phase)
      }
      for (let subchannel = 0; subchannel < subchannels; subchannel++) {
        ofAntenna(links.child(subchannel, user), own).complexNormals(link.re, link.im, antennas)
        makeRician(gain, factor, sight, link)
        copyTo(direct, (subchannel * users + user) * userAntennas + own, link)
      }
    }
    return gain
  })
  return [direct, gains]
}

/**
 * Listeners have a root of their own, and share the users' hop to the surface. A design's samples take their
 * scattering from `root`, and the trial's own places from `places`.
 */
export function drawFading(
  scenario: Scenario,
  root: RandomAddress,
  apSurface = drawApSurface(scenario, root),
  places = root,
): Realisation {
  const placed = placeUsers(scenario, places.child(BRANCH.positions))
  const apGain = apHopGain(scenario, rayToSurface(scenario).distance)
  const sides = placed.map(({ side }) => side)
  const [surfaceUser, userGains] = drawSurfaceUser(scenario, placed, root)
  const hops = { apSurface, surfaceUser }
  const { userAntennas, antennas, elements } = scenario
  const cascaded = cascade(
    hops,
    channelSizes({ sides, subchannels: subchannelsOf(scenario), userAntennas, antennas, elements }),
  )
  const [direct, directGains] = scenario.directLink ? drawDirect(scenario, placed, root) : []
  const userOf = (link: number): number => Math.floor(link / (userAntennas * antennas)) % scenario.users
  return {
    sides,
    channel: direct ? { cascaded, direct, ...hops } : { cascaded, ...hops },
    cascadedPower: (link) => apGain * userGains[userOf(link)],
    directPower: (link) => directGains?.[userOf(link)] ?? 0,
  }
}
