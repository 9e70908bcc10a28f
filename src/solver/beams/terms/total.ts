import type { Graph, Signal, Term } from '../graph.ts'

/** y = Σ x, over every entry of every input. */
class Total implements Term {
  readonly inputs: Signal[]
  readonly outputs: [Signal]

  constructor(graph: Graph, inputs: Signal[]) {
    this.inputs = inputs
    this.outputs = [graph.signal(1)]
  }

  forward(): void {
    let total = 0
    for (const { values } of this.inputs) for (let at = 0; at < values.length; at++) total += values[at]
    this.outputs[0].values[0] = total
  }

  backward(): void {
    const slope = this.outputs[0].gradient[0]
    for (const { gradient } of this.inputs) for (let at = 0; at < gradient.length; at++) gradient[at] += slope
  }
}

/** The mean of some signals of one length, entry by entry. */
class Average implements Term {
  readonly inputs: Signal[]
  readonly outputs: [Signal]

  constructor(graph: Graph, inputs: Signal[]) {
    this.inputs = inputs
    this.outputs = [graph.signal(inputs[0].values.length)]
  }

  forward(): void {
    const [{ inputs }, into] = [this, this.outputs[0].values.fill(0)]
    for (const { values } of inputs) for (let at = 0; at < into.length; at++) into[at] += values[at] / inputs.length
  }

  backward(): void {
    const [{ inputs }, slopes] = [this, this.outputs[0].gradient]
    for (const { gradient } of inputs)
      for (let at = 0; at < slopes.length; at++) gradient[at] += slopes[at] / inputs.length
  }
}

export const averageOf = (graph: Graph, inputs: Signal[]): Signal => graph.add(new Average(graph, inputs)).outputs[0]

export const totalOf = (graph: Graph, inputs: Signal[]): Signal => graph.add(new Total(graph, inputs)).outputs[0]
