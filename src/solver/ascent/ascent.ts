import { kernel } from './kernel.ts'
import { toList } from '../lists.ts'
import type { Geometry } from './geometry.ts'
import { REMEMBERED_STEPS, type Workspace } from '../gains/workspace.ts'

/** Every problem here maximises such a function over the surface. */
export interface GainFunction {
  /** Also writes the derivative by each gain to `slopes`. */
  value(gains: Float64Array, slopes: Float64Array): number
}

export interface Effort {
  /** Stop when the next step promises less than this share of Σ slope · gain. */
  tolerance: number
  /** Give up once this value looks out of reach. */
  toBeat?: number
}

const MOST_ITERATIONS = 500
const MOST_BACKTRACKS = 20
/** Armijo's condition: a step must deliver this share of what it promised. */
const SUFFICIENT_RISE = 1e-4
/** Keeps an element that hardly matters from taking an enormous step. A share of the mean gradient's length. */
const PRECONDITIONER_FLOOR = 0.1
/** A race is given up when this many times the promised rise would not win it. */
const OPTIMISM = 6

/**
 * L-BFGS on a product of spheres, one for each element.
 *
 * An element's curvature is close to the length of its own gradient, so that is the preconditioner. What is left of
 * the Hessian has rank at most twice the number of gains, and so the number of steps hardly grows with M.
 */
export class Ascent {
  private readonly workspace: Workspace
  private readonly direction: number
  private readonly lastSurface: number
  private readonly lastGradient: number
  private readonly history: number
  private readonly curvatures = new Float64Array(REMEMBERED_STEPS)
  private readonly shares = new Float64Array(REMEMBERED_STEPS)
  private readonly values = new Float64Array(MOST_ITERATIONS + 1)
  private iterations = 0
  /** Steps taken since the memory was last cleared. */
  private remembered = 0
  private stepScale = 1

  constructor(workspace: Workspace) {
    const { scratch, capacity } = workspace
    this.workspace = workspace
    this.direction = scratch
    this.lastSurface = scratch + capacity
    this.lastGradient = scratch + 2 * capacity
    this.history = scratch + 3 * capacity
  }

  /** The value at each iteration of the last climb. */
  trace(): number[] {
    return toList(this.values, 0, this.iterations + 1)
  }

  /** Climbs from the workspace's surface, and leaves the last surface there with its gains and slopes. */
  climb(objective: GainFunction, geometry: Geometry, { tolerance, toBeat = -Infinity }: Effort): number {
    const { workspace } = this
    let value = this.evaluate(objective, geometry)
    let sensitivity = this.differentiate(geometry)
    this.iterations = 0
    this.values[0] = value
    this.forget(1)
    while (this.iterations < MOST_ITERATIONS) {
      this.chooseDirection()
      const derivative = kernel.dot(workspace.gradient.byteOffset, this.direction, workspace.bytes)
      if (!(derivative > tolerance * sensitivity)) break
      // A negative value measures infeasibility, and says nothing of the rate beyond it.
      if (this.iterations >= 2 && value + OPTIMISM * derivative < (value < 0 ? Math.min(toBeat, 0) : toBeat)) break

      const reached = this.searchLine(objective, geometry, value, derivative)
      sensitivity = this.differentiate(geometry)
      if (!(reached > value)) {
        if (this.remembered === 0) break
        this.forget(1)
        continue
      }
      if (value < 0 && reached >= 0) this.forget(1)
      else this.remember()
      this.values[++this.iterations] = value = reached
    }
    return value
  }

  private evaluate(objective: GainFunction, geometry: Geometry): number {
    geometry.retract(this.workspace)
    return objective.value(this.workspace.measureGains(), this.workspace.slopes)
  }

  private differentiate(geometry: Geometry): number {
    const { workspace } = this
    const sensitivity = workspace.measureGradient()
    geometry.project(workspace, (PRECONDITIONER_FLOOR * sensitivity) / workspace.links.elements + 1e-300)
    return sensitivity
  }

  /** Returns the value reached; or goes back, and returns the value it began with. */
  private searchLine(objective: GainFunction, geometry: Geometry, value: number, derivative: number): number {
    const { surface, gradient, bytes } = this.workspace
    kernel.copy(surface.byteOffset, this.lastSurface, bytes)
    kernel.copy(gradient.byteOffset, this.lastGradient, bytes)
    for (let attempt = 0, step = 1; attempt < MOST_BACKTRACKS; attempt++) {
      kernel.combine(this.lastSurface, this.direction, step, surface.byteOffset, bytes)
      const reached = this.evaluate(objective, geometry)
      if (reached >= value + SUFFICIENT_RISE * step * derivative) return reached
      // The top of the parabola through what is known, kept within sensible limits.
      const top = (0.5 * step * derivative) / (value + step * derivative - reached)
      step *= top > 0.1 ? Math.min(top, 0.5) : 0.1
    }
    kernel.copy(this.lastSurface, surface.byteOffset, bytes)
    this.evaluate(objective, geometry)
    return value
  }

  private forget(stepScale: number): void {
    this.remembered = 0
    this.stepScale = stepScale
  }

  /** The address of a remembered step. The change of gradient that went with it lies `capacity` bytes further. */
  private stepAt(place: number): number {
    return this.history + 2 * place * this.workspace.capacity
  }

  private remember(): void {
    const { surface, gradient, preconditioner, bytes, capacity } = this.workspace
    const place = this.remembered % REMEMBERED_STEPS
    const step = this.stepAt(place)
    const change = step + capacity
    kernel.combine(surface.byteOffset, this.lastSurface, -1, step, bytes)
    kernel.combine(this.lastGradient, gradient.byteOffset, -1, change, bytes)
    const curvature = kernel.dot(step, change, bytes)
    // Where the function curves upwards there is nothing to learn, and longer steps are safe.
    if (!(curvature > 0)) return this.forget(Math.min(2 * this.stepScale, 16))
    kernel.multiply(change, preconditioner.byteOffset, 1, this.direction, bytes)
    this.stepScale = curvature / kernel.dot(change, this.direction, bytes)
    this.curvatures[place] = curvature
    this.remembered++
  }

  /** The two-loop recursion. */
  private chooseDirection(): void {
    const { direction, curvatures, shares } = this
    const { gradient, preconditioner, bytes, capacity } = this.workspace
    const oldest = Math.max(0, this.remembered - REMEMBERED_STEPS)
    let source = gradient.byteOffset
    for (let age = this.remembered - 1; age >= oldest; age--, source = direction) {
      const place = age % REMEMBERED_STEPS
      shares[place] = kernel.dot(this.stepAt(place), source, bytes) / curvatures[place]
      kernel.combine(source, this.stepAt(place) + capacity, -shares[place], direction, bytes)
    }
    kernel.multiply(source, preconditioner.byteOffset, this.stepScale, direction, bytes)
    for (let age = oldest; age < this.remembered; age++) {
      const place = age % REMEMBERED_STEPS
      const share = kernel.dot(this.stepAt(place) + capacity, direction, bytes) / curvatures[place]
      kernel.combine(direction, this.stepAt(place), shares[place] - share, direction, bytes)
    }
  }
}
