import { givenAssignment, inGroups, rankedBy, type Assignment } from '../assignments/assignment.ts'
import { allAssignments } from '../assignments/enumerate.ts'
import { isPaired } from '../engines.ts'
import { MatchingGame } from './assignment/matching.ts'
import { ORDERS } from './assignment/orders.ts'
import { searchAssignment } from './assignment/search.ts'
import { solveJoint, solveJointInOrder } from './joint.ts'
import { solveInOrder } from '../paper/noma.ts'
import { alternate } from '../paper/oma.ts'
import { alignedSurface, initialSurface } from '../paper/starts.ts'
import { holdsOrders } from '../support.ts'
import { better, Context, type Candidate } from './context.ts'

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

  run(): Candidate {
    const { context } = this
    const { assignment: rule, order } = context.method
    const searches = rule === 'search' || (rule === 'exhaustive' && this.freesOrder)
    let best = searches ? context.withObjective({}, () => searchAssignment(context)) : undefined
    if (best && rule === 'search' && order === 'free') return best
    for (const assignment of best && rule === 'search' ? [best.assignment] : this.assignments()) {
      const groups = rankedBy(assignment, context.links, (slot) => -assignment[slot])
      best = context.withObjective({}, () => this.candidates(groups)).reduce(better, best)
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

  /** Those that the method's rule names. */
  assignments(): Iterable<Assignment> {
    const { context } = this
    const { links } = context
    const opposite = ([first, second]: number[]): boolean => links.sides[first] !== links.sides[second]
    switch (context.method.assignment) {
      case 'matching':
        return [new MatchingGame(context, this.aligned).general()]
      case 'lma':
        return [new MatchingGame(context, this.initial).oppositeSides()]
      case 'sma':
        return [new MatchingGame(context, this.initial).sameSides()]
      case 'best-lma':
        return allAssignments(links, opposite)
      case 'best-sma':
        return [...allAssignments(links)].filter((assignment) => !inGroups(assignment, 2).every(opposite))
      case 'exhaustive':
        return allAssignments(links)
      default:
        return [givenAssignment(context.problem, links)]
    }
  }

  private candidates(pairs: Assignment): Candidate[] {
    const { context } = this
    const { method, order } = context.method
    const free = this.freesOrder ? [solveJoint(context, pairs)] : []
    if (order === 'free') return method === 'paper' ? [alternate(context, pairs, this.aligned)] : free
    const orders =
      order !== 'given' && holdsOrders(context.method) && isPaired(context.problem)
        ? [...ORDERS[order](context, pairs, this.initial)]
        : []
    const solveFor = (assignment: Assignment): Candidate =>
      method === 'paper' ? solveInOrder(context, assignment, this.initial) : solveJointInOrder(context, assignment)
    return [...free, ...orders.map(solveFor)]
  }
}
