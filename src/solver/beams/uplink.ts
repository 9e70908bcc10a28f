import type { Form } from './form.ts'
import { Matrix } from './matrix.ts'
import { Cell, type Network } from './network.ts'
import { Variables } from './variables.ts'
import { log, log1p } from './portable.ts'

interface Part {
  cell: Cell
  first: number
  /** E = (I + Λ^½ G Λ^½)⁻¹ */
  errors: Matrix
  weighed: Matrix
}

/** SDMA by its dual uplink: the beams vanish from the search, and each user has only the root of its uplink power. */
export class Uplink implements Form {
  private readonly variables: Variables
  private readonly parts: Part[]
  private readonly users: number

  constructor({ cells, decodings }: Network, variables: Variables) {
    let next = 0
    this.variables = variables
    this.users = decodings
    this.parts = cells.map((cell) => {
      const size = cell.slots.length
      return { cell, first: (next += size) - size, errors: new Matrix(size, size), weighed: new Matrix(size, size) }
    })
  }

  begin(shares: number[]): void {
    this.variables.point.set(shares.map(Math.sqrt))
  }

  measure(rates: number[]): void {
    const { point } = this.variables
    this.variables.normalise(0, this.users)
    for (const { cell, first, errors, weighed } of this.parts) {
      const size = errors.rows
      const [gram, heard] = [cell.gram.values, weighed.values]
      for (let row = 0, at = 0; row < size; row++) {
        for (let column = 0; column < size; column++, at += 2) {
          const factor = point[first + row] * point[first + column]
          heard[at] = factor * gram[at]
          heard[at + 1] = factor * gram[at + 1]
        }
      }
      const { values } = errors.load(weighed, 1).invert(1)
      for (let row = 0; row < size; row++) {
        const error = values[errors.at(row, row)]
        // 1 − E_ii would be lost to rounding at low SNR.
        let signal = 0
        for (let at = 2 * size * row; at < 2 * size * (row + 1); at++) signal += heard[at] * values[at]
        rates[first + row] = error < 0.5 ? -log(error) : log1p(Math.max(signal, 0) / error)
      }
    }
  }

  differentiate(slopes: number[], scale: number): void {
    const { point, gradient } = this.variables
    for (const { cell, first, errors, weighed } of this.parts) {
      const size = errors.rows
      weighed.load(errors)
      for (let user = 0; user < size; user++)
        weighed.scaleColumn(user, slopes[first + user] / errors.values[errors.at(user, user)])
      const [pull, gram] = [cell.pull.productAdjoint(weighed, errors, 2, true).values, cell.gram.values]
      for (let row = 0, at = 0; row < size; row++) {
        let slope = 0
        for (let column = 0; column < size; column++, at += 2) {
          slope += point[first + column] * (pull[at] * gram[at] + pull[at + 1] * gram[at + 1])
          const factor = point[first + row] * point[first + column]
          pull[at] *= factor
          pull[at + 1] *= factor
        }
        gradient[first + row] = slope
      }
    }
    this.variables.project(0, this.users, scale)
  }

  /** The uplink's MMSE receivers, Λ^½ E, are the downlink's best beams. */
  mixes(): Matrix[] {
    return this.parts.map(({ first, errors }) => {
      const mix = new Matrix(errors.rows, errors.rows).load(errors)
      for (let user = 0; user < mix.rows; user++) mix.scaleColumn(user, this.variables.point[first + user])
      return mix.adjoint()
    })
  }
}
