import { randomBytes } from 'node:crypto'
import { zipSync } from 'fflate'

const name = nameSchema

function changed<Result>(lab: LabContext, result: Result): Result {
  lab.emit({ type: 'history' })
  return result
}

export const projectCalls = {
  'projects.list': call({}, (_, { library }): Project[] => listProjects(library)),

  /** Makes the project if it is new. */
  'projects.put': call({ name, notes: annotationShape.notes }, (args, lab): null => {
    lab.library.documents.put('project', args.name, { ...recordOf(lab.library, args.name), ...stated({ notes: args.notes }) })
    return changed(lab, null)
  }),

  /** Renames it or, with null, dissolves it. */
  'projects.move': call({ name, to: name.nullable() }, (args, lab): null => {
    moveProject(lab.library, args.name, args.to)
    return changed(lab, null)
  }),

  /** The whole report as a zip file, its one page of HTML, or the project as a bundle. */
  'projects.export': call({ name, format: z.enum(['zip', 'html', 'bundle']) }, async (args, lab): Promise<SavedFile> => {
    if (args.format === 'bundle') return { name: fileName(args.name, 'starris'), bytes: Buffer.concat([...projectPieces(lab, args.name)]) }
    const files = await (await import('../../formats/report/index.ts')).reportFiles(contentsOf(lab.library, args.name))
    return { name: fileName(`${args.name} report`, args.format), bytes: args.format === 'zip' ? zipSync(files) : files['report.html'] }
  }),

  /** Figures and comparisons, the oldest first. */
  'kept.list': call({ project: name.optional() }, ({ project }, { library }): Kept[] => listKept(library, project)),

  /** Without an id, it is a new one. */
  'kept.put': call({ ...keptShape, id: keptShape.id.optional(), createdAt: keptShape.createdAt.optional() }, (args, lab): Kept => {
    const { id = randomBytes(6).toString('hex'), createdAt = new Date().toISOString() } = args
    return changed(lab, keep(lab.library, { ...args, id, createdAt }))
  }),

  'kept.delete': call({ id: keptShape.id }, ({ id }, lab): null => {
    lab.library.documents.delete('kept', id)
    return changed(lab, null)
  }),
}
