import { ensureBuilt } from '../../scripts/setup.mjs'

/** Compiles the solver's kernel. A test that needs a bundle asks `ensureBuilt` for it. */
export const setup = () => ensureBuilt()
