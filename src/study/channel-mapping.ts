import { z } from 'zod'
import { LIMITS } from '../model/limits.ts'
import { number } from '../model/parameter.ts'
import type { Side } from '../model/problem.ts'
import { fields, listOf, mustBe } from '../model/validation.ts'

export const AXIS_NAMES = ['trial', 'subchannel', 'user', 'element'] as const
export type AxisName = (typeof AXIS_NAMES)[number]

/** What one axis of a variable runs over, or the one index to take of it, from 0. */
export type Axis = AxisName | number

export interface ChannelFile {
  /** A path relative to the study. Once `sha256` is known, it is only a name for messages. */
  file: string
  /** The hash of the file's contents, by which the library keeps its copy. */
  sha256?: string
}

export interface ChannelSource extends ChannelFile {
  /** As `starris inspect` names it. It may be left out when the file holds one. */
  variable?: string
  axes: Axis[]
}

/** One source with a `user` axis, or a list with one source for each user. */
export type UserSources = ChannelSource | ChannelSource[]

/** `scenario.channels`: where a study's imported channels come from. */
export interface ChannelMapping {
  apSurface?: ChannelSource
  surfaceUser?: UserSources
  /** q itself, in place of the two links. */
  cascaded?: UserSources
  direct?: UserSources
  sides: Side[]
  /** Whether q takes conj(f). Left out, it does, as in the paper. */
  conjugate?: boolean
  /** Scales |q|². */
  scaleDb?: number
  /** Whether the direct link is the conjugate of what the file holds. */
  conjugateDirect?: boolean
  /** Scales |d|². */
  directScaleDb?: number
}

/** Each link, with the axes that it can have. */
export const LINKS = {
  apSurface: { label: 'Access point to surface', axes: ['trial', 'subchannel', 'element'] },
  surfaceUser: { label: 'Surface to users', axes: AXIS_NAMES },
  cascaded: { label: 'Cascaded channel', axes: AXIS_NAMES },
  direct: { label: 'Direct link', axes: ['trial', 'subchannel', 'user'] },
} as const satisfies Record<string, { label: string; axes: readonly AxisName[] }>
export type Link = keyof typeof LINKS
export const LINK_NAMES = Object.keys(LINKS) as Link[]

export const MOST_AXES = 32

const SCALE = { unit: 'dB', group: 'Channels', min: -400, max: 400, default: 0 }
export const SCALE_PARAMETERS = {
  scaleDb: number({ ...SCALE, label: 'Scale of |q|²', help: 'Of the cascaded channel, applied once.' }),
  directScaleDb: number({ ...SCALE, label: 'Scale of |d|²', help: 'Of the direct link.' }),
}

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, mustBe('a SHA-256 hash of 64 hexadecimal digits'))

function sourceSchema(names: readonly AxisName[]): z.ZodType<ChannelSource> {
  const allowed = mustBe(`${names.map((name) => `"${name}"`).join(', ')} or an index from 0`)
  const path = mustBe('the path of a file, relative to the study')
  return fields({
    file: z.string(path).min(1, path).max(4096, path),
    sha256: sha256Schema.optional(),
    variable: z.string(mustBe('the name of a variable')).max(4096).optional(),
    axes: listOf(z.union([z.enum(names), z.int().min(0, allowed)], allowed), 0, MOST_AXES, 'axes').refine(
      (axes) => names.every((name) => axes.indexOf(name) === axes.lastIndexOf(name)),
      'names an axis twice. Use each name once, and an index from 0 for any other axis',
    ),
  })
}

/** Chooses by the input's form, because a union would hide which field of a source is at fault. */
function userSourcesSchema(names: readonly AxisName[]): z.ZodType<UserSources> {
  const single = sourceSchema(names)
  const list = listOf(sourceSchema(names.filter((name) => name !== 'user')), 1, LIMITS.users, 'sources, one a user')
  return z.unknown().transform((input, context) => {
    const result = (Array.isArray(input) ? list : single).safeParse(input)
    for (const { path, message } of result.error?.issues ?? []) context.addIssue({ code: 'custom', path, message })
    return result.data ?? z.NEVER
  })
}

function checkLinks(mapping: ChannelMapping, context: z.RefinementCtx): void {
  const fault = (field: string, message: string): void => context.addIssue({ code: 'custom', path: [field], message })
  const users = mapping.sides.length
  if (users % 2) fault('sides', `lists ${users} users. Two share each sub-channel, so the count must be even`)
  for (const link of ['apSurface', 'surfaceUser'] as const) {
    if (mapping.cascaded && mapping[link]) fault(link, 'cannot stand beside "cascaded". Give one or the other')
    if (!mapping.cascaded && !mapping[link]) fault(link, 'is missing. Give both links, or "cascaded" in their place')
  }
  for (const link of ['surfaceUser', 'cascaded', 'direct'] as const) {
    const sources = mapping[link]
    if (Array.isArray(sources) && sources.length !== users) {
      fault(link, `lists ${sources.length} sources, but "sides" has ${users} users. Give one for each user`)
    }
  }
}

const flag = z.boolean(mustBe('true or false')).optional()

export const channelMappingSchema: z.ZodType<ChannelMapping> = fields({
  apSurface: sourceSchema(LINKS.apSurface.axes).optional(),
  surfaceUser: userSourcesSchema(LINKS.surfaceUser.axes).optional(),
  cascaded: userSourcesSchema(LINKS.cascaded.axes).optional(),
  direct: userSourcesSchema(LINKS.direct.axes).optional(),
  sides: listOf(z.enum(['T', 'R'], mustBe('"T" or "R"')), 2, LIMITS.users, 'sides, "T" or "R", one a user'),
  conjugate: flag,
  scaleDb: SCALE_PARAMETERS.scaleDb.schema.optional(),
  conjugateDirect: flag,
  directScaleDb: SCALE_PARAMETERS.directScaleDb.schema.optional(),
}).superRefine(checkLinks)

/** Every source of a mapping. They are the mapping's own objects, not copies. */
export function sourcesOf(mapping: ChannelMapping): ChannelSource[] {
  return LINK_NAMES.flatMap((link) => mapping[link] ?? [])
}

/** The content hashes of the files that a bound study needs, each once. */
export function channelHashes(mapping?: ChannelMapping): string[] {
  return [...new Set((mapping ? sourcesOf(mapping) : []).flatMap(({ sha256 }) => sha256 ?? []))]
}
