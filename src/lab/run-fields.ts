import { z } from 'zod'
import { counted, LIMITS } from '../model/limits.ts'
import { listOf, mustBe } from '../model/validation.ts'

const MOST_TAGS = 50

const oneLine = mustBe(`text of 1 to ${LIMITS.nameLength} characters`)
export const nameSchema = z.string(oneLine).trim().min(1, oneLine).max(LIMITS.nameLength, oneLine)
const longText = mustBe(`text of at most ${counted(LIMITS.textLength)} characters`)

/** What a user may change on a run. */
export const annotationShape = {
  name: nameSchema.optional(),
  notes: z.string(longText).max(LIMITS.textLength, longText).optional(),
  tags: listOf(nameSchema, 0, MOST_TAGS, 'tags').optional(),
  starred: z.boolean(mustBe('true or false')).optional(),
  project: nameSchema.nullish(),
}

export type Annotations = z.output<z.ZodObject<typeof annotationShape>>
