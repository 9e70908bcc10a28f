// The names that a study adds for itself: constants for its formulas, and metrics that are formulas.
import { z } from 'zod'
import { constantsSchema, nameFault } from '../model/formulas/names.ts'
import { namesIn, objectiveTextOf, type Statement } from '../model/formulas/texts.ts'
import { LIMITS } from '../model/limits.ts'
import { METHOD_PARAMETERS } from '../model/method.ts'
import { formula } from '../model/parameter.ts'
import { fields, mustBe } from '../model/validation.ts'
import { LEFT_OUT, METRICS, type DefinedMetrics, type Metric } from './metric-list.ts'

export interface OwnMetric {
  formula: string
  unit?: string
  /** Left out, higher. */
  better?: 'higher' | 'lower'
  /** What a trial without a solution counts as. Left out, such a trial is left out, and shown. */
  unsolved?: number
}

/** A text stands for a metric with that formula and nothing else. */
export type OwnMetrics = Record<string, string | OwnMetric>

export const METRIC_FORMULA = formula({
  label: 'Formula',
  help: 'One number for each trial, from its rates, its powers, the constants and the scenario’s numbers.',
  group: 'Metrics',
  example: 'sum(rate) * 0.9',
})

/** The exported columns and MAT variables that are named neither as a metric nor as a parameter is. A test holds this to the CSV. */
const COLUMNS =
  /^(trials?|status(_names)?|labels?|study|sweep|seconds|fallback|spent_power_w|sum_rate_bound|trace_length|throughput_mbit_s|efficiency_mbit_j|user_\d+_(rate|outage))$/

/** Stored studies may have their own `net_rate`, from before that metric was listed. It then has the column. */
const METRIC_COLUMNS = new Set(
  Object.keys(METRICS).flatMap((name) => (name === 'net-rate' ? [] : name.replaceAll('-', '_'))),
)

/** Why a constant or a metric cannot have a name. */
export function ownNameFault(name: string): string | undefined {
  if (METRIC_COLUMNS.has(name)) return 'is already the name of a metric. Choose another name'
  // Every object has the names of its prototype, such as "constructor".
  if (COLUMNS.test(name) || name in METHOD_PARAMETERS) return 'is already a name in exports. Choose another name'
  return nameFault(name)
}

function refuseTakenNames(given: object, context: z.RefinementCtx): void {
  for (const name of Object.keys(given).slice(0, LIMITS.constants)) {
    const message = ownNameFault(name)
    if (message) context.addIssue({ code: 'custom', path: [name.slice(0, LIMITS.nameLength)], message })
  }
}

export const ownConstantsSchema = constantsSchema.superRefine(refuseTakenNames)

const formulaText = METRIC_FORMULA.schema.pipe(z.string(mustBe(METRIC_FORMULA.allowed)))
const unitError = mustBe('text of at most 40 characters, such as "bit/s/Hz"')

const inFull = fields({
  formula: formulaText,
  unit: z.string(unitError).max(40, unitError).optional(),
  better: z.enum(['higher', 'lower'], mustBe('"higher" or "lower"')).optional(),
  unsolved: z.number(mustBe('a number, such as 0. Left out, trials without a solution are left out')).optional(),
})

/** A union would say only that neither form fits, so the form that was meant is checked by itself. */
export const ownMetricSchema = z
  .unknown()
  .superRefine((given, context) => {
    const { error } = (typeof given === 'object' && given !== null ? inFull : formulaText).safeParse(given)
    for (const { path, message } of error?.issues ?? []) context.addIssue({ code: 'custom', path, message })
  })
  .meta({
    anyOf: [formulaText, inFull].map((form) => ({ ...z.toJSONSchema(form, { io: 'input' }), $schema: undefined })),
  }) as z.ZodType<OwnMetrics[string]>

export const ownMetricsSchema = z
  .record(z.string(), ownMetricSchema, mustBe('an object, such as {"goodput": "sum(rate) * 0.9"}'))
  .refine((given) => Object.keys(given).length <= LIMITS.constants, `has more than ${LIMITS.constants}. Use fewer`)
  .superRefine(refuseTakenNames)

interface Defining {
  metrics?: OwnMetrics
  methods?: Statement[]
  sweep?: { minimise?: unknown[] }
}

export const ownMetricsOf = ({ metrics = {} }: Defining): [name: string, metric: OwnMetric][] =>
  Object.entries(metrics).map(([name, own]) => [name, typeof own === 'string' ? { formula: own } : own])

function asMetric(name: string, { formula: text, unit, better = 'higher', unsolved }: OwnMetric): Metric {
  return {
    label: name,
    help: text,
    ...(unit && { unit }),
    better,
    ...(unsolved === undefined ? LEFT_OUT : { unsolved: `count as ${unsolved}` }),
    ...(unsolved === 0 && { unsolvedAs: 'zero' }),
    ...(unit !== 'W' && { signed: true }),
    ...(namesIn(text).includes('drawn') && { perWatt: true }),
    ofUserRates: true,
    formula: { text, ...(unsolved !== undefined && { unsolved }) },
  }
}

function onlyMinimises({ methods = [], sweep }: Defining): boolean {
  const signs = methods.flatMap((method) => objectiveTextOf(method)?.sign ?? [])
  return !signs.includes(1) && (signs.length > 0 || !!sweep?.minimise)
}

/** Where studies differ on a name the first holds for all, so that they are compared by one formula. */
export function definedMetrics(studies: Defining[]): DefinedMetrics {
  const defined: DefinedMetrics = {}
  for (const [name, own] of studies.flatMap(ownMetricsOf)) defined[name] ??= asMetric(name, own)
  if (onlyMinimises(studies[0])) defined.objective_value = { ...METRICS.objective_value, better: 'lower' }
  return defined
}

/** What a measure must carry of these studies. Most define nothing. */
export function definedBy(...studies: Defining[]): { defined?: DefinedMetrics } {
  const defined = definedMetrics(studies)
  return Object.keys(defined).length > 0 ? { defined } : {}
}
