import { InputError } from '../model/input-error.ts'
import { shown, validated } from '../model/validation.ts'
import { CALLS, type Caller, type CallError, type CallName, type LabEvent, type Reply } from './api.ts'
import type { Call } from './call.ts'
import { LabContext, type LabOptions } from './context.ts'
import { LibraryError } from './library/errors.ts'

const QUIET_MILLISECONDS = 1000

export interface Lab {
  /** Never rejects. The name and the arguments are checked here, so a host passes on whatever it was sent. */
  call: Caller & ((name: string, args: unknown) => Promise<Reply<unknown>>)
  /** Returns the way to stop listening. */
  subscribe(listener: (event: LabEvent) => void): () => void
  /** Whether a run is in progress or queued here: ask before quitting. */
  busy(): boolean
  log(message: string): void
  /** Stores what has arrived, marks unfinished runs as interrupted, and ends the workers. */
  close(): Promise<void>
}

function callError(thrown: unknown, context: LabContext): CallError {
  const error = context.explain(thrown)
  if (error instanceof InputError) return { kind: 'input', message: error.message, faults: error.faults }
  return { kind: error instanceof LibraryError ? 'library' : 'internal', message: error.message, faults: [] }
}

/** A host may stay open for weeks, so whatever it adds is backed up once things are quiet. */
function backUpAfterChanges(context: LabContext): void {
  let timer: NodeJS.Timeout | undefined
  context.subscribe(({ type }) => {
    if (type !== 'history') return
    clearTimeout(timer)
    timer = setTimeout(() => context.scheduler.busy || context.backUp(), QUIET_MILLISECONDS).unref()
  })
}

/** Opens the library and the API over it. A library that cannot be opened is no error here: see `library.state`. */
export function openLab(options: LabOptions): Lab {
  const context = new LabContext({ yielding: true, ...options })
  context.watchOtherProcesses()
  backUpAfterChanges(context)

  async function call(name: string, args: unknown): Promise<Reply<unknown>> {
    try {
      if (!Object.hasOwn(CALLS, name)) throw new InputError(`There is no call named ${shown(name)}`)
      const declared: Call = CALLS[name as CallName]
      return { ok: true, value: await declared.run(validated(declared.schema, args ?? {}), context) }
    } catch (error) {
      return { ok: false, error: callError(error, context) }
    }
  }

  return {
    call: call as Lab['call'],
    subscribe: (listener) => context.subscribe(listener),
    busy: () => context.scheduler.busy,
    log: (message) => context.log.write(message),
    close: () => context.close(),
  }
}
