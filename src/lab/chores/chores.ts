import { InputError } from '../../model/input-error.ts'
import type { SpawnWorker } from '../../worker/port.ts'
import type { Chore, LabEvent } from '../types.ts'
import { doAside, type Request } from './aside.ts'

export interface ChoreKind {
  /** Such as "Importing the bundle". */
  words: string
  /** It holds the library's one lock for writing, which the host must then not wait for on its thread. */
  writes?: boolean
}

interface Underway extends ChoreKind, Chore {
  abort: AbortController
  ended: Promise<unknown>
}

/** The imports and exports that are under way, which the page shows with their progress and can cancel. */
export class Chores {
  private readonly spawnWorker: SpawnWorker
  private readonly emit: (event: LabEvent) => void
  private underway: Underway[] = []
  private lastId = 0

  constructor(spawnWorker: SpawnWorker, emit: (event: LabEvent) => void) {
    this.spawnWorker = spawnWorker
    this.emit = emit
  }

  get writing(): boolean {
    return this.underway.some(({ writes }) => writes)
  }

  async written(): Promise<void> {
    while (this.writing) await this.underway.find(({ writes }) => writes)?.ended
  }

  start(kind: ChoreKind, request: Request): Promise<unknown> {
    const abort = new AbortController()
    const onShare = (share: number): void => {
      chore.share = share
      this.announce()
    }
    const result = doAside(this.spawnWorker, request, { signal: abort.signal, onShare }).finally(() => {
      this.underway = this.underway.filter((other) => other !== chore)
      this.announce()
    })
    const chore: Underway = { ...kind, id: ++this.lastId, share: null, abort, ended: result.catch(() => undefined) }
    this.underway.push(chore)
    this.announce()
    return result
  }

  /** Left out, `id` means all. An import is one transaction, so it leaves everything or nothing. */
  cancel(id?: number): void {
    for (const chore of this.underway)
      if (chore.id === (id ?? chore.id)) chore.abort.abort(new InputError(`${chore.words} was cancelled`))
  }

  private announce(): void {
    this.emit({ type: 'chores', chores: this.underway.map(({ id, words, share }) => ({ id, words, share })) })
  }
}
