import { drawProblem, type ImportedChannels } from '../model/draw.ts'
import { refuse } from '../model/input-error.ts'
import { typicalSnrDb } from '../model/link-snr.ts'
import { whyIgnored } from '../model/relevance.ts'
import { DEFAULT_SCENARIO } from '../model/scenario.ts'
import { pointCount, scenarioAt } from './plan.ts'
import type { Study } from './schema.ts'

/** The typical link SNR that a radio link can have. Outside it, a path loss is missing or was applied twice. */
const PLAUSIBLE_SNR_DB = { min: -20, max: 60 }
const SAMPLED_TRIALS = 25

/** The parameters that only shape drawn channels, and so do nothing to imported ones. */
export const DRAWING_PARAMETERS = Object.keys(DEFAULT_SCENARIO).filter(
  (name) => whyIgnored(name, DEFAULT_SCENARIO, true) !== whyIgnored(name, DEFAULT_SCENARIO, false),
)

/** Where a study's imported channels come from, as the subject of a sentence. */
export function channelSourceText({ scenario: { channels } }: Study): string {
  const [{ file, variable }] = [channels?.cascaded ?? channels?.surfaceUser ?? []].flat()
  return variable ? `${file}, variable ${variable},` : file
}

/** Refuses a study that asks more of its imported channels than they hold. */
export function checkAgainstChannels(study: Study, { trials, elements }: ImportedChannels): void {
  const source = channelSourceText(study)
  if (study.trials > trials) {
    refuse('trials', `is ${study.trials}, but ${source} holds only ${trials}. Use no more, or leave it out`)
  }
  const swept = study.sweep.elements as number[] | undefined
  const most = Math.max(...(swept ?? [study.scenario.elements]))
  if (most > elements) {
    const path = swept ? 'sweep.elements' : 'scenario.elements'
    refuse(path, `asks for ${most} elements, but ${source} holds only ${elements}. Use no more`)
  }
}

/** The median over the first trials of the typical link SNR at one point, in dB. */
export function studySnrDb(study: Study, channels: ImportedChannels, point = 0): number {
  const sample = Float64Array.from({ length: Math.min(study.trials, SAMPLED_TRIALS) }, (_, trial) =>
    typicalSnrDb(drawProblem(scenarioAt(study, point), study.seed, trial, channels)),
  )
  return sample.sort()[sample.length >> 1]
}

export function scaleWarning(snrDb: number, { direct }: ImportedChannels): string | undefined {
  if (snrDb >= PLAUSIBLE_SNR_DB.min && snrDb <= PLAUSIBLE_SNR_DB.max) return undefined
  if (snrDb === -Infinity) return 'Most of the imported channels are zero. Check the variables and their axes.'
  const cause =
    snrDb > 0
      ? 'too high for a radio link. Many published sets have unit power, and need their path loss as a negative scale'
      : 'too low to carry data. The path loss may have been applied twice'
  const scales = direct ? 'both scales (scaleDb and directScaleDb)' : 'the scale (scaleDb)'
  return `The scale looks wrong: the typical link SNR is ${snrDb.toFixed(0)} dB, ${cause}. Check ${scales} and the noise power.`
}

/** Warns when the scale looks wrong at both ends of the sweep, since a sweep may well start or end at an extreme. */
export function channelWarnings(study: Study, channels: ImportedChannels): string[] {
  const [first, last] = [0, pointCount(study) - 1].map((point) => studySnrDb(study, channels, point))
  const warning = scaleWarning(first, channels)
  return warning && scaleWarning(last, channels) && first * last > 0 ? [warning] : []
}
