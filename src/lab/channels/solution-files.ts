/** Reads a user's own solutions: the arrays of `export-draws.ts`, for one method. */
import { inOrder, shapeText, sizeOf, type NumericArray } from '../../formats/array.ts'
import { readVariables } from '../../formats/read.ts'
import type { Variable } from '../../formats/variable.ts'
import { InputError } from '../../model/input-error.ts'
import type { Method } from '../../model/method.ts'
import type { Pair } from '../../model/problem.ts'
import type { Scenario } from '../../model/scenario.ts'
import type { Allocation, ComplexList } from '../../model/solution.ts'
import type { SavedFile } from '../call.ts'

/** The variables that one file holds for one point of the sweep. */
export interface PointFile {
  file: string
  point: number
  /** What their names begin with: `point2.`, or nothing. */
  prefix: string
  variables: Map<string, Variable>
}

/** What the user's method made of one trial. No allocation means that it found none. */
export interface Answer {
  allocation?: Allocation
  seconds: number
}

/** A run with one point needs no prefix. */
export async function pointFilesOf(files: SavedFile[], points: number): Promise<PointFile[]> {
  const found = new Map<number, PointFile>()
  for (const { name: file, bytes } of files) {
    const variables = new Map((await readVariables(file, bytes)).map((variable) => [variable.name, variable]))
    const prefixes = [...variables.keys()].flatMap((name) => /^(point\d+\.)?vt$/.exec(name)?.[0].slice(0, -2) ?? [])
    const expected = points > 1 ? `"point0.vt" to "point${points - 1}.vt"` : '"vt"'
    if (prefixes.length === 0) {
      throw new InputError(`${file}: has no variable ${expected}. Solutions are vt, vr, pairs and power_w`)
    }
    for (const prefix of prefixes) {
      const point = Number(/\d+/.exec(prefix)?.[0] ?? 0)
      if (point >= points || (!prefix && points > 1)) {
        throw new InputError(`${file}, variable ${prefix}vt: names no point of this run’s sweep. Use ${expected}`)
      }
      const other = found.get(point)
      if (other) throw new InputError(`${file}: holds point ${point}, as does ${other.file}. Give each point once`)
      found.set(point, { file, point, prefix, variables })
    }
  }
  return [...found.values()].sort((first, second) => first.point - second.point)
}

const withoutOnes = (shape: number[]): string => String(shape.filter((length) => length !== 1))

export function answersOf(
  { file, prefix, variables }: PointFile,
  { users, elements, trials: mostTrials }: Pick<Scenario, 'users' | 'elements'> & { trials: number },
  { scheme, surface }: Method,
): Answer[] {
  const fail = (name: string, message: string): never => {
    throw new InputError(`${file}, variable ${prefix}${name}: ${message}`)
  }
  const [trials = 1] = variables.get(`${prefix}vt`)?.shape ?? []
  const needed = (name: string, inner: number[], axes: string): NumericArray => {
    const variable = variables.get(prefix + name) ?? fail(name, `is missing. It must be ${axes}`)
    const shape = [trials, ...inner]
    // MATLAB drops a last axis of length 1, and gives a vector two.
    if (withoutOnes(variable.shape) !== withoutOnes(shape)) {
      fail(name, `is ${shapeText(variable.shape)}, but must be ${shapeText(shape)}: ${axes}`)
    }
    const array = inOrder(variable.read(), 'row')
    const stray = !/^v[tr]$/.test(name) && Array.from(array.im ?? []).some(Boolean)
    return stray ? fail(name, 'must be real') : { ...array, shape }
  }
  const perTrial = (name: string): NumericArray => needed(name, [], 'one value a trial')
  const optional = (name: string): NumericArray | undefined =>
    variables.has(prefix + name) ? perTrial(name) : undefined
  const perPair = (name: string): NumericArray => needed(name, [users / 2, 2], 'trial × sub-channel × 2')

  const [vt, vr] = ['vt', 'vr'].map((name) => needed(name, [elements], 'trial × element'))
  if (trials < 1 || trials > mostTrials) fail('vt', `holds ${trials} trials, but the run has ${mostTrials}`)
  const [pairs, powerW, feasible, seconds] = [
    perPair('pairs'),
    perPair('power_w'),
    optional('feasible'),
    optional('seconds'),
  ]
  const timeShare = scheme === 'oma' ? perPair('time_share') : undefined
  const transmitShare = surface === 'time-switching' ? perTrial('transmit_share') : undefined

  return Array.from({ length: trials }, (_, trial): Answer => {
    const slice = ({ shape, re }: NumericArray, part: ArrayLike<number> | undefined = re): number[] => {
      const width = sizeOf(shape) / trials
      return Array.from({ length: width }, (_, at) => part[trial * width + at] ?? 0)
    }
    const inPairs = (values: number[]): Pair[] =>
      Array.from({ length: users / 2 }, (_, at) => [values[2 * at], values[2 * at + 1]])
    const complex = (array: NumericArray): ComplexList => ({ re: slice(array), im: slice(array, array.im ?? []) })
    const took = seconds?.re[trial] ?? NaN
    if (seconds && !(took >= 0 && took < Infinity)) fail('seconds', `is ${took} at trial ${trial}. Give a time`)
    const mark = feasible?.re[trial] ?? 1
    if (mark !== 0 && mark !== 1) fail('feasible', `is ${mark} at trial ${trial}. Use 0 or 1`)
    if (mark === 0) return { seconds: took }
    // Pairs hold each user once, so whether they count from 0 or from 1 is never in doubt.
    const listed = slice(pairs)
    const first = listed.includes(0) ? 0 : 1
    const allocation: Allocation = {
      groups: inPairs(listed.map((user) => user - first)),
      powerW: inPairs(slice(powerW)),
      ...(timeShare && { timeShare: inPairs(slice(timeShare)) }),
      ...(transmitShare && { transmitShare: transmitShare.re[trial] }),
      vt: complex(vt),
      vr: complex(vr),
    }
    return { allocation, seconds: took }
  })
}
