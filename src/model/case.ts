import { z } from 'zod'
import { asPairs, groupsFault } from './groups.ts'
import { refuse } from './input-error.ts'
import { LIMITS } from './limits.ts'
import { numberSchema, shapeOf } from './parameter.ts'
import { complexArray, type Channel, type ComplexArray, type Pair, type Problem, type Side } from './problem.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS, weightsFault } from './scenario.ts'
import { fields, listOf, mustBe, shown, validated } from './validation.ts'

/** With one antenna, that axis may be left out. */
export interface CaseChannel {
  /** [sub-channel][user][antenna][element] */
  cascaded: { re: number[][][] | number[][][][]; im: number[][][] | number[][][][] }
  /** [sub-channel][user][antenna] */
  direct?: { re: number[][] | number[][][]; im: number[][] | number[][][] }
}

/** One trial as JSON. Indices start at 0. */
export interface Case extends CaseChannel {
  sides: Side[]
  noiseW: number
  powerW: number
  /** One rate for all users, or one for each. */
  minRate: number | number[]
  weights?: number[]
  /** The users of each sub-channel, for the assignment `given`. Groups of two may be called `pairs`. */
  groups?: number[][]
  pairs?: Pair[]
  sicResidual?: number
  circuitPowerW?: number
  amplifierEfficiency?: number
  elementPowerW?: number
  estimate?: CaseChannel
  /** The study's seed and the trial that this is, which address the choices of random baselines. */
  seed?: number
  trial?: number
}

/** Past this, a gain over the smallest noise would leave the range of a double. */
const LARGEST_ENTRY = 1e30

const { noiseW, powerW, minRate, weights, sicResidual, circuitPowerW, amplifierEfficiency, elementPowerW } =
  SCENARIO_PARAMETERS

/** What a case may leave to the scenario's default. */
const OPTIONAL = { sicResidual, circuitPowerW, amplifierEfficiency, elementPowerW }
// The large arrays are walked by hand: it is many times quicker, and names the entry at fault.
const parts = fields({ re: z.unknown().optional(), im: z.unknown().optional() })
const channelShape = { cascaded: parts, direct: parts.optional() }
const userIndex = z.int(mustBe('the index of a user, from 0'))
const wholeNumber = (max: number): z.ZodNumber => numberSchema({ min: 0, max, step: 1 }).schema
const caseSchema = fields({
  sides: listOf(z.enum(['T', 'R'], mustBe('"T" or "R"')), 1, LIMITS.users, 'sides, "T" or "R"'),
  noiseW: noiseW.schema,
  powerW: powerW.schema,
  minRate: z.union(
    [minRate.schema, listOf(minRate.schema, 1, LIMITS.users, 'rates')],
    mustBe(`${minRate.allowed}, or a list with one for each user`),
  ),
  weights: weights.schema.optional(),
  groups: listOf(listOf(userIndex, 1, LIMITS.users, 'users'), 1, LIMITS.users, 'groups').optional(),
  pairs: listOf(z.tuple([userIndex, userIndex], mustBe('two users [i, j]')), 1, LIMITS.users / 2, 'pairs').optional(),
  ...shapeOf(OPTIONAL),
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

type Sizes = Pick<Problem, 'subchannels' | 'antennas' | 'elements'>

/** The lengths of lists within lists, by their first entries. */
function lengthsOf(list: unknown, depth = 5): number[] {
  return Array.isArray(list) && depth > 0 ? [list.length, ...lengthsOf(list[0], depth - 1)] : []
}

function readChannel(
  raw: z.output<z.ZodObject<typeof channelShape>>,
  users: number,
  { subchannels, antennas, elements }: Sizes,
  prefix: string,
): Channel {
  const read = (from: z.output<typeof parts>, innermost: Axis[], name: string): ComplexArray => {
    const byAntenna = antennas > 1 || lengthsOf(from.re).length === 3 + innermost.length
    const antenna: Axis[] = byAntenna ? [[antennas, 'antenna']] : []
    const axes: Axis[] = [[subchannels, 'sub-channel'], [users, 'user'], ...antenna, ...innermost]
    const into = complexArray(axes.reduce((size, [length]) => size * length, 1))
    flatten(from.re, axes, `${prefix}${name}.re`, into.re)
    flatten(from.im, axes, `${prefix}${name}.im`, into.im)
    return into
  }
  const cascaded = read(raw.cascaded, [[elements, 'element']], 'cascaded')
  return raw.direct ? { cascaded, direct: read(raw.direct, [], 'direct') } : { cascaded }
}

function sizesOf(re: unknown, users: number): Sizes {
  const lengths = lengthsOf(re)
  if (lengths.length !== 3 && lengths.length !== 4) {
    const axes = '[sub-channel][user][element], or [sub-channel][user][antenna][element]'
    refuse('cascaded.re', `must be lists within lists, indexed ${axes}`)
  }
  const [subchannels, , antennas, elements] = lengths.length === 4 ? lengths : lengths.toSpliced(2, 0, 1)
  if (subchannels > users) {
    refuse('cascaded.re', `has ${subchannels} sub-channels for ${users} users. Give at most one for each user`)
  }
  if (antennas > LIMITS.antennas) {
    refuse('cascaded.re[0][0]', `has ${antennas} antennas. The limit is ${LIMITS.antennas}`)
  }
  const most = Math.min(LIMITS.elements, Math.floor(LIMITS.channelEntries / (subchannels * users * antennas)))
  if (elements < 1 || elements > most) {
    const path = `cascaded.re${'[0]'.repeat(lengths.length - 1)}`
    refuse(path, `has ${elements} elements. The limit for ${users} users is 1 to ${most}`)
  }
  return { subchannels, antennas, elements }
}

/** Checks a case, and turns it into the solver's form. Throws an InputError that names the place at fault. */
export function parseCase(input: unknown): Problem {
  const raw = validated(caseSchema, input)
  const users = raw.sides.length
  const minRates = typeof raw.minRate === 'number' ? raw.sides.map(() => raw.minRate as number) : raw.minRate
  if (minRates.length !== users) refuse('minRate', `has ${minRates.length} rates for ${users} users. Give one for each`)
  const unweighable = raw.weights && weightsFault(raw.weights, users)
  if (unweighable) refuse('weights', unweighable)
  const sizes = sizesOf(raw.cascaded.re, users)
  const groups = raw.groups ?? raw.pairs
  const ungrouped = groups && groupsFault(groups, users, sizes.subchannels)
  if (ungrouped) {
    const fix = `Share the users 0 to ${users - 1} evenly among ${sizes.subchannels} lists, one for each sub-channel`
    refuse(raw.groups ? 'groups' : 'pairs', `${ungrouped}. ${fix}`)
  }
  return {
    sides: raw.sides,
    ...sizes,
    noiseW: raw.noiseW,
    powerW: raw.powerW,
    minRates,
    sicResidual: raw.sicResidual ?? DEFAULT_SCENARIO.sicResidual,
    circuitPowerW: raw.circuitPowerW ?? DEFAULT_SCENARIO.circuitPowerW,
    amplifierEfficiency: raw.amplifierEfficiency ?? DEFAULT_SCENARIO.amplifierEfficiency,
    elementPowerW: raw.elementPowerW ?? DEFAULT_SCENARIO.elementPowerW,
    ...(raw.weights && { weights: raw.weights }),
    ...(groups && { groups }),
    ...((raw.seed ?? raw.trial) !== undefined && { origin: { seed: raw.seed ?? 0, trial: raw.trial ?? 0 } }),
    channel: readChannel(raw, users, sizes, ''),
    ...(raw.estimate && { estimate: readChannel(raw.estimate, users, sizes, 'estimate.') }),
  }
}

function chunks<Entry>(entries: Entry[], width: number): Entry[][] {
  return Array.from({ length: entries.length / width }, (_, row) => entries.slice(row * width, (row + 1) * width))
}

/** The JSON form of a problem. Options that are at their defaults are left out. */
export function toCase(problem: Problem): Case {
  const { sides, antennas, elements, noiseW, powerW, minRates, weights, groups, estimate } = problem
  const changed = (Object.keys(OPTIONAL) as (keyof typeof OPTIONAL)[]).filter(
    (name) => problem[name] !== DEFAULT_SCENARIO[name],
  )
  const byUser = <Entry>(entries: Entry[]): Entry[][] | Entry[][][] =>
    antennas > 1 ? chunks(chunks(entries, antennas), sides.length) : chunks(entries, sides.length)
  const nested = ({ cascaded, direct }: Channel): CaseChannel => ({
    cascaded: { re: byUser(chunks([...cascaded.re], elements)), im: byUser(chunks([...cascaded.im], elements)) },
    ...(direct && { direct: { re: byUser([...direct.re]), im: byUser([...direct.im]) } }),
  })
  const { pairs } = asPairs(groups ?? [[]])
  return {
    sides,
    noiseW,
    powerW,
    minRate: minRates.every((rate) => rate === minRates[0]) ? minRates[0] : minRates,
    ...(weights && { weights }),
    ...(pairs ? { pairs } : groups && { groups }),
    ...Object.fromEntries(changed.map((name) => [name, problem[name]])),
    ...problem.origin,
    ...nested(problem.channel),
    ...(estimate && { estimate: nested(estimate) }),
  }
}
