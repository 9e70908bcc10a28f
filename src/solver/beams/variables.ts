import type { Space } from '../ascent/ascent.ts'
import { floorFor } from '../ascent/geometry.ts'
import { FLOOR } from '../settings.ts'

/** A stretch of the ascent's point, beside the surface. */
export class Variables {
  readonly point: Float64Array
  readonly gradient: Float64Array
  readonly preconditioner: Float64Array

  constructor(space: Pick<Space, 'point' | 'gradient' | 'preconditioner'>, first: number, count: number) {
    this.point = space.point.subarray(first, first + count)
    this.gradient = space.gradient.subarray(first, first + count)
    this.preconditioner = space.preconditioner.subarray(first, first + count)
  }

  /** Makes some of them a unit vector, whose squares are shares of a whole. */
  normalise(first: number, count: number): void {
    const { point } = this
    let energy: number = FLOOR.divisor
    for (let at = first; at < first + count; at++) energy += point[at] * point[at]
    const factor = 1 / Math.sqrt(energy)
    for (let at = first; at < first + count; at++) point[at] *= factor
  }

  /** Keeps the gradient of such a vector along its sphere. A share's curvature is near its own worth plus the mean. */
  project(first: number, count: number, scale: number): void {
    const { point, gradient, preconditioner } = this
    let radial = 0
    for (let at = first; at < first + count; at++) radial += gradient[at] * point[at]
    for (let at = first; at < first + count; at++) {
      const worth = point[at] === 0 ? 0 : Math.abs(gradient[at] / point[at])
      preconditioner[at] = 1 / (worth + Math.abs(radial) + floorFor(scale, 1))
      gradient[at] -= radial * point[at]
    }
  }
}
