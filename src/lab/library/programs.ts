import { refuse } from '../../model/input-error.ts'
import { shown } from '../../model/validation.ts'
import type { Study } from '../../study/schema.ts'
import { fingerprintOf, programsOf, type Program, type Programs } from '../../worker/programs/program.ts'
import type { Documents } from './documents.ts'

/** The programs that this library's user has registered. They are on no shelf that a call can write to as it likes. */
export class Registry {
  private readonly documents: Documents

  constructor(documents: Documents) {
    this.documents = documents
  }

  list(): (Program & { name: string })[] {
    return this.documents.list('program').map(({ name, value }) => ({ name, ...(value as Program) }))
  }

  get(name: string): Program | undefined {
    return this.documents.get('program', name)?.value as Program | undefined
  }

  put(name: string, program: Program): void {
    this.documents.put('program', name, program)
  }

  remove(name: string): void {
    if (!this.get(name))
      refuse('name', `there is no program ${shown(name)}. "starris programs list" shows those that there are`)
    this.documents.delete('program', name)
  }

  readonly fingerprint = (name: string): string | undefined => {
    const program = this.get(name)
    return program && fingerprintOf(program)
  }

  /** Refuses a study that names one which is not registered. */
  of(study: Study): Programs {
    return programsOf(study, (name) => this.get(name))
  }
}
