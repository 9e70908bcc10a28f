import { compare, type Comparison } from '../../charts/compare/comparison.ts'
import type { ReportContents } from '../../formats/report/draft.ts'
import { refuse } from '../../model/input-error.ts'
import { shown } from '../../model/validation.ts'
import type { RunCaution } from '../../study/cautions/caution.ts'
import { viewSchema, type View } from '../../study/view.ts'
import { cautionsOfRuns } from '../cautions/of-run.ts'
import type { LabContext } from '../context.ts'
import { Library } from '../library/library.ts'
import { findProject, listKept, resultsOf, runsOfProject, stylesOfProject } from './projects.ts'
import type { Kept } from './records.ts'

/** What a report lacks of a figure or a comparison, since runs of it were deleted. */
function omissionOf(library: Library, { kind, name, runs }: Kept): string | undefined {
  const deleted = runs.filter((id) => library.runs.presence(id) !== 'present').length
  if (deleted === 0) return undefined
  const which = `The ${kind} “${name}”`
  if (deleted < runs.length)
    return `${which} lacks ${deleted} of its ${runs.length} runs, since deleted runs are left out.`
  const cause = runs.length > 1 ? 'its runs have been deleted' : 'its run has been deleted'
  return `${which} is left out, since ${cause}. Any later ${kind} has a lower number for that.`
}

/** A project's figures and comparisons as they are now. A run that is in none of its figures enters with its own chart. */
export async function contentsOf(lab: LabContext, name: string): Promise<ReportContents> {
  const { library } = lab
  const { notes } = findProject(library, name)
  const all = listKept(library, name)
  const kept = all.filter(({ runs }) => resultsOf(library, runs).some(Boolean))
  const leftOut = all.flatMap((each) => omissionOf(library, each) ?? [])
  const figures = kept.filter(({ kind }) => kind === 'figure')
  const alone = runsOfProject(library, name)
    .filter(({ id }) => !figures.some(({ runs }) => runs.includes(id)))
    .map(({ id, name: own }) => ({
      name: own,
      notes: '',
      runs: [id],
      view: viewSchema.safeParse(library.documents.get('chart', id)?.value).data,
    }))
  const entries = [...figures, ...alone]
  if (entries.length === 0)
    refuse('project', [...leftOut, `${shown(name)} has no runs to report. File a run in it first`].join(' '))
  const styles = stylesOfProject(library, name)
  const ids = [...new Set([...entries, ...kept].flatMap(({ runs }) => runs))].filter(
    (id) => library.runs.presence(id) === 'present',
  )
  const cautions: RunCaution[] = []
  for (const { runs, view } of [...kept, ...alone]) cautions.push(...(await cautionsOfRuns(lab, runs, view)))
  return {
    name,
    notes,
    cautions,
    leftOut,
    runs: ids.map((id) => ({ id, results: library.results(id), versions: library.runs.get(id).versions })),
    figures: entries.map(({ runs, view, ...words }) => ({
      ...words,
      ids: runs,
      runs: resultsOf(library, runs),
      view: { ...view, styles: { ...styles, ...view?.styles } },
    })),
    comparisons: kept
      .filter(({ kind }) => kind === 'comparison')
      .map((each) => ({ ...each, comparison: compareKept(library, each.runs, each.view, each.baseline) })),
  }
}

/** Of the runs that are still there. A baseline that was deleted gives way to the first of them. */
export function compareKept(
  library: Library,
  ids: string[],
  view: View | undefined,
  baseline: number,
): Comparison & { ids: string[] } {
  const present = ids.filter((id) => library.runs.presence(id) === 'present')
  if (present.length === 0) library.runs.get(ids[0])
  const own = ids.length > 1 ? Math.max(0, present.indexOf(ids[baseline])) : baseline
  return {
    ...compare(
      present.map((id) => library.results(id)),
      view,
      baseline < ids.length || ids.length === 1 ? own : baseline,
    ),
    ids: present,
  }
}
