/** Takes one source of a mapping out of its file, with its axes in the model's order. */
import { closest } from 'fastest-levenshtein'
import { InputError } from '../../model/input-error.ts'
import type { ComplexArray } from '../../model/problem.ts'
import { byHeaders } from '../../study/axis-names.ts'
import { AXIS_NAMES, type AxisName, type ChannelSource } from '../../study/channel-mapping.ts'
import { gather, shapeText, stridesOf } from '../array.ts'
import { placeOf } from '../read.ts'
import type { Variable } from '../variable.ts'

const MOST_NAMES_SHOWN = 12

export interface Selection {
  /** The file and variable, for messages. */
  place: string
  shape: number[]
  /** Only of the axes that it has. */
  lengths: Partial<Record<AxisName, number>>
  /** Flat in the order [trial][sub-channel][user][element]. */
  read(): ComplexArray
}

function variableOf({ file, variable: name }: ChannelSource, variables: Variable[]): Variable {
  const only = (test: (variable: Variable) => boolean): Variable | undefined => {
    const found = variables.filter(test)
    return found.length === 1 ? found[0] : undefined
  }
  const chosen =
    name === undefined
      ? (only(() => true) ?? only(({ complex }) => complex))
      : (only((each) => each.name === name) ??
        only((each) => each.columns !== undefined && each.name.toLowerCase() === name.toLowerCase()) ??
        (variables.length === 1 && variables[0].unnamed ? variables[0] : undefined))
  if (chosen) return chosen
  const names = variables.map((each) => each.name)
  const listed = names.slice(0, MOST_NAMES_SHOWN).join(', ') + (names.length > MOST_NAMES_SHOWN ? ', …' : '')
  if (name === undefined) throw new InputError(`${file}: holds several variables. Name one in "variable": ${listed}`)
  const nearest = names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? closest(name, names)
  throw new InputError(`${file}: has no array "${name}". Did you mean "${nearest}"? It holds: ${listed}`)
}

/** One length for each of the axes. MATLAB drops trailing axes of length 1, and gives a vector two axes. */
function alignedShape({ shape, columns }: Variable, count: number, place: string): number[] {
  if (count === shape.length) return shape
  const squeezed = shape.filter((length) => length !== 1)
  if (!columns && count > shape.length) return [...shape, ...new Array<number>(count - shape.length).fill(1)]
  if (!columns && count === squeezed.length) return squeezed
  const described = columns ? `${shapeText(shape)} (${columns.join(', ')})` : shapeText(shape)
  throw new InputError(
    `${place}: is ${described}, but "axes" lists ${count}. Give each of its ${shape.length} axes a name or an index`,
  )
}

function checkFinite({ re, im }: ComplexArray, lengths: Selection['lengths'], place: string): void {
  const at = re.findIndex((real, entry) => !Number.isFinite(real) || !Number.isFinite(im[entry]))
  if (at < 0) return
  const names = AXIS_NAMES.filter((name) => name in lengths)
  const shape = names.map((name) => lengths[name] ?? 1)
  const indices = stridesOf({ shape, order: 'row' }).map((stride, axis) => Math.floor(at / stride) % shape[axis])
  const entry = names.map((name, axis) => `${name} ${indices[axis]}`).join(', ') || 'its only entry'
  const value = Number.isFinite(re[at]) ? im[at] : re[at]
  throw new InputError(`${place}: holds ${value} at ${entry} (counting from 0). Replace it with a finite number`)
}

export function select(source: ChannelSource, variables: Variable[]): Selection {
  const variable = variableOf(source, variables)
  const place = placeOf(source.file, variable)
  if (variable.shape.includes(0)) throw new InputError(`${place}: is empty`)
  const shape = alignedShape(variable, source.axes.length, place)
  const axes = variable.columns ? byHeaders(source.axes, variable.columns) : source.axes

  const lengths: Selection['lengths'] = {}
  axes.forEach((axis, at) => {
    if (typeof axis === 'string') lengths[axis] = shape[at]
    else if (axis >= shape[at]) {
      throw new InputError(
        `${place}: is ${shapeText(shape)}, so axes[${at}] cannot pick ${axis}. Use 0 to ${shape[at] - 1}`,
      )
    }
  })

  const read = (): ComplexArray => {
    const { order, re, im } = variable.read()
    const strides = stridesOf({ shape, order })
    const offset = axes.reduce<number>((at, axis, n) => at + (typeof axis === 'number' ? axis * strides[n] : 0), 0)
    const kept = AXIS_NAMES.map((name) => axes.indexOf(name)).filter((at) => at >= 0)
    const [keptShape, keptStrides] = [shape, strides].map((list) => kept.map((at) => list[at]))
    const real = gather(re, keptShape, keptStrides, offset)
    const values = { re: real, im: im ? gather(im, keptShape, keptStrides, offset) : new Float64Array(real.length) }
    checkFinite(values, lengths, place)
    return values
  }
  return { place, shape, lengths, read }
}
