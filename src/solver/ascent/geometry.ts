import { kernel } from './kernel.ts'
import type { Workspace } from '../gains/workspace.ts'

/** A smooth set of surfaces, as the ascent needs to know it. */
export interface Geometry {
  /** Moves the workspace's surface to the nearest one in the set. */
  retract(workspace: Workspace): void
  /** Keeps the part of the gradient that runs along the set, and writes the preconditioner. */
  project(workspace: Workspace, floor: number): void
}

/** Energy splitting, (7c): each element is a point on a sphere. */
export const SPHERES: Geometry = {
  retract({ surface, rank, row }) {
    kernel.normalise(surface.byteOffset, 4 * rank, row)
  },
  project({ surface, gradient, preconditioner, rank, row }, floor) {
    kernel.tangent(surface.byteOffset, gradient.byteOffset, preconditioner.byteOffset, 4 * rank, row, floor)
  },
}

/** Each side has unit modulus by itself. */
export const CIRCLES: Geometry = {
  retract({ surface, row }) {
    for (let side = 0; side < 4 * row; side += 2 * row) kernel.normalise(surface.byteOffset + side, 2, row)
  },
  project({ surface, gradient, preconditioner, row }, floor) {
    for (let side = 0; side < 4 * row; side += 2 * row) {
      kernel.tangent(
        surface.byteOffset + side,
        gradient.byteOffset + side,
        preconditioner.byteOffset + side,
        2,
        row,
        floor,
      )
    }
  },
}

/** (t, r) becomes factor · (t + r, t − r). */
function mixSides(vector: Float64Array, half: number, factor: number): void {
  for (let at = 0; at < half; at++) {
    const transmitted = vector[at]
    vector[at] = factor * (transmitted + vector[half + at])
    vector[half + at] = factor * (transmitted - vector[half + at])
  }
}

/** With energy conserved, cos(θt − θr) = 0 says exactly that |t + r| = |t − r| = 1: two circles again. */
export const COUPLED: Geometry = {
  retract(workspace) {
    const half = 2 * workspace.links.stride
    mixSides(workspace.surface, half, 1)
    CIRCLES.retract(workspace)
    mixSides(workspace.surface, half, 0.5)
  },
  project(workspace, floor) {
    const { surface, gradient, preconditioner, links } = workspace
    const half = 2 * links.stride
    mixSides(surface, half, 1)
    mixSides(gradient, half, 1)
    CIRCLES.project(workspace, floor)
    mixSides(surface, half, 0.5)
    mixSides(gradient, half, 0.5)
    // One preconditioner for both circles, so that it means the same before and after mixing.
    for (let at = 0; at < half; at++)
      preconditioner[at] = preconditioner[half + at] = 2 / (1 / preconditioner[at] + 1 / preconditioner[half + at])
  },
}

/** A geometry within a subspace, given by the projection onto it. */
function within(outer: Geometry, confine: (workspace: Workspace, vector: Float64Array) => void): Geometry {
  return {
    retract(workspace) {
      confine(workspace, workspace.surface)
      outer.retract(workspace)
    },
    project(workspace, floor) {
      confine(workspace, workspace.gradient)
      outer.project(workspace, floor)
    },
  }
}

/** Each element serves only the side on which the workspace's pattern is 1. */
export const ONE_SIDED = within(SPHERES, ({ pattern, row, bytes }, vector) => {
  for (let column = vector.byteOffset; column < vector.byteOffset + bytes; column += 4 * row) {
    kernel.multiply(column, pattern.byteOffset, 1, column, 4 * row)
  }
})

/** Only amplitudes move: each coefficient keeps to the line of its unit vector in the workspace's pattern. */
export function alongPattern(outer: Geometry): Geometry {
  return within(outer, ({ pattern, links: { stride } }, vector) => {
    for (let side = 0; side < 4 * stride; side += 2 * stride) {
      for (let re = side, im = side + stride; re < side + stride; re++, im++) {
        const amplitude = vector[re] * pattern[re] + vector[im] * pattern[im]
        vector[re] = amplitude * pattern[re]
        vector[im] = amplitude * pattern[im]
      }
    }
  })
}

/** A set of one surface. */
export function frozenAt(surface: Float64Array): Geometry {
  return {
    retract: (workspace) => workspace.load(surface),
    project({ gradient, preconditioner, bytes }) {
      kernel.clear(gradient.byteOffset, bytes)
      kernel.clear(preconditioner.byteOffset, bytes)
    },
  }
}
