import type { ImportedChannels } from '../../model/draw.ts'
import { apHopGain, directGain, userHopGain } from '../../model/link-budget.ts'
import type { ComplexArray } from '../../model/problem.ts'
import { DEFAULT_SCENARIO } from '../../model/scenario.ts'
import { sum, toDecibels } from '../../model/units.ts'
import { scaleWarning, studySnrDb } from '../../study/channel-checks.ts'
import type { ChannelMapping } from '../../study/channel-mapping.ts'
import type { Study } from '../../study/schema.ts'
import { finiteOrNull } from '../trials.ts'

/** What a mapping comes to. A value in dB is null where the channels are zero. */
export interface ChannelPreview {
  users: number
  elements: number
  trials: number
  subchannels: number
  snrDb: number | null
  /** The means of |q|² and of |d|² over all trials and elements, for each user. */
  gainsDb: (number | null)[]
  directGainsDb?: (number | null)[]
  warning?: string
  /** For a link that is far from it, the scale that gives it the path loss of the default scenario. */
  typicalScales: Pick<ChannelMapping, 'scaleDb' | 'directScaleDb'>
}

/** A link within this of the typical path loss is left as it is. */
const FAR_DB = 30

const inDecibels = (gains: number[]): (number | null)[] => gains.map((gain) => finiteOrNull(toDecibels(gain)))

function meanGains({ re, im }: ComplexArray, users: number, elements: number): number[] {
  const totals = new Array<number>(users).fill(0)
  for (let at = 0; at < re.length; at++) totals[Math.floor(at / elements) % users] += re[at] * re[at] + im[at] * im[at]
  return totals.map((total) => (total * users) / re.length)
}

function typicalScales(
  mapping: Partial<ChannelMapping>,
  gains: number[],
  directGains: number[] = [],
): ChannelPreview['typicalScales'] {
  const { surfaceDistanceM, radiusM } = DEFAULT_SCENARIO
  const scale = (name: 'scaleDb' | 'directScaleDb', typicalDb: number, actual: number[]): object => {
    const change = typicalDb - toDecibels(sum(actual) / actual.length)
    return Number.isFinite(change) && Math.abs(change) > FAR_DB
      ? { [name]: Math.round((mapping[name] ?? 0) + change) }
      : {}
  }
  return {
    ...scale(
      'scaleDb',
      toDecibels(apHopGain(DEFAULT_SCENARIO, surfaceDistanceM) * userHopGain(DEFAULT_SCENARIO, radiusM)),
      gains,
    ),
    ...scale('directScaleDb', toDecibels(directGain(DEFAULT_SCENARIO, surfaceDistanceM)), directGains),
  }
}

export function previewChannels(study: Study, channels: ImportedChannels): ChannelPreview {
  const { sides, elements, trials, subchannels, cascaded, direct } = channels
  const users = sides.length
  const [gains, directGains] = [meanGains(cascaded, users, elements), direct && meanGains(direct, users, 1)]
  const snrDb = studySnrDb(study, channels)
  return {
    users,
    elements,
    trials,
    subchannels,
    snrDb: finiteOrNull(snrDb),
    gainsDb: inDecibels(gains),
    directGainsDb: directGains && inDecibels(directGains),
    warning: scaleWarning(snrDb, channels),
    typicalScales: typicalScales(study.scenario.channels ?? {}, gains, directGains),
  }
}
