import { statedOf } from '../../model/formulas/stated.ts'
import { hasFormulas } from '../../model/formulas/texts.ts'
import type { Method } from '../../model/method.ts'
import { builtInOf } from '../../model/objectives.ts'
import type { Problem } from '../../model/problem.ts'
import type { Sample } from '../../model/samples.ts'
import { SURFACES } from '../../model/surfaces.ts'
import { Ascent, type Space } from '../ascent/ascent.ts'
import type { Assignment } from '../assignments/assignment.ts'
import type { Links } from '../links.ts'
import { PURPOSE, randomOfTrial } from '../randomness.ts'
import { surfaceSet, type SurfaceSet } from '../surface/sets.ts'
import { Workspace } from '../workspace.ts'
import { errorsOf, type Errors } from './errors.ts'
import type { Statement } from './formulas/tape.ts'
import { Formulation } from './formulation.ts'
import { Goal } from './goal.ts'
import { Graph, reserveScratch, type Scratch } from './graph.ts'
import { networkOf, seatingOf } from './network.ts'
import { OBJECTIVES, type Objective } from './objectives.ts'
import { Receivers } from './receivers.ts'
import { hardwareOf } from './surfaces/index.ts'
import type { SurfaceModel } from './surfaces/surface.ts'
import { formOf, type Form } from './transmitters/index.ts'
import { mostUncrowded } from './transmitters/precoder.ts'

/** The stiff directions of the penalties need a longer memory than a function of gains does. */
const ASCENT_LIMITS = { memory: 8, iterations: 400 }

/** Power control that keeps less than this share of what a climb reached has lost the answer. */
const KEPT = 0.5

/** Uneven groups and time switching give each assignment a network of its own, and only the latest can matter. */
const MOST_FORMULATIONS = 16

/** Gives the head of a surface that is not to be optimised. */
export type Hold = (surface: SurfaceModel) => Float64Array

export interface Given {
  hold?: Hold
  /** Further channels, beside the problem's own: a statistical design's samples, or the mean of a robust one's. */
  samples?: Sample[]
  /** Of a robust design: the size of each link's error. */
  errors?: Sample
}

/** Everything that the climbs of one solve share. */
export class Context {
  readonly problem: Problem
  readonly method: Method
  /** A stated objective stands in the sum-rate's place. */
  readonly objective: Objective
  /** Of the users alone. The workspace has a seat for every receiver. */
  readonly links: Links
  readonly receivers: Receivers
  readonly statement?: Statement
  readonly workspace: Workspace
  readonly surface: SurfaceModel
  readonly surfaces: SurfaceSet
  readonly ascent: Ascent
  readonly form: Form
  /** The surface of every climb, if it is given. */
  readonly held?: Float64Array
  /** Every assignment has the same network. */
  private readonly isSeatedAlike: boolean
  private readonly errors?: Errors
  private readonly space: Space
  private readonly scratch: Scratch
  private readonly formulations = new Map<string, Formulation>()
  /** The most that any climb reached, and power control then lost. */
  private lost = 0

  constructor(problem: Problem, method: Method, { hold, samples, errors }: Given = {}) {
    this.problem = problem
    this.method = method
    this.objective = OBJECTIVES[builtInOf(method.objective)]
    const receivers = new Receivers(problem, method, this.objective.raises !== 'none', samples)
    const { links } = receivers
    const { antennas, userAntennas = 1 } = problem
    const hardware = hardwareOf(method)
    // Room for each receiving and sending antenna's weight in each beam, and for the shares and powers.
    const beams = (links.users + links.subchannels) * userAntennas
    const rows = Math.min(links.size * userAntennas, method.beams === 'optimised' ? mostUncrowded(antennas) : Infinity)
    const room = 2 * beams * (rows + antennas) + 8 * links.users + hardware.room(receivers.problem, method)
    this.receivers = receivers
    this.links = receivers.users
    this.statement = hasFormulas(method) ? statedOf(problem, method) : undefined
    this.workspace = new Workspace(links, 1, 8 * Math.ceil(room / 8 + 1))
    this.surface = hardware.model(this.workspace, links, receivers.problem, method)
    const { point, gradient, preconditioner, capacity } = this.workspace
    this.space = { point, gradient, preconditioner, capacity, bytes: capacity }
    this.ascent = new Ascent(this.space, ASCENT_LIMITS)
    this.scratch = reserveScratch()
    this.isSeatedAlike = this.links.users === this.links.served && !SURFACES[method.surface].switchesInTime
    this.held = hold?.(this.surface)
    this.errors = errors && errorsOf(problem, method, this.workspace, errors)
    this.form = formOf(problem, method)
    this.surfaces = surfaceSet(this.workspace, method, () => randomOfTrial(problem, method, PURPOSE.surface))
  }

  newGraph(): Graph {
    return new Graph(this.space, this.scratch)
  }

  /** Puts the workspace at an assignment, and gives its formulation, whose point is still to be set. */
  enter(assignment: Assignment, geometry = this.surfaces.geometry, form = this.form): Formulation {
    const seated = this.receivers.seatedThroughout(assignment)
    this.workspace.assign(seated)
    this.surface.assign?.(seated)
    const key = this.isSeatedAlike ? form : `${form} ${seatingOf(this.links, this.method, assignment)}`
    const formulation = this.formulations.get(key) ?? this.formulate(assignment, form)
    if (this.formulations.size > MOST_FORMULATIONS) this.formulations.clear()
    this.formulations.set(key, formulation)
    formulation.goal.assign(assignment)
    formulation.geometry = geometry
    formulation.isFrozen = false
    formulation.graph.enter()
    return formulation
  }

  noteLoss(reached: number, kept: number): void {
    if (!(kept >= KEPT * reached)) this.lost = Math.max(this.lost, reached)
  }

  /** A failed trial is counted and shown, where a poor answer would pass for a true one. */
  refuseIfLost(value: number): void {
    if (this.lost > 0 && !(value >= KEPT * this.lost))
      throw new Error(`The search reached ${this.lost}, but its answer has only ${Math.max(value, 0)}`)
  }

  formulate(assignment: Assignment, form: Form, graph = this.newGraph(), surface = this.surface): Formulation {
    const { problem, method, links, surfaces, receivers, statement, errors } = this
    const network = networkOf(links, method, problem, assignment)
    const goal = new Goal(problem, method, this.objective, network, assignment)
    return new Formulation(
      graph,
      { problem, method, surface, network, goal, form, receivers, statement, errors },
      surfaces.geometry,
    )
  }
}
