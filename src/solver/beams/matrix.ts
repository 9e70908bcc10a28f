/** A small complex matrix, row by row, with each real part before its imaginary one. */
export class Matrix {
  readonly rows: number
  readonly columns: number
  /** A plain list, since a typed array of this size costs more to make than to use. */
  readonly values: number[] = []

  constructor(rows: number, columns: number) {
    this.rows = rows
    this.columns = columns
    // −0 is no small integer, so the list holds doubles from the start.
    for (let at = 0; at < 2 * rows * columns; at++) this.values.push(-0)
  }

  /** Where an entry's real part stands. */
  at(row: number, column: number): number {
    return 2 * (row * this.columns + column)
  }

  /** |entry|² */
  energy(row: number, column: number): number {
    const at = this.at(row, column)
    return this.values[at] * this.values[at] + this.values[at + 1] * this.values[at + 1]
  }

  columnEnergy(column: number): number {
    let energy = 0
    for (let row = 0; row < this.rows; row++) energy += this.energy(row, column)
    return energy
  }

  trace(): number {
    let total = 0
    for (let row = 0; row < this.rows; row++) total += this.values[this.at(row, row)]
    return total
  }

  scaleColumn(column: number, factor: number): void {
    for (let at = 2 * column; at < this.values.length; at += 2 * this.columns) {
      this.values[at] *= factor
      this.values[at + 1] *= factor
    }
  }

  /** Becomes another matrix, plus a multiple of the identity. */
  load(from: Matrix, diagonal = 0): this {
    const { values } = this
    for (let at = 0; at < values.length; at++) values[at] = from.values[at]
    if (diagonal) for (let row = 0; row < this.rows; row++) values[this.at(row, row)] += diagonal
    return this
  }

  /** Becomes A B. */
  product(first: Matrix, second: Matrix): this {
    const { values, rows, columns } = this
    const [left, right, width] = [first.values, second.values, 2 * first.columns]
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, at += 2) {
        let re = 0
        let im = 0
        for (let a = row * width, b = 2 * column; a < (row + 1) * width; a += 2, b += 2 * columns) {
          re += left[a] * right[b] - left[a + 1] * right[b + 1]
          im += left[a] * right[b + 1] + left[a + 1] * right[b]
        }
        values[at] = re
        values[at + 1] = im
      }
    }
    return this
  }

  /** Becomes factor · A B^H. Where the product is known to be Hermitian, only half is worked out. */
  productAdjoint(first: Matrix, second: Matrix, factor = 1, hermitian = false): this {
    const { values, rows, columns } = this
    const [left, right, width] = [first.values, second.values, 2 * first.columns]
    for (let row = 0; row < rows; row++) {
      for (let column = hermitian ? row : 0; column < columns; column++) {
        let re = 0
        let im = 0
        for (let a = row * width, b = column * width; a < (row + 1) * width; a += 2, b += 2) {
          re += left[a] * right[b] + left[a + 1] * right[b + 1]
          im += left[a + 1] * right[b] - left[a] * right[b + 1]
        }
        if (hermitian) {
          values[2 * (column * columns + row)] = factor * re
          values[2 * (column * columns + row) + 1] = -factor * im
        }
        values[2 * (row * columns + column)] = factor * re
        values[2 * (row * columns + column) + 1] = factor * im
      }
    }
    return this
  }

  /** Inverts a Hermitian matrix that is positive definite, by Gauss and Jordan. No pivot is truly under `least`. */
  invert(least: number): this {
    const { values, rows } = this
    const width = 2 * rows
    for (let pivot = 0, top = 0; pivot < rows; pivot++, top += width) {
      const inverse = 1 / Math.max(values[top + 2 * pivot], least)
      values[top + 2 * pivot] = 1
      values[top + 2 * pivot + 1] = 0
      for (let at = top; at < top + width; at++) values[at] *= inverse
      for (let start = 0; start < values.length; start += width) {
        if (start === top) continue
        const re = values[start + 2 * pivot]
        const im = values[start + 2 * pivot + 1]
        values[start + 2 * pivot] = values[start + 2 * pivot + 1] = 0
        for (let at = start, from = top; at < start + width; at += 2, from += 2) {
          values[at] -= re * values[from] - im * values[from + 1]
          values[at + 1] -= re * values[from + 1] + im * values[from]
        }
      }
    }
    return this
  }

  adjoint(): Matrix {
    const adjoint = new Matrix(this.columns, this.rows)
    for (let row = 0; row < this.rows; row++) {
      for (let column = 0; column < this.columns; column++) {
        adjoint.values[adjoint.at(column, row)] = this.values[this.at(row, column)]
        adjoint.values[adjoint.at(column, row) + 1] = -this.values[this.at(row, column) + 1]
      }
    }
    return adjoint
  }
}

export const product = (first: Matrix, second: Matrix): Matrix =>
  new Matrix(first.rows, second.columns).product(first, second)
