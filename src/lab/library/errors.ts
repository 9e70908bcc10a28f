import type { LibraryState } from '../types.ts'

/** The library cannot do what was asked. `state` is set when that will last until something is done about it. */
export class LibraryError extends Error {
  readonly state?: LibraryState['state']

  constructor(message: string, state?: LibraryState['state']) {
    super(message)
    this.name = 'LibraryError'
    this.state = state
  }
}

export function damaged(directory: string, detail: string): LibraryError {
  return new LibraryError(`The library in ${directory} is damaged (${detail}). It has been left as it is.`, 'damaged')
}

export function readOnly(directory: string): LibraryError {
  return new LibraryError(
    `The library in ${directory} is read-only, so nothing can be stored. Allow writing there, or use another folder.`,
  )
}

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code)

/** Puts a fault of SQLite or of the disk into a user's words. Undefined for any other error. */
export function storageFault(error: unknown, directory: string): LibraryError | undefined {
  const code = codeOf(error)
  const { path = directory } = error as NodeJS.ErrnoException
  if (!path.startsWith(directory)) return undefined
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(directory, (error as Error).message)
  if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|EROFS|EACCES|EPERM)/.test(code)) return readOnly(directory)
  if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT|EFBIG)/.test(code)) {
    const cause = code.startsWith('SQLITE_IOERR') ? 'full or failing' : 'full'
    return new LibraryError(
      `The disk that holds ${directory} is ${cause}. What was stored is safe. Free some space, then go on.`,
    )
  }
  if (code.startsWith('SQLITE_BUSY')) {
    return new LibraryError(`Another program has kept the library in ${directory} locked. Close it, then go on.`)
  }
  return undefined
}
