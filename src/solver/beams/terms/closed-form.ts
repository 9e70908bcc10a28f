import type { GainFunction } from '../../gains/landscape.ts'
import { FLOOR } from '../../settings.ts'
import type { Graph, Signal, Term } from '../graph.ts'
import { log } from '../portable.ts'

/** Where the minimum rates need more than the budget, a value falls as this power of the budget over the need. */
const STEEPNESS = 4

/**
 * ln F(G), where G = ‖h‖² of each slot and F is the objective under the best order, powers and times. A negative F is
 * ln(budget / need), and then the logarithm falls away from that of `least`, the value of the minimum rates alone.
 * With no `least`, F is a logarithm already.
 */
export class ClosedForm implements Term {
  readonly inputs: [Signal]
  readonly outputs: [Signal]
  private readonly objective: GainFunction
  private readonly least?: number
  private readonly gains: Signal
  private readonly slopes: Float64Array
  /** The derivative by F. */
  private factor = 1

  constructor(graph: Graph, responses: Signal, slots: number, objective: GainFunction, least?: number) {
    this.inputs = [responses]
    this.outputs = [graph.signal(1)]
    this.objective = objective
    this.least = least
    this.gains = graph.signal(slots)
    this.slopes = graph.signal(slots).values
    graph.measureBy('powers', this.gains)
  }

  forward(): void {
    const [responses, gains, { least }] = [this.inputs[0].values, this.gains.values, this]
    const width = responses.length / gains.length
    for (let slot = 0, at = 0; slot < gains.length; slot++) {
      gains[slot] = 0
      for (; at < width * (slot + 1); at++) gains[slot] += responses[at] * responses[at]
    }
    const value = this.objective.value(gains, this.slopes)
    this.factor = least === undefined ? 1 : value < 0 ? STEEPNESS : 1 / (value + FLOOR.gain)
    this.outputs[0].values[0] =
      least === undefined ? value : log((value < 0 ? least : value) + FLOOR.gain) + STEEPNESS * Math.min(value, 0)
  }

  backward(): void {
    const [{ values, gradient }, byGain] = [this.inputs[0], this.gains.gradient]
    const width = values.length / byGain.length
    for (let slot = 0, at = 0; slot < byGain.length; slot++) {
      byGain[slot] = this.outputs[0].gradient[0] * this.factor * this.slopes[slot]
      for (; at < width * (slot + 1); at++) gradient[at] += 2 * byGain[slot] * values[at]
    }
  }
}
