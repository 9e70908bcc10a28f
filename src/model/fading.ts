// The channels of one drawn trial.
import { correlate } from './arrays.ts'
import { cascade, channelSizes } from './channel.ts'
import { placeUsers, type User } from './geometry.ts'
import { RAYLEIGH_DB } from './link-parameters.ts'
import { drawNakagami } from './nakagami.ts'
import { complexArray, type Channel, type ComplexArray, type Side } from './problem.ts'
import { RandomAddress } from './random.ts'
import { directLinksOf } from './receivers.ts'
import { subchannelsOf, type Scenario } from './scenario.ts'
import { fromDecibels } from './units.ts'
import { cascadedGain, directPath, gainAt, pathFromSurface, pathToSurface, type Path } from './wavefront.ts'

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
function makeRician({ gain, sight, taper }: Path, factor: number, into: ComplexArray): void {
  const steady = Math.sqrt(factor < Infinity ? (gain * factor) / (factor + 1) : gain)
  const scattered = Math.sqrt(gain / (factor + 1))
  for (let entry = 0; entry < into.re.length; entry++) {
    const own = taper ? taper[entry] : 1
    into.re[entry] = own * (steady * sight.re[entry] + scattered * into.re[entry])
    into.im[entry] = own * (steady * sight.im[entry] + scattered * into.im[entry])
  }
}

export type Hop = 'ap' | 'user'

/** Line-of-sight over scattered power. Nakagami fading has a uniform phase, and so no line of sight. */
export const ricianFactorOf = (scenario: Scenario, hop: Hop): number =>
  scenario[`${hop}Nakagami`] === null ? fromDecibels(scenario[`${hop}RicianDb`]) : 0

/** Draws a hop's entries for one antenna, along its path. */
function fadingOf(scenario: Scenario, hop: Hop): (path: Path, random: RandomAddress) => ComplexArray {
  const [shape, factor] = [scenario[`${hop}Nakagami`], ricianFactorOf(scenario, hop)]
  const link = complexArray(scenario.elements)
  return (path, random) => {
    if (shape === null) {
      random.complexNormals(link.re, link.im, link.re.length)
      correlate(scenario, link)
    } else drawNakagami(shape, random, link)
    makeRician(path, factor, link)
    return link
  }
}

function copyTo(hop: ComplexArray, row: number, link: ComplexArray): void {
  hop.re.set(link.re, row * link.re.length)
  hop.im.set(link.im, row * link.im.length)
}

/** g, [sub-channel][antenna][element]. */
export function drawApSurface(scenario: Scenario, root: RandomAddress): ComplexArray {
  const { antennas, elements } = scenario
  const subchannels = subchannelsOf(scenario)
  const hop = complexArray(subchannels * antennas * elements)
  const [links, fade] = [root.child(BRANCH.apSurface), fadingOf(scenario, 'ap')]
  for (let antenna = 0; antenna < antennas; antenna++) {
    const path = pathToSurface(scenario, antenna)
    for (let subchannel = 0; subchannel < subchannels; subchannel++)
      copyTo(hop, subchannel * antennas + antenna, fade(path, links.child(subchannel, antenna)))
  }
  return hop
}

/** A part of the channel, with the paths of its last hop, [user][its antenna]. */
type Drawn = [links: ComplexArray, paths: Path[]]

/** A user's first antenna has the user's own address, so more antennas only add to a draw. */
const ofAntenna = (user: RandomAddress, antenna: number): RandomAddress => (antenna === 0 ? user : user.child(antenna))

/** Links, [sub-channel][user][its antenna]. */
function drawToUsers(
  scenario: Scenario,
  paths: Path[],
  links: RandomAddress,
  fade: (path: Path, random: RandomAddress) => ComplexArray,
): ComplexArray {
  const [subchannels, { userAntennas }] = [subchannelsOf(scenario), scenario]
  const drawn = complexArray(subchannels * paths.length * paths[0].sight.re.length)
  paths.forEach((path, at) => {
    const [user, own] = [Math.floor(at / userAntennas), at % userAntennas]
    for (let subchannel = 0; subchannel < subchannels; subchannel++)
      copyTo(drawn, subchannel * paths.length + at, fade(path, ofAntenna(links.child(subchannel, user), own)))
  })
  return drawn
}

function pathsTo(scenario: Scenario, placed: User[], pathOf: typeof directPath): Path[] {
  const paths: Path[] = []
  for (const { position } of placed)
    for (let own = 0; own < scenario.userAntennas; own++) paths.push(pathOf(scenario, position, own))
  return paths
}

function drawSurfaceUser(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const paths = pathsTo(scenario, placed, pathFromSurface)
  return [drawToUsers(scenario, paths, root.child(BRANCH.surfaceUser), fadingOf(scenario, 'user')), paths]
}

function drawDirect(scenario: Scenario, placed: User[], root: RandomAddress): Drawn {
  const { antennas, userAntennas, directRicianDb } = scenario
  const [link, factor] = [complexArray(antennas), directRicianDb > RAYLEIGH_DB ? fromDecibels(directRicianDb) : 0]
  const [linked, blocked] = [directLinksOf(scenario), complexArray(antennas)]
  const paths = pathsTo(scenario, placed, directPath).map((path, at) =>
    linked[Math.floor(at / userAntennas)] ? path : { ...path, gain: 0 },
  )
  const direct = drawToUsers(scenario, paths, root.child(BRANCH.direct), (path, random) => {
    if (path.gain === 0) return blocked
    random.complexNormals(link.re, link.im, antennas)
    makeRician(path, factor, link)
    return link
  })
  return [direct, paths]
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
  const sides = placed.map(({ side }) => side)
  const [surfaceUser, userPaths] = drawSurfaceUser(scenario, placed, root)
  const hops = { apSurface, surfaceUser }
  const { userAntennas, antennas, elements } = scenario
  const cascaded = cascade(
    hops,
    channelSizes({ sides, subchannels: subchannelsOf(scenario), userAntennas, antennas, elements }),
  )
  const [direct, directPaths] = scenario.directLink ? drawDirect(scenario, placed, root) : []
  const pathOf = (link: number): number => Math.floor(link / antennas) % userPaths.length
  const apPaths: Path[] = []
  const apPath = (antenna: number): Path => (apPaths[antenna] ??= pathToSurface(scenario, antenna))
  return {
    sides,
    channel: direct ? { cascaded, direct, ...hops } : { cascaded, ...hops },
    cascadedPower: (link) => cascadedGain(apPath(link % antennas), userPaths[pathOf(link)]),
    directPower: (link) => (directPaths ? gainAt(directPaths[pathOf(link)], link % antennas) : 0),
  }
}
