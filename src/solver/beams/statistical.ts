/** One surface for many channels. Each sample has beams, powers and times of its own, as each trial will have. */
import type { Hardware } from '../../model/check-surface.ts'
import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import type { Sample } from '../../model/samples.ts'
import type { Allocation } from '../../model/solution.ts'
import type { Geometry } from '../ascent/geometry.ts'
import { assignmentOf, type Assignment } from '../assignments/assignment.ts'
import { engineOf } from '../engines.ts'
import { Objective } from '../gains/objective.ts'
import { range } from '../lists.ts'
import { addNoise, PURPOSE, randomOf } from '../randomness.ts'
import { CLIMB, FLOOR, GAP } from '../settings.ts'
import { conditionsOf } from '../support.ts'
import { Alternatives } from '../surface/alternatives.ts'
import { freeze } from '../surface/freeze.ts'
import { roundSurface } from '../surface/rounding.ts'
import { Context } from './context.ts'
import { MOST_SWEEPS, sweep } from './discrete.ts'
import type { Formulation } from './formulation.ts'
import type { Graph, Signal, Snapshot } from './graph.ts'
import type { Group } from './network.ts'
import { coarsen } from './portable.ts'
import { openingOf, startsFor } from './starts.ts'
import type { Amplifiers, Attached, SurfaceArrays } from './surfaces/surface.ts'
import { ClosedForm } from './terms/closed-form.ts'
import { SampleMean } from './terms/sample-mean.ts'
import { averageOf, totalOf } from './terms/total.ts'

/** The samples' own noise is far larger than what more rounds, roundings or digits could gain. */
const EFFORT = { rounds: 3, roundings: 4, tolerance: CLIMB.roughBeams }

export class Design {
  readonly graph: Graph
  private readonly context: Context
  private readonly assignment: Assignment
  private readonly responses: Signal
  /** One for each sample, unless powers and times have a closed form. */
  private readonly formulations: Formulation[] = []
  private readonly hasClosedForm: boolean
  private geometry: Geometry

  constructor(context: Context, assignment: Assignment) {
    const { surface, receivers, workspace, statement, objective } = context
    const graph = (this.graph = context.newGraph())
    this.context = context
    this.assignment = assignment
    this.hasClosedForm = engineOf(context.method, conditionsOf(context.problem)) === 'gains'
    this.geometry = context.surfaces.geometry
    const { responses, amplifiers } = surface.attach(graph, () => this.geometry)
    this.responses = responses
    const samples = receivers
      .copiesIn(responses)
      .map((own, copy) =>
        this.valueOf({ responses: own, amplifiers: amplifiers && this.amplifiersIn(amplifiers, copy) }),
      )
    const scale = statement?.objective ? 'lifted' : objective.raises === 'none' ? 'inverse logarithm' : 'logarithm'
    // Under a logarithm, a sample that misses a constraint fades from the mean, as a trial without a solution counts as 0.
    const within = samples.map(({ aims, all }) => totalOf(graph, scale === 'logarithm' ? all : aims))
    graph.maximise(graph.add(new SampleMean(graph, within, scale)).outputs[0])
    if (scale !== 'logarithm') {
      const penalties = samples.map(({ aims, all }) =>
        totalOf(
          graph,
          all.filter((own) => !aims.includes(own)),
        ),
      )
      graph.maximise(averageOf(graph, penalties))
    }
    workspace.assign(receivers.seatedThroughout(assignment))
    surface.assign?.(workspace.assignment)
  }

  /** The surface with the best mean from this head, or from one that is aimed at everyone in every sample. */
  best(head: Float64Array): Float64Array {
    const { surface, surfaces } = this.context
    const climbs = [head, this.aimedAtAll()].map((start) => {
      this.begin(start)
      return this.kept(this.climb())
    })
    const { at } = highest(climbs)
    return (surfaces.discrete ? this.rounded(at, surfaces.discrete) : at).point.subarray(0, surface.size)
  }

  /** The summands of one sample's function, and those of them that are its objective's. */
  private valueOf(attached: Attached): { aims: Signal[]; all: Signal[] } {
    const { context, graph, assignment } = this
    const { problem, method, objective } = context
    if (this.hasClosedForm) {
      const gainFunction = new Objective(problem, method)
      gainFunction.assign(assignment)
      const { minRates, weights = minRates.map(() => 1), powerW } = problem
      const rates = minRates.map((rate) => rate * Math.LN2)
      const atMinimums = { ...problem, rates, weights, slots: [...rates.keys()], power: powerW }
      const least = objective.raises === 'none' ? undefined : objective.value(atMinimums)
      const { outputs } = graph.add(new ClosedForm(graph, attached.responses, assignment.length, gainFunction, least))
      return { aims: outputs, all: outputs }
    }
    const part = graph.part()
    const formulation = context.formulate(assignment, context.form, part, {
      ...context.surface,
      attach: () => attached,
    })
    this.formulations.push(formulation)
    return { aims: formulation.aims, all: graph.include(part) }
  }

  /** As one sample meets them. They are shared, so the first sample alone sets their gain at a start. */
  private amplifiersIn({ noises, output, scale }: Amplifiers, copy: number): Amplifiers {
    const [{ links, receivers }, { graph }] = [this.context, this]
    const seats = noises.length / receivers.links.copies
    const shifted = (group: Group): Group => ({ ...group, subchannel: copy * links.subchannels + group.subchannel })
    return {
      noises: noises.slice(copy * seats, (copy + 1) * seats),
      output: (part, network, ...sent) => output(part, { ...network, groups: network.groups.map(shifted) }, ...sent),
      scale(factor) {
        if (copy > 0) return
        scale(factor)
        graph.evaluate()
      },
    }
  }

  aimedAtAll(): Float64Array {
    const { workspace, method, problem, surface } = this.context
    const roles = [...problem.sides.map(() => 'user'), ...(problem.listeners?.roles ?? [])]
    addNoise(workspace.surface, workspace.bytes / 8, method.seed, 0, FLOOR.noise, 0)
    workspace.assignment.forEach((receiver, seat) => roles[receiver] !== 'eavesdropper' && workspace.aimAt(seat, 1))
    return surface.headFor(workspace.save())
  }

  begin(head: Float64Array): void {
    const { context, graph, assignment } = this
    graph.enter()
    context.workspace.point.set(head)
    coarsen(context.workspace.point.subarray(0, head.length))
    graph.begin()
    graph.evaluate()
    const [start] = startsFor(context, assignment, 1)
    for (const formulation of this.formulations) formulation.begin(openingOf(context, formulation.network, start))
  }

  private climb(rounds = EFFORT.rounds): number {
    const { graph, context } = this
    for (let round = 1; ; round++) {
      const value = context.ascent.climb(graph, { tolerance: EFFORT.tolerance })
      if (round === rounds || graph.learn() <= GAP.rough) return value
      graph.reopen(0)
    }
  }

  private kept(value: number): Climbed {
    return { value, at: this.graph.save() }
  }

  /** The best of a few roundings, each improved one element at a time. */
  private rounded(smooth: Snapshot, hardware: Hardware): Snapshot {
    const { context, graph, responses } = this
    const { workspace, method } = context
    const [alternatives, random] = [new Alternatives(hardware), randomOf(method, PURPOSE.rounding)]
    const roundings = range(EFFORT.roundings).map((variant) => {
      graph.restore(smooth)
      roundSurface(workspace, hardware, variant > 0 ? random.child(variant) : undefined)
      for (let sweeps = 0; ; sweeps++) {
        this.geometry = freeze(workspace, hardware)
        const value = this.climb(1)
        if (sweeps === MOST_SWEEPS || !sweep(context, { graph, responses }, alternatives)) return this.kept(value)
      }
    })
    return highest(roundings).at
  }
}

interface Climbed {
  value: number
  at: Snapshot
}

const highest = (climbs: Climbed[]): Climbed =>
  climbs.reduce((held, other) => (other.value > held.value || Number.isNaN(held.value) ? other : held))

/** The surface with the best mean objective over the problem's channel and these others, in the groups and order of `start`, whose surface is passive, diagonal and lossless. */
export function surfaceForAll(problem: Problem, method: Method, samples: Sample[], start: Allocation): SurfaceArrays {
  const context = new Context(problem, method, { samples })
  const design = new Design(context, assignmentOf(start.groups, context.links))
  return context.surface.arraysOf(design.best(context.surface.headFor(context.links.surfaceOf(start))))
}
