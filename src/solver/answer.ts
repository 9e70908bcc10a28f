/** A method's answer on the channel that it knows: its engine's, or that of a narrower method where that is better. */
import type { Method } from '../model/method.ts'
import { OBJECTIVES } from '../model/objectives.ts'
import type { Problem } from '../model/problem.ts'
import { SCENARIO_PARAMETERS } from '../model/scenario.ts'
import type { Allocation } from '../model/solution.ts'
import { SURFACES } from '../model/surfaces.ts'
import { withMemory } from './ascent/memory.ts'
import type { Hold } from './beams/context.ts'
import { optimiseBeams, scoutBeams, withBlocksOf } from './beams/optimise.ts'
import { meritOf, neededPowerW, scoresOf } from './checked.ts'
import { asRateSplitting, containedMethods } from './contained.ts'
import { designProblem } from './design.ts'
import { engineOf, isPapersRule, pairingMethod, type Answer, type EngineName } from './engines.ts'
import { optimise, pairingsOf } from './gains/optimise.ts'
import { Links } from './links.ts'
import { ROUNDING } from './settings.ts'
import { conditionsOf } from './support.ts'

/** `known` are answers of narrower methods, which an engine may start from. */
type Engine = (problem: Problem, method: Method, known: Allocation[]) => Answer

const ENGINES: Record<EngineName, Engine> = { gains: optimise, beams: optimiseBeams }

/** The engine's answer from these others as starts, unless one of them is itself better. */
function bestFrom(problem: Problem, method: Method, others: Answer[]): Answer {
  const known = others.flatMap(({ allocation }) => allocation ?? [])
  const own = withMemory(() => ENGINES[engineOf(method, conditionsOf(problem))](problem, method, known))
  if (known.length === 0) return own
  const merit = ({ allocation }: Answer): number => meritOf(problem, method, allocation)
  const best = others.reduce((held, other) => (merit(other) > merit(held) ? other : held), own)
  return { ...best, ...(own.bound !== undefined && { bound: own.bound }) }
}

/** Under a given order, the best answer among the pairs that one of the paper's rules names. */
function bestOfPairings(problem: Problem, method: Method): Answer {
  const merit = ({ allocation }: Answer): number => meritOf(problem, method, allocation)
  return withMemory(() => pairingsOf(problem, pairingMethod(method)))
    .map((groups) => answerOf({ ...problem, groups }, { ...method, assignment: 'given' }))
    .reduce((held, other) => (merit(other) > merit(held) ? other : held))
}

/** A raced method is solved in full if its first climbs come within this share of the answer in hand. */
const WITHIN_REACH = 0.01

function mightWin(problem: Problem, narrower: Method, held: Allocation, merit: number): boolean {
  const toBeat = merit - WITHIN_REACH * Math.abs(merit)
  return withMemory(() => scoutBeams(problem, narrower, held, toBeat)) >= toBeat
}

/**
 * A method's own answer, unless one that it contains has a better. `answered` keeps any from being run twice.
 */
function answerOf(problem: Problem, method: Method, answered = new Map<string, Answer>()): Answer {
  function narrowerAnswer(narrower: Method): Answer {
    const key = JSON.stringify(narrower)
    const answer = answered.get(key) ?? answerOf(problem, narrower, answered)
    answered.set(key, answer)
    const { allocation } = answer
    if (allocation && narrower.groupSize !== method.groupSize)
      return { ...answer, allocation: withMemory(() => withBlocksOf(problem, method, allocation)) }
    if (!allocation || narrower.scheme === method.scheme) return answer
    const { rates } = scoresOf(problem, allocation, narrower)
    return { ...answer, allocation: asRateSplitting(allocation, narrower.scheme, rates) }
  }
  if (method.order === 'given' && isPapersRule(method.assignment)) return bestOfPairings(problem, method)
  const contained = containedMethods(problem, method)
  const starts = contained.filter(({ raced }) => !raced).map((narrower) => narrowerAnswer(narrower.method))
  let best = bestFrom(problem, method, starts)
  for (const { method: narrower } of contained.filter(({ raced }) => raced)) {
    const merit = meritOf(problem, method, best.allocation)
    if (best.allocation && !mightWin(problem, narrower, best.allocation, merit)) continue
    const rival = narrowerAnswer(narrower)
    if (meritOf(problem, method, rival.allocation) > merit) best = bestFrom(problem, { ...method, starts: 1 }, [rival])
  }
  return best
}

const CHEAPEST = 'least-power'

/** No budget can be larger. */
const UNLIMITED_W = SCENARIO_PARAMETERS.powerW.max

/**
 * The budget under which a least power is sought. Where it is split among users or with the surface, each part's limit
 * shapes the answer, and a climb under stated constraints begins at it.
 */
export const budgetForLeastPower = ({ link, powerW }: Problem, method: Method): number =>
  link === 'uplink' || method.activeShare !== null || method.subjectTo?.length ? powerW : UNLIMITED_W

/** A least power that is over the budget by less than this may be the search's own fault. Further seeds are then tried. */
const NEAR_MISS = { factor: 1.25, seeds: 4 }

/** The least power, sought with no regard to the budget, so that a vast one cannot lead the climb astray. */
function cheapestAnswer(problem: Problem, given: Method, retries = NEAR_MISS.seeds): Answer {
  const method: Method = { ...given, objective: CHEAPEST, maximise: null, minimise: null }
  const budgetW = budgetForLeastPower(problem, method)
  const { allocation, trace, ...report } = answerOf(designProblem({ ...problem, powerW: budgetW }, method), method)
  const needed = neededPowerW(problem, method, allocation)
  if (needed > (1 + ROUNDING.long) * problem.powerW) {
    // The seed of a random surface is part of the problem.
    const { optimised, present } = SURFACES[method.surface]
    const mayRetry = retries > 0 && needed < NEAR_MISS.factor * problem.powerW && (optimised || !present)
    return mayRetry
      ? cheapestAnswer(problem, { ...method, seed: method.seed + 1 }, retries - 1)
      : { ...report, trace: [] }
  }
  if (budgetW === problem.powerW) return { ...report, allocation, trace }
  // Each value is ln(budget / power).
  const spare = trace.map((value) => value + Math.log(problem.powerW / UNLIMITED_W))
  return { ...report, allocation, trace: spare.filter((value) => value >= 0) }
}

/** Where the minimum rates take this many times what the circuits draw, the best rate per watt is near the least power. */
const CIRCUITS_NEGLIGIBLE = 100

/** A climb of the rates can miss a budget that is barely enough, so the least power is tried before giving up. */
function answerWithBeams(problem: Problem, method: Method): Answer {
  if (method.objective === CHEAPEST) return cheapestAnswer(problem, method)
  const designed = designProblem(problem, method)
  const answer = answerOf(designed, method)
  const isCostly =
    OBJECTIVES[method.objective].perWatt &&
    designed.minRates.some((rate) => rate > 0) &&
    neededPowerW(problem, method, answer.allocation) > CIRCUITS_NEGLIGIBLE * designed.circuitPowerW
  if ((answer.allocation && !isCostly) || method.method !== 'joint') return answer
  const cheapest = cheapestAnswer(problem, method)
  if (!cheapest.allocation) return answer
  const feasible = { ...cheapest, trace: [] }
  const best = bestFrom(designed, method, [feasible, answer])
  // An objective that is nowhere finite leaves no best. The trial is not infeasible for that, and the check says why it failed.
  return best.allocation ? best : feasible
}

/** The best groups, powers and beams for a surface that is given. */
export const answerUnder = (problem: Problem, method: Method, hold: Hold): Answer =>
  withMemory(() => optimiseBeams(designProblem(problem, method), method, [], { hold }))

export function answerFor(problem: Problem, method: Method): Answer {
  if (method.idealDesign && method.leastAmplitude !== null) {
    // The phases and splits are those of the design, and the elements give them the amplitudes that they really have.
    const { allocation: ideal, ...report } = answerFor(problem, { ...method, leastAmplitude: null })
    if (!ideal) return report
    const diagonal = new Links(problem, undefined, false).surfaceOf(ideal)
    return answerUnder(problem, method, (surface) => surface.headFor(diagonal))
  }
  return engineOf(method, conditionsOf(problem)) === 'beams'
    ? answerWithBeams(problem, method)
    : answerOf(designProblem(problem, method), method)
}
