/** The library's shelf of drafts. */
export interface DraftShelf {
  get: (id: string) => Promise<unknown>
  put: (id: string, value: unknown) => Promise<unknown>
  delete: (id: string) => Promise<unknown>
}

/** So that a drag does not write at every frame. */
const BETWEEN_WRITES_MS = 150

/**
 * One page's hold on one stored draft. It never writes over a draft that another page has open or has changed:
 * it goes on under a new id instead, and both drafts are kept.
 */
export class DraftFile {
  id = ''
  private readonly shelf: DraftShelf
  private readonly onFork: () => void
  /** The JSON that this page last read or wrote. */
  private known?: string
  private held = false
  private letGo = (): void => undefined
  private unsaved?: object
  private writing?: Promise<void>

  constructor(shelf: DraftShelf, onFork: () => void, stored?: { id: string; value: unknown }) {
    this.shelf = shelf
    this.onFork = onFork
    this.known = JSON.stringify(stored?.value)
    this.hold(stored?.id)
  }

  /** Resolves once this value, or a later one, is stored. */
  save(value: object): Promise<void> {
    this.unsaved = value
    return this.flush()
  }

  flush(): Promise<void> {
    return this.unsaved ? (this.writing ??= this.write()) : Promise.resolve()
  }

  /** For a page that is closing, and so cannot wait for answers: what is not yet stored, and an id that is safe for it. */
  rescue(): { id: string; value: object } | undefined {
    if (this.unsaved && !this.held) this.hold()
    return this.unsaved && { id: this.id, value: this.unsaved }
  }

  /** Lets go of the draft, which stays in the library only if `keep`. */
  async close(keep: boolean): Promise<void> {
    try {
      await this.flush()
      if (!keep && (await this.isOurs())) await this.shelf.delete(this.id)
    } finally {
      this.letGo()
    }
  }

  private async write(): Promise<void> {
    try {
      while (this.unsaved) {
        if (!(await this.isOurs())) {
          this.hold()
          this.onFork()
        }
        const value = this.unsaved
        await this.shelf.put(this.id, value)
        this.known = JSON.stringify(value)
        if (this.unsaved === value) this.unsaved = undefined
        else await new Promise((resume) => setTimeout(resume, BETWEEN_WRITES_MS))
      }
    } finally {
      this.writing = undefined
    }
  }

  private async isOurs(): Promise<boolean> {
    const stored = await this.shelf.get(this.id)
    return stored === undefined || (this.held && JSON.stringify(stored) === this.known)
  }

  /** The browser grants the lock to one page at a time, and takes it back when that page goes. */
  private hold(id?: string): void {
    this.letGo()
    const wanted = (this.id = id ?? crypto.randomUUID())
    this.held = id === undefined
    const over = new Promise<void>((resolve) => (this.letGo = resolve))
    void navigator.locks.request(`draft ${wanted}`, () => {
      if (this.id === wanted) this.held = true
      return over
    })
  }
}
