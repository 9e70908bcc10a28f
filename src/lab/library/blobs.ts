import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../../model/input-error.ts'
import { writeAtomically } from '../files.ts'

/** Keeps bytes under their SHA-256, in hexadecimal. Imported channels live here, so that a run outlives their file. */
export interface BlobStore {
  put(bytes: Uint8Array): string
  has(hash: string): boolean
  /** Throws an InputError when the bytes are absent or have changed. */
  get(hash: string): Uint8Array
}

export const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text)
export const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex')

function missing(hash: string, how: string): InputError {
  return new InputError(
    `The library's copy of the imported channels (${hash.slice(0, 12)}) is ${how}. Import them again`,
  )
}

export function folderBlobs(directory: string): BlobStore {
  const has = (hash: string): boolean => isHash(hash) && existsSync(join(directory, hash))
  const read = (hash: string): Uint8Array | undefined => {
    const bytes = has(hash) ? readFileSync(join(directory, hash)) : undefined
    return bytes && hashOf(bytes) === hash ? bytes : undefined
  }
  return {
    has,
    put(bytes) {
      const hash = hashOf(bytes)
      if (read(hash)) return hash
      mkdirSync(directory, { recursive: true })
      writeAtomically(join(directory, hash), [bytes])
      return hash
    },
    get(hash) {
      const bytes = read(hash)
      if (!bytes) throw missing(hash, has(hash) ? 'damaged' : 'missing')
      return bytes
    },
  }
}

/** For commands that store nothing. It also finds whatever `beneath` holds. */
export function memoryBlobs(beneath?: BlobStore): BlobStore {
  const kept = new Map<string, Uint8Array>()
  return {
    has: (hash) => kept.has(hash) || (beneath?.has(hash) ?? false),
    put(bytes) {
      const hash = hashOf(bytes)
      kept.set(hash, bytes)
      return hash
    },
    get(hash) {
      const bytes = kept.get(hash) ?? beneath?.get(hash)
      if (!bytes) throw missing(hash, 'missing')
      return bytes
    },
  }
}
