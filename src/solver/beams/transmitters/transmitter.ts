import type { Problem } from '../../../model/problem.ts'
import { sum } from '../../../model/units.ts'
import { Backoff } from '../blocks/backoff.ts'
import { partOf, type Graph, type MatrixSignal, type Signal } from '../graph.ts'
import type { Network } from '../network.ts'
import type { Overheard } from '../formulas/compile.ts'
import type { Receivers } from '../receivers.ts'
import type { Attached } from '../surfaces/surface.ts'
import { constant } from '../terms/constant.ts'
import { ScaledChannel } from '../terms/scaled-channel.ts'

/** One antenna's weight after another, each real part before its imaginary one. */
export type Beam = number[]

export const powerOf = (beam: Beam): number => sum(beam.map((part) => part * part))

/** What a transmitter's terms stand between. */
export interface Air extends Attached {
  problem: Problem
  network: Network
  receivers: Receivers
  /** How many beams of each group carry no data. */
  extras: number
  /** By group. */
  times: Signal
  /** The most power of the access point, or in the uplink of each user. */
  limitW: number
  /** Whether less might do better. */
  backsOff: boolean
  /** It writes the rate of each decoding, in nats for each unit of its own time. */
  efficiencies: Signal
  /** Of a robust design: the channels over which the same signals are heard as well. */
  samples: Pick<Air, 'responses' | 'efficiencies'>[]
}

/** What is sent when a climb begins. */
export interface Opening {
  /** By stream, its share of the power. */
  shares: number[]
  /** By stream, the share of that which each of its beams has. Left out, they are even. */
  splits?: number[][]
  /** The power of the beams that carry no data, over that of all others. */
  extraShare: number
  /** Directions for those, by group. */
  extraBeams?: Beam[][]
  /** Directions to take, where it can. */
  beams?: Beam[]
}

/** A way to describe what is sent by numbers: its blocks, and its terms from the responses to the rates. */
export interface Transmitter {
  /** What it spends, in watts. */
  power: Signal
  /** Each group's beams, of unit power in all, where they are part of the graph. */
  sent?: MatrixSignal[]
  /** On the known channel, and then on each sample. */
  overheard?: Overheard[]
  /** By group, the beams that carry no data, with their watts. */
  extraBeams?(): Beam[][]
  /** Spends this power, as far as it can. `refresh` runs the terms, after which the channels are those of the start. */
  begin(opening: Opening, powerW: number, refresh: () => void): void
  /** The direction of each beam, where the terms were last run. A stream to several antennas has several. */
  beams(): Beam[]
  /** The watts of each stream, where those are climbed and not left to power control. */
  powers(): number[]
}

/** The air itself, and then that of each sample. */
export const copiesOf = (air: Air): Air[] => [air, ...air.samples.map((sample) => ({ ...air, ...sample }))]

/** How many beams carry one user's signal. */
export const beamsEach = ({ antennas, userAntennas = 1 }: Problem): number => Math.min(antennas, userAntennas)

/** H of each group, in units in which the noise is 1. `powerOf` gives its power, or that of each of its users. */
export function channelsOf(graph: Graph, air: Air, powerOf: (first: number, count: number) => Signal): MatrixSignal[] {
  const { antennas, userAntennas = 1 } = air.problem
  return air.network.groups.map((group, at) => {
    const inputs: ScaledChannel['inputs'] = [
      air.responses,
      powerOf(group.firstStream, group.slots.length),
      partOf(air.times, at, 1),
    ]
    return graph.add(new ScaledChannel(graph, inputs, air.receivers.seatsOf(group), userAntennas, antennas)).outputs[0]
  })
}

/** The access point's power, and the channels under it. */
export function downlinkOf(
  graph: Graph,
  air: Air,
): { power: Signal; channels: MatrixSignal[]; spend(powerW: number): void } {
  const backoff = air.backsOff ? graph.add(graph.vary(new Backoff(graph, 1, air.limitW))) : undefined
  const power = backoff?.powers ?? constant(graph, air.limitW)
  return { power, channels: channelsOf(graph, air, () => power), spend: (powerW) => backoff?.set(0, powerW) }
}
