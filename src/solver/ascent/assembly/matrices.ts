// Small complex matrices. A number is one vector: its real part, then its imaginary one.
import { LANES, total } from './lanes'

function swapped(number: v128): v128 {
  return v128.shuffle<f64>(number, number, 1, 0)
}

export function addProduct(
  left: usize,
  leftRow: usize,
  leftColumn: usize,
  leftSign: i32,
  right: usize,
  rightRow: usize,
  rightColumn: usize,
  rightSign: i32,
  into: usize,
  intoRow: usize,
  intoColumn: usize,
  intoSign: i32,
  rows: usize,
  inner: usize,
  columns: usize,
  factor: i32,
  keeps: bool,
): void {
  const ofReal = f64x2(factor, factor * rightSign * intoSign)
  const ofImaginary = f64x2(-factor * leftSign * rightSign, factor * leftSign * intoSign)
  const leftEnd = inner * leftColumn
  for (let row: usize = 0; row < rows; row++, left += leftRow, into += intoRow) {
    for (let column: usize = 0; column < columns; column++) {
      let byReal = f64x2.splat(0)
      let byImaginary = byReal
      for (
        let at = left, from = right + column * rightColumn;
        at < left + leftEnd;
        at += leftColumn, from += rightRow
      ) {
        const entry = v128.load(from)
        byReal = f64x2.add(byReal, f64x2.mul(v128.load64_splat(at), entry))
        byImaginary = f64x2.add(byImaginary, f64x2.mul(v128.load64_splat(at, 8), entry))
      }
      const product = f64x2.add(f64x2.mul(byReal, ofReal), f64x2.mul(swapped(byImaginary), ofImaginary))
      const target = into + column * intoColumn
      v128.store(target, keeps ? f64x2.add(v128.load(target), product) : product)
    }
  }
}

export function invert(from: usize, loading: f64, least: f64, into: usize, size: usize): void {
  const width = LANES * size
  const end = into + width * size
  for (let at: usize = 0; at < width * size; at += LANES) v128.store(into + at, v128.load(from + at))
  for (let at = into; at < end; at += width + LANES) store<f64>(at, load<f64>(at) + loading)
  for (let pivot: usize = 0, top = into; pivot < width; pivot += LANES, top += width) {
    const inverse = f64x2.splat(1 / max(load<f64>(top + pivot), least))
    v128.store(top + pivot, f64x2(1, 0))
    for (let at = top; at < top + width; at += LANES) v128.store(at, f64x2.mul(v128.load(at), inverse))
    for (let start = into; start < end; start += width) {
      if (start == top) continue
      const re = v128.load64_splat(start + pivot)
      const im = f64x2.mul(v128.load64_splat(start + pivot, 8), f64x2(-1, 1))
      v128.store(start + pivot, f64x2.splat(0))
      for (let at: usize = 0; at < width; at += LANES) {
        const entry = v128.load(top + at)
        const product = f64x2.add(f64x2.mul(re, entry), f64x2.mul(im, swapped(entry)))
        v128.store(start + at, f64x2.sub(v128.load(start + at), product))
      }
    }
  }
}

function energyOf(column: usize, end: usize, width: usize): f64 {
  let energy = f64x2.splat(0)
  for (let at = column; at < end; at += width) energy = f64x2.add(energy, f64x2.mul(v128.load(at), v128.load(at)))
  return total(energy)
}

/** Takes from a column its parts along those before it. */
function deflate(matrix: usize, column: usize, end: usize, width: usize): void {
  for (let back = column - matrix; back > 0; back -= LANES) {
    let byReal = f64x2.splat(0)
    let byImaginary = byReal
    for (let at = column; at < end; at += width) {
      byReal = f64x2.add(byReal, f64x2.mul(v128.load(at - back), v128.load(at)))
      byImaginary = f64x2.add(byImaginary, f64x2.mul(v128.load(at - back), swapped(v128.load(at))))
    }
    const re = f64x2.splat(total(byReal))
    const im = f64x2.mul(f64x2.splat(total(f64x2.mul(byImaginary, f64x2(1, -1)))), f64x2(-1, 1))
    for (let at = column; at < end; at += width) {
      const entry = v128.load(at - back)
      v128.store(at, f64x2.sub(v128.load(at), f64x2.add(f64x2.mul(re, entry), f64x2.mul(im, swapped(entry)))))
    }
  }
}

export function orthonormalise(matrix: usize, rows: usize, columns: usize): void {
  const width = LANES * columns
  const end = matrix + rows * width
  let unit: usize = 0
  for (let column = matrix; column < matrix + width; column += LANES) {
    let energy = energyOf(column, end, width)
    let least = max(1e-24 * energy, 1e-280)
    for (let pass: usize = 0; pass < 4 + 2 * rows; pass++) {
      const before = energy
      deflate(matrix, column, end, width)
      energy = energyOf(column, end, width)
      // Where most of it cancelled, what is left is not yet orthogonal, and is deflated again.
      if (energy > least && energy > 0.1 * before) break
      if (energy > least) continue
      for (let at = column; at < end; at += width) v128.store(at, f64x2.splat(0))
      store<f64>(column + width * (unit++ % rows), 1)
      energy = 1
      least = 1e-6
    }
    const factor = f64x2.splat(1 / sqrt(energy))
    for (let at = column; at < end; at += width) v128.store(at, f64x2.mul(v128.load(at), factor))
  }
}
