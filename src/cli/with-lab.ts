import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { programsOfJob } from '../lab/cluster/programs.ts'
import type { LabContext, LabOptions } from '../lab/context.ts'
import { forkWorker } from '../lab/fork-worker.ts'
import { WORKER_SCRIPT } from '../lab/installation.ts'
import { REMEDY } from '../lab/library/damage.ts'
import { defaultLibraryDirectory } from '../lab/location.ts'
import type { LibraryState } from '../lab/types.ts'
import { InputError } from '../model/input-error.ts'
import { programNames } from '../study/plan.ts'
import type { Study } from '../study/schema.ts'
import type { Programs } from '../worker/programs/program.ts'
import type { LibraryOptions } from './options.ts'
import { printNote } from './output.ts'

export const libraryFolder = ({ library }: LibraryOptions): string => library ?? defaultLibraryDirectory()

export function labOptions(options: LibraryOptions): LabOptions {
  return { directory: libraryFolder(options), spawnWorker: forkWorker(WORKER_SCRIPT), workers: options.workers }
}

function recoveryAdvice({ backupAt }: LibraryState): string {
  return backupAt
    ? `"starris recover" goes on from the last automatic backup, made ${backupAt}.`
    : 'It has no automatic backup. "starris backup" lists any others, and "starris recover --empty" starts a new library.'
}

const needsRecovery = ({ state }: LibraryState): boolean => state === 'damaged' || state === 'missing'

type Work<Result> = (lab: LabContext) => Result | Promise<Result>

/** Words for a library whose folder is not there, as when its name is mistyped. */
export function absenceOf(options: LibraryOptions): string | undefined {
  const folder = resolve(libraryFolder(options))
  if (existsSync(folder)) return undefined
  return `There is no library in ${folder}. Check --library, or start one there with "starris run"`
}

/** For work on runs that are stored already. */
export async function withLab<Result>(options: LibraryOptions, work: Work<Result>): Promise<Result> {
  const absence = absenceOf(options)
  if (absence) throw new InputError(absence)
  return withNewOrExistingLab(options, work)
}

/** Opens the library for one piece of work, and creates it if need be. SQLite is loaded only now. */
export async function withNewOrExistingLab<Result>(options: LibraryOptions, work: Work<Result>): Promise<Result> {
  const lab = new (await import('../lab/context.ts')).LabContext(labOptions(options))
  try {
    const result = await work(lab)
    // In a large library, it may be the backup that finds damage.
    await lab.backUp()
    const state = lab.state()
    await lab.close()
    if (needsRecovery(state)) printNote(`warning: ${state.message}\n${recoveryAdvice(state)}`)
    for (const { message } of state.damage) printNote(`warning: ${message} ${REMEDY}`)
    return result
  } catch (thrown) {
    const error = lab.explain(thrown)
    const state = lab.state()
    if (needsRecovery(state) && error.message === state.message) error.message += `\n${recoveryAdvice(state)}`
    await lab.close()
    throw error
  }
}

/** The programs of a study, for a command that otherwise needs no library. */
export async function programsFor(study: Study, options: LibraryOptions): Promise<Programs> {
  if (programNames(study).length === 0) return new Map()
  return programsOfJob(study, process.cwd()) ?? withLab(options, ({ library }) => library.programs.of(study))
}
