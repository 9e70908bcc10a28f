import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { refuse } from '../../model/input-error.ts'
import { piecesOf } from '../files.ts'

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

export const fileIn = (folder: string, name: string): ClusterFile => ({
  name,
  pieces: () => piecesOf(join(folder, name)),
})
