import type { Method } from '../../model/method.ts'
import type { Assignment } from '../assignments/assignment.ts'
import { REFLECT, TRANSMIT, type Links } from '../links.ts'
import { race } from '../gains/joint.ts'
import { startsFor, startsOverOrders } from '../gains/starts.ts'
import { maskOf } from '../surface/sets.ts'
import type { Candidate, Context } from '../gains/context.ts'

const ALIGNING_SWEEPS = 20

function linksOfSide(links: Links, side: number): number[] {
  return [...links.amplitudes.keys()].filter((link) => links.sideOf(link) === side)
}

/** An even split of the energy; on a conventional surface, all of it to the element's own side. */
function amplitudeOf(method: Method, elements: number): (side: number, element: number) => number {
  const mask = maskOf(method, elements)
  return mask ? (side, element) => (mask(side, element) ? 1 : 0) : () => Math.SQRT1_2
}

/** Sets one coefficient to an amplitude, with the phase of re + j·im. */
export function setCoefficient(
  surface: Float64Array,
  at: number,
  stride: number,
  amplitude: number,
  re: number,
  im: number,
): void {
  const length = Math.sqrt(re * re + im * im)
  surface[at] = length > 0 ? (amplitude * re) / length : amplitude
  surface[at + stride] = length > 0 ? (amplitude * im) / length : 0
}

/** Σ|q|² of each link. */
function energiesOf({ values, stride, amplitudes }: Links): Float64Array {
  const energies = new Float64Array(amplitudes.length)
  values.forEach((value, at) => (energies[Math.floor(at / (2 * stride))] += value * value))
  return energies
}

/** (16): each side is aimed at its best link. */
export function initialSurface({ links, method }: Context): Float64Array {
  const { stride, values } = links
  const merits = method.reading === 'printed' ? energiesOf(links) : links.amplitudes
  const amplitude = amplitudeOf(method, links.elements)
  const surface = new Float64Array(4 * stride)
  for (const side of [TRANSMIT, REFLECT]) {
    // A side without users may point anywhere.
    const [first = 0, ...others] = linksOfSide(links, side)
    const start = links.startOf(others.reduce((best, link) => (merits[link] > merits[best] ? link : best), first))
    for (let element = 0; element < stride; element++) {
      const at = start + element
      setCoefficient(
        surface,
        2 * stride * side + element,
        stride,
        amplitude(side, element),
        values[at],
        values[at + stride],
      )
    }
  }
  return surface
}

/**
 * The OMA start: from (16), one element at a time takes the phase of Σ C[m, n] v[n] over n ≠ m, with C = Σ qq^H over
 * the side's links. Keeping each link's q^H v up to date spares forming C.
 */
export function alignedSurface(context: Context): Float64Array {
  const { links } = context
  const { stride, values, elements } = links
  const amplitude = amplitudeOf(context.method, elements)
  const surface = initialSurface(context)
  for (const side of [TRANSMIT, REFLECT]) {
    const starts = linksOfSide(links, side).map((link) => links.startOf(link))
    const [sumRe, sumIm] = [new Float64Array(starts.length), new Float64Array(starts.length)]
    const account = (element: number, sign: number): void => {
      const re = sign * surface[2 * stride * side + element]
      const im = sign * surface[2 * stride * side + stride + element]
      for (let link = 0; link < starts.length; link++) {
        const at = starts[link] + element
        sumRe[link] += values[at] * re + values[at + stride] * im
        sumIm[link] += values[at] * im - values[at + stride] * re
      }
    }
    for (let element = 0; element < elements; element++) account(element, 1)
    for (let visit = 0; visit < ALIGNING_SWEEPS * elements; visit++) {
      const element = visit % elements
      account(element, -1)
      let re = 0
      let im = 0
      for (let link = 0; link < starts.length; link++) {
        const at = starts[link] + element
        re += values[at] * sumRe[link] - values[at + stride] * sumIm[link]
        im += values[at] * sumIm[link] + values[at + stride] * sumRe[link]
      }
      setCoefficient(surface, 2 * stride * side + element, stride, amplitude(side, element), re, im)
      account(element, 1)
    }
  }
  return surface
}

/** The feasibility phase: the surface under which the minimum rates need least power. Its value is negative if that is too much. */
export function cheapestSurface(context: Context, assignment: Assignment, holdsOrder = false): Candidate {
  const starts = holdsOrder ? startsFor(assignment) : startsOverOrders(context, assignment)
  return context.withObjective({ objective: 'least-power', holdsOrder }, () => race(context, starts))
}
