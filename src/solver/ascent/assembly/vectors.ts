// The vectors of L-BFGS.
import { LANES, total } from './lanes'

export function dot(first: usize, second: usize, bytes: usize): f64 {
  let sum0 = f64x2.splat(0)
  let sum1 = sum0
  let sum2 = sum0
  let sum3 = sum0
  for (let at: usize = 0; at < bytes; at += 4 * LANES) {
    sum0 = f64x2.add(sum0, f64x2.mul(v128.load(first + at), v128.load(second + at)))
    sum1 = f64x2.add(sum1, f64x2.mul(v128.load(first + at, 16), v128.load(second + at, 16)))
    sum2 = f64x2.add(sum2, f64x2.mul(v128.load(first + at, 32), v128.load(second + at, 32)))
    sum3 = f64x2.add(sum3, f64x2.mul(v128.load(first + at, 48), v128.load(second + at, 48)))
  }
  return total(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)))
}

export function combine(first: usize, second: usize, factor: f64, into: usize, bytes: usize): void {
  const times = f64x2.splat(factor)
  for (let at: usize = 0; at < bytes; at += 2 * LANES) {
    v128.store(into + at, f64x2.add(v128.load(first + at), f64x2.mul(times, v128.load(second + at))))
    v128.store(into + at, f64x2.add(v128.load(first + at, 16), f64x2.mul(times, v128.load(second + at, 16))), 16)
  }
}

export function multiply(first: usize, second: usize, factor: f64, into: usize, bytes: usize): void {
  const times = f64x2.splat(factor)
  for (let at: usize = 0; at < bytes; at += LANES) {
    v128.store(into + at, f64x2.mul(times, f64x2.mul(v128.load(first + at), v128.load(second + at))))
  }
}

/** `combine` and then `dot` with another vector, with their bits, in one pass. */
function combineAndDot(first: usize, second: usize, factor: f64, into: usize, other: usize, bytes: usize): f64 {
  const times = f64x2.splat(factor)
  let sum0 = f64x2.splat(0)
  let sum1 = sum0
  let sum2 = sum0
  let sum3 = sum0
  for (let at: usize = 0; at < bytes; at += 4 * LANES) {
    const part0 = f64x2.add(v128.load(first + at), f64x2.mul(times, v128.load(second + at)))
    const part1 = f64x2.add(v128.load(first + at, 16), f64x2.mul(times, v128.load(second + at, 16)))
    const part2 = f64x2.add(v128.load(first + at, 32), f64x2.mul(times, v128.load(second + at, 32)))
    const part3 = f64x2.add(v128.load(first + at, 48), f64x2.mul(times, v128.load(second + at, 48)))
    v128.store(into + at, part0)
    v128.store(into + at, part1, 16)
    v128.store(into + at, part2, 32)
    v128.store(into + at, part3, 48)
    sum0 = f64x2.add(sum0, f64x2.mul(v128.load(other + at), part0))
    sum1 = f64x2.add(sum1, f64x2.mul(v128.load(other + at, 16), part1))
    sum2 = f64x2.add(sum2, f64x2.mul(v128.load(other + at, 32), part2))
    sum3 = f64x2.add(sum3, f64x2.mul(v128.load(other + at, 48), part3))
  }
  return total(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)))
}

export function twoLoop(
  gradient: usize,
  preconditioner: usize,
  stepScale: f64,
  direction: usize,
  bytes: usize,
  history: usize,
  capacity: usize,
  curvatures: usize,
  memory: i32,
  remembered: i32,
): f64 {
  const oldest = max(0, remembered - memory)
  const shares = curvatures + 8 * memory
  let source = gradient
  let product = remembered > 0 ? dot(history + 2 * capacity * ((remembered - 1) % memory), gradient, bytes) : 0
  for (let age = remembered - 1; age >= oldest; age--, source = direction) {
    const place = age % memory
    const share = product / load<f64>(curvatures + 8 * place)
    const next = history + 2 * capacity * (max(age - 1, oldest) % memory)
    store<f64>(shares + 8 * place, share)
    product = combineAndDot(source, history + capacity * (2 * place + 1), -share, direction, next, bytes)
  }
  multiply(source, preconditioner, stepScale, direction, bytes)
  product = dot(remembered > 0 ? history + capacity * (2 * (oldest % memory) + 1) : gradient, direction, bytes)
  for (let age = oldest; age < remembered; age++) {
    const place = age % memory
    const share = load<f64>(shares + 8 * place) - product / load<f64>(curvatures + 8 * place)
    const next = age + 1 < remembered ? history + capacity * (2 * ((age + 1) % memory) + 1) : gradient
    product = combineAndDot(direction, history + 2 * capacity * place, share, direction, next, bytes)
  }
  return product
}

// memory.copy and memory.fill call out to the engine, which costs more than these loops on a small surface.
export function copy(from: usize, into: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 2 * LANES) {
    v128.store(into + at, v128.load(from + at))
    v128.store(into + at, v128.load(from + at, 16), 16)
  }
}

export function clear(into: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += LANES) v128.store(into + at, f64x2.splat(0))
}
