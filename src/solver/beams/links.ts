import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import { Links } from '../links.ts'
import { maskOf } from '../surface/sets.ts'
import { coarsen } from './portable.ts'

/** Above this, a channel's rounding would leak interference that costs rate. */
const COARSE_BELOW_SNR = 1e10

/** Links that are read as they are assigned, so that a large network is not held twice, and without their last bits. */
export class RoundedLinks extends Links {
  private readonly rounds: boolean

  constructor(problem: Problem, method: Method, spendsBudget: boolean, size?: number, copies?: number) {
    // Each of a user's antennas has a path from each of the access point's.
    super(
      { ...problem, antennas: problem.antennas * (problem.userAntennas ?? 1) },
      maskOf(method, problem.elements),
      false,
      size,
      copies,
    )
    const isModest = (amplitude: number): boolean => amplitude * amplitude * problem.powerW < COARSE_BELOW_SNR
    this.rounds = !spendsBudget || this.amplitudes.every(isModest)
    if (this.rounds) [this.direct, this.amplitudes].forEach(coarsen)
  }

  rounded(values: Float64Array): Float64Array {
    const copy = values.slice()
    if (this.rounds) coarsen(copy)
    return copy
  }

  override copy(link: number, into: Float64Array, at: number): void {
    super.copy(link, into, at)
    if (this.rounds) coarsen(into.subarray(at, at + this.values.length))
  }
}
