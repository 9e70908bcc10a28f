import { closeSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs'

/** Writes a file so that it is either whole or, after any fault, as it was before. */
export function writeAtomically(path: string, pieces: Iterable<Uint8Array | string>): void {
  const partial = `${path}.${process.pid}.partial`
  const file = openSync(partial, 'w')
  try {
    try {
      for (const piece of pieces) writeFileSync(file, piece)
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    renameSync(partial, path)
  } finally {
    rmSync(partial, { force: true })
  }
}

/** Reads a file of any size, a megabyte at a time. */
export function* readInPieces(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r')
  try {
    for (;;) {
      const piece = new Uint8Array(1 << 20)
      const length = readSync(file, piece)
      if (length === 0) return
      yield piece.subarray(0, length)
    }
  } finally {
    closeSync(file)
  }
}
