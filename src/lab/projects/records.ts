import { z } from 'zod'
import { listOf, mustBe } from '../../model/validation.ts'
import { stylesSchema } from '../../study/figure-options.ts'
import { viewSchema } from '../../study/view.ts'
import { index, runId } from '../call.ts'
import { annotationShape, nameSchema } from '../run-fields.ts'

const { notes } = annotationShape

/** A project's runs name it themselves, so this is stored only once it has something of its own. */
export const projectSchema = z.object({ notes: notes.default(''), styles: stylesSchema.default({}) })

export const keptShape = {
  id: z.string().regex(/^[0-9a-f]{12}$/, mustBe('an id of 12 hexadecimal digits')),
  kind: z.enum(['figure', 'comparison'], mustBe('figure or comparison')),
  name: nameSchema,
  notes: notes.default(''),
  project: nameSchema.nullable().default(null),
  runs: listOf(runId, 1, 50, 'run ids'),
  view: viewSchema.default({}),
  baseline: index.default(0),
  createdAt: z.iso.datetime(),
}
export const keptSchema = z.object(keptShape)

/** A figure or a comparison. It holds a view of its runs and no numbers, so it follows them as they grow. */
export type Kept = z.output<typeof keptSchema>

export type ProjectRecord = z.output<typeof projectSchema>

export interface Project extends ProjectRecord {
  name: string
  runs: number
}
