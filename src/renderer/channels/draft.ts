/** A mapping while it is being filled in. */
import type { VariableSummary } from '../../formats/variable.ts'
import type { StoredFile } from '../../lab/calls/channels.ts'
import type { Side } from '../../model/problem.ts'
import { axisNamedBy, byHeaders } from '../../study/axis-names.ts'
import { LINKS, type Axis, type ChannelMapping, type ChannelSource, type Link } from '../../study/channel-mapping.ts'

export interface SourceDraft {
  /** Null until a variable is chosen. */
  choice: Choice | null
  /** Null until an axis is named. */
  axes: (Axis | null)[]
}

/** One variable of one file. */
export interface Choice extends VariableSummary {
  file: string
  sha256: string
}

export interface LinkDraft {
  /** One source for each user, in place of a user axis. */
  perUser: boolean
  sources: SourceDraft[]
}

export interface Draft extends Required<Omit<ChannelMapping, Link>> {
  cascaded: boolean
  hasDirect: boolean
  links: Record<Link, LinkDraft>
}

const emptySource = (): SourceDraft => ({ choice: null, axes: [] })
const emptyLink = (): LinkDraft => ({ perUser: false, sources: [emptySource()] })

export function emptyDraft(): Draft {
  return {
    cascaded: false,
    hasDirect: false,
    links: { apSurface: emptyLink(), surfaceUser: emptyLink(), cascaded: emptyLink(), direct: emptyLink() },
    sides: [],
    conjugate: true,
    scaleDb: 0,
    conjugateDirect: false,
    directScaleDb: 0,
  }
}

/** Single numbers come last, since a file often holds many settings beside its channels. */
export function choicesOf(files: StoredFile[]): Choice[] {
  const isSingle = ({ shape }: Choice): number => Number(shape.every((length) => length <= 1))
  return files
    .flatMap(({ file, sha256, variables }) => variables.map((variable) => ({ ...variable, file, sha256 })))
    .sort((first, second) => isSingle(first) - isSingle(second))
}

export const isSame = (first: Choice | null, second: Choice | null): boolean =>
  first?.sha256 === second?.sha256 && first?.file === second?.file && first?.name === second?.name

export function linksOf({ cascaded, hasDirect }: Draft): Link[] {
  const links: Link[] = cascaded ? ['cascaded'] : ['apSurface', 'surfaceUser']
  return hasDirect ? [...links, 'direct'] : links
}

export function axisNamesOf(link: Link, perUser: boolean): Axis[] {
  return LINKS[link].axes.filter((name) => !(perUser && name === 'user'))
}

/** Only what the file itself settles: a table's headers, and axes of length 1. The rest is the user's to name. */
export function evidentAxes({ shape, columns }: Choice, names: Axis[]): SourceDraft['axes'] {
  return shape.map((length, at) => {
    const named = columns && axisNamedBy(columns[at])
    return named && names.includes(named) ? named : length === 1 ? 0 : null
  })
}

/** The next user's source: the same variable in the next file that has it, or else one to choose. */
export function nextSource({ choice, axes }: SourceDraft, choices: Choice[]): SourceDraft {
  const later = choices.slice(choices.findIndex((each) => isSame(each, choice)) + 1)
  const next = later.find(({ name, shape }) => name === choice?.name && shape.length === axes.length)
  return { choice: next ?? null, axes: [...axes] }
}

export function userCount(draft: Draft): number {
  const { perUser, sources } = draft.links[draft.cascaded ? 'cascaded' : 'surfaceUser']
  return perUser ? sources.length : (sources[0].choice?.shape[sources[0].axes.indexOf('user')] ?? 0)
}

function sourceGap({ choice, axes }: SourceDraft, link: Link, perUser: boolean): string | undefined {
  if (!choice) return 'choose a variable'
  if (axes.includes(null)) return 'name every axis'
  const repeated = axes.find((axis, at) => typeof axis === 'string' && axes.indexOf(axis) !== at)
  if (repeated) return `only one axis can be the ${repeated}`
  if (link !== 'direct' && !axes.includes('element')) return 'one axis must be the element'
  return link === 'apSurface' || perUser || axes.includes('user') ? undefined : 'one axis must be the user'
}

/** What is still to be done about the links, if anything. */
export function gapOf(draft: Draft): string | undefined {
  for (const link of linksOf(draft)) {
    const { perUser, sources } = draft.links[link]
    const gap = sources.map((source) => sourceGap(source, link, perUser)).find(Boolean)
    if (gap) return `${LINKS[link].label}: ${gap}.`
  }
  return undefined
}

/** The first half behind the surface, as in a drawn scenario. */
export const evenSides = (users: number): Side[] =>
  Array.from({ length: users }, (_, user) => (user < users / 2 ? 'T' : 'R'))

/** For a draft that has no gap. */
export function mappingOf(draft: Draft): ChannelMapping {
  const { sides, conjugate, scaleDb, conjugateDirect, directScaleDb } = draft
  const links = linksOf(draft).map((link) => {
    const { perUser, sources } = draft.links[link]
    const written = sources.flatMap(({ choice, axes }): ChannelSource[] =>
      choice ? [{ file: choice.file, sha256: choice.sha256, variable: choice.name, axes: [...axes] as Axis[] }] : [],
    )
    return [link, perUser ? written : written[0]] as const
  })
  return {
    ...Object.fromEntries(links),
    sides: [...sides],
    ...(!draft.cascaded && { conjugate }),
    scaleDb,
    ...(draft.hasDirect && { conjugateDirect, directScaleDb }),
  }
}

export function draftOf(mapping: ChannelMapping, choices: Choice[]): Draft {
  const { apSurface, surfaceUser, cascaded, direct, sides, ...settings } = mapping
  const sourceDraft = ({ sha256, variable, axes }: ChannelSource): SourceDraft => {
    const inFile = choices.filter((each) => each.sha256 === sha256)
    const choice = inFile.find(({ name }) => name === variable) ?? (inFile.length === 1 ? inFile[0] : null)
    if (!choice) return emptySource()
    const ordered = choice.columns ? byHeaders(axes, choice.columns) : axes
    return { choice, axes: axes.length < choice.shape.length ? evidentAxes(choice, []) : [...ordered] }
  }
  const linkDraft = (sources: ChannelMapping[Link]): LinkDraft =>
    sources ? { perUser: Array.isArray(sources), sources: [sources].flat().map(sourceDraft) } : emptyLink()
  return {
    ...emptyDraft(),
    ...settings,
    sides: [...sides],
    cascaded: cascaded !== undefined,
    hasDirect: direct !== undefined,
    links: {
      apSurface: linkDraft(apSurface),
      surfaceUser: linkDraft(surfaceUser),
      cascaded: linkDraft(cascaded),
      direct: linkDraft(direct),
    },
  }
}

/**
 * The layout of the SimRIS channel simulator, if the files have it. Each is one user's, with H (element × antenna ×
 * trial), G (antenna × element × trial) and the direct link D, and the channel is G·diag(θ)·H, with no conjugate.
 */
export function simRisDraft(choices: Choice[]): Draft | undefined {
  const link = (variable: string, axes: Axis[]): LinkDraft => ({
    perUser: true,
    sources: choices
      .filter(({ name, shape }) => name === variable && (shape.length === 2 || shape.length === 3))
      .map((choice) => ({ choice, axes: axes.slice(0, choice.shape.length) })),
  })
  const [incoming, surfaceUser] = [link('H', ['element', 0, 'trial']), link('G', [0, 'element', 'trial'])]
  if (incoming.sources.length === 0 || surfaceUser.sources.length === 0) return undefined
  const direct = link('D', [0, 0, 'trial'])
  const links = {
    apSurface: { perUser: false, sources: incoming.sources.slice(0, 1) },
    surfaceUser,
    cascaded: emptyLink(),
    direct: direct.sources.length > 0 ? direct : emptyLink(),
  }
  return { ...emptyDraft(), links, conjugate: false }
}

/** Follows a file that was replaced by one of the same name, and clears what came from one that is gone. */
export function forgetMissing(draft: Draft, choices: Choice[]): void {
  for (const source of Object.values(draft.links).flatMap(({ sources }) => sources)) {
    const { file, name, shape } = source.choice ?? {}
    source.choice =
      choices.find((each) => each.file === file && each.name === name && each.shape.length === shape?.length) ?? null
  }
}
