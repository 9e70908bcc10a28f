import type { LabEvent, Reply, SavedFile } from '../lab/api.ts'

/** What the native menu can ask of the page. */
export type Command =
  | 'new-study'
  | 'open-file'
  | 'run-study'
  | 'undo'
  | 'redo'
  | 'show-start'
  | 'show-study'
  | 'show-history'
  | 'show-compare'
  | 'show-projects'
  | 'show-library'
  | 'search'
  | 'go-back'
  | 'toggle-theme'
  | 'show-help'
  | 'copy-diagnostics'

/** What the page asks of its host. Files go by their contents: the page never learns or gives a path. */
export interface Requests {
  call(name: string, args: unknown): Promise<Reply<unknown>>
  /** False when the user cancels. */
  saveFile(name: string, bytes: Uint8Array): Promise<Reply<boolean>>
  /** Empty when the user cancels. With no extensions, any file may be chosen. */
  openFiles(extensions: string[], many: boolean): Promise<Reply<SavedFile[]>>
  copyText(text: string): Promise<Reply<void>>
  /** The commands that would act now. The menu greys out the rest. */
  enableCommands(commands: Command[]): Promise<void>
}

/** What a host tells the page. */
export interface Notices {
  event: LabEvent
  command: Command
}

/** All that the page has of its host. The preload exposes one as `window.starris`; a browser makes its own. */
export interface Bridge extends Requests {
  /** Returns the way to stop listening. */
  on<Name extends keyof Notices>(name: Name, listener: (notice: Notices[Name]) => void): () => void
}
