import { InputError } from '../../model/input-error.ts'
import type { LibraryState } from '../types.ts'
import { lastBackup } from './backups.ts'
import { LibraryError, readOnly, storageFault } from './errors.ts'
import { Library } from './library.ts'
import { checkPages } from './open.ts'
import { setAside } from './recover.ts'

/** A library, or the reason why there is none. A host stays up either way, so that it can say what to do. */
export class Connection {
  private readonly directory: string
  private readonly onDamage: () => void
  private current: Library | LibraryError

  constructor(directory: string, onDamage: () => void) {
    this.directory = directory
    this.onDamage = onDamage
    this.current = this.open()
  }

  private open(): Library | LibraryError {
    try {
      return new Library(this.directory, this.onDamage)
    } catch (error) {
      if (error instanceof LibraryError) return error
      throw error
    }
  }

  get isOpen(): boolean {
    return this.current instanceof Library
  }

  get library(): Library {
    if (this.current instanceof LibraryError) throw this.current
    return this.current
  }

  state(): LibraryState {
    const { current, directory } = this
    const backupAt =
      current instanceof LibraryError && current.state === 'unavailable' ? undefined : lastBackup(directory)?.madeAt
    const damage = current instanceof Library ? current.damage.list() : []
    const common = { directory, damage, backupAt: backupAt?.toISOString() ?? null }
    if (current instanceof LibraryError)
      return { state: current.state ?? 'unavailable', message: current.message, ...common }
    if (!current.writable) return { state: 'read-only', message: readOnly(directory).message, ...common }
    return { state: 'ready', message: '', ...common }
  }

  /** Closes the library for this reason. Returns false if it was closed already. */
  abandon(reason: LibraryError): boolean {
    const { current } = this
    if (current instanceof LibraryError) return false
    this.current = reason
    current.close()
    return true
  }

  /** Returns the folder that now holds the damaged files. A sound library is never set aside. */
  recover(from: 'backup' | 'empty'): string {
    try {
      if (this.current instanceof Library) checkPages(this.current.database, this.directory)
    } catch (error) {
      const fault = error instanceof LibraryError ? error : storageFault(error, this.directory)
      if (fault?.state !== 'damaged') throw error
      this.abandon(fault)
    }
    if (this.current instanceof Library) throw new InputError('The library is not damaged, so it stays as it is')
    if (this.current.state !== 'damaged') throw this.current
    const aside = setAside(this.directory, from)
    this.current = this.open()
    return aside
  }

  close(): void {
    this.abandon(new LibraryError('The library is closed.', 'unavailable'))
  }
}
