import type { Method } from '../model/method.ts'
import { mayOnlyReflect, type Conditions } from './support.ts'

/** The version of the first release. */
const FIRST_VERSION = 2

interface Revision {
  version: number
  affects: (method: Method, conditions: Conditions) => boolean
  /** What changed, for someone who has a run from before. */
  change: string
}

/** Add one, with a new version, whenever the same case and method could give other bits. */
const REVISIONS: Revision[] = [
  {
    version: 3,
    affects: ({ surface, order }) => surface === 'random' || order === 'random',
    change: 'Random surfaces and orders now follow the seed and the trial, so they are the same along a sweep.',
  },
  {
    version: 3,
    affects: ({ surface, phaseBits }) => surface === 'mode-switching' || (phaseBits > 0 && surface !== 'random'),
    change:
      'Mode switching and b-bit phases now round several assignments, and look harder before they call a trial infeasible.',
  },
  {
    version: 3,
    affects: ({ method, surface }, conditions) =>
      method === 'joint' && surface === 'star' && mayOnlyReflect(conditions),
    change:
      'Where a surface that only reflects could serve everyone, a STAR surface now tries that too, and is never worse.',
  },
]

export const SOLVER_VERSION = Math.max(FIRST_VERSION, ...REVISIONS.map(({ version }) => version))

/** The last version of the solver that changed this method's results. */
export function methodVersion(method: Method, conditions: Conditions): number {
  return Math.max(
    FIRST_VERSION,
    ...REVISIONS.filter(({ affects }) => affects(method, conditions)).map(({ version }) => version),
  )
}

/** Why a method's results differ from those of an earlier solver. Empty when they are the same. */
export function changesSince(version: number, method: Method, conditions: Conditions): string[] {
  const changes = REVISIONS.filter((revision) => revision.version > version && revision.affects(method, conditions))
  const unreleased = version < FIRST_VERSION ? ['It was solved before the first release.'] : []
  return [...unreleased, ...changes.map(({ change }) => change)]
}
