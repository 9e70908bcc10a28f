import { randomBytes } from 'node:crypto'
import { zipSync } from 'fflate'
import { z } from 'zod'
import { stylesSchema } from '../../study/figure-options.ts'
import { projectPieces } from '../bundle/export.ts'
import { call, fileName, type SavedFile } from '../call.ts'
import { LabContext } from '../context.ts'
import { withWrittenList } from '../output-folder.ts'
import { replaceKept } from '../projects/kept-versions.ts'
import { keep, listKept, listProjects, moveProject, recordOf, stylesOfProject } from '../projects/projects.ts'
import { keptShape, type Kept, type Project } from '../projects/records.ts'
import { contentsOf } from '../projects/report.ts'
import { annotationShape, nameSchema } from '../run-fields.ts'

const name = nameSchema

function changed<Result>(lab: LabContext, result: Result): Result {
  lab.emit({ type: 'history' })
  return result
}

export const projectCalls = {
  'projects.list': call('reads', {}, (_, { library }): Project[] => listProjects(library)),

  /** Makes the project if it is new. The styles given join those that it has. */
  'projects.put': call(
    'writes',
    { name, notes: annotationShape.notes, styles: stylesSchema.optional() },
    (args, lab): null => {
      const record = recordOf(lab.library, args.name)
      const styles = args.styles ? { ...stylesOfProject(lab.library, args.name), ...args.styles } : record.styles
      lab.library.documents.put('project', args.name, { notes: args.notes ?? record.notes, styles })
      return changed(lab, null)
    },
  ),

  /** Renames it or, with null, dissolves it. */
  'projects.move': call('writes', { name, to: name.nullable() }, (args, lab): null => {
    moveProject(lab.library, args.name, args.to)
    return changed(lab, null)
  }),

  /** The whole report as a zip file, its one page of HTML, or the project as a bundle. */
  'projects.export': call(
    'reads',
    { name, format: z.enum(['zip', 'html', 'bundle']) },
    async (args, lab): Promise<SavedFile> => {
      if (args.format === 'bundle')
        return { name: fileName(args.name, 'starris'), bytes: Buffer.concat([...projectPieces(lab, args.name)]) }
      const { reportFiles } = await import('../../formats/report/index.ts')
      let warning: string | undefined
      const files = await reportFiles(await contentsOf(lab, args.name), (sentence) => (warning = sentence))
      const saved = fileName(`${args.name} report`, args.format)
      // The page of HTML keeps every character.
      if (args.format === 'html') return { name: saved, bytes: files['report.html'] }
      return { name: saved, bytes: zipSync(withWrittenList(files)), ...(warning && { warning }) }
    },
  ),

  /** Figures and comparisons, the oldest first. */
  'kept.list': call('reads', { project: name.optional() }, ({ project }, { library }): Kept[] =>
    listKept(library, project),
  ),

  /** Without an id, it is a new one. */
  'kept.put': call(
    'writes',
    { ...keptShape, id: keptShape.id.optional(), createdAt: keptShape.createdAt.optional() },
    (args, lab): Kept => {
      const { id = randomBytes(6).toString('hex'), createdAt = new Date().toISOString() } = args
      return changed(lab, keep(lab.library, { ...args, id, createdAt }))
    },
  ),

  'kept.delete': call('writes', { id: keptShape.id }, ({ id }, lab): null => {
    replaceKept(lab.library, id)
    return changed(lab, null)
  }),
}
