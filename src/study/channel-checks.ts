import { drawProblem, type ImportedChannels } from '../model/draw.ts'
import { refuse } from '../model/input-error.ts'
import { typicalSnrDb } from '../model/link-snr.ts'
import { stated } from '../model/parameter.ts'
import { userSidesOf } from '../model/receivers.ts'
import { subchannelsOf, type Scenario } from '../model/scenario.ts'
import type { Caution } from './cautions/caution.ts'
import { checkHops } from './channel-hops.ts'
import { variablesOf } from './channel-mapping.ts'
import { isPlausible, meanGains, scaleAdvice, type ScaleAdvice } from './channel-scale.ts'
import { methodAt, pointCount, scenarioAt } from './plan.ts'
import { askedRanges } from './questions/schema.ts'
import type { Study } from './schema.ts'

/** What looks wrong with the numbers of one source. */
export interface Oddity {
  kind: 'zero' | 'decibels' | 'real' | 'phases'
  text: string
}

/** Imported channels, with what reading them showed. */
export interface LoadedChannels extends ImportedChannels {
  /** No source has a sub-channel axis. */
  flat?: boolean
  cautions?: Oddity[]
}

const SAMPLED_TRIALS = 25

/** The sizes of which a study may use less than its files hold. */
export const SIZE_WORDS = { userAntennas: 'antennas a user', antennas: 'antennas', elements: 'elements' }

/** Where a study's imported channels come from, as the subject of a sentence. */
export function channelSourceText({ scenario: { channels } }: Pick<Study, 'scenario'>): string {
  const [source] = [channels?.cascaded ?? channels?.surfaceUser ?? []].flat()
  const [{ file, variable }] = variablesOf(source)
  return variable ? `${file}, variable ${variable},` : file
}

/** What a scenario takes from its files, where it says nothing itself. */
export function scenarioFrom(channels: LoadedChannels, written: Partial<Scenario> = {}): Partial<Scenario> {
  const { flat, subchannels, userAntennas = 1, antennas, elements } = channels
  const usual = subchannelsOf({ users: userSidesOf(channels).length, subchannels: null })
  // A stored study has null, and to the first release an axis of length 1 was a flat channel.
  const open = written.subchannels === undefined || (written.subchannels === null && subchannels > 1)
  return {
    elements,
    antennas,
    userAntennas,
    ...stated(written),
    ...(open && !flat && subchannels !== usual && { subchannels }),
  }
}

/** Refuses a study that asks more of its imported channels than they hold. */
export function checkAgainstChannels(study: Study, channels: ImportedChannels): void {
  const source = channelSourceText(study)
  if (study.trials > channels.trials) {
    refuse('trials', `is ${study.trials}, but ${source} holds only ${channels.trials}. Use no more, or leave it out`)
  }
  const pathOf = (name: keyof Scenario): string => `${name in study.sweep ? 'sweep' : 'scenario'}.${name}`
  for (const name of ['userAntennas', 'antennas', 'elements'] as const) {
    const asked = askedRanges(study).find(([sought]) => sought === name)?.[1] ?? []
    const most = Math.max(...((study.sweep[name] as number[] | undefined) ?? [study.scenario[name]]), ...asked)
    const held = channels[name] ?? 1
    if (most <= held) continue
    const holder = name === 'elements' ? `${source} holds` : 'the imported channels hold'
    const askedPath = study.find ? 'find.to' : `sensitivity.vary.${name}`
    refuse(
      asked.includes(most) ? askedPath : pathOf(name),
      `asks for ${most} ${SIZE_WORDS[name]}, but ${holder} only ${held}. Use no more`,
    )
  }
  for (const given of (study.sweep.subchannels as (number | null)[] | undefined) ?? [study.scenario.subchannels]) {
    const asked = subchannelsOf({ users: userSidesOf(channels).length, subchannels: given })
    if (channels.subchannels === 1 || asked === channels.subchannels) continue
    refuse(pathOf('subchannels'), `is ${asked}, but the imported channels have ${channels.subchannels}. Leave it out`)
  }
  const mapping = study.scenario.channels
  for (let point = 0; mapping && point < pointCount(study); point++) {
    study.methods.forEach((_, method) => checkHops(methodAt(study, point, method), mapping, channels))
  }
}

/** The median over the first trials of the typical link SNR at one point, in dB. */
export function studySnrDb(study: Study, channels: ImportedChannels, point = 0): number {
  const sample = Float64Array.from({ length: Math.min(study.trials, SAMPLED_TRIALS) }, (_, trial) =>
    typicalSnrDb(drawProblem(scenarioAt(study, point), study.seed, trial, channels)),
  )
  return sample.sort()[sample.length >> 1]
}

/** What is odd about the numbers, whatever their scale. */
function cautionsOf({ cautions = [], ...channels }: LoadedChannels): string[] {
  if (cautions.length > 0) return cautions.map(({ text }) => text)
  const silent = meanGains(channels, 'cascaded').indexOf(0)
  return silent < 0
    ? []
    : [`The channel of user ${silent}, counting from 0, is all zero. Check the variables and their axes.`]
}

/** Only if the scale looks wrong at both ends of the sweep, since a sweep may well start or end at an extreme. */
export function studyScaleAdvice(study: Study, channels: LoadedChannels): ScaleAdvice | undefined {
  // No scale mends decibels, and to offer one would give rates that look right.
  if (channels.cautions?.some(({ kind }) => kind === 'decibels')) return undefined
  const [first, last] = [0, pointCount(study) - 1].map((point) => studySnrDb(study, channels, point))
  if (first * last <= 0 || isPlausible(first) || isPlausible(last)) return undefined
  if (first === -Infinity && cautionsOf(channels).length > 0) return undefined
  const { noiseW } = drawProblem(scenarioAt(study, 0), study.seed, 0, channels)
  return scaleAdvice(study.scenario.channels ?? {}, channels, first, noiseW)
}

export function channelCautions(study: Study, channels: LoadedChannels): Caution[] {
  const advice = studyScaleAdvice(study, channels)
  return [
    ...cautionsOf(channels).map((message): Caution => ({ kind: 'channel-values', message })),
    ...(advice ? [{ kind: 'channel-scale', message: advice.warning } as const] : []),
  ]
}
