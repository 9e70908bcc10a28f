import { GENERATOR_VERSION } from '../model/draw.ts'
import { SOLVER_VERSION } from '../solver/versions.ts'
import { VERSION } from './installation.ts'
import type { Versions } from './types.ts'

export const VERSIONS: Versions = {
  product: VERSION,
  solver: SOLVER_VERSION,
  generator: GENERATOR_VERSION,
  runtime: `node ${process.versions.node} ${process.platform} ${process.arch}`,
}

/** Whether results made by these versions can stand beside new ones in one run. */
export function isCurrent({ solver, generator }: Versions): boolean {
  return solver === VERSIONS.solver && generator === VERSIONS.generator
}

export function versionsText({ product, solver, generator }: Versions): string {
  return `starris ${product} (solver ${solver}, channel generator ${generator})`
}
