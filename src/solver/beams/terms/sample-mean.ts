import type { Graph, Signal, Term } from '../graph.ts'
import { exp, log } from '../portable.ts'

/** What an objective f is, of the number x that is climbed in its place. */
export type Scale = 'logarithm' | 'inverse logarithm' | 'lifted'

/**
 * The x of the mean of some samples' objectives, from each one's own x. The objective is e^x for a logarithm, e^−x for
 * that of an inverse, and in proportion to sinh x for a lifted formula.
 */
export class SampleMean implements Term {
  readonly inputs: Signal[]
  readonly outputs: [Signal]
  private readonly scale: Scale
  /** The derivative by each x. */
  private readonly slopes: Float64Array

  constructor(graph: Graph, samples: Signal[], scale: Scale) {
    this.inputs = samples
    this.outputs = [graph.signal(1)]
    this.scale = scale
    this.slopes = graph.signal(samples.length).values
  }

  forward(): void {
    const { scale, outputs } = this
    outputs[0].values[0] = scale === 'lifted' ? this.ofLifted() : this.ofPowers(scale === 'logarithm' ? 1 : -1)
  }

  backward(): void {
    const { inputs, slopes } = this
    for (let at = 0; at < inputs.length; at++) inputs[at].gradient[0] += slopes[at] * this.outputs[0].gradient[0]
  }

  private ofPowers(sign: number): number {
    const { inputs, slopes } = this
    let [most, total] = [-Infinity, 0]
    for (const { values } of inputs) most = Math.max(most, sign * values[0])
    for (let at = 0; at < inputs.length; at++) total += slopes[at] = exp(sign * inputs[at].values[0] - most)
    for (let at = 0; at < inputs.length; at++) slopes[at] /= total
    return sign * (most + log(total / inputs.length))
  }

  private ofLifted(): number {
    const { inputs, slopes } = this
    let mean = 0
    for (let at = 0; at < inputs.length; at++) {
      const rising = exp(inputs[at].values[0])
      mean += (rising - 1 / rising) / (2 * inputs.length)
      slopes[at] = (rising + 1 / rising) / (2 * inputs.length)
    }
    const cosh = Math.sqrt(1 + mean * mean)
    for (let at = 0; at < inputs.length; at++) slopes[at] /= cosh
    return Math.sign(mean) * log(Math.abs(mean) + cosh)
  }
}
