import { closeSync, mkdirSync, openSync, readdirSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { refuse } from '../../model/input-error.ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'is not a folder',
  EEXIST: 'is not a folder',
  EACCES: 'there is no permission to use it',
  EROFS: 'its disk is read-only',
}

/** The names in a folder that a user gave, in order. One that cannot be used is bad input. */
export function namesIn(folder: string, { create = false } = {}): string[] {
  try {
    if (create) mkdirSync(folder, { recursive: true })
    return readdirSync(folder).sort()
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? '']
    if (cause) refuse(folder, cause)
    throw error
  }
}

/** A file of a cluster's folder, on this disk or sent by the page. It may be too large to hold whole. */
export interface ClusterFile {
  name: string
  pieces(): Iterable<Uint8Array>
}

export function fileIn(folder: string, name: string): ClusterFile {
  function* pieces(): Generator<Uint8Array> {
    const file = openSync(join(folder, name), 'r')
    try {
      for (;;) {
        const piece = Buffer.allocUnsafe(1 << 20)
        const length = readSync(file, piece)
        if (length === 0) return
        yield piece.subarray(0, length)
      }
    } finally {
      closeSync(file)
    }
  }
  return { name, pieces }
}
