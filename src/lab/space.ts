import { existsSync, statfsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Study } from '../study/schema.ts'
import { spaceOf, type Space } from '../study/space.ts'

function freeBytesAt(folder: string): number | null {
  // A new library's folder is made only when its first run starts.
  if (!existsSync(folder) && dirname(folder) !== folder) return freeBytesAt(dirname(folder))
  try {
    const { bavail, bsize, blocks } = statfsSync(folder)
    return blocks > 0 ? bavail * bsize : null
  } catch {
    return null
  }
}

/** What a study needs of the library in this folder, and what there is. */
export const spaceIn = (directory: string, study: Study): Space => ({
  ...spaceOf(study),
  freeBytes: freeBytesAt(resolve(directory)),
})
