/** How a cluster's job names the commands of a study's programs: in its script, which the user can read and edit. */

import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { z } from 'zod'
import { parseJson } from '../../formats/json.ts'
import { validated } from '../../model/validation.ts'
import type { Study } from '../../study/schema.ts'
import { programSchema, programsOf, scriptsOf, type Programs } from '../../worker/programs/program.ts'

const VARIABLE = 'STARRIS_PROGRAMS'

const namedSchema = z.array(
  programSchema.extend({ name: z.string(), copies: z.record(z.string(), z.string()).default({}) }),
)

/** The lines for the job's script, and copies of the programs' scripts for a cluster that does not have them. */
export function clusterPrograms(programs: Programs): { lines: string; files: Record<string, Uint8Array> } {
  const files: Record<string, Uint8Array> = {}
  const named = [...programs].map(([name, { fingerprint, ...program }], at) => {
    const copies = [...scriptsOf(program)].map(([place, path]) => {
      const copy = `programs/${at + 1}/${basename(path)}`
      files[copy] = readFileSync(path)
      return [place, copy]
    })
    return { name, ...program, copies: Object.fromEntries(copies) as Record<string, string> }
  })
  const note = '# The commands of your programs. Where their scripts are not on the cluster, the copies are used.'
  return {
    lines:
      named.length > 0 ? `${note}\nexport ${VARIABLE}='${JSON.stringify(named).replaceAll("'", '\\u0027')}'\n` : '',
    files,
  }
}

/** Those that the job has named, if it has. `folder` holds the copies. */
export function programsOfJob(study: Study, folder: string): Programs | undefined {
  const text = process.env[VARIABLE]
  if (!text) return undefined
  const named = validated(namedSchema, parseJson(Buffer.from(text), 'study'))
  return programsOf(study, (wanted) => {
    const found = named.find(({ name }) => name === wanted)
    if (!found) return undefined
    const { name, copies, ...program } = found
    const places = Object.keys(copies).map(Number)
    if (existsSync(program.directory) && places.every((place) => scriptsOf(program).has(place))) return program
    const command = program.command.map((word, place) => (place in copies ? resolve(folder, copies[place]) : word))
    return { ...program, command, directory: places.length > 0 ? dirname(command[places[0]]) : folder }
  })
}
