import type { Method } from '../model/method.ts'
import { complexArray, type Problem } from '../model/problem.ts'
import { RandomAddress } from '../model/random.ts'
import { Ascent } from './ascent.ts'
import { Links, TRANSMIT } from './links.ts'
import { Objective, type Aim } from './objective.ts'
import { maskOf, surfaceSet, type SurfaceSet } from './surface/sets.ts'
import { Workspace, type Seating } from './workspace.ts'
import type { Report } from '../model/solution.ts'

/** A seating and a surface, with the objective's value there: negative when the minimum rates do not fit. */
export interface Candidate extends Report {
  seating: Seating
  surface: Float64Array
  value: number
}

export function better(first: Candidate | undefined, second: Candidate): Candidate {
  return first && !(second.value > first.value) ? first : second
}

/** The solver's uses of randomness. Each has its own address, so none depends on what ran before it. */
export const PURPOSE = { noise: 0, starts: 1, search: 2, order: 3, surface: 4, recovery: 5, rounding: 6 }

const NOISE_LENGTH = 1021
let noiseTable: { seed: number; values: Float64Array } | undefined

/** Gaussian values to perturb starts with. Drawing them afresh would cost more than the ascent that follows. */
function noiseFor(seed: number): Float64Array {
  if (noiseTable?.seed !== seed) {
    const { re, im } = complexArray(NOISE_LENGTH)
    RandomAddress.ofSeed(seed).child(PURPOSE.noise).complexNormals(re, im, NOISE_LENGTH)
    noiseTable = { seed, values: re }
  }
  return noiseTable.values
}

/** Everything that the steps of one solve share. */
export class Task {
  readonly problem: Problem
  readonly method: Method
  readonly links: Links
  readonly workspace: Workspace
  readonly ascent: Ascent
  objective: Objective
  readonly surfaces: SurfaceSet
  /** Columns enough for an optimum of a relaxation: its rank exceeds neither a side's links nor √M. */
  readonly relaxedRank: number
  private readonly noise: Float64Array

  constructor(problem: Problem, method: Method) {
    this.problem = problem
    this.method = method
    this.links = new Links(problem, maskOf(method, problem.elements))
    const behind = this.links.sides.filter((side) => side === TRANSMIT).length
    const fullerSide = Math.max(behind, this.links.users - behind)
    this.relaxedRank = Math.max(2, Math.min(fullerSide, Math.ceil(Math.sqrt(problem.elements))))
    const relaxes = method.method === 'paper' || method.bound || method.order !== 'free'
    this.workspace = new Workspace(this.links, relaxes ? this.relaxedRank : 1)
    this.ascent = new Ascent(this.workspace)
    this.objective = new Objective(problem, method)
    this.surfaces = surfaceSet(this.workspace, method, () => this.randomOfCase(PURPOSE.surface))
    this.noise = noiseFor(method.seed)
  }

  /** Does some work with a new objective, changed as asked, so that nothing earlier or later shares its warm starts. */
  valuing<Result>(changes: Partial<Aim>, work: () => Result): Result {
    const own = this.objective
    this.objective = new Objective(this.problem, { ...this.method, ...changes })
    const result = work()
    this.objective = own
    return result
  }

  random(purpose: number): RandomAddress {
    return RandomAddress.ofSeed(this.method.seed).child(purpose)
  }

  /** For baselines that must differ from trial to trial: addressed by the first element of each link as well. */
  randomOfCase(purpose: number): RandomAddress {
    const { cascaded } = this.problem.estimate ?? this.problem.channel
    const bits = new DataView(new ArrayBuffer(8))
    let address = this.random(purpose)
    for (let at = 0; at < cascaded.re.length; at += this.problem.elements) {
      bits.setFloat64(0, cascaded.re[at] + cascaded.im[at] + 0)
      address = address.child(bits.getInt32(0), bits.getInt32(4) >>> 1)
    }
    return address
  }

  seat(seating: Seating): void {
    this.workspace.seat(seating)
    this.objective.seat(seating)
  }

  /** Makes the surface `kept` times itself plus noise of this size. Each `variant` is a different noise. */
  perturb(kept: number, size: number, variant: number): void {
    const { surface, bytes } = this.workspace
    const leap = 1 + ((37 * variant) % (NOISE_LENGTH - 1))
    for (let at = 0, from = variant % NOISE_LENGTH; at < bytes / 8; at++) {
      surface[at] = (kept && kept * surface[at]) + size * this.noise[from]
      from += from + leap < NOISE_LENGTH ? leap : leap - NOISE_LENGTH
    }
  }

  /** The objective's value for a seating under a surface. The objective is left holding its powers. */
  score(seating: Seating, surface: Float64Array): number {
    this.seat(seating)
    this.workspace.load(surface)
    return this.objective.value(this.workspace.measureGains(), this.workspace.slopes)
  }

  /** What the workspace holds after a climb of the objective. */
  capture(value: number): Candidate {
    return {
      seating: this.objective.sortedSeating(),
      surface: this.workspace.save(),
      value,
      trace: this.ascent.trace(),
    }
  }
}
