/** What a method decides, as named arrays. The check, storage, files, programs and tables all loop over ARRAYS. */
import { blocksOf, rankOf } from './blocks.ts'
import type { Audience } from './formulas/formula.ts'
import type { Method } from './method.ts'
import type { Dimensions } from './problem.ts'
import { SCHEMES } from './schemes/index.ts'
import type { Part } from './schemes/scheme.ts'
import { SURFACES } from './surfaces.ts'

export interface ComplexList {
  re: number[]
  im: number[]
}

/** [sub-channel][place][antenna] */
export interface Beams {
  re: number[][][]
  im: number[][][]
}

/** With several antennas a user: [sub-channel][place][stream][antenna] */
export interface StreamBeams {
  re: number[][][][]
  im: number[][][][]
}

/** [block][row][column] */
export interface BlockMatrices {
  re: number[][][]
  im: number[][][]
}

/** [sub-channel][antenna] */
export interface CommonBeams {
  re: number[][]
  im: number[][]
}

/** What a method decides. Rates are never part of it: the check computes them. */
export interface Allocation {
  /** The users of each sub-channel; for NOMA the strongest first. Whatever is [sub-channel][place] follows this order. */
  groups: number[][]
  /** NOMA in clusters: the cluster of each user. Those of one cluster share a beam's direction. */
  clusters?: number[][]
  /** Of each user's own stream. */
  powerW: number[][]
  /** Each carries its `powerW`. They may be left out with one antenna, and the uplink has none. */
  beams?: Beams | StreamBeams
  /** RSMA and multicast: the stream that a whole group decodes. */
  commonBeams?: CommonBeams
  /** Under time switching: that stream's beam while the surface reflects. */
  commonBeamsReflect?: CommonBeams
  /** Beside listeners: beams that carry no data, [sub-channel][beam][antenna]. */
  extraBeams?: Beams
  /** RSMA only: each user's part of the common stream, in bit/s/Hz. */
  commonRates?: number[][]
  /** OMA only. */
  timeShare?: number[][]
  /** Time switching only: the share of the time in which the surface transmits. */
  transmitShare?: number
  /** Of a diagonal surface: the vectors v of h = v^H q. The coefficient that an element physically applies is conj(v). */
  vt?: ComplexList
  vr?: ComplexList
  /** Of a connected surface: Q, whose orthonormal columns span all that reaches each block, and Φ_T Q and Φ_R Q. */
  phiBasis?: BlockMatrices
  phiImageT?: BlockMatrices
  phiImageR?: BlockMatrices
  /** The whole Φ_T and Φ_R, as physically applied. They take the factors' place outside the workbench. */
  phiT?: BlockMatrices
  phiR?: BlockMatrices
}

export type Diagonal = Required<Pick<Allocation, 'vt' | 'vr'>>
export type Factors = Required<Pick<Allocation, 'phiBasis' | 'phiImageT' | 'phiImageR'>>
/** A surface's setting, in any of its forms. */
export type SurfaceArrays = Pick<Allocation, keyof Diagonal | keyof Factors | 'phiT' | 'phiR'>

/** For code that only a diagonal surface can reach. */
export function diagonalOf({ vt, vr }: SurfaceArrays): Diagonal {
  if (!vt || !vr) throw new Error('A connected surface has no vectors vt and vr')
  return { vt, vr }
}

/** A user's beams, one for each of its streams. */
export function streamsOf(beams: Beams | StreamBeams, subchannel: number, place: number): ComplexList[] {
  const re = beams.re[subchannel][place]
  const im = beams.im[subchannel][place]
  if (!Array.isArray(re[0])) return [{ re, im } as ComplexList]
  return re.map((real, stream) => ({ re: real, im: im[stream] }) as ComplexList)
}

export function extraBeamsOn({ extraBeams }: Pick<Allocation, 'extraBeams'>, subchannel: number): ComplexList[] {
  return extraBeams?.re[subchannel].map((re, beam) => ({ re, im: extraBeams.im[subchannel][beam] })) ?? []
}

/** What decides which arrays an allocation has, and their shapes. */
export type Setting = [
  problem: Dimensions & Pick<Audience, 'listeners'>,
  method: Pick<Method, 'scheme' | 'surface' | 'groupSize'> & Partial<Pick<Method, 'clusters'>>,
]

interface AxisRules {
  /** Where it is undefined, arrays do without this axis. */
  length(...setting: Setting): number | undefined
  /** A list along it may be shorter. Files fill the rest with NaN. */
  ragged?: true
}

const largestBlock = (...[{ elements }, method]: Setting): number => blocksOf(elements, method)[0].size

export const AXES = {
  'sub-channel': { length: ({ subchannels }) => subchannels },
  place: { length: ({ sides, subchannels }) => Math.ceil(sides.length / subchannels), ragged: true },
  stream: {
    length: ({ userAntennas = 1, antennas }) => (userAntennas > 1 ? Math.min(userAntennas, antennas) : undefined),
  },
  beam: { length: ({ antennas, listeners }) => Math.max(antennas, listeners?.roles.length ?? 0), ragged: true },
  antenna: { length: ({ antennas }) => antennas },
  element: { length: ({ elements }) => elements },
  block: { length: ({ elements }, method) => blocksOf(elements, method).length },
  row: { length: largestBlock, ragged: true },
  column: { length: largestBlock, ragged: true },
  direction: { length: (problem, method) => rankOf(largestBlock(problem, method), problem), ragged: true },
} satisfies Record<string, AxisRules>

/** Of an array with one number for each user, in tables. */
export interface Column {
  heading: string
  kind: 'share' | 'power' | 'rate' | 'index'
}

export interface ArrayRules {
  /** What one entry is, for messages. */
  entry: string
  axes: (keyof typeof AXES)[]
  /** An array that has this is complex. The surface and the beams each have their own convention for conjugates. */
  complex?: 'surface' | 'beam'
  use(...setting: Setting): 'needed' | 'optional' | 'unused'
  /** It is not needed beside this array. */
  unless?: keyof Allocation
  column?: Column
}

const always = (): 'needed' => 'needed'
const neededIf = (holds: boolean): 'needed' | 'unused' => (holds ? 'needed' : 'unused')
const has = ({ scheme }: Setting[1], part: Part): boolean => SCHEMES[scheme].parts.includes(part)
const switches = ({ surface }: Setting[1]): boolean => SURFACES[surface].switchesInTime

export type ArrayName = keyof Allocation

const COEFFICIENTS: ArrayRules = {
  entry: 'a coefficient',
  axes: ['element'],
  complex: 'surface',
  use: (_, { groupSize }) => neededIf(groupSize === 1),
}
const MATRICES: ArrayRules = {
  entry: 'a coefficient',
  axes: ['block', 'row', 'column'],
  complex: 'surface',
  use: (_, { groupSize }) => neededIf(groupSize > 1),
  unless: 'phiBasis',
}
const FACTOR: ArrayRules = {
  entry: 'a coefficient',
  axes: ['block', 'row', 'direction'],
  complex: 'surface',
  use: (_, { groupSize }) => (groupSize > 1 ? 'optional' : 'unused'),
}

export const ARRAYS: Record<ArrayName, ArrayRules> = {
  vt: COEFFICIENTS,
  vr: COEFFICIENTS,
  phiT: MATRICES,
  phiR: MATRICES,
  phiBasis: FACTOR,
  phiImageT: FACTOR,
  phiImageR: FACTOR,
  groups: { entry: 'a user', axes: ['sub-channel', 'place'], use: always },
  timeShare: {
    entry: 'a time share',
    axes: ['sub-channel', 'place'],
    use: (_, method) => neededIf(has(method, 'timeShare')),
    column: { heading: 'Time share', kind: 'share' },
  },
  powerW: {
    entry: 'a power',
    axes: ['sub-channel', 'place'],
    use: always,
    column: { heading: 'Power (W)', kind: 'power' },
  },
  commonRates: {
    entry: 'a common rate',
    axes: ['sub-channel', 'place'],
    use: (_, method) => neededIf(has(method, 'commonRates')),
    column: { heading: 'Common rate', kind: 'rate' },
  },
  beams: {
    entry: 'a weight',
    axes: ['sub-channel', 'place', 'stream', 'antenna'],
    complex: 'beam',
    use({ antennas, link }, method) {
      if (link === 'uplink' || !has(method, 'beams')) return 'unused'
      return antennas === 1 ? 'optional' : 'needed'
    },
  },
  commonBeams: {
    entry: 'a weight',
    axes: ['sub-channel', 'antenna'],
    complex: 'beam',
    use: (_, method) => neededIf(has(method, 'commonBeams')),
  },
  commonBeamsReflect: {
    entry: 'a weight',
    axes: ['sub-channel', 'antenna'],
    complex: 'beam',
    use: (_, method) => neededIf(has(method, 'commonBeams') && switches(method)),
  },
  extraBeams: {
    entry: 'a weight',
    axes: ['sub-channel', 'beam', 'antenna'],
    complex: 'beam',
    use: ({ listeners, link }, method) =>
      listeners && link !== 'uplink' && has(method, 'extraBeams') && !switches(method) ? 'optional' : 'unused',
  },
  clusters: {
    entry: 'a cluster',
    axes: ['sub-channel', 'place'],
    use: (_, { clusters }) => neededIf(!!clusters),
    column: { heading: 'Cluster', kind: 'index' },
  },
  transmitShare: { entry: 'a share of the time', axes: [], use: (_, method) => neededIf(switches(method)) },
}

export const ARRAY_NAMES = Object.keys(ARRAYS) as ArrayName[]

export const complexArrays = (of: ArrayRules['complex']): ArrayName[] =>
  ARRAY_NAMES.filter((name) => ARRAYS[name].complex === of)

/** MAT and NPZ files spell `powerW` as `power_w`. Programs may use either. */
export const fileSpelling = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)

export interface Axis {
  name: string
  length: number
  ragged?: true
}

export function axesOf(array: ArrayName, ...setting: Setting): Axis[] {
  const axes: Axis[] = []
  for (const name of ARRAYS[array].axes) {
    const rules: AxisRules = AXES[name]
    const length = rules.length(...setting)
    if (length !== undefined) axes.push({ name, length, ragged: rules.ragged })
  }
  return axes
}

/** A number, or lists within lists of them. */
export type Lists = number | Lists[]
export type ArrayValue = Lists | { re: Lists; im: Lists }

/** The array itself, or its real and imaginary parts. */
export const partsOf = (value: ArrayValue): Lists[] =>
  typeof value === 'number' || Array.isArray(value) ? [value] : [value.re, value.im]

export function entriesOf(lists: Lists): number[] {
  if (typeof lists === 'number') return [lists]
  return typeof lists[0] === 'number' ? (lists as number[]) : lists.flatMap(entriesOf)
}

/** The arrays of an allocation that a table of its users shows. */
export function userColumns(allocation: Allocation): (Column & { name: ArrayName; values: number[][] })[] {
  return ARRAY_NAMES.flatMap((name) => {
    const [{ column }, values] = [ARRAYS[name], allocation[name] as number[][] | undefined]
    return column && values ? { ...column, name, values } : []
  })
}
