/** Hands double-clicked bundles to the page by way of its own Open command, in place of that command's dialog. */
export class OpenedFiles {
  private readonly waiting: string[]
  private readonly askPageToOpen: () => void
  private page: 'unable' | 'able' | 'asked' = 'unable'

  constructor(waiting: string[], askPageToOpen: () => void) {
    this.waiting = waiting
    this.askPageToOpen = askPageToOpen
  }

  /** The page cannot open a file while it loads or shows a dialog. */
  setPageAble(able: boolean): void {
    if (!able || this.page === 'unable') this.page = able ? 'able' : 'unable'
    this.offer()
  }

  offer(): void {
    if (this.page !== 'able' || this.waiting.length === 0) return
    this.page = 'asked'
    this.askPageToOpen()
  }

  /** The file that the page was asked to open, if it was. */
  take(): string | undefined {
    if (this.page !== 'asked') return undefined
    const path = this.waiting.shift()
    this.page = 'able'
    this.offer()
    return path
  }
}
