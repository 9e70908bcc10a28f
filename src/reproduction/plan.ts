import { parseStudy } from '../study/parse.ts'
import type { Preset } from '../study/presets.ts'
import type { RunResults } from '../study/results.ts'
import type { Study } from '../study/schema.ts'
import type { Paper, Variant } from './paper.ts'
import { BJORNSON } from './papers/bjornson.ts'
import { B_ZHAO } from './papers/bzhao.ts'
import { GUO } from './papers/guo.ts'
import { LI } from './papers/li.ts'
import { MAO } from './papers/mao.ts'
import { MU } from './papers/mu.ts'
import { NIU } from './papers/niu.ts'
import { Q_WU } from './papers/qwu.ts'
import { SOLEYMANI } from './papers/soleymani.ts'
import { SONG } from './papers/song.ts'
import { WANG } from './papers/wang.ts'
import { WU_COVERAGE } from './papers/wu-coverage.ts'
import { LEAD, WU } from './papers/wu.ts'
import { XU } from './papers/xu.ts'
import { ZENG } from './papers/zeng.ts'
import { ZHANG } from './papers/zhang.ts'
import { ZHAO } from './papers/zhao.ts'
import { ZUO } from './papers/zuo.ts'

export const PAPERS: Record<string, Paper> = {
  wu: WU,
  mu: MU,
  wang: WANG,
  bjornson: BJORNSON,
  mao: MAO,
  zhang: ZHANG,
  li: LI,
  zhao: ZHAO,
  zeng: ZENG,
  niu: NIU,
  qwu: Q_WU,
  song: SONG,
  soleymani: SOLEYMANI,
  'wu-coverage': WU_COVERAGE,
  zuo: ZUO,
  bzhao: B_ZHAO,
  xu: XU,
  guo: GUO,
}

/** The label of a preset that is run as it stands. */
export const AS_PRESET = 'preset'

export interface PlannedRun {
  preset: string
  variant: string
  study: Study
}

export type FinishedRun = PlannedRun & { run: RunResults }

export const presetsOf = (paper: Paper): string[] => [
  ...new Set([...paper.claims, ...(paper === WU ? LEAD : [])].map(({ preset }) => preset)),
]

function varied(study: Study, { label, scenario, method, trialShare = 1 }: Variant): Study {
  return parseStudy({
    ...study,
    name: `${study.name} (${label})`,
    trials: Math.max(2, Math.ceil(study.trials * trialShare)),
    scenario: { ...study.scenario, ...scenario },
    methods: study.methods.map((options) => ({ ...options, ...method })),
  })
}

/** Every run that testing a paper takes. `trials` replaces the presets' own counts. */
export function plannedRuns(paper: Paper, presets: Preset[], trials?: number): PlannedRun[] {
  const wanted = presets.filter(({ id }) => presetsOf(paper).includes(id))
  return wanted.flatMap(({ id: preset, study: offered }) => {
    const study = parseStudy({ ...offered, trials: trials ?? offered.trials })
    const variants = paper.variants.filter(
      ({ preset: only = preset, scenario = {} }) =>
        only === preset && !Object.keys(scenario).some((name) => name in study.sweep),
    )
    return [
      { preset, variant: AS_PRESET, study },
      ...variants.map((variant) => ({ preset, variant: variant.label, study: varied(study, variant) })),
    ]
  })
}
