// Why a trial is infeasible: what its minimum rates would cost if the budget did not bind.
import { leastBudgetW } from '../model/check-power.ts'
import { groupsOf } from '../model/check-signals.ts'
import { bestLinkSnrsDb } from '../model/link-snr.ts'
import type { Method } from '../model/method.ts'
import type { Problem, Side } from '../model/problem.ts'
import { SCENARIO_PARAMETERS } from '../model/scenario.ts'
import { SCHEMES } from '../model/schemes/index.ts'
import { capacityOf, streamRate, type Decoding } from '../model/schemes/scheme.ts'
import { energyOf, type Solved } from '../model/solution.ts'
import { SURFACES } from '../model/surfaces.ts'
import { conditionsOf, supportFaults } from '../solver/support.ts'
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
  /** Of its own stream there; null too where the scheme gives it none. */
  powerW: number | null
}

/** A stream that a whole group decodes, in the cheapest allocation found. */
export interface CommonNeed {
  subchannel: number
  /** Under time switching, each side has its own. */
  side?: Side
  powerW: number
  /** The users who hear it worst, and so set its rate. */
  limitedBy: number[]
}

export interface Infeasibility {
  budgetW: number
  /** Whose budget that is, where it is not the access point's alone. */
  budgetOf?: 'each user' | 'access point and surface'
  /** The least budget found that meets every minimum rate; null when none does. */
  neededW: number | null
  /** The method's given power share, which holds in that search too. */
  strongShare?: number
  /** What that share leaves a user whose stream is cancelled, at any power. Beams of their own would lift it. */
  rateCap?: number
  /** That search too sets its surface from statistics, though for the least power. */
  statistical?: true
  /** Why the search for it broke off, if it did. */
  failure?: string
  /** The powers of these two add up to `neededW`, in the downlink with a passive surface. */
  users: UserNeed[]
  common: CommonNeed[]
  /** Whether this method could be run with Certify, which may prove the trial infeasible. */
  certifiable: boolean
}

/** The least power leaves several users at a stream's rate, as nearly as the solver converges. */
const TIED = 1.001

/** The paper's assignments weigh pairs at the budget, so it is raised no further than it must be. */
const BUDGET_FACTORS = [10, 1e4, Infinity]

/**
 * What the search for a trial's cause may know. Constraints are held on the estimate, whatever a robust design hopes for,
 * and nothing holds a program to what it says that it knows.
 */
export const knowledgeOfSearch = ({ method, knowledge }: Method): Method['knowledge'] =>
  method === 'joint' && knowledge === 'statistical' ? knowledge : 'full'

/** The same scheme, hardware and rule for pairing. The paper's method has no step for least power. */
function leastPowerMethod(method: Method): Partial<Method> {
  const { scheme, surface, assignment, seed } = method
  const kept =
    method.method === 'paper'
      ? { scheme, surface, assignment, seed }
      : { ...method, method: 'joint' as const, program: null, knowledge: knowledgeOfSearch(method) }
  return { ...kept, objective: 'least-power', maximise: null, minimise: null, subjectTo: null, bound: false }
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
    outcome = await lab.interactive.latestSolve(await lab.job(unbound), { point: 0, method: 0, trial: address.trial })
    if (outcome?.status !== 'infeasible') break
  }
  return outcome
}

type Needs = Pick<Infeasibility, 'users' | 'common'>

/** What each stream costs, for the streams that the scheme has someone decode. */
function needsOf(problem: Problem, method: Method, cheapest?: Solved): Needs {
  const users = bestLinkSnrsDb(problem).map((snr, user): UserNeed => ({
    minRate: problem.minRates[user],
    linkSnrDb: finiteOrNull(snr),
    subchannel: null,
    powerW: null,
  }))
  const common: CommonNeed[] = []
  if (!cheapest) return { users, common }

  for (const group of groupsOf(problem, cheapest, problem.estimate ?? problem.channel, method)) {
    const { subchannel } = group
    const members = cheapest.groups[subchannel]
    const decodings = SCHEMES[method.scheme].decodings(group)
    members.forEach((user, place) => {
      users[user].subchannel = subchannel
      if (decodings.some(({ stream }) => stream === place)) users[user].powerW = cheapest.powerW[subchannel][place]
    })

    const ofCommon = decodings.filter(({ stream }) => stream === 'common')
    const { commonBeams, commonBeamsReflect } = cheapest
    const sideOf = ({ receiver }: Decoding): Side | undefined => commonBeamsReflect && problem.sides[members[receiver]]
    for (const [side, own] of Map.groupBy(ofCommon, sideOf)) {
      const beam = side === 'R' ? commonBeamsReflect : commonBeams
      const rate = streamRate(group, own, 'common')
      const worst = own.filter((decoding) => capacityOf(group, decoding) <= TIED * rate)
      common.push({
        subchannel,
        ...(side && { side }),
        powerW: beam ? energyOf(beam.re[subchannel], beam.im[subchannel]) : 0,
        limitedBy: worst.map(({ receiver }) => members[receiver]).sort((first, second) => first - second),
      })
    }
  }
  return { users, common }
}

function sharesOf({ antennas }: Problem, { strongShare, clusters }: Method): Partial<Infeasibility> {
  if (strongShare === null) return {}
  return { strongShare, ...((antennas === 1 || clusters !== null) && { rateCap: -Math.log2(strongShare) }) }
}

export async function explainTrial(lab: LabContext, id: string, address: TrialAddress): Promise<Infeasibility | null> {
  const { study } = lab.run(id)
  checkAddress(study, address)
  const problem = await storedProblem(lab, id, address)
  const outcome = await cheapestOutcome(lab, study, address)
  if (!outcome) return null
  const method = methodAt(study, address.point, address.method)
  const cheapest = 'powerW' in outcome ? outcome : undefined
  const refusals = supportFaults({ ...method, bound: true }, conditionsOf(problem))
  return {
    budgetW: problem.powerW,
    ...(problem.link === 'uplink' && { budgetOf: 'each user' }),
    ...(method.activeShare !== null && { budgetOf: 'access point and surface' }),
    neededW: cheapest ? leastBudgetW(problem, cheapest, method) : null,
    ...sharesOf(problem, method),
    ...(knowledgeOfSearch(method) === 'statistical' && SURFACES[method.surface].optimised && { statistical: true }),
    ...(outcome.status === 'failed' && { failure: outcome.reason }),
    ...needsOf(problem, method, cheapest),
    certifiable: refusals.length === 0 && !study.methods[address.method].imported,
  }
}
