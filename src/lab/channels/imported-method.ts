/** The method that a user's solutions join a run as: what the user states of it, and what the arrays tell. */
import { CHECKED_OPTIONS, type CheckedOptions } from '../../model/checked-options.ts'
import type { ImportedChannels } from '../../model/draw.ts'
import { refuse } from '../../model/input-error.ts'
import { stated } from '../../model/parameter.ts'
import { validated } from '../../model/validation.ts'
import { supportFaults } from '../../solver/support.ts'
import { methodAt, scenarioAt } from '../../study/plan.ts'
import { conditionsAt } from '../../study/point-faults.ts'
import { methodSchema, type Study, type StudyMethod } from '../../study/schema.ts'
import { problemAt } from '../../study/trial.ts'
import { answersOf } from './solution-arrays.ts'
import { holds, type PointFile } from './solution-files.ts'

/** The first of these arrays that the files hold says what their scheme is. */
const TELLING_ARRAYS = {
  clusters: 'noma',
  common_rates: 'rsma',
  common_beams: 'multicast',
  time_share: 'oma',
  beams: 'sdma',
} as const

/** How many clusters the first solution has. The check then holds all others to that. */
function clustersIn(study: Study, source: PointFile, imported?: ImportedChannels): number | undefined {
  const rules = methodAt(study, source.point, 0)
  if (rules.scheme !== 'noma' || rules.clusters !== null || !holds(source, 'clusters')) return undefined
  const problem = problemAt(study, source.point, 0, imported)
  const solved = answersOf(source, [problem, { ...rules, clusters: 1 }], study.trials).find((one) => one.allocation)
  return new Set(solved?.allocation?.clusters?.[0]).size || undefined
}

/** An order or clusters that the scheme has not would name the curve, and be held to nothing. */
function checkOrdering(study: Study, point: number): void {
  const faults = supportFaults({ ...methodAt(study, point, 0), method: 'joint' }, conditionsAt(study, point))
  const fault = faults.find(({ path }) => (path === 'order' || path === 'clusters') && study.methods[0][path])
  if (fault) refuse(fault.path, fault.message)
}

export function importedMethod(
  label: string,
  request: CheckedOptions,
  sources: PointFile[],
  study: Study,
  imported?: ImportedChannels,
): StudyMethod {
  const told = Object.entries(TELLING_ARRAYS).find(([field]) => sources.some((source) => holds(source, field)))
  const inUplink = sources.some(({ point }) => scenarioAt(study, point).link === 'uplink')
  if (inUplink && !told && !request.scheme && !study.sweep.scheme)
    refuse('scheme', 'in the uplink the arrays do not tell NOMA from SDMA. Name the scheme')
  // The last axis of a connected surface's matrices is as long as its blocks.
  const [{ variables, nameOf }] = sources
  const matrices = variables.get(nameOf('phi_t')) ?? variables.get(nameOf('phi_t', 0))
  const implied = stated({ scheme: told?.[1] ?? 'noma', groupSize: matrices?.shape.at(-1) })
  const own = stated(Object.fromEntries(CHECKED_OPTIONS.map((name) => [name, request[name]])))
  const method = validated(methodSchema, { label, ...implied, ...own, imported: true })
  const clusters = study.sweep.clusters ? undefined : clustersIn({ ...study, methods: [method] }, sources[0], imported)
  const whole = { ...method, ...(clusters && { clusters }) }
  for (const { point } of sources) checkOrdering({ ...study, methods: [whole] }, point)
  return whole
}
