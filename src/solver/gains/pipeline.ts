import { allAssignments } from './assignment/enumerate.ts'
import { MatchingGame } from './assignment/matching.ts'
import { ORDERS } from './assignment/orders.ts'
import { searchAssignment } from './assignment/search.ts'
import { solveJoint, solveJointInOrder } from './joint.ts'
import { turned } from './starts.ts'
import { solveInOrder } from '../paper/noma.ts'
import { alternate } from '../paper/oma.ts'
import { alignedSurface, initialSurface } from '../paper/starts.ts'
import { holdsOrders } from '../support.ts'
import { withMemory } from '../ascent/memory.ts'
import { containedMethods } from './contained.ts'
import { better, Context, type Candidate } from './context.ts'
import type { Assignment } from './workspace.ts'

/**
 * A method as three independent choices: the assignments to try, the orders to try for each, and the optimiser.
 * What an optimiser returns depends only on the pairs and order that it is given, never on what ran before it.
 * So an exhaustive search holds the very result of every choice that it covers.
 */
export class Pipeline {
  private readonly context: Context
  private initialSurface?: Float64Array
  private alignedSurface?: Float64Array

  constructor(context: Context) {
    this.context = context
  }

  /** The method's own answer, unless a method that it contains has a better one. */
  run(): Candidate {
    const { problem, method } = this.context
    const contained = containedMethods(problem, method).map((narrower) =>
      withMemory(() => new Pipeline(new Context(problem, narrower)).run()),
    )
    return contained.reduce(better, this.runAlone())
  }

  private runAlone(): Candidate {
    const { context } = this
    const { assignment: rule, order } = context.method
    const searches = rule === 'search' || (rule === 'exhaustive' && this.freesOrder)
    let best = searches ? context.withObjective({}, () => searchAssignment(context)) : undefined
    if (best && rule === 'search' && order === 'free') return best
    for (const assignment of best && rule === 'search' ? [best.assignment] : this.assignments()) {
      const pairs = turned(assignment, (subchannel) => assignment[2 * subchannel] > assignment[2 * subchannel + 1])
      best = context.withObjective({}, () => this.candidates(pairs)).reduce(better, best)
    }
    return best as Candidate
  }

  private get freesOrder(): boolean {
    const { method, order } = this.context.method
    return method === 'joint' && (order === 'free' || order === 'exhaustive')
  }

  private get initial(): Float64Array {
    return (this.initialSurface ??= initialSurface(this.context))
  }

  private get aligned(): Float64Array {
    return (this.alignedSurface ??= alignedSurface(this.context))
  }

  private assignments(): Iterable<Assignment> {
    const { context } = this
    const { sides } = context.links
    const users = [...sides.keys()]
    const opposite = (first: number, second: number): boolean => sides[first] !== sides[second]
    switch (context.method.assignment) {
      case 'matching':
        return [new MatchingGame(context, this.aligned).general()]
      case 'lma':
        return [new MatchingGame(context, this.initial).oppositeSides()]
      case 'sma':
        return [new MatchingGame(context, this.initial).sameSides()]
      case 'best-lma':
        return allAssignments(users, opposite)
      case 'best-sma':
        return [...allAssignments(users)].filter((assignment) =>
          assignment.some((user, slot) => !opposite(user, assignment[slot ^ 1])),
        )
      case 'exhaustive':
        return allAssignments(users)
      default:
        return [(context.problem.groups ?? []).flat()]
    }
  }

  private candidates(pairs: Assignment): Candidate[] {
    const { context } = this
    const { method, order } = context.method
    const free = this.freesOrder ? [solveJoint(context, pairs)] : []
    if (order === 'free') return method === 'paper' ? [alternate(context, pairs, this.aligned)] : free
    const orders = holdsOrders(context.method) ? [...ORDERS[order](context, pairs, this.initial)] : []
    const solveFor = (assignment: Assignment): Candidate =>
      method === 'paper' ? solveInOrder(context, assignment, this.initial) : solveJointInOrder(context, assignment)
    return [...free, ...orders.map(solveFor)]
  }
}
