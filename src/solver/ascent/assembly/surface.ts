// The loops over a surface's elements.
import { LANES, total } from './lanes'

export function respond(
  links: usize,
  sides: usize,
  slots: usize,
  surface: usize,
  rank: usize,
  row: usize,
  into: usize,
): void {
  for (let slot: usize = 0; slot < slots; slot++) {
    const link = links + 2 * row * slot
    for (let column: usize = 0; column < rank; column++) {
      const vector = surface + 2 * row * (2 * column + load<u8>(sides + slot))
      let real = f64x2.splat(0)
      let imaginary = real
      for (let at: usize = 0; at < row; at += LANES) {
        const linkRe = v128.load(link + at)
        const linkIm = v128.load(link + row + at)
        const re = v128.load(vector + at)
        const im = v128.load(vector + row + at)
        real = f64x2.add(real, f64x2.add(f64x2.mul(re, linkRe), f64x2.mul(im, linkIm)))
        imaginary = f64x2.add(imaginary, f64x2.sub(f64x2.mul(re, linkIm), f64x2.mul(im, linkRe)))
      }
      store<f64>(into + 16 * (slot * rank + column), total(real))
      store<f64>(into + 16 * (slot * rank + column), total(imaginary), 8)
    }
  }
}

export function gather(
  links: usize,
  sides: usize,
  slots: usize,
  factors: usize,
  rank: usize,
  row: usize,
  into: usize,
): void {
  for (let slot: usize = 0; slot < slots; slot++) {
    const link = links + 2 * row * slot
    for (let column: usize = 0; column < rank; column++) {
      const vector = into + 2 * row * (2 * column + load<u8>(sides + slot))
      const re = v128.load64_splat(factors + 16 * (slot * rank + column))
      const im = v128.load64_splat(factors + 16 * (slot * rank + column), 8)
      for (let at: usize = 0; at < row; at += LANES) {
        const linkRe = v128.load(link + at)
        const linkIm = v128.load(link + row + at)
        const real = f64x2.sub(f64x2.mul(re, linkRe), f64x2.mul(im, linkIm))
        const imaginary = f64x2.add(f64x2.mul(re, linkIm), f64x2.mul(im, linkRe))
        v128.store(vector + at, f64x2.add(v128.load(vector + at), real))
        v128.store(vector + row + at, f64x2.add(v128.load(vector + row + at), imaginary))
      }
    }
  }
}

export function normalise(surface: usize, rows: usize, row: usize): void {
  const end = surface + rows * row
  for (let first = surface; first < surface + row; first += LANES) {
    let energy = f64x2.splat(1e-300)
    for (let at = first; at < end; at += 2 * row) {
      const re = v128.load(at)
      const im = v128.load(at + row)
      energy = f64x2.add(energy, f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im)))
    }
    const factor = f64x2.div(f64x2.splat(1), f64x2.sqrt(energy))
    for (let at = first; at < end; at += 2 * row) {
      v128.store(at, f64x2.mul(v128.load(at), factor))
      v128.store(at + row, f64x2.mul(v128.load(at + row), factor))
    }
  }
}

export function tangent(
  surface: usize,
  gradient: usize,
  preconditioner: usize,
  rows: usize,
  row: usize,
  floor: f64,
): void {
  const end = rows * row
  for (let first: usize = 0; first < row; first += LANES) {
    let radial = f64x2.splat(0)
    let energy = radial
    for (let at = first; at < end; at += 2 * row) {
      const re = v128.load(gradient + at)
      const im = v128.load(gradient + row + at)
      const along = f64x2.add(f64x2.mul(re, v128.load(surface + at)), f64x2.mul(im, v128.load(surface + row + at)))
      radial = f64x2.add(radial, along)
      energy = f64x2.add(energy, f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im)))
    }
    const inverse = f64x2.div(f64x2.splat(1), f64x2.add(f64x2.sqrt(energy), f64x2.splat(floor)))
    for (let at = first; at < end; at += row) {
      v128.store(gradient + at, f64x2.sub(v128.load(gradient + at), f64x2.mul(radial, v128.load(surface + at))))
      v128.store(preconditioner + at, inverse)
    }
  }
}
