import { methodLabels } from '../../study/labels.ts'
import type { StudyMethod } from '../../study/schema.ts'
import { viewSchema, type View } from '../../study/view.ts'
import type { Batch } from '../../worker/batch.ts'
import type { LabContext } from '../context.ts'

function withMethodShown<Chart extends Pick<View, 'methods'>>(chart: Chart, method: number): Chart {
  return chart.methods && !chart.methods.includes(method) ? { ...chart, methods: [...chart.methods, method] } : chart
}

/** Stores solutions under a new method, or under the imported one of that name, and shows it on the run's chart. */
export function storeImported(
  lab: LabContext,
  id: string,
  method: StudyMethod,
  batches: (method: number) => Iterable<Batch>,
): void {
  const { library } = lab
  library.transaction(() => {
    const labels = methodLabels(lab.run(id).study)
    const known = labels.indexOf(method.label ?? '')
    if (known >= 0) library.store(id, batches(known))
    else lab.addImportedMethod(id, method, batches)

    const index = known >= 0 ? known : labels.length
    library.runs.reviseStudy(id, (study) => ({
      ...study,
      ...(study.chart && { chart: withMethodShown(study.chart, index) }),
    }))
    const view = viewSchema.safeParse(library.documents.get('chart', id)?.value).data
    if (view) library.documents.put('chart', id, withMethodShown(view, index))
  })
  lab.emit({ type: 'history' })
}
