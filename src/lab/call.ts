import { z } from 'zod'
import { fields, mustBe } from '../model/validation.ts'
import type { LabContext } from './context.ts'

/** What a call does to the library's database. One that writes waits while an import holds the lock. */
type Effect = 'reads' | 'writes'

interface Traits {
  effect: Effect
  /** Such as "Importing the bundle". With much data, a worker answers such a call, and the page shows its progress. */
  long?: string
}

export interface Call<Schema extends z.ZodType = z.ZodType, Result = unknown> extends Traits {
  schema: Schema
  run(args: z.output<Schema>, context: LabContext): Result | Promise<Result>
}

/**
 * Declares one call of the API by its effect, the fields of its argument and what it does. The argument and the result
 * must be plain JSON, apart from a Uint8Array for a file's bytes: no NaN, no Infinity and no other typed array.
 */
export function call<Shape extends z.ZodRawShape, Result>(
  traits: Effect | Traits,
  shape: Shape,
  run: (args: z.output<z.ZodObject<Shape>>, context: LabContext) => Result | Promise<Result>,
): Call<z.ZodObject<Shape, z.core.$strict>, Result> {
  return { ...(typeof traits === 'string' ? { effect: traits } : traits), schema: fields(shape), run }
}

export const runId = z.string(mustBe('the id of a run')).min(1).max(200)
export const index = z.int(mustBe('a whole number from 0')).min(0, mustBe('a whole number from 0'))
export const fileBytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, mustBe('the bytes of a file'))

/** A file for the host to save where the user chooses. */
export interface SavedFile {
  /** A suggestion, safe on every system. */
  name: string
  bytes: Uint8Array
  /** What the user should know of it, once it is saved. */
  warning?: string
}

/** A file name made from a user's text, with nothing in it that a file system gives a meaning. */
export function fileName(text: string, extension: string): string {
  const words = text.normalize('NFC').match(/[\p{L}\p{N}]+/gu) ?? ['study']
  return `${[...words.join('-').toLowerCase()].slice(0, 60).join('')}.${extension}`
}
