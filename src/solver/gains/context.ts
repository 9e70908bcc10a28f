import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import type { RandomAddress } from '../../model/random.ts'
import { Ascent, type Effort } from '../ascent/ascent.ts'
import type { Geometry } from '../ascent/geometry.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { Links, TRANSMIT } from '../links.ts'
import { GainLandscape, type GainFunction } from './landscape.ts'
import { Objective, type ObjectiveOptions, type Settlement } from './objective.ts'
import { addNoise, PURPOSE, randomOf, randomOfTrial } from '../randomness.ts'
import { maskOf, surfaceSet, type SurfaceSet } from '../surface/sets.ts'
import { Workspace } from '../workspace.ts'
import type { Report } from '../../model/solution.ts'

/** An assignment and a surface, with the objective's value there: negative when the minimum rates do not fit. */
export interface Candidate extends Report {
  assignment: Assignment
  surface: Float64Array
  value: number
}

export function better(first: Candidate | undefined, second: Candidate): Candidate {
  return first && !(second.value > first.value) ? first : second
}

export const highestFirst = (first: Candidate, second: Candidate): number => second.value - first.value

/** A longer memory costs more time than it saves. */
const ASCENT_LIMITS = { memory: 4, iterations: 500 }

/** Everything that the steps of one solve share. */
export class Context {
  readonly problem: Problem
  readonly method: Method
  readonly links: Links
  readonly workspace: Workspace
  private readonly ascent: Ascent
  objective: Objective
  readonly surfaces: SurfaceSet
  /** Columns enough for an optimum of a relaxation: its rank exceeds neither a side's links nor √M. */
  readonly relaxedRank: number

  constructor(problem: Problem, method: Method) {
    this.problem = problem
    this.method = method
    this.links = new Links(problem, maskOf(method, problem.elements))
    const behind = this.links.sides.filter((side) => side === TRANSMIT).length
    const fullerSide = problem.antennas * Math.max(behind, this.links.served - behind)
    this.relaxedRank = Math.max(2, Math.min(fullerSide, Math.ceil(Math.sqrt(problem.elements))))
    const relaxes = method.method === 'paper' || method.bound || method.order !== 'free'
    this.workspace = new Workspace(this.links, relaxes ? this.relaxedRank : 1)
    this.ascent = new Ascent(this.workspace, ASCENT_LIMITS)
    this.objective = new Objective(problem, method)
    this.surfaces = surfaceSet(this.workspace, method, () => randomOfTrial(problem, method, PURPOSE.surface))
  }

  /** Does some work with a new objective, changed as asked, so that nothing earlier or later shares its warm starts. */
  withObjective<Result>(changes: Partial<ObjectiveOptions>, work: () => Result): Result {
    const own = this.objective
    this.objective = new Objective(this.problem, { ...this.method, ...changes })
    const result = work()
    this.objective = own
    return result
  }

  random(purpose: number): RandomAddress {
    return randomOf(this.method, purpose)
  }

  assign(assignment: Assignment): void {
    this.workspace.assign(assignment)
    this.objective.assign(assignment)
  }

  /** Makes the surface `kept` times itself plus noise of this size. Each `variant` is a different noise. */
  perturb(kept: number, size: number, variant: number): void {
    const { surface, bytes } = this.workspace
    addNoise(surface, bytes / 8, this.method.seed, kept, size, variant)
  }

  /** The objective's value for an assignment under a surface. The workspace is left with its gains and slopes. */
  score(assignment: Assignment, surface: Float64Array): number {
    this.assign(assignment)
    this.workspace.load(surface)
    return this.objective.value(this.workspace.measureGains(), this.workspace.slopes)
  }

  /** As `score`, with the order, the powers and the times. */
  settle(assignment: Assignment, surface: Float64Array): Settlement {
    this.assign(assignment)
    this.workspace.load(surface)
    return this.objective.settle(this.workspace.measureGains(), this.workspace.slopes)
  }

  /** Climbs from the workspace's surface, and leaves the last surface there with its gains and slopes. */
  climb(objective: GainFunction, geometry: Geometry, effort: Effort): number {
    return this.ascent.climb(new GainLandscape(this.workspace, objective, geometry), effort)
  }

  /** What the workspace holds after a climb of the objective. */
  capture(value: number): Candidate {
    return {
      assignment: this.objective.ordered(this.workspace.gains),
      surface: this.workspace.save(),
      value,
      trace: this.ascent.trace(),
      stop: this.ascent.stop,
    }
  }
}
