import type { Schedule } from '../gains/power/model.ts'
import type { Context } from '../gains/context.ts'
import type { Settlement } from '../gains/objective.ts'
import { FLOOR, ROOT, ROUNDING } from '../settings.ts'

const MOST_STEPS = 100

/** Solves (H + damping · I) x = b for a symmetric H that is not negative, by Cholesky's factorisation. */
function solveDamped(hessian: Float64Array, right: Float64Array, damping: number): Float64Array {
  const size = right.length
  const [lower, solution] = [hessian.slice(), right.slice()]
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let entry = lower[row * size + column] + (row === column ? damping : 0)
      for (let at = 0; at < column; at++) entry -= lower[row * size + at] * lower[column * size + at]
      lower[row * size + column] =
        row === column ? Math.sqrt(Math.max(entry, damping)) : entry / lower[column * size + column]
    }
    for (let at = 0; at < row; at++) solution[row] -= lower[row * size + at] * solution[at]
    solution[row] /= lower[row * size + row]
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) solution[row] -= lower[at * size + row] * solution[at]
    solution[row] /= lower[row * size + row]
  }
  return solution
}

/** One user of (14). Its linearised gain is χ = 2 Re(conj(h₀) h) − G₀, and its rate is time · ln(1 + snr · χ). */
interface User {
  slot: number
  time: number
  snr: number
  startGain: number
  /** The χ that gives the minimum rate. As printed, (14) has no such floor. */
  leastGain: number
  /** 2 conj(h₀), which turns the user's link into the gradient of χ. */
  re: number
  im: number
}

/**
 * The dual of (14): with a price λ on each χ, the best surface is the normalised sum of the priced links, and each
 * user buys the χ that is worth its price. It is convex, and has one variable for each user.
 */
class Dual {
  readonly surface: Float64Array
  /** By the logarithm of each price. */
  readonly gradient: Float64Array
  readonly hessian: Float64Array
  /** Σ λ G₀, against which the dual's changes are measured. */
  scale = 0
  private readonly context: Context
  private readonly users: User[]
  private readonly priced: Float64Array
  private readonly along: Float64Array
  private readonly smoothing: number

  constructor(context: Context, users: User[], prices: Float64Array) {
    this.context = context
    this.users = users
    this.surface = new Float64Array(4 * context.links.stride)
    this.gradient = new Float64Array(users.length)
    this.hessian = new Float64Array(users.length * users.length)
    this.priced = new Float64Array(2 * users.length)
    this.along = new Float64Array(users.length)
    for (const [index, user] of users.entries()) this.scale += prices[index] * user.startGain
    this.smoothing = (FLOOR.smoothing * this.scale) / context.links.elements
  }

  evaluate(prices: Float64Array): number {
    const { users, gradient, hessian } = this
    let value = 0
    hessian.fill(0)
    for (let index = 0; index < users.length; index++) {
      const { time, snr, startGain, leastGain } = users[index]
      const wanted = time / prices[index] - 1 / snr
      const bought = Math.max(wanted, leastGain)
      gradient[index] = -prices[index] * (bought + startGain)
      hessian[index * users.length + index] = wanted > leastGain ? time : 0
      value += time * Math.log1p(snr * bought) + gradient[index]
    }
    for (let element = 0; element < this.context.links.elements; element++) value += this.addElement(element, prices)
    return value
  }

  /** Returns the length of the element's priced sum, and adds the derivatives of that length. */
  private addElement(element: number, prices: Float64Array): number {
    const { users, priced, along, surface, gradient, hessian } = this
    const { assigned, sides, links } = this.context.workspace
    const { stride } = links
    for (let part = 0; part < 4; part++) surface[part * stride + element] = 0
    for (let index = 0; index < users.length; index++) {
      const { slot, re, im } = users[index]
      const link = 2 * stride * slot + element
      const own = 2 * stride * sides[slot] + element
      surface[own] += priced[2 * index] = prices[index] * (re * assigned[link] - im * assigned[link + stride])
      surface[own + stride] += priced[2 * index + 1] =
        prices[index] * (re * assigned[link + stride] + im * assigned[link])
    }
    let energy = this.smoothing * this.smoothing
    for (let at = element; at < surface.length; at += stride) energy += surface[at] * surface[at]
    const inverse = 1 / Math.sqrt(energy)
    for (let at = element; at < surface.length; at += stride) surface[at] *= inverse

    for (let row = 0; row < users.length; row++) {
      const side = sides[users[row].slot]
      const own = 2 * stride * side + element
      along[row] = priced[2 * row] * surface[own] + priced[2 * row + 1] * surface[own + stride]
      gradient[row] += along[row]
      for (let column = 0; column <= row; column++) {
        const overlap = priced[2 * row] * priced[2 * column] + priced[2 * row + 1] * priced[2 * column + 1]
        const shared = sides[users[column].slot] === side ? overlap : 0
        hessian[row * users.length + column] += inverse * (shared - along[row] * along[column])
      }
    }
    return energy * inverse
  }
}

/** The users of the workspace that have both power and time. The others' rates do not depend on the surface. */
function activeUsers({ workspace, problem, method }: Context, { powers, timeShares = [] }: Schedule): User[] {
  const { responses, gains, assignment } = workspace
  return assignment.flatMap((user, slot) => {
    const [time, snr] = [timeShares[slot], powers[slot] / timeShares[slot]]
    if (!(time > 0 && snr * gains[slot] > 0)) return []
    const neededGain = Math.expm1((problem.minRates[user] * Math.LN2) / time) / snr
    const leastGain = method.reading === 'printed' ? -Infinity : Math.min(neededGain, gains[slot])
    return [
      {
        slot,
        time,
        snr,
        leastGain,
        startGain: gains[slot],
        re: 2 * responses[2 * slot],
        im: -2 * responses[2 * slot + 1],
      },
    ]
  })
}

/**
 * Problem (14), linearised at a surface, for the powers and times that were settled there.
 * Returns the optimal surface, whose elements may lie inside their spheres, and the optimum in bit/s/Hz.
 */
export function convexStep(
  context: Context,
  { assignment, schedule }: Settlement,
  from: Float64Array,
): { surface: Float64Array; value: number } {
  context.assign(assignment)
  context.workspace.load(from)
  context.workspace.measureGains()
  const users = activeUsers(context, schedule)
  if (users.length === 0) return { surface: from, value: 0 }
  let prices = Float64Array.from(users, ({ time, snr, startGain }) => time / (startGain + 1 / snr))
  const dual = new Dual(context, users, prices)
  let value = dual.evaluate(prices)
  for (let step = 0, damping = 1e-4 * dual.scale; step < MOST_STEPS; step++) {
    const [gradient, hessian] = [dual.gradient.slice(), dual.hessian.slice()]
    // The gradient is how far each χ falls short of what was bought, so this is the error in the constraints.
    if (
      users.every(
        ({ startGain }, index) =>
          Math.abs(gradient[index]) <= ROOT.convexStep * prices[index] * startGain + ROUNDING.short * dual.scale,
      )
    )
      break
    for (; damping < 1e6 * dual.scale; damping *= 10) {
      const change = solveDamped(hessian, gradient, damping)
      const tried = prices.map((price, index) => price * Math.max(1 - change[index], 0.1))
      const reached = dual.evaluate(tried)
      if (!(reached <= value + ROUNDING.least * Math.abs(value))) continue
      prices = tried
      value = reached
      break
    }
    if (!(damping < 1e6 * dual.scale)) break
    damping = Math.max(damping / 10, ROUNDING.short * dual.scale)
  }
  return { value: dual.evaluate(prices) / Math.LN2, surface: dual.surface }
}
