import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sha256Of } from '../../formats/files.ts'
import { InputError } from '../../model/input-error.ts'
import { writeAtomically } from '../files.ts'

/** Keeps bytes under their SHA-256, in hexadecimal. Imported channels live here, so that a run outlives their file. */
export interface BlobStore {
  put(bytes: Uint8Array): string
  has(hash: string): boolean
  /** Throws an InputError when the bytes are absent or have changed. */
  get(hash: string): Uint8Array
}

const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text)

function missing(hash: string, how: string): InputError {
  return new InputError(
    `The library's copy of the imported channels (${hash.slice(0, 12)}) is ${how}. Import them again`,
  )
}

export function folderBlobs(directory: string): BlobStore {
  const has = (hash: string): boolean => isHash(hash) && existsSync(join(directory, hash))
  // Each preview asks again, and reading and hashing a large file would take longer than the solve.
  const checked = new Map<string, WeakRef<Uint8Array>>()
  const read = (hash: string): Uint8Array | undefined => {
    const bytes = has(hash) ? readFileSync(join(directory, hash)) : undefined
    if (!bytes || sha256Of(bytes) !== hash) return undefined
    checked.set(hash, new WeakRef(bytes))
    return bytes
  }
  return {
    has,
    put(bytes) {
      const hash = sha256Of(bytes)
      if (read(hash)) return hash
      mkdirSync(directory, { recursive: true })
      writeAtomically(join(directory, hash), [bytes])
      return hash
    },
    get(hash) {
      const bytes = (has(hash) && checked.get(hash)?.deref()) || read(hash)
      if (!bytes) throw missing(hash, has(hash) ? 'damaged' : 'missing')
      return bytes
    },
  }
}

export const blobsOfLibrary = (directory: string): BlobStore => folderBlobs(join(directory, 'channels'))

/** A store in the form that `bindStudy` takes. */
export function copiesIn(blobs: BlobStore): (hash: string) => Uint8Array | undefined {
  return (hash) => (blobs.has(hash) ? blobs.get(hash) : undefined)
}
