// What is doubtful about a study or its results. A caution never holds a run.
import type { Study } from '../schema.ts'
import type { View } from '../view.ts'

interface Kind {
  title: string
  /** What it is found from: the study alone, a run's results, or the pilot that the editor times. */
  from: 'study' | 'results' | 'pilot'
}

/** Every kind, the gravest first, which is the order in which cautions are shown. */
export const CAUTION_KINDS = {
  spoilt: { title: 'A fault of an earlier solver may have spoilt these results', from: 'results' },
  'failed-solves': { title: 'Solves have failed', from: 'results' },
  conjugated: { title: 'A program does better conjugated', from: 'results' },
  'unknown-fields': { title: 'Part of a program’s answer is ignored', from: 'results' },
  'mostly-infeasible': { title: 'Most trials will be infeasible', from: 'pilot' },
  'long-run': { title: 'This is a long run', from: 'pilot' },
  'more-than-sent': { title: 'More power is received than sent', from: 'study' },
  'near-field': { title: 'The surface is too large for its distance', from: 'study' },
  'out-of-range': { title: 'The path loss is used beyond its distances', from: 'study' },
  'out-of-band': { title: 'The path loss is used beyond its carriers', from: 'study' },
  'unreachable-users': { title: 'Some users get no signal', from: 'study' },
  'channel-values': { title: 'The imported channels look odd', from: 'study' },
  'channel-scale': { title: 'The imported channels give an unlikely SNR', from: 'study' },
  'shared-outage': { title: 'One user’s outage counts against all', from: 'study' },
  'nothing-to-aim-at': { title: 'A statistical surface has nothing to aim at', from: 'study' },
  'heavy-tail': { title: 'A few trials carry the mean', from: 'results' },
  'missed-aim': { title: 'The methods do not work for the question’s metric', from: 'study' },
  'users-follow': { title: 'The users move with the surface', from: 'study' },
  'users-stay': { title: 'The users do not move with the surface', from: 'study' },
  'idle-setting': { title: 'A setting has no effect', from: 'study' },
} satisfies Record<string, Kind>

export type CautionKind = keyof typeof CAUTION_KINDS

/** What one click does about a caution. Each has one of the fields after its label. */
export interface Remedy {
  label: string
  /** To type into the caution's field. */
  text?: string
  /** These fields of the study are replaced. Of a run, that makes a clone. */
  study?: Partial<Study>
  /** These options of the chart are changed. */
  view?: View
  /** This is done to the run. */
  action?: 'solveAgain' | 'retryFailed'
}

export interface Caution {
  kind: CautionKind
  /** Whole sentences that stand without the title: where, the cause, and the way out. */
  message: string
  /** What a report says instead, where the message quotes a program's output, with the paths of the author's computer. */
  forReaders?: string
  /** The field that it is about, such as `scenario.elements`. */
  path?: string
  remedies?: Remedy[]
}

/** A caution of a stored run. */
export interface RunCaution extends Caution {
  run: { id: string; name: string }
}

const ORDER = Object.keys(CAUTION_KINDS)

export const gravestFirst = <Each extends Caution>(cautions: Each[]): Each[] =>
  cautions.toSorted((one, other) => ORDER.indexOf(one.kind) - ORDER.indexOf(other.kind))
