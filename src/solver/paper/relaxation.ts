import { complexArray } from '../../model/problem.ts'
import type { Assignment } from '../assignments/assignment.ts'
import type { GainFunction } from '../gains/landscape.ts'
import { Hermitian } from '../hermitian.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import { PURPOSE } from '../randomness.ts'
import type { Context } from '../gains/context.ts'
import { CLIMB } from '../settings.ts'
import { setCoefficient } from './starts.ts'

const GAUSSIAN_DRAWS = 200

/**
 * Puts a start for a relaxation into the workspace. V = UU^H with a few columns (Burer and Monteiro) meets (18b) and
 * (18c) when each row of U has unit length, so the same ascent applies. Noise fills the further columns.
 */
export function lift(context: Context, surface: Float64Array): void {
  const { workspace } = context
  workspace.surface.fill(0)
  workspace.load(surface)
  workspace.setRank(context.relaxedRank)
  context.perturb(1, 0.05, 0)
}

const TOTAL_GAIN: GainFunction = {
  value(gains, slopes) {
    let total = 0
    for (let slot = 0; slot < gains.length; slot++) total += gains[slot]
    slopes.fill(1)
    return total
  },
}

/** Relaxation (18). Leaves its optimum in the workspace. */
export function maximiseTotalGain(context: Context, assignment: Assignment, start: Float64Array): number {
  context.assign(assignment)
  lift(context, start)
  return context.climb(TOTAL_GAIN, context.surfaces.geometry, { tolerance: CLIMB.totalGain })
}

/**
 * Gaussian randomisation of the relaxed surface in the workspace: of the principal eigenvectors and 200 draws, each
 * with the amplitudes of Diag(V), the real surface whose gains score best.
 */
export function recover(context: Context, score: (gains: Float64Array) => number): Float64Array {
  const { workspace, links } = context
  const { stride } = links
  const [relaxed, rank] = [workspace.save(), workspace.rank]
  const columnsOf = (side: number): number[] =>
    Array.from({ length: rank }, (_, column) => 2 * stride * (2 * column + side))
  const sides = [TRANSMIT, REFLECT].map((side) => {
    const columns = columnsOf(side)
    const amplitudes = Float64Array.from({ length: stride }, (_, element) => {
      let energy = 0
      for (const at of columns)
        energy +=
          relaxed[at + element] * relaxed[at + element] +
          relaxed[at + stride + element] * relaxed[at + stride + element]
      return Math.sqrt(energy)
    })
    // U times a white vector has covariance V, and U times the principal vector of U^H U is that of V.
    const mixes = complexArray(rank * (GAUSSIAN_DRAWS + 1))
    context.random(PURPOSE.recovery).child(side).complexNormals(mixes.re, mixes.im, mixes.re.length)
    const principal = Hermitian.gram(relaxed, columns, stride).principalVector()
    mixes.re.set(principal.re)
    mixes.im.set(principal.im)
    return { first: 2 * stride * side, columns, amplitudes, mixes }
  })

  workspace.setRank(1)
  let best = { surface: relaxed, score: -Infinity }
  for (let draw = 0; draw <= GAUSSIAN_DRAWS; draw++) {
    for (const { first, columns, amplitudes, mixes } of sides) {
      for (let element = 0; element < stride; element++) {
        let re = 0
        let im = 0
        for (let column = 0, mix = draw * rank; column < rank; column++, mix++) {
          const at = columns[column] + element
          re += relaxed[at] * mixes.re[mix] - relaxed[at + stride] * mixes.im[mix]
          im += relaxed[at] * mixes.im[mix] + relaxed[at + stride] * mixes.re[mix]
        }
        setCoefficient(workspace.surface, first + element, stride, amplitudes[element], re, im)
      }
    }
    const scored = score(workspace.measureGains())
    if (draw === 0 || scored > best.score) best = { surface: workspace.save(), score: scored }
  }
  return best.surface
}
