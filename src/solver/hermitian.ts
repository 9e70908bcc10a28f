import { ROOT } from './settings.ts'

const MOST_SWEEPS = 50

/** A small Hermitian matrix, and its largest eigenvalue by Jacobi's rotations. */
export class Hermitian {
  readonly size: number
  /** Row by row. */
  readonly re: Float64Array
  readonly im: Float64Array

  constructor(size: number) {
    this.size = size
    this.re = new Float64Array(size * size)
    this.im = new Float64Array(size * size)
  }

  /**
   * The matrix of inner products Σ conj(a) · b · weight between complex vectors. Each begins at one of `starts` in
   * `values`, with its imaginary parts `stride` further on.
   */
  static gram(values: Float64Array, starts: number[], stride: number, weights?: Float64Array): Hermitian {
    const matrix = new Hermitian(starts.length)
    for (let row = 0; row < starts.length; row++) {
      for (let column = row; column < starts.length; column++) {
        let real = 0
        let imaginary = 0
        for (let element = 0, a = starts[row], b = starts[column]; element < stride; element++, a++, b++) {
          const weight = weights ? weights[element] : 1
          real += weight * (values[a] * values[b] + values[a + stride] * values[b + stride])
          imaginary += weight * (values[a] * values[b + stride] - values[a + stride] * values[b])
        }
        matrix.set(row, column, real, imaginary)
      }
    }
    return matrix
  }

  set(row: number, column: number, re: number, im: number): void {
    this.re[row * this.size + column] = this.re[column * this.size + row] = re
    this.im[column * this.size + row] = -im
    this.im[row * this.size + column] = im
  }

  /** Multiplies each entry by the factors of its row and of its column. */
  scale(factors: number[]): this {
    for (let at = 0; at < this.re.length; at++) {
      const factor = factors[Math.floor(at / this.size)] * factors[at % this.size]
      this.re[at] *= factor
      this.im[at] *= factor
    }
    return this
  }

  /** Never below the true value: what is left off the diagonal is added, as Gershgorin's theorem allows. Overwrites the matrix. */
  largestEigenvalue(): number {
    this.diagonalise()
    const { size, re, im } = this
    let largest = 0
    for (let row = 0; row < size; row++) {
      let reach = 0
      for (let at = row * size; at < (row + 1) * size; at++) reach += Math.abs(re[at]) + Math.abs(im[at])
      largest = Math.max(largest, reach)
    }
    return largest
  }

  /** The eigenvector of the largest eigenvalue. Overwrites the matrix. */
  principalVector(): { re: number[]; im: number[] } {
    const { size } = this
    const vectors = new Hermitian(size)
    for (let row = 0; row < size; row++) vectors.re[row * size + row] = 1
    this.diagonalise(vectors)
    let top = 0
    for (let row = 1; row < size; row++) if (this.re[row * size + row] > this.re[top * size + top]) top = row
    const column = (parts: Float64Array): number[] => Array.from({ length: size }, (_, row) => parts[row * size + top])
    return { re: column(vectors.re), im: column(vectors.im) }
  }

  private diagonalise(vectors?: Hermitian): void {
    const { size, re, im } = this
    for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false
      for (let first = 0; first < size; first++) {
        for (let second = first + 1; second < size; second++) {
          const top = re[first * size + first]
          const bottom = re[second * size + second]
          const at = first * size + second
          const length = Math.sqrt(re[at] * re[at] + im[at] * im[at])
          if (!(length > ROOT.offDiagonal * (Math.abs(top) + Math.abs(bottom)))) continue
          const spread = (bottom - top) / (2 * length)
          const tangent = (spread < 0 ? -1 : 1) / (Math.abs(spread) + Math.sqrt(spread * spread + 1))
          const cosine = 1 / Math.sqrt(tangent * tangent + 1)
          const sineRe = (tangent * cosine * re[at]) / length
          const sineIm = (tangent * cosine * im[at]) / length
          this.rotate(first, second, size, cosine, sineRe, sineIm)
          this.rotate(first * size, second * size, 1, cosine, sineRe, -sineIm)
          vectors?.rotate(first, second, size, cosine, sineRe, sineIm)
          rotated = true
        }
      }
    }
  }

  /** Two columns or rows (a, b), whose entries lie `step` apart, become (c·a − conj(s)·b, s·a + c·b). */
  private rotate(first: number, second: number, step: number, cosine: number, sineRe: number, sineIm: number): void {
    const { re, im } = this
    for (let count = 0, a = first, b = second; count < this.size; count++, a += step, b += step) {
      const aRe = re[a]
      const aIm = im[a]
      const bRe = re[b]
      const bIm = im[b]
      re[a] = cosine * aRe - (sineRe * bRe + sineIm * bIm)
      im[a] = cosine * aIm - (sineRe * bIm - sineIm * bRe)
      re[b] = cosine * bRe + (sineRe * aRe - sineIm * aIm)
      im[b] = cosine * bIm + (sineRe * aIm + sineIm * aRe)
    }
  }
}
