/** A real or complex array of any rank, flat. */
export interface NumericArray {
  shape: number[]
  /** `row`: the last index varies fastest, as in C and NumPy. `column`: the first does, as in MATLAB. */
  order: 'row' | 'column'
  re: ArrayLike<number>
  im?: ArrayLike<number>
  /** 2 where the parts alternate in one buffer, of which `re` and `im` are then views. `inOrder` parts them. */
  step?: number
}

export function sizeOf(shape: number[]): number {
  return shape.reduce((size, length) => size * length, 1)
}

/** How far apart two neighbours along each axis lie in the flat array. */
export function stridesOf({ shape, order, step = 1 }: Pick<NumericArray, 'shape' | 'order' | 'step'>): number[] {
  return shape.map((_, axis) => step * sizeOf(order === 'row' ? shape.slice(axis + 1) : shape.slice(0, axis)))
}

/** Copies the entries at `offset + Σ index × stride` into a new flat array, the last index varying fastest. */
export function gather(from: ArrayLike<number>, shape: number[], strides: number[], offset = 0): Float64Array {
  const into = new Float64Array(sizeOf(shape))
  const index = shape.map(() => 0)
  for (let at = 0, source = offset; at < into.length; at++) {
    into[at] = from[source]
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      source += strides[axis]
      if (++index[axis] < shape[axis]) break
      source -= strides[axis] * shape[axis]
      index[axis] = 0
    }
  }
  return into
}

/** The same array, laid out in the given order. */
export function inOrder(array: NumericArray, order: NumericArray['order']): NumericArray {
  if (array.order === order && !array.step) return array
  const walked = (list: number[]): number[] => (order === 'row' ? list : list.toReversed())
  const reorder = (part: ArrayLike<number>): Float64Array => gather(part, walked(array.shape), walked(stridesOf(array)))
  return { shape: array.shape, order, re: reorder(array.re), ...(array.im && { im: reorder(array.im) }) }
}

/** Such as "16 × 6 × 200". */
export function shapeText(shape: number[]): string {
  return shape.join(' × ') || 'scalar'
}
