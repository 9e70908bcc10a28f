/** What it costs to learn the channel. */
import type { Method } from './method.ts'
import type { Scenario } from './scenario.ts'
import { SURFACES } from './surfaces.ts'

type Learning = Pick<Method, 'surface' | 'knowledge'>

/** A surface that follows the fading needs each element's link and the direct one. Any other needs only their sum. */
function pilotsOf({ users, elements }: Scenario, { surface, knowledge }: Learning): number {
  return SURFACES[surface].optimised && knowledge !== 'statistical' ? users * (elements + 1) : users
}

/** The share of a coherence block that its pilots leave for data. NaN where the scenario gives no block. */
export const dataShareOf = (scenario: Scenario, method: Learning): number =>
  Math.max(0, 1 - pilotsOf(scenario, method) / (scenario.coherenceSymbols ?? NaN))
