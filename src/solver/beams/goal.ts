import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import { sum } from '../../model/units.ts'
import type { Assignment } from '../assignments/assignment.ts'
import type { Network } from './network.ts'
import type { Objective } from './objectives.ts'
import { exp, log } from './portable.ts'
import { clustersOf } from './streams.ts'

function givenSharesOf({ groups, slots }: Network, { strongShare, equalPower }: Method): number[] | undefined {
  if (strongShare === null) return equalPower ? slots.map(() => 1 / slots.length) : undefined
  const logRatio = log((1 - strongShare) / strongShare)
  const clusters = groups.flatMap(({ streams }) => clustersOf(streams))
  return clusters.flatMap((streams) => {
    const parts = streams.map((_, place) => exp((logRatio > 0 ? place - streams.length : place) * logRatio))
    return parts.map((part) => part / sum(parts) / clusters.length)
  })
}

/** What is sought of a network. Its lists are by slot, and follow the assignment. */
export class Goal {
  readonly objective: Objective
  readonly powerW: number
  readonly circuitPowerW: number
  readonly hasMinimums: boolean
  /** In nats. */
  readonly minimums: number[] = []
  readonly weights: number[] = []
  /** By user. */
  readonly slots: number[] = []
  /** By stream, where the method holds each to a share of the power. */
  readonly givenShares?: number[]
  private readonly problem: Problem

  constructor(problem: Problem, method: Method, objective: Objective, network: Network, assignment: Assignment) {
    this.problem = problem
    this.objective = objective
    this.powerW = problem.powerW
    this.circuitPowerW = problem.circuitPowerW
    this.hasMinimums = problem.minRates.some((rate) => rate > 0)
    this.givenShares = givenSharesOf(network, method)
    this.assign(assignment)
  }

  assign(assignment: Assignment): void {
    const { minRates, weights } = this.problem
    assignment.forEach((user, slot) => {
      this.minimums[slot] = (minRates[user] ?? 0) * Math.LN2
      this.slots[user] = slot
      this.weights[slot] = weights?.[user] ?? 1
    })
  }
}
