import { FLOOR } from '../../settings.ts'
import type { Errors } from '../errors.ts'
import type { Graph, Signal, Term } from '../graph.ts'

/**
 * hₛ = h̄ + σ nₛ for each sample s and each path, with σ² = a ‖v‖² + b. v is the surface towards the path's
 * side, and a and b are the variances of the error at one element and on the direct link.
 */
export class PossibleResponses implements Term {
  readonly inputs: [mean: Signal, surface: Signal]
  readonly outputs: Signal[]
  private readonly errors: Errors
  // By path.
  private readonly ofElement: Float64Array
  private readonly ofDirect: Float64Array
  private readonly sizes: Float64Array

  constructor(graph: Graph, inputs: PossibleResponses['inputs'], errors: Errors) {
    const paths = inputs[0].values.length / 2
    this.inputs = inputs
    this.outputs = errors.noises.map(() => graph.signal(2 * paths))
    this.errors = errors
    this.ofElement = new Float64Array(paths)
    this.ofDirect = new Float64Array(paths)
    this.sizes = graph.signal(paths).values
  }

  enter(): void {
    this.errors.variances(this.ofElement, this.ofDirect)
  }

  forward(): void {
    const { ofElement, ofDirect, sizes, outputs } = this
    const [{ noises, workspace }, mean, surface] = [this.errors, this.inputs[0].values, this.inputs[1].values]
    const energies = [0, 0]
    for (let at = 0; at < surface.length; at++) energies[Number(2 * at >= surface.length)] += surface[at] * surface[at]
    for (let path = 0; path < sizes.length; path++)
      sizes[path] = Math.sqrt(ofElement[path] * energies[workspace.sides[path]] + ofDirect[path] + FLOOR.gain)
    for (let sample = 0; sample < noises.length; sample++) {
      const [into, noise] = [outputs[sample].values, noises[sample]]
      for (let at = 0; at < into.length; at++) into[at] = mean[at] + sizes[at >> 1] * noise[at]
    }
  }

  backward(): void {
    const { ofElement, sizes, outputs } = this
    const [{ noises, workspace }, [mean, surface]] = [this.errors, this.inputs]
    // Twice the derivative by each side's ‖v‖².
    const bySide = [0, 0]
    for (let at = 0; at < mean.gradient.length; at++) {
      let [byMean, bySize] = [0, 0]
      for (let sample = 0; sample < noises.length; sample++) {
        byMean += outputs[sample].gradient[at]
        bySize += outputs[sample].gradient[at] * noises[sample][at]
      }
      mean.gradient[at] += byMean
      bySide[workspace.sides[at >> 1]] += (bySize * ofElement[at >> 1]) / sizes[at >> 1]
    }
    const { values, gradient } = surface
    for (let at = 0; at < values.length; at++) gradient[at] += bySide[Number(2 * at >= values.length)] * values[at]
  }
}
