import { join, resolve } from 'node:path'
import { z } from 'zod'
import { refuse } from '../../model/input-error.ts'
import type { Outcome } from '../../study/results.ts'
import { methodAt, scenarioAt } from '../../study/plan.ts'
import { problemAt } from '../../study/trial.ts'
import { ProgramEngine } from '../../worker/programs/engine.ts'
import { CannotStart } from '../../worker/programs/process.ts'
import { programShape, type Program } from '../../worker/programs/program.ts'
import { call, fileName } from '../call.ts'
import { LANGUAGES, writeStarter } from '../programs/starter.ts'
import { nameSchema } from '../run-fields.ts'

const name = nameSchema

export interface Tried {
  outcome: Outcome
  /** The end of what it wrote to stderr. */
  output: string
}

export const programCalls = {
  'programs.list': call({}, (_, { library }): (Program & { name: string })[] => library.programs.list()),

  /** Registers a command, in place of any of that name. Left out, it runs in the library's folder. */
  'programs.add': call(
    { name, ...programShape, directory: programShape.directory.optional() },
    ({ name: own, directory, ...program }, lab): null => {
      lab.library.programs.put(own, { ...program, directory: resolve(lab.directory, directory ?? '') })
      lab.emit({ type: 'history' })
      return null
    },
  ),

  /** Writes a starter for a study's scenario into the library's folder, and registers it. Gives the path of the file to edit. */
  'programs.start': call(
    { name, language: z.enum(LANGUAGES), study: z.unknown() },
    async (args, lab): Promise<string> => {
      if (lab.library.programs.get(args.name)) refuse('name', 'a program has that name already. Choose another')
      const folder = join(lab.directory, 'programs', fileName(args.name, args.language))
      const { program, file } = writeStarter(
        folder,
        args.name,
        args.language,
        scenarioAt(await lab.study(args.study), 0),
      )
      lab.library.programs.put(args.name, program)
      lab.emit({ type: 'history' })
      return file
    },
  ),

  /** Its files stay. */
  'programs.remove': call({ name }, (args, lab): null => {
    lab.library.programs.remove(args.name)
    lab.emit({ type: 'history' })
    return null
  }),

  /** Runs a study's first method, a program, on its first trial. */
  'programs.try': call({ study: z.unknown() }, async (args, lab): Promise<Tried> => {
    const { study, imported } = await lab.job(await lab.study(args.study))
    const engine = new ProgramEngine(lab.library.programs.of(study))
    const close = (): void => engine.close()
    lab.closed.addEventListener('abort', close)
    try {
      const outcome = await engine.solve(problemAt(study, 0, 0, imported), methodAt(study, 0, 0))
      return { outcome, output: await engine.lastOutput() }
    } catch (error) {
      if (error instanceof CannotStart) return { outcome: { status: 'failed', reason: error.message }, output: '' }
      throw error
    } finally {
      lab.closed.removeEventListener('abort', close)
      close()
    }
  }),
}
