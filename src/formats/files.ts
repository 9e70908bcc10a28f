import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { InputError } from '../model/input-error.ts'
import { checkLimit } from './limits.ts'

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex')

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'there is no permission to read it',
}

/** Why a file could not be read, in words to follow its name. */
export function readFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return CAUSES[code] ?? message
}

/** Does `read` on a data file, having looked at its size first. */
export function withDataFile<Result>(path: string, read: (path: string) => Result): Result {
  try {
    const status = statSync(path)
    if (!status.isFile()) throw new InputError('is not a file')
    checkLimit('fileBytes', status.size)
    return read(path)
  } catch (error) {
    throw new InputError(`${path}: ${readFault(error)}`)
  }
}

export const readDataFile = (path: string): Uint8Array => withDataFile(path, (file) => readFileSync(file))
