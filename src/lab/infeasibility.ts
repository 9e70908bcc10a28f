// Why a trial is infeasible: what its minimum rates would cost if the budget did not bind.
import { bestLinkSnrsDb } from '../model/link-snr.ts'
import type { Method } from '../model/method.ts'
import { SCENARIO_PARAMETERS } from '../model/scenario.ts'
import { spentPowerW } from '../model/solution.ts'
import { asAsked, methodAt, scenarioAt } from '../study/plan.ts'
import type { Outcome, TrialAddress } from '../study/results.ts'
import type { Study } from '../study/schema.ts'
import type { LabContext } from './context.ts'
import { checkAddress, finiteOrNull, storedProblem } from './trials.ts'

export interface UserNeed {
  minRate: number
  /** Of its best sub-channel, with the surface aimed at it alone. Null when it has no gain at all. */
  linkSnrDb: number | null
  /** In the cheapest allocation found; null when there is none. */
  subchannel: number | null
  powerW: number | null
}

export interface Infeasibility {
  budgetW: number
  /** The least power found that meets every minimum rate; null when none does. */
  neededW: number | null
  /** Why the search for it broke off, if it did. */
  failure?: string
  users: UserNeed[]
}

/** The paper's assignments weigh pairs at the budget, so it is raised no further than it must be. */
const BUDGET_FACTORS = [10, 1e4, Infinity]

/** The same scheme, hardware and rule for pairing. The paper's method has no step for least power. */
function leastPowerMethod(method: Method): Partial<Method> {
  const { scheme, surface, assignment, seed } = method
  const kept =
    method.method === 'paper'
      ? { scheme, surface, assignment, seed }
      : { ...method, method: 'joint' as const, program: null }
  return { ...kept, objective: 'least-power', bound: false }
}

/** It is solved on the preview's worker, so that the host stays quick. Null when a later question took its place. */
async function cheapestOutcome(lab: LabContext, study: Study, address: TrialAddress): Promise<Outcome | null> {
  const scenario = scenarioAt(study, address.point)
  const methods = [leastPowerMethod(methodAt(study, address.point, address.method))]
  let outcome: Outcome | null = null
  for (const factor of BUDGET_FACTORS) {
    const powerW = Math.min(factor * scenario.powerW, SCENARIO_PARAMETERS.powerW.max)
    const unbound: Study = {
      ...asAsked(study),
      chart: undefined,
      sweep: {},
      linked: undefined,
      scenario: { ...scenario, powerW },
      methods,
    }
    outcome = await lab.errands.latestSolve(await lab.job(unbound), { point: 0, method: 0, trial: address.trial })
    if (outcome?.status !== 'infeasible') break
  }
  return outcome
}

export async function explainTrial(lab: LabContext, id: string, address: TrialAddress): Promise<Infeasibility | null> {
  const { study } = lab.run(id)
  checkAddress(study, address)
  const problem = await storedProblem(lab, id, address)
  const outcome = await cheapestOutcome(lab, study, address)
  if (!outcome) return null
  const solved = 'powerW' in outcome ? outcome : undefined
  const groups: number[][] = solved?.groups ?? []
  const users = bestLinkSnrsDb(problem).map((snr, user): UserNeed => {
    const subchannel = groups.findIndex((group) => group.includes(user))
    return {
      minRate: problem.minRates[user],
      linkSnrDb: finiteOrNull(snr),
      subchannel: solved ? subchannel : null,
      powerW: solved ? solved.powerW[subchannel][groups[subchannel].indexOf(user)] : null,
    }
  })
  return {
    budgetW: problem.powerW,
    neededW: solved ? spentPowerW(solved) : null,
    ...(outcome.status === 'failed' && { failure: outcome.reason }),
    users,
  }
}
