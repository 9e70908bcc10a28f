import { joinReceivers } from './channel-parts.ts'
import { CHANNEL_AXES, CHANNEL_NAMES, channelSizes, type ChannelAxis } from './channel.ts'
import { BRANCH, drawFading, trialAddress, type Realisation } from './fading.ts'
import { placeUsers, type User } from './geometry.ts'
import { usualGroups } from './groups.ts'
import { refuse } from './input-error.ts'
import { noiseOf } from './link-budget.ts'
import {
  complexArray,
  type Channel,
  type ComplexArray,
  type Dimensions,
  type Listeners,
  type Problem,
  type Role,
  type Statistics,
} from './problem.ts'
import type { RandomAddress } from './random.ts'
import { byRole, listenerRolesOf, listenerSetsOf, type Receivers } from './receivers.ts'
import { subchannelsOf, weightsOf, type Scenario } from './scenario.ts'

/** Raise this whenever the same scenario, seed and trial would give other bits. Every run records it. */
export const GENERATOR_VERSION = 1

/**
 * A user's own channels, already cascaded, conjugated and scaled. Each array has the trial as its first axis, and
 * listeners among its users.
 */
export interface ImportedChannels extends Channel, Dimensions, Receivers {
  trials: number
  /** 1 for a flat channel, which every sub-channel shares; otherwise the scenario's number. */
  subchannels: number
  /** Set when the arrays hold only some trials. `directPowers` are those of all. */
  excerpt?: { first: number; directPowers: number[] }
}

function mapArrays(channel: Channel, change: (array: ComplexArray, name: keyof Channel) => ComplexArray): Channel {
  const changed: Partial<Channel> = {}
  for (const name of CHANNEL_NAMES) if (channel[name]) changed[name] = change(channel[name], name)
  return changed as Channel
}

export function drawUsers(scenario: Scenario, seed: number, trial: number): User[] {
  return placeUsers(scenario, trialAddress(seed, trial).child(BRANCH.positions))
}

/** Each set of listeners has a branch of its own, so that adding one changes no other draw. */
const listenerAddress = (root: RandomAddress, set: number): RandomAddress => root.child(BRANCH.listeners, set)

/** Where the listeners of a trial stand, in their order. */
export function placeListeners(scenario: Scenario, seed: number, trial: number): (User & { role: Role })[] {
  return listenerSetsOf(scenario).flatMap((set, at) => {
    const random = listenerAddress(trialAddress(seed, trial), at).child(BRANCH.positions)
    return placeUsers(set.scenario, random).map((placed) => ({ ...placed, role: set.role }))
  })
}

export function meanPower({ re, im }: ComplexArray, first: number, count: number, stride: number): number {
  let total = 0
  for (let at = first; at < first + count * stride; at += stride) total += re[at] * re[at] + im[at] * im[at]
  return total / count
}

const measured = new WeakMap<ImportedChannels, number[]>()

/** The mean power over the trials of each direct link in the file. */
function directPowersOf(imported: ImportedChannels): number[] {
  const { direct, trials, excerpt } = imported
  if (excerpt || !direct) return excerpt?.directPowers ?? []
  const links = direct.re.length / trials
  const powers =
    measured.get(imported) ?? Array.from({ length: links }, (_, link) => meanPower(direct, link, trials, links))
  measured.set(imported, powers)
  return powers
}

/** A copy of some trials, which are drawn from it as from the whole. */
export function excerptOf(imported: ImportedChannels, first: number, count: number): ImportedChannels {
  const cut = ({ re, im }: ComplexArray): ComplexArray => {
    const [from, to] = [first, first + count].map((trial) => (trial * re.length) / imported.trials)
    return { re: re.slice(from, to), im: im.slice(from, to) }
  }
  const excerpt = { first, directPowers: directPowersOf(imported) }
  return { ...imported, ...mapArrays(imported, cut), excerpt }
}

function checkImported(scenario: Scenario, imported: ImportedChannels, trial: number): void {
  const [subchannels, users] = [subchannelsOf(scenario), byRole(imported).users.sides.length]
  if (scenario.users !== users) {
    refuse('scenario.users', `is ${scenario.users}, but the imported channels have ${users}. Leave it out`)
  }
  for (const name of ['userAntennas', 'antennas', 'elements'] as const) {
    const most = imported[name] ?? 1
    if (scenario[name] <= most) continue
    refuse(`scenario.${name}`, `is ${scenario[name]}, but the imported channels have ${most}. Use no more`)
  }
  if (imported.subchannels > 1 && subchannels !== imported.subchannels) {
    refuse(
      'scenario.subchannels',
      `is ${subchannels}, but the imported channels have ${imported.subchannels}. Use that`,
    )
  }
  if (trial >= imported.trials) {
    refuse('trials', `the imported channels hold ${imported.trials} trials, so there is no trial ${trial}. Use fewer`)
  }
}

/** Trial N is slice N of the file, and a scenario with fewer antennas or elements takes the first of them. */
function sliceImported(
  scenario: Scenario,
  imported: ImportedChannels,
  trial: number,
  who: 'users' | 'listeners',
): Realisation {
  checkImported(scenario, imported, trial)
  const { userAntennas, antennas, elements } = scenario
  const { sides, indices } = byRole(imported)[who]
  const used = { sides, subchannels: subchannelsOf(scenario), userAntennas, antennas, elements }
  const [held, wanted] = [imported, used].map(channelSizes)
  const along = (axis: ChannelAxis): number[] =>
    axis === 'user' ? indices : Array.from({ length: wanted[axis] }, (_, at) => at % held[axis])
  /** Where each of the scenario's entries along these axes is in the file's arrays. */
  const inFile = (axes: ChannelAxis[], start: number): number[] =>
    axes.reduce((rows, axis) => rows.flatMap((row) => along(axis).map((at) => row * held[axis] + at)), [start])
  const channel = mapArrays(imported, (from, name) => {
    const [last, ...outer] = CHANNEL_AXES[name].toReversed()
    const rows = inFile(outer.toReversed(), trial - (imported.excerpt?.first ?? 0))
    const into = complexArray(rows.length * wanted[last])
    rows.forEach((row, at) => {
      for (const part of ['re', 'im'] as const)
        into[part].set(from[part].subarray(row * held[last], row * held[last] + wanted[last]), at * wanted[last])
    })
    return into
  })
  const links = channel.direct && inFile(CHANNEL_AXES.direct, 0)
  return {
    sides,
    channel,
    // A file has no model to give the mean power, so it is measured: over the elements, or for one entry, the trials.
    cascadedPower: (link) => meanPower(channel.cascaded, link * elements, elements, 1),
    directPower: (link) => (links ? directPowersOf(imported)[links[link]] : 0),
  }
}

/** q̂ = √(1 − e) q + √e n, where n is complex Gaussian with the link's mean power. */
function drawEstimate(scenario: Scenario, { channel, ...power }: Realisation, root: RandomAddress): Channel {
  const { users, userAntennas, antennas, csiError: error } = scenario
  const links = subchannelsOf(scenario) * users * userAntennas * antennas
  const blur = (truth: ComplexArray, powerOf: (link: number) => number, random: RandomAddress): ComplexArray => {
    const width = truth.re.length / links
    const [noise, estimate] = [complexArray(width), complexArray(truth.re.length)]
    for (let link = 0; link < links; link++) {
      const [receiver, antenna] = [Math.floor(link / antennas), link % antennas]
      const [slot, own] = [Math.floor(receiver / userAntennas), receiver % userAntennas]
      const first = random.child(Math.floor(slot / users), slot % users)
      const address = antenna + own === 0 ? first : first.child(antenna, own)
      address.complexNormals(noise.re, noise.im, width)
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

const PURE_SIGHT = { userRicianDb: Infinity, userNakagami: null, directRicianDb: Infinity }

/** Each set of listeners, with the scenario in which it alone stands. */
export function drawListenerSets(
  scenario: Scenario,
  root: RandomAddress,
  users: Channel,
  places = root,
): (Realisation & { own: Scenario })[] {
  return listenerSetsOf(scenario).map(({ role, scenario: placing }, at) => {
    const own = { ...placing, subchannels: subchannelsOf(scenario), ...(role === 'target' && PURE_SIGHT) }
    const drawn = drawFading(own, listenerAddress(root, at), users.apSurface, listenerAddress(places, at))
    // The sets are joined into one array, in which a blocked direct link is 0.
    if (scenario.directLink) drawn.channel.direct ??= complexArray(drawn.channel.cascaded.re.length / own.elements)
    return { ...drawn, own }
  })
}

function drawListeners(scenario: Scenario, root: RandomAddress, users: Channel): Listeners | undefined {
  const subchannels = subchannelsOf(scenario)
  const sets = drawListenerSets(scenario, root, users).map(({ own, ...drawn }, at) => ({
    ...drawn,
    estimates: own.csiError > 0 ? [drawEstimate(own, drawn, listenerAddress(root, at))] : [],
  }))
  if (sets.length === 0) return undefined
  const [channels, estimates] = [sets.map(({ channel }) => channel), sets.flatMap((set) => set.estimates)]
  return {
    roles: listenerRolesOf(scenario),
    sides: sets.flatMap(({ sides }) => sides),
    channel: joinReceivers(channels, subchannels),
    ...(estimates.length > 0 && { estimate: joinReceivers(estimates, subchannels) }),
  }
}

function importedListeners(
  scenario: Scenario,
  imported: ImportedChannels,
  trial: number,
  root: RandomAddress,
): Listeners | undefined {
  const { roles, sides } = byRole(imported).listeners
  if (roles.length === 0) return undefined
  const sliced = sliceImported(scenario, imported, trial, 'listeners')
  const own = { ...scenario, users: roles.length, subchannels: subchannelsOf(scenario) }
  const estimate = scenario.csiError > 0 && drawEstimate(own, sliced, listenerAddress(root, 0))
  return { roles, sides, channel: sliced.channel, ...(estimate && { estimate }) }
}

/** The mean power of a cascaded link in a file is measured on the trial's truth, so no design is told it. */
function importedStatistics(scenario: Scenario, imported: ImportedChannels, trial: number): Statistics {
  const { csiError } = scenario
  if (csiError === 0 || !imported.direct) return { csiError }
  const directPowers = (['users', 'listeners'] as const).flatMap((who) => {
    const links =
      subchannelsOf(scenario) * byRole(imported)[who].sides.length * scenario.userAntennas * scenario.antennas
    const sliced = links > 0 && sliceImported(scenario, imported, trial, who)
    return sliced ? Array.from({ length: links }, (_, link) => sliced.directPower(link)) : []
  })
  return { csiError, directPowers }
}

/** The problem of one trial: a pure function of its arguments. */
export function drawProblem(scenario: Scenario, seed: number, trial: number, imported?: ImportedChannels): Problem {
  const { users, userAntennas, antennas, elements, link, powerW, sicResidual, csiError } = scenario
  const { circuitPowerW, amplifierEfficiency, elementPowerW } = scenario
  const subchannels = subchannelsOf(scenario)
  const root = trialAddress(seed, trial)
  const realisation = imported ? sliceImported(scenario, imported, trial, 'users') : drawFading(scenario, root)
  const weights = weightsOf(scenario, realisation.sides)
  const listeners = imported
    ? importedListeners(scenario, imported, trial, root)
    : drawListeners(scenario, root, realisation.channel)
  const { usersCancelExtra, eavesdropping } = scenario
  return {
    sides: realisation.sides,
    subchannels,
    antennas,
    ...(userAntennas > 1 && { userAntennas }),
    elements,
    ...(link === 'uplink' && { link }),
    noiseW: noiseOf(scenario),
    powerW,
    minRates: scenario.minRates ?? new Array<number>(users).fill(scenario.minRate),
    sicResidual,
    circuitPowerW,
    amplifierEfficiency,
    elementPowerW,
    ...(weights && { weights }),
    groups: usualGroups(users, subchannels),
    origin: { seed, trial },
    statistics: imported ? importedStatistics(scenario, imported, trial) : { csiError, drawnFrom: scenario },
    channel: realisation.channel,
    ...(csiError > 0 ? { estimate: drawEstimate(scenario, realisation, root) } : {}),
    ...(listeners && { listeners }),
    ...(listeners && usersCancelExtra && { usersCancelExtra }),
    ...(listeners && eavesdropping === 'cancelling' && { eavesdropping }),
  }
}
