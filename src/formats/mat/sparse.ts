import { sizeOf, type NumericArray } from '../array.ts'
import { checkLimit } from '../limits.ts'
import { damaged } from '../variable.ts'

/** MATLAB's compressed columns: the entries of column c are those from `starts[c]` up to `starts[c + 1]`. */
export interface Sparse extends Pick<NumericArray, 'shape' | 're' | 'im' | 'step'> {
  rows: ArrayLike<number>
  starts: ArrayLike<number>
}

export function densified({ shape, rows, starts, re, im, step = 1 }: Sparse): NumericArray {
  checkLimit('entries', sizeOf(shape))
  const [height, width] = shape
  if (shape.length !== 2 || starts.length !== width + 1) throw damaged('a sparse array does not fit its shape')
  const spread = (values: ArrayLike<number>): Float64Array => {
    const dense = new Float64Array(height * width)
    for (let column = 0, at = 0; column < width; column++) {
      for (; at < starts[column + 1]; at++) {
        if (!(at * step < values.length && rows[at] >= 0 && rows[at] < height))
          throw damaged('a sparse index is out of range')
        dense[column * height + rows[at]] = values[at * step]
      }
    }
    return dense
  }
  return { shape, order: 'column', re: spread(re), im: im && spread(im) }
}
