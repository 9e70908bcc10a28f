import { allAssignments } from './assignment/enumerate.ts'
import { MatchingGame } from './assignment/matching.ts'
import { ORDERS } from './assignment/orders.ts'
import { searchAssignment } from './assignment/search.ts'
import { solveJoint, solveJointInOrder } from './joint/joint.ts'
import { turned } from './joint/starts.ts'
import { solveInOrder } from './paper/noma.ts'
import { alternate } from './paper/oma.ts'
import { alignedSurface, initialSurface } from './paper/starts.ts'
import { holdsOrders } from './support.ts'
import { better, type Candidate, type Task } from './task.ts'
import type { Seating } from './workspace.ts'

/**
 * A method as three independent choices: the assignments to try, the orders to try for each, and the optimiser.
 * What an optimiser returns depends only on the pairs and order that it is given, never on what ran before it.
 * So an exhaustive search holds the very result of every choice that it covers.
 */
export class Pipeline {
  private readonly task: Task
  private initialSurface?: Float64Array
  private alignedSurface?: Float64Array

  constructor(task: Task) {
    this.task = task
  }

  run(): Candidate {
    const { task } = this
    const { assignment, order } = task.method
    const searches = assignment === 'search' || (assignment === 'exhaustive' && this.freesOrder)
    let best = searches ? task.valuing({}, () => searchAssignment(task)) : undefined
    if (best && assignment === 'search' && order === 'free') return best
    for (const seating of best && assignment === 'search' ? [best.seating] : this.assignments()) {
      const pairs = turned(seating, (subchannel) => seating[2 * subchannel] > seating[2 * subchannel + 1])
      best = task.valuing({}, () => this.candidates(pairs)).reduce(better, best)
    }
    return best as Candidate
  }

  private get freesOrder(): boolean {
    const { method, order } = this.task.method
    return method === 'joint' && (order === 'free' || order === 'exhaustive')
  }

  private get initial(): Float64Array {
    return (this.initialSurface ??= initialSurface(this.task))
  }

  private get aligned(): Float64Array {
    return (this.alignedSurface ??= alignedSurface(this.task))
  }

  private assignments(): Iterable<Seating> {
    const { task } = this
    const { sides } = task.links
    const users = [...sides.keys()]
    const opposite = (first: number, second: number): boolean => sides[first] !== sides[second]
    switch (task.method.assignment) {
      case 'matching':
        return [new MatchingGame(task, this.aligned).general()]
      case 'lma':
        return [new MatchingGame(task, this.initial).oppositeSides()]
      case 'sma':
        return [new MatchingGame(task, this.initial).sameSides()]
      case 'best-lma':
        return allAssignments(users, opposite)
      case 'best-sma':
        return [...allAssignments(users)].filter((seating) =>
          seating.some((user, slot) => !opposite(user, seating[slot ^ 1])),
        )
      case 'exhaustive':
        return allAssignments(users)
      default:
        return [(task.problem.pairs ?? []).flat()]
    }
  }

  private candidates(pairs: Seating): Candidate[] {
    const { task } = this
    const { method, order } = task.method
    const free = this.freesOrder ? [solveJoint(task, pairs)] : []
    if (order === 'free') return method === 'paper' ? [alternate(task, pairs, this.aligned)] : free
    const orders = holdsOrders(task.method) ? [...ORDERS[order](task, pairs, this.initial)] : []
    const solveFor = (seating: Seating): Candidate =>
      method === 'paper' ? solveInOrder(task, seating, this.initial) : solveJointInOrder(task, seating)
    return [...free, ...orders.map(solveFor)]
  }
}
