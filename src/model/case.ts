import { z } from 'zod'
import { refuse } from './input-error.ts'
import { LIMITS } from './limits.ts'
import { numberSchema } from './parameter.ts'
import { complexArray, type Channel, type ComplexArray, type Pair, type Problem, type Side } from './problem.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS } from './scenario.ts'
import { fields, listOf, mustBe, shown, validated } from './validation.ts'

export interface CaseChannel {
  /** [sub-channel][user][element] */
  cascaded: { re: number[][][]; im: number[][][] }
  /** [sub-channel][user] */
  direct?: { re: number[][]; im: number[][] }
}

/** One trial as JSON. Indices start at 0. */
export interface Case extends CaseChannel {
  sides: Side[]
  noiseW: number
  powerW: number
  /** One rate for all users, or one for each. */
  minRate: number | number[]
  pairs?: Pair[]
  sicResidual?: number
  circuitPowerW?: number
  estimate?: CaseChannel
  /** The study's seed and the trial that this is, which address the choices of random baselines. */
  seed?: number
  trial?: number
}

/** Past this, a gain over the smallest noise would leave the range of a double. */
const LARGEST_ENTRY = 1e30

const { noiseW, powerW, minRate, sicResidual, circuitPowerW } = SCENARIO_PARAMETERS
// The large arrays are walked by hand: it is many times quicker, and names the entry at fault.
const parts = fields({ re: z.unknown().optional(), im: z.unknown().optional() })
const channelShape = { cascaded: parts, direct: parts.optional() }
const userIndex = z.int(mustBe('the index of a user, from 0'))
const wholeNumber = (max: number): z.ZodNumber => numberSchema({ min: 0, max, step: 1 }).schema
const caseSchema = fields({
  sides: listOf(z.enum(['T', 'R'], mustBe('"T" or "R"')), 2, LIMITS.users, 'sides, "T" or "R"'),
  noiseW: noiseW.schema,
  powerW: powerW.schema,
  minRate: z.union(
    [minRate.schema, listOf(minRate.schema, 2, LIMITS.users, 'rates')],
    mustBe(`${minRate.allowed}, or a list with one for each user`),
  ),
  pairs: listOf(z.tuple([userIndex, userIndex], mustBe('two users [i, j]')), 1, LIMITS.users / 2, 'pairs').optional(),
  sicResidual: sicResidual.schema.optional(),
  circuitPowerW: circuitPowerW.schema.optional(),
  seed: wholeNumber(Number.MAX_SAFE_INTEGER).optional(),
  trial: wholeNumber(LIMITS.trials - 1).optional(),
  ...channelShape,
  estimate: fields(channelShape).optional(),
})

type Axis = [length: number, name: string]

function flatten(value: unknown, axes: Axis[], path: string, into: Float64Array, offset = 0): void {
  const [[length, name], ...inner] = axes
  if (!Array.isArray(value) || value.length !== length) {
    refuse(path, `must be a list of ${length}, one for each ${name}, but is ${shown(value)}`)
  }
  for (let index = 0; index < length; index++) {
    const entry: unknown = value[index]
    if (inner.length > 0) flatten(entry, inner, `${path}[${index}]`, into, (offset + index) * inner[0][0])
    else if (typeof entry === 'number' && Math.abs(entry) <= LARGEST_ENTRY) into[offset + index] = entry
    else refuse(`${path}[${index}]`, `must be a number within ±${LARGEST_ENTRY}, but is ${shown(entry)}`)
  }
}

function readChannel(raw: z.output<z.ZodObject<typeof channelShape>>, axes: Axis[], prefix: string): Channel {
  const read = (from: z.output<typeof parts>, shape: Axis[], name: string): ComplexArray => {
    const into = complexArray(shape.reduce((size, [length]) => size * length, 1))
    flatten(from.re, shape, `${prefix}${name}.re`, into.re)
    flatten(from.im, shape, `${prefix}${name}.im`, into.im)
    return into
  }
  const cascaded = read(raw.cascaded, axes, 'cascaded')
  return raw.direct ? { cascaded, direct: read(raw.direct, axes.slice(0, 2), 'direct') } : { cascaded }
}

function countElements(re: unknown, users: number): number {
  const first = (list: unknown): unknown => (Array.isArray(list) ? list[0] : undefined)
  const row = first(first(re))
  if (!Array.isArray(row)) refuse('cascaded.re', 'must be lists within lists, indexed [sub-channel][user][element]')
  const most = Math.min(LIMITS.elements, Math.floor(LIMITS.channelEntries / ((users * users) / 2)))
  if (row.length < 1 || row.length > most) {
    refuse('cascaded.re[0][0]', `has ${row.length} elements. The limit for ${users} users is 1 to ${most}`)
  }
  return row.length
}

/** Checks a case, and turns it into the solver's form. Throws an InputError that names the place at fault. */
export function parseCase(input: unknown): Problem {
  const raw = validated(caseSchema, input)
  const users = raw.sides.length
  if (users % 2) refuse('sides', `lists ${users} users. Two share each sub-channel, so the count must be even`)
  const minRates = typeof raw.minRate === 'number' ? raw.sides.map(() => raw.minRate as number) : raw.minRate
  if (minRates.length !== users) refuse('minRate', `has ${minRates.length} rates for ${users} users. Give one for each`)
  if (raw.pairs && !holdsEachUserOnce(raw.pairs, users)) {
    refuse('pairs', `must be ${users / 2} pairs that hold each of the users 0 to ${users - 1} once`)
  }
  const elements = countElements(raw.cascaded.re, users)
  const axes: Axis[] = [
    [users / 2, 'sub-channel'],
    [users, 'user'],
    [elements, 'element'],
  ]
  return {
    sides: raw.sides,
    elements,
    noiseW: raw.noiseW,
    powerW: raw.powerW,
    minRates,
    sicResidual: raw.sicResidual ?? DEFAULT_SCENARIO.sicResidual,
    circuitPowerW: raw.circuitPowerW ?? DEFAULT_SCENARIO.circuitPowerW,
    ...(raw.pairs && { pairs: raw.pairs }),
    ...((raw.seed ?? raw.trial) !== undefined && { origin: { seed: raw.seed ?? 0, trial: raw.trial ?? 0 } }),
    channel: readChannel(raw, axes, ''),
    ...(raw.estimate && { estimate: readChannel(raw.estimate, axes, 'estimate.') }),
  }
}

export function holdsEachUserOnce(pairs: number[][], users: number): boolean {
  const listed = pairs.flat().sort((first, second) => first - second)
  return pairs.every((pair) => pair.length === 2) && listed.length === users && listed.every((user, at) => user === at)
}

function chunks<Entry>(entries: Entry[], width: number): Entry[][] {
  return Array.from({ length: entries.length / width }, (_, row) => entries.slice(row * width, (row + 1) * width))
}

/** The JSON form of a problem. Options that are at their defaults are left out. */
export function toCase(problem: Problem): Case {
  const { sides, elements, noiseW, powerW, minRates, pairs, sicResidual, circuitPowerW, estimate } = problem
  const byUser = (values: Float64Array): number[][] => chunks([...values], sides.length)
  const byElement = (values: Float64Array): number[][][] => chunks(chunks([...values], elements), sides.length)
  const nested = ({ cascaded, direct }: Channel): CaseChannel => ({
    cascaded: { re: byElement(cascaded.re), im: byElement(cascaded.im) },
    ...(direct && { direct: { re: byUser(direct.re), im: byUser(direct.im) } }),
  })
  return {
    sides,
    noiseW,
    powerW,
    minRate: minRates.every((rate) => rate === minRates[0]) ? minRates[0] : minRates,
    ...(pairs && { pairs }),
    ...(sicResidual !== DEFAULT_SCENARIO.sicResidual && { sicResidual }),
    ...(circuitPowerW !== DEFAULT_SCENARIO.circuitPowerW && { circuitPowerW }),
    ...problem.origin,
    ...nested(problem.channel),
    ...(estimate && { estimate: nested(estimate) }),
  }
}
