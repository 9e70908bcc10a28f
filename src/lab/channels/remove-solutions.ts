import { InputError, refuse } from '../../model/input-error.ts'
import { shown } from '../../model/validation.ts'
import { importedLabels, methodLabels } from '../../study/labels.ts'
import type { LabContext } from '../context.ts'
import type { Run } from '../types.ts'

function importedMethod({ study }: Run, label: string): number {
  const imported = importedLabels(study)
  if (imported.includes(label)) return methodLabels(study).indexOf(label)
  const fix = imported.length > 0 ? `Use one of ${imported.map((each) => shown(each)).join(', ')}` : 'It has none'
  return refuse('label', `${shown(label)} is no imported method of this run. ${fix}`)
}

/** Takes an imported method out of a run, with its solutions. */
export function removeSolutions(lab: LabContext, id: string, label: string): Run {
  const { library } = lab
  library.transaction(() => {
    const run = lab.run(id)
    // Results on their way from a worker know their method by its number, which may change here.
    if (run.elsewhere || lab.scheduler.holds(id)) throw new InputError(`"${run.name}" is in progress. Pause it first`)
    if (run.methodCount === 1 && run.total === 0) refuse('label', 'names the run’s only method. Delete the run instead')
    library.removeMethod(id, importedMethod(run, label))
  })
  lab.emit({ type: 'history' })
  return lab.run(id)
}
