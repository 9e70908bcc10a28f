/** The one API that both hosts carry. A page imports it with `import type` only. */
import type { z } from 'zod'
import type { InputFault } from '../model/input-error.ts'
import { analysisCalls } from './calls/analysis.ts'
import { bundleCalls } from './calls/bundles.ts'
import { channelCalls } from './calls/channels.ts'
import { clusterCalls } from './calls/cluster.ts'
import { documentCalls } from './calls/documents.ts'
import { exchangeCalls } from './calls/exchange.ts'
import { historyCalls } from './calls/history.ts'
import { libraryCalls } from './calls/library.ts'
import { runCalls } from './calls/runs.ts'
import { studyCalls } from './calls/studies.ts'
import { trialCalls } from './calls/trials.ts'

export type { SavedFile } from './call.ts'
export type * from './types.ts'

export const CALLS = {
  ...studyCalls,
  ...runCalls,
  ...historyCalls,
  ...trialCalls,
  ...analysisCalls,
  ...bundleCalls,
  ...channelCalls,
  ...exchangeCalls,
  ...clusterCalls,
  ...documentCalls,
  ...libraryCalls,
}

export type CallName = keyof typeof CALLS
export type ArgumentsOf<Name extends CallName> = z.input<(typeof CALLS)[Name]['schema']>
export type ResultOf<Name extends CallName> = Awaited<ReturnType<(typeof CALLS)[Name]['run']>>

export interface CallError {
  /** `input`: the user can mend it. `library`: ask `library.state` what can be done. `internal`: a fault of ours. */
  kind: 'input' | 'library' | 'internal'
  message: string
  /** For `input`, each field at fault; otherwise empty. */
  faults: InputFault[]
}

/** Errors are values, because a thrown one crosses IPC as its message only. */
export type Reply<Result> = { ok: true; value: Result } | { ok: false; error: CallError }

export type Caller = <Name extends CallName>(name: Name, args: ArgumentsOf<Name>) => Promise<Reply<ResultOf<Name>>>
