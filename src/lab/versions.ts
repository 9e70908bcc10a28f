import { z } from 'zod'
import { GENERATOR_VERSION } from '../model/draw.ts'
import { InputError } from '../model/input-error.ts'
import { LIMITS } from '../model/limits.ts'
import { METHOD_PARAMETERS } from '../model/method.ts'
import { shapeOf } from '../model/parameter.ts'
import { SOLVER_VERSION } from '../solver/versions.ts'
import type { Study } from '../study/schema.ts'
import type { Programs } from '../worker/programs/program.ts'
import { VERSION } from './installation.ts'
import { methodRecords, withFingerprints } from './method-versions.ts'
import type { Run, Versions } from './types.ts'

const { node, v8, electron } = process.versions

export const VERSIONS: Versions = {
  product: VERSION,
  solver: SOLVER_VERSION,
  generator: GENERATOR_VERSION,
  runtime: `node ${node} ${process.platform} ${process.arch}`,
  engine: `V8 ${v8}${electron ? ` in Electron ${electron}` : ''}`,
}

/** What a new run or shard of this study records. */
export const versionsFor = (study: Study, programs?: Programs): Versions =>
  withFingerprints(study, { ...VERSIONS, methods: methodRecords(study) }, programs)

const [version, words] = [z.int().min(0), z.string().max(100)]

/** As bundles and shards hold them. */
export const versionsSchema = z.object({
  product: words,
  solver: version,
  generator: version,
  runtime: words,
  engine: words.optional(),
  methods: z
    .array(z.object({ version, options: z.object(shapeOf(METHOD_PARAMETERS)), fingerprint: words.optional() }))
    .max(LIMITS.methods)
    .optional(),
})

export function versionsText({ product, solver, generator }: Versions): string {
  return `starris ${product} (solver ${solver}, channel generator ${generator})`
}

/** Cases are not stored but drawn again from the seed, which gives the same ones only under the same generator. */
export function checkGenerator({ name, versions }: Pick<Run, 'name' | 'versions'>): void {
  if (versions.generator === GENERATOR_VERSION) return
  throw new InputError(
    `"${name}" was drawn by another version of the channel generator (${versions.generator}, and this is ` +
      `${GENERATOR_VERSION}), so its channels cannot be drawn again here. Clone it and run it again, or use ` +
      `starris ${versions.product}`,
  )
}
