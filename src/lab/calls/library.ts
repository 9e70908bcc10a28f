import { z } from 'zod'
import { call } from '../call.ts'
import { diagnostics } from '../diagnostics.ts'
import type { LibraryState } from '../types.ts'

export const libraryCalls = {
  /** Ask this first: unless it is `ready` or `read-only`, calls that need the library fail with the kind `library`. */
  'library.state': call({}, (_, lab): LibraryState => lab.state()),

  /** Sets a damaged library aside, untouched, and goes on from the last backup or from an empty one. */
  'library.recover': call({ from: z.enum(['backup', 'empty']) }, ({ from }, lab): LibraryState => lab.recover(from)),

  /** Text for a bug report: versions, the machine, the library's state and the end of the log. */
  'library.diagnostics': call({}, (_, lab): string => diagnostics(lab)),

  /** Adds an error of the page to the log. */
  'library.log': call({ message: z.string().max(10_000) }, ({ message }, lab): null => {
    lab.log.write(`page: ${message}`)
    return null
  }),
}
