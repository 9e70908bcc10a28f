/** Reads a user's own solutions: the arrays of `export-draws.ts`, for one method and point. */
import { inOrder, shapeText, sizeOf } from '../../formats/array.ts'
import type { Variable } from '../../formats/variable.ts'
import {
  ARRAY_NAMES,
  ARRAYS,
  axesOf,
  entriesOf,
  fileSpelling,
  type ArrayName,
  type ArrayValue,
  type Axis,
  type Lists,
  type Setting,
} from '../../model/allocation.ts'
import { blocksOf } from '../../model/blocks.ts'
import { withClustersNumbered } from '../../model/groups.ts'
import { InputError } from '../../model/input-error.ts'
import { SCHEMES } from '../../model/schemes/index.ts'
import { carriedPowers, type Allocation, type ComplexList } from '../../model/solution.ts'
import { chunks } from '../../model/units.ts'
import { holds, type PointFile } from './solution-files.ts'

/** What the user's method made of one trial. No allocation means that it found none. */
export interface GivenSolution {
  allocation?: Allocation
  seconds: number
  trace: number[]
}

/** One trial's entries of an array, the last index varying fastest. */
type Field = (trial: number) => ComplexList

const withoutOnes = (shape: number[]): number[] => shape.filter((length) => length !== 1)

/** The array whose size says how many trials a file holds. */
const leadingArray = ([, { groupSize }]: Setting): ArrayName => (groupSize > 1 ? 'phiT' : 'vt')

/** The arrays of one point, trial by trial. */
class Fields {
  readonly trials: number
  private readonly source: PointFile

  constructor(source: PointFile, setting: Setting) {
    const surface = leadingArray(setting)
    const shape = source.variables.get(source.nameOf(fileSpelling(surface)))?.shape ?? []
    const inner = axesOf(surface, ...setting).map(({ length }) => length)
    // By its size, so that a transposed array is told the shape that it should have.
    const fits =
      shape.length <= inner.length + 1 && shape.includes(inner[inner.length - 1]) && sizeOf(shape) % sizeOf(inner) === 0
    this.trials = source.entries ?? (fits ? sizeOf(shape) / sizeOf(inner) : (shape.at(0) ?? 1))
    this.source = source
  }

  fail(name: string, message: string): never {
    throw new InputError(`${this.source.file}, variable ${name}: ${message}`)
  }

  /** `axes` names those of `inner`. Without `inner`, a trial has any number of entries. */
  optional(field: string, axes: string[], inner?: number[], complex = false): Field | undefined {
    const { source, trials } = this
    if (!holds(source, field)) return undefined
    const whole = source.variables.get(source.nameOf(field))
    if (whole) {
      const shape = inner ?? [whole.shape.find((length) => length !== trials) ?? whole.shape.at(1) ?? 1]
      const [{ re, im }, width] = [this.read(whole, [trials, ...shape], ['trial', ...axes], complex), sizeOf(shape)]
      const slice = (part: number[], trial: number): number[] => part.slice(trial * width, (trial + 1) * width)
      return (trial) => ({ re: slice(re, trial), im: slice(im, trial) })
    }
    return (trial) => {
      const name = source.nameOf(field, trial)
      const entry = source.variables.get(name) ?? this.fail(name, 'is missing')
      return sizeOf(entry.shape) === 0 && !inner?.length
        ? { re: [], im: [] }
        : this.read(entry, inner ?? [sizeOf(entry.shape)], axes, complex)
    }
  }

  needed(field: string, axes: Axis[], complex: boolean): Field {
    const [names, lengths] = [axes.map(({ name }) => name), axes.map(({ length }) => length)]
    const shape = axes.length > 0 ? ['trial', ...names].join(' × ') : 'one value a trial'
    return (
      this.optional(field, names, lengths, complex) ??
      this.fail(this.source.nameOf(field), `is missing. It must be ${shape}`)
    )
  }

  private read(variable: Variable, shape: number[], axes: string[], complex: boolean): ComplexList {
    // MATLAB drops a last axis of length 1, and gives a vector two.
    const [given, wanted] = [variable.shape, shape].map(withoutOnes)
    if (String(given) !== String(wanted)) {
      const permuted = String(given.toSorted()) === String(wanted.toSorted())
      const fix = given.length > 2 ? 'Permute its axes' : "Transpose it: in MATLAB with .' since ' also conjugates"
      const rule = `must be ${shapeText(shape)}: ${axes.join(' × ') || 'one value'}${permuted ? `. ${fix}` : ''}`
      this.fail(variable.name, `is ${shapeText(variable.shape)}, but ${rule}`)
    }
    const array = inOrder(variable.read(), 'row')
    const [re, im] = [Array.from(array.re), array.im ? Array.from(array.im) : Array.from(array.re, () => 0)]
    return complex || !im.some(Boolean) ? { re, im } : this.fail(variable.name, 'must be real')
  }
}

/** One trial's entries as lists within lists, without what only fills a ragged axis. `taken` is [sub-channel][place]. */
function nested(entries: number[], axes: Axis[], taken: boolean[][], subchannel = 0): Lists {
  if (axes.length === 0) return entries[0]
  const [{ name, length, ragged }, ...inner] = axes
  if (inner.length === 0 && !ragged) return entries
  const rows = chunks(entries, entries.length / length).map((row, at) =>
    nested(row, inner, taken, name === 'sub-channel' ? at : subchannel),
  )
  if (name === 'place') return rows.filter((_, place) => taken[subchannel][place])
  return ragged ? rows.filter((row) => !entriesOf(row).every(Number.isNaN)) : rows
}

/** One trial's blocks. Each stands at the top left of a square as large as the largest, whatever fills the rest. */
function blocksIn(entries: number[], [{ elements }, method]: Setting): number[][][] {
  const blocks = blocksOf(elements, method)
  const [{ size: most }] = blocks
  const squares = chunks(chunks(entries, most), most)
  return blocks.map(({ size }, at) => squares[at].slice(0, size).map((row) => row.slice(0, size)))
}

/** The arrays to read, each with its name in the file. */
function wantedIn(source: PointFile, setting: Setting): [ArrayName, string][] {
  const [{ sides, subchannels }, { scheme }] = setting
  const useOf = (name: ArrayName): string => ARRAYS[name].use(...setting)
  const isRead = (name: ArrayName): boolean =>
    useOf(name) === 'needed' ||
    (useOf(name) === 'optional' && ARRAYS[name].complex !== 'surface' && holds(source, fileSpelling(name)))
  const paired = holds(source, 'pairs') || (sides.length === 2 * subchannels && !holds(source, 'groups'))
  const implied: Partial<Record<ArrayName, boolean>> = {
    // On one shared band only NOMA needs to be told an order.
    groups: subchannels === 1 && scheme !== 'noma' && !holds(source, 'pairs') && !holds(source, 'groups'),
    powerW: !SCHEMES[scheme].parts.includes('beams') || (isRead('beams') && !holds(source, 'power_w')),
  }
  return ARRAY_NAMES.filter((name) => isRead(name) && !implied[name]).map((name) => [
    name,
    name === 'groups' && paired ? 'pairs' : fileSpelling(name),
  ])
}

function allocationsOf(fields: Fields, source: PointFile, setting: Setting): (trial: number) => Allocation {
  const [{ sides, subchannels }] = setting
  const arrays = wantedIn(source, setting).map(([name, spelling]) => {
    const [axes, complex] = [axesOf(name, ...setting), ARRAYS[name].complex !== undefined]
    return { name, axes, complex, field: fields.needed(spelling, axes, complex) }
  })
  const listed = arrays.find(({ name }) => name === 'groups')
  return (trial) => {
    const members = listed?.field(trial).re ?? [...sides.keys()]
    // Groups hold each user once, so whether they count from 0 or from 1 is never in doubt.
    const first = members.includes(sides.length) ? 1 : 0
    const places = chunks(
      members.map((user) => user - first),
      members.length / subchannels,
    )
    const taken = places.map((group) => group.map((user) => user >= 0))
    const read = arrays.map(({ name, axes, complex, field }): [ArrayName, ArrayValue] => {
      const { re, im } = field(trial)
      const lists = (part: number[]): Lists =>
        axes.at(0)?.name === 'block' ? blocksIn(part, setting) : nested(part, axes, taken)
      return [name, complex ? { re: lists(re), im: lists(im) } : lists(re)]
    })
    const groups = places.map((group) => group.filter((user) => user >= 0))
    const given: Partial<Allocation> = withClustersNumbered<Partial<Allocation>>(Object.fromEntries(read))
    return { ...given, groups, powerW: given.powerW ?? carriedPowers({ groups, beams: given.beams }) } as Allocation
  }
}

export function answersOf(source: PointFile, setting: Setting, mostTrials: number): GivenSolution[] {
  const fields = new Fields(source, setting)
  const surface = fileSpelling(leadingArray(setting))
  const { trials } = fields
  const fail = (field: string, message: string): never => fields.fail(source.nameOf(field), message)
  const allocationAt = allocationsOf(fields, source, setting)
  if (trials < 1 || trials > mostTrials) fail(surface, `holds ${trials} trials, but the run has ${mostTrials}`)
  const [feasible, times] = ['feasible', 'seconds'].map((field) => fields.optional(field, [], []))
  const traces = fields.optional('trace', ['iteration'])

  return Array.from({ length: trials }, (_, trial): GivenSolution => {
    const took = times?.(trial).re.at(0)
    if (took !== undefined && !(took >= 0 && took < Infinity))
      fail('seconds', `is ${took} at trial ${trial}. Give a time`)
    const isEmpty =
      source.entries !== undefined && source.variables.get(source.nameOf(surface, trial))?.shape.includes(0)
    const mark = feasible?.(trial).re.at(0) ?? Number(!isEmpty)
    if (mark !== 0 && mark !== 1) fail('feasible', `is ${mark} at trial ${trial}. Use 0 or 1`)
    const seconds = took ?? NaN
    if (mark === 0) return { seconds, trace: [] }
    // A trial that stopped early leaves the rest of its row as NaN, or as the zeros that it was made of.
    const row = traces?.(trial).re ?? []
    const trace = row.slice(0, row.findLastIndex(Boolean) + 1)
    if (!trace.every(Number.isFinite)) fail('trace', `is not finite within trial ${trial}. Only its end may be NaN`)
    return { allocation: allocationAt(trial), seconds, trace }
  })
}
