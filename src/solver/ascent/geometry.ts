import { kernel } from './kernel.ts'
import { FLOOR } from '../settings.ts'

/** A surface and what an ascent keeps beside it, in the kernel's memory and in its layout. */
export interface SurfaceVectors {
  surface: Float64Array
  gradient: Float64Array
  preconditioner: Float64Array
  /** For a geometry's own use. */
  pattern: Float64Array
  elements: number
  /** The numbers in a row, and its bytes. */
  stride: number
  row: number
  /** The columns of the surface: 1 for a real surface, more for a relaxation V = UU^H. */
  rank: number
  /** Bytes in a surface of that rank. */
  bytes: number
}

/**
 * An element's curvature is close to the length of its own gradient, so that is the preconditioner. What is left of
 * the Hessian has the rank of the responses, and so the number of steps hardly grows with M. This floor is added to it.
 */
export const floorFor = (scale: number, elements: number): number =>
  (FLOOR.preconditioner * scale) / elements + FLOOR.divisor

/** A smooth set of surfaces, as the ascent needs to know it. */
export interface Geometry {
  /** Moves the surface to the nearest one in the set. */
  retract(vectors: SurfaceVectors): void
  /** Keeps the part of the gradient that runs along the set, and writes the preconditioner. */
  project(vectors: SurfaceVectors, floor: number): void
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

/** Each side has a modulus of its own: a given split of the energy. */
export function circlesOf(amplitudes: number[]): Geometry {
  const scale = (vector: Float64Array, stride: number, factors: number[]): void => {
    for (let at = 0; at < 4 * stride; at++) vector[at] *= factors[at < 2 * stride ? 0 : 1]
  }
  const inverses = amplitudes.map((amplitude) => (amplitude > 0 ? 1 / amplitude : 0))
  return {
    retract(vectors) {
      CIRCLES.retract(vectors)
      scale(vectors.surface, vectors.stride, amplitudes)
    },
    project(vectors, floor) {
      scale(vectors.surface, vectors.stride, inverses)
      CIRCLES.project(vectors, floor)
      scale(vectors.surface, vectors.stride, amplitudes)
      scale(vectors.preconditioner, vectors.stride, amplitudes)
    },
  }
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
  retract(vectors) {
    const half = 2 * vectors.stride
    mixSides(vectors.surface, half, 1)
    CIRCLES.retract(vectors)
    mixSides(vectors.surface, half, 0.5)
  },
  project(vectors, floor) {
    const { surface, gradient, preconditioner, stride } = vectors
    const half = 2 * stride
    mixSides(surface, half, 1)
    mixSides(gradient, half, 1)
    CIRCLES.project(vectors, floor)
    mixSides(surface, half, 0.5)
    mixSides(gradient, half, 0.5)
    // One preconditioner for both circles, so that it means the same before and after mixing.
    for (let at = 0; at < half; at++)
      preconditioner[at] = preconditioner[half + at] = 2 / (1 / preconditioner[at] + 1 / preconditioner[half + at])
  },
}

/** A geometry within a subspace, given by the projection onto it. */
function within(outer: Geometry, confine: (vectors: SurfaceVectors, vector: Float64Array) => void): Geometry {
  return {
    retract(vectors) {
      confine(vectors, vectors.surface)
      outer.retract(vectors)
    },
    project(vectors, floor) {
      confine(vectors, vectors.gradient)
      outer.project(vectors, floor)
    },
  }
}

/** Each element serves only the side on which the pattern is 1. */
export const ONE_SIDED = within(SPHERES, ({ pattern, row, bytes }, vector) => {
  for (let column = vector.byteOffset; column < vector.byteOffset + bytes; column += 4 * row) {
    kernel.multiply(column, pattern.byteOffset, 1, column, 4 * row)
  }
})

/** Only amplitudes move: each coefficient keeps to the line of its unit vector in the pattern. */
export function alongPattern(outer: Geometry): Geometry {
  return within(outer, ({ pattern, stride }, vector) => {
    for (let side = 0; side < 4 * stride; side += 2 * stride) {
      for (let re = side, im = side + stride; re < side + stride; re++, im++) {
        const amplitude = vector[re] * pattern[re] + vector[im] * pattern[im]
        vector[re] = amplitude * pattern[re]
        vector[im] = amplitude * pattern[im]
      }
    }
  })
}

/** Each element turns as a whole: its two coefficients stay a complex multiple of those in the pattern. */
export const TURNING = within(SPHERES, ({ pattern, stride }, vector) => {
  for (let element = 0; element < stride; element++) {
    let [real, imaginary] = [0, 0]
    for (let re = element, im = re + stride; re < 4 * stride; re += 2 * stride, im += 2 * stride) {
      real += pattern[re] * vector[re] + pattern[im] * vector[im]
      imaginary += pattern[re] * vector[im] - pattern[im] * vector[re]
    }
    for (let re = element, im = re + stride; re < 4 * stride; re += 2 * stride, im += 2 * stride) {
      vector[re] = real * pattern[re] - imaginary * pattern[im]
      vector[im] = real * pattern[im] + imaginary * pattern[re]
    }
  }
})

/** A set of one surface. */
export function frozenAt(surface: Float64Array): Geometry {
  return {
    retract: (vectors) => vectors.surface.set(surface),
    project({ gradient, preconditioner, bytes }) {
      kernel.clear(gradient.byteOffset, bytes)
      kernel.clear(preconditioner.byteOffset, bytes)
    },
  }
}
