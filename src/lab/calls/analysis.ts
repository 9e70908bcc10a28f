import { z } from 'zod'
import { compare, type Comparison } from '../../charts/compare/comparison.ts'
import { PRINT_WIDTHS, type PrintWidth } from '../../charts/echarts/look.ts'
import type { Figure } from '../../charts/figure.ts'
import { makeFigure } from '../../charts/make-figure.ts'
import { wantedView } from '../../charts/opening.ts'
import { EXPORT_FORMATS, exportRuns } from '../../formats/export/index.ts'
import { annotatePng } from '../../formats/export/png.ts'
import { provenanceOf } from '../../formats/export/provenance.ts'
import { listOf, mustBe } from '../../model/validation.ts'
import type { RunResults } from '../../study/results.ts'
import { precisionOf, type Precision } from '../../study/statistics/precision.ts'
import { viewSchema } from '../../study/view.ts'
import { call, fileBytes, fileName, index, runId, type SavedFile } from '../call.ts'
import type { LabContext } from '../context.ts'
import { refineRun } from '../refine.ts'
import type { Run } from '../types.ts'

const MOST_RUNS = 50

const ids = listOf(runId, 1, MOST_RUNS, 'run ids')
const view = viewSchema.optional()
const width = z.enum(Object.keys(PRINT_WIDTHS) as PrintWidth[], mustBe('column or page')).default('column')
const format = z.enum(EXPORT_FORMATS, mustBe(`one of ${EXPORT_FORMATS.join(', ')}`))
const halfWidth = z.number(mustBe('a number above 0')).min(1e-12, mustBe('a number above 0'))

const resultsOf = (lab: LabContext, wanted: string[]): RunResults[] => wanted.map((id) => lab.results(id))
const nameOf = (runs: RunResults[], extension: string): string =>
  fileName(runs.map(({ name }) => name).join(' vs '), extension)

export const analysisCalls = {
  /** The chart of one run, or of several overlaid. `view` overrides the first study's own chart. */
  'analysis.figure': call({ ids, view }, (args, lab): Figure => makeFigure(resultsOf(lab, args.ids), args.view)),

  /** Runs against a baseline run, or the methods of one run against a baseline method, by the view's metric. */
  'analysis.compare': call({ ids, view, baseline: index.default(0) }, (args, lab): Comparison => {
    return compare(resultsOf(lab, args.ids), args.view, args.baseline)
  }),

  /** The widest interval now, and the trials in all that bring every interval to ± halfWidth. */
  'analysis.precision': call({ id: runId, halfWidth, view }, (args, lab): Precision => {
    const run = lab.results(args.id)
    return precisionOf(run, args.halfWidth, wantedView([run], args.view))
  }),

  /** Adds trials, round after round, until every interval of the view's metric is within ± halfWidth. */
  'analysis.refine': call({ id: runId, halfWidth, view }, (args, lab): Promise<Run> => {
    return refineRun(lab, args.id, args.halfWidth, wantedView([lab.run(args.id)], args.view))
  }),

  /** The file and, for a format that cannot carry its study, the study file to save beside it. */
  'analysis.export': call(
    { ids, format, view, width, eachUser: z.boolean().optional() },
    async (args, lab): Promise<SavedFile[]> => {
      const runs = resultsOf(lab, args.ids)
      const { chunks, study } = await exportRuns(runs, args.format, args)
      const bytes = Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)))
      const beside = study ? [{ name: nameOf(runs, 'study.json'), bytes: Buffer.from(study) }] : []
      return [{ name: nameOf(runs, args.format), bytes }, ...beside]
    },
  ),

  /** Only a page can draw a PNG. This puts the study into it. */
  'analysis.png': call({ ids, view, width, bytes: fileBytes }, (args, lab): SavedFile => {
    const runs = resultsOf(lab, args.ids)
    const bytes = annotatePng(args.bytes, provenanceOf(runs, args.view), PRINT_WIDTHS[args.width])
    return { name: nameOf(runs, 'png'), bytes }
  }),
}
