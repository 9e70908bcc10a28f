/** Between this engine's groups and the solution format. */

import { entriesOf, type Allocation, type Lists } from '../../model/allocation.ts'
import { sum } from '../../model/units.ts'
import { withoutBlanks, type Assignment } from '../assignments/assignment.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { range } from '../lists.ts'
import type { Context } from './context.ts'
import type { Group, Network } from './network.ts'
import type { Settlement } from './settle.ts'
import { isCommon, type Stream } from './streams.ts'
import { beamsEach, powerOf, type Beam } from './transmitters/transmitter.ts'

export function allocationOf(
  { links, problem, method, surface }: Context,
  { groups, messages }: Network,
  assignment: Assignment,
  head: Float64Array,
  settled: Settlement,
): Allocation {
  const { antennas, userAntennas = 1 } = problem
  const each = beamsEach(problem)
  const silent = (): number[] => new Array<number>(antennas).fill(0)
  const [re, im] = [0, 1].map(() => assignment.map((): Lists => silent()))
  const common = [TRANSMIT, REFLECT].map(() => ({
    re: range(links.subchannels).map(silent),
    im: range(links.subchannels).map(silent),
  }))
  const [powers, times] = [0, 1].map(() => assignment.map(() => 0))
  groups.forEach(({ streams, slots, subchannel, side = TRANSMIT, firstStream }, group) => {
    streams.forEach(({ owner }, stream) => {
      const beams = settled.beams.slice(each * (firstStream + stream), each * (firstStream + stream + 1))
      const length = sum(beams.map(powerOf))
      const power = length > 0 || beams.length === 0 ? settled.powers[firstStream + stream] : 0
      const [real, imaginary] = [0, 1].map((part) =>
        beams.map((beam) =>
          range(antennas).map((at) => power && beam[2 * at + part] * (Math.sqrt(power) / Math.sqrt(length))),
        ),
      )
      if (owner === undefined) {
        common[side].re[subchannel] = real[0]
        common[side].im[subchannel] = imaginary[0]
        return
      }
      re[slots[owner]] = userAntennas > 1 ? real : real[0]
      im[slots[owner]] = userAntennas > 1 ? imaginary : imaginary[0]
      powers[slots[owner]] = power
      times[slots[owner]] = settled.times[group]
    })
  })

  const byGroup = <Entry>(bySlot: Entry[]): Entry[][] => withoutBlanks(bySlot, assignment, links)
  const [{ streams, side }] = groups
  const [hasCommon, switched] = [streams.some(isCommon), side !== undefined]
  const { extraBeams } = settled
  const partOfExtras = (part: number): number[][][] =>
    (extraBeams ?? []).map((beams) => beams.map((beam) => beam.filter((_, at) => at % 2 === part)))
  const hasOwn = !streams.every(isCommon) && settled.beams.length > 0
  return {
    groups: byGroup(assignment),
    ...(method.clusters !== null && {
      clusters: groups.map(({ streams }) => streams.map(({ cluster = 0 }) => cluster)),
    }),
    powerW: byGroup(powers),
    ...(hasOwn && { beams: { re: byGroup(re), im: byGroup(im) } as Allocation['beams'] }),
    ...(!!extraBeams?.[0].length && { extraBeams: { re: partOfExtras(0), im: partOfExtras(1) } }),
    ...(hasCommon && { commonBeams: common[TRANSMIT] }),
    ...(hasCommon && switched && { commonBeamsReflect: common[REFLECT] }),
    ...(messages.some(({ split }) => split) && {
      commonRates: byGroup(settled.commonRates.map((rate) => rate / Math.LN2)),
    }),
    ...(method.scheme === 'oma' && { timeShare: byGroup(times) }),
    ...(switched && { transmitShare: Math.min(settled.transmitShare, 1) }),
    ...surface.arraysOf(head),
  }
}

/** One stream's beams in an allocation. Where it has none, one antenna carries the stream's power. */
function beamsIn(
  { problem, links }: Context,
  allocation: Allocation,
  { slots, subchannel, side }: Group,
  { owner }: Stream,
): Beam[] {
  const { beams, commonBeams, commonBeamsReflect, powerW } = allocation
  const [re, im] = (['re', 'im'] as const).map((part) => {
    if (owner === undefined) return (side === REFLECT ? commonBeamsReflect : commonBeams)?.[part][subchannel] ?? []
    const place = slots[owner] % links.size
    return entriesOf(beams?.[part][subchannel][place] ?? (part === 're' ? Math.sqrt(powerW[subchannel][place]) : 0))
  })
  return range(beamsEach(problem)).map((beam) =>
    range(2 * problem.antennas).map((at) => (at % 2 ? im : re)[beam * problem.antennas + (at >> 1)] ?? 0),
  )
}

/** An allocation's beams, stream by stream of the network of its own groups. */
export const beamsOf = (context: Context, { groups }: Network, allocation: Allocation): Beam[] =>
  groups.flatMap((group) => group.streams.flatMap((stream) => beamsIn(context, allocation, group, stream)))

export const streamPowersOf = (context: Context, { groups }: Network, allocation: Allocation): number[] =>
  groups.flatMap((group) =>
    group.streams.map((stream) => sum(beamsIn(context, allocation, group, stream).map(powerOf))),
  )

/** By sub-channel. */
export const extraBeamsOf = ({ extraBeams }: Allocation): Beam[][] | undefined =>
  extraBeams?.re.map((beams, subchannel) =>
    beams.map((beam, at) => beam.flatMap((real, antenna) => [real, extraBeams.im[subchannel][at][antenna]])),
  )
