import type { Graph, MatrixSignal, Signal, Term } from '../graph.ts'

/** A stream's beam is that of a column, times one of the roots of its cluster's shares. A beam of its own has no roots. */
export interface Sharing {
  column: number
  roots?: Signal
  place: number
}

/** wₛ = aₛ b, for the beam b of the stream's cluster. Beams are [antenna][cluster], and then [antenna][stream]. */
export class SharedBeams implements Term {
  readonly inputs: [MatrixSignal, ...Signal[]]
  readonly outputs: [MatrixSignal]
  private readonly sharings: Sharing[]

  constructor(graph: Graph, beams: MatrixSignal, sharings: Sharing[]) {
    this.inputs = [beams, ...new Set(sharings.flatMap(({ roots }) => roots ?? []))]
    this.outputs = [graph.matrix(beams.matrix.rows, sharings.length)]
    this.sharings = sharings
  }

  forward(): void {
    const [from, into, { sharings }] = [this.inputs[0].values, this.outputs[0].values, this]
    for (let row = 0, at = 0; row < from.length; row += 2 * this.inputs[0].matrix.columns) {
      for (const { column, roots, place } of sharings) {
        const root = roots ? roots.values[place] : 1
        into[at++] = root * from[row + 2 * column]
        into[at++] = root * from[row + 2 * column + 1]
      }
    }
  }

  backward(): void {
    const [{ values, gradient, matrix }, slopes] = [this.inputs[0], this.outputs[0].gradient]
    for (let row = 0, at = 0; row < values.length; row += 2 * matrix.columns) {
      for (const { column, roots, place } of this.sharings) {
        for (let part = row + 2 * column; part < row + 2 * column + 2; part++, at++) {
          gradient[part] += (roots ? roots.values[place] : 1) * slopes[at]
          if (roots) roots.gradient[place] += values[part] * slopes[at]
        }
      }
    }
  }
}
