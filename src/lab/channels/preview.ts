import type { ImportedChannels } from '../../model/draw.ts'
import { pathGain } from '../../model/geometry.ts'
import { DEFAULT_SCENARIO } from '../../model/scenario.ts'
import { toDecibels } from '../../model/units.ts'
import { scaleWarning, studySnrDb } from '../../study/channel-checks.ts'
import type { Study } from '../../study/schema.ts'

/** What a mapping comes to. A value in dB is null where the channels are zero. */
export interface ChannelPreview {
  users: number
  elements: number
  trials: number
  subchannels: number
  snrDb: number | null
  /** The mean of |q|² over all trials and elements, for each user. */
  userGainsDb: (number | null)[]
  /** The scale that would give the channels the path loss of the paper's scenario. */
  paperScaleDb: number | null
  warning?: string
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null)

function paperGain(): number {
  const { surfaceDistanceM, apExponent, radiusM, userExponent } = DEFAULT_SCENARIO
  return pathGain(DEFAULT_SCENARIO, surfaceDistanceM, apExponent) * pathGain(DEFAULT_SCENARIO, radiusM, userExponent)
}

function meanGains({ sides, elements, cascaded: { re, im } }: ImportedChannels): number[] {
  const totals = sides.map(() => 0)
  for (let at = 0; at < re.length; at++) {
    totals[Math.floor(at / elements) % sides.length] += re[at] * re[at] + im[at] * im[at]
  }
  return totals.map((total) => (total * sides.length) / re.length)
}

export function previewChannels(study: Study, channels: ImportedChannels): ChannelPreview {
  const { sides, elements, trials, subchannels } = channels
  const gains = meanGains(channels)
  const mean = gains.reduce((total, gain) => total + gain / gains.length, 0)
  const snrDb = studySnrDb(study, channels)
  return {
    users: sides.length,
    elements,
    trials,
    subchannels,
    snrDb: finite(snrDb),
    userGainsDb: gains.map((gain) => finite(toDecibels(gain))),
    paperScaleDb: finite(Math.round((study.scenario.channels?.scaleDb ?? 0) + toDecibels(paperGain() / mean))),
    warning: scaleWarning(snrDb),
  }
}
