/**
 * SQLite needs room even to read or to delete. So the library holds some back in a file, and gives it up when the disk
 * is full.
 */
import { randomBytes } from 'node:crypto'
import { appendFileSync, statSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { isDiskFull } from './errors.ts'

const MEBIBYTE = 1024 * 1024
/** Twice what the write-ahead log gathers before it is copied into the library, for which there must be room. */
const MOST_MEBIBYTES = 16

/** Enough for the index of the write-ahead log. */
export const BYTES_TO_OPEN = 128 * 1024

const fileOf = (directory: string): string => join(directory, 'reserve')
const sizeOf = (directory: string): number => statSync(fileOf(directory), { throwIfNoEntry: false })?.size ?? 0

export function keepReserve(directory: string, libraryBytes: number): void {
  try {
    const missing = MEBIBYTE * Math.min(MOST_MEBIBYTES, 1 + Math.floor(libraryBytes / MEBIBYTE)) - sizeOf(directory)
    // Zeros would take no room on a disk that compresses.
    if (missing > 0) appendFileSync(fileOf(directory), randomBytes(missing))
  } catch {
    // It holds what there was room for, and the next write reports the disk.
  }
}

/** Does the work and, if the disk is too full for it, does it again with that much of the reserve given up. */
export function withReserve<Result>(directory: string, work: () => Result, bytes = Infinity): Result {
  try {
    return work()
  } catch (error) {
    if (!isDiskFull(error) || sizeOf(directory) === 0) throw error
    truncateSync(fileOf(directory), Math.max(0, sizeOf(directory) - bytes))
    return work()
  }
}
