/**
 * What the truth may be, given an estimate. Independent errors at the elements add up to one Gaussian error of each
 * response, whatever the phases are. So that error is what is drawn, and no surface can learn to cancel its samples.
 */
import type { Method } from '../../model/method.ts'
import { complexArray, type ComplexArray, type Problem } from '../../model/problem.ts'
import type { RandomAddress } from '../../model/random.ts'
import type { Sample } from '../../model/samples.ts'
import { sum } from '../../model/units.ts'
import { range } from '../lists.ts'
import { PURPOSE, randomOfTrial } from '../randomness.ts'
import type { Workspace } from '../workspace.ts'
import { coarsen } from './portable.ts'
import { channelOfAll } from './receivers.ts'

export interface Errors {
  workspace: Workspace
  /** Of unit variance, [sample][path] with each real part before its imaginary one. */
  noises: Float64Array[]
  /** Writes the variance, over the noise, that each path of the workspace has from one element and from its direct link. */
  variances(ofElement: Float64Array, ofDirect: Float64Array): void
}

function removeAlong(vector: ComplexArray, { re, im }: ComplexArray): void {
  let [real, imaginary] = [0, 0]
  for (let at = 0; at < re.length; at++) {
    real += (re[at] * vector.re[at] + im[at] * vector.im[at]) / re.length
    imaginary += (re[at] * vector.im[at] - im[at] * vector.re[at]) / re.length
  }
  for (let at = 0; at < re.length; at++) {
    vector.re[at] -= real * re[at] - imaginary * im[at]
    vector.im[at] -= real * im[at] + imaginary * re[at]
  }
}

/**
 * One receiver's errors, [path][sample]. Their mean is made 0 and their covariance I, as far as there are samples for
 * that, since beams would otherwise aim at the directions in which a few samples happen to be small.
 */
function matchedNoise(random: RandomAddress, paths: number, samples: number): ComplexArray[] {
  if (samples === 1) return range(paths).map(() => complexArray(1))
  const constant = { re: new Float64Array(samples).fill(1), im: new Float64Array(samples) }
  const noises: ComplexArray[] = []
  for (let path = 0; path < paths; path++) {
    const noise = complexArray(samples)
    random.child(path).complexNormals(noise.re, noise.im, samples)
    for (const part of [noise.re, noise.im]) coarsen(part)
    for (const other of [constant, ...noises.slice(path - (path % (samples - 1)))]) removeAlong(noise, other)
    const scale = Math.sqrt(samples / sum(noise.re.map((real, at) => real * real + noise.im[at] * noise.im[at])))
    noises.push({ re: noise.re.map((part) => scale * part), im: noise.im.map((part) => scale * part) })
  }
  return noises
}

export function errorsOf(problem: Problem, method: Method, workspace: Workspace, sizes: Sample): Errors {
  const { links, assignment, slots } = workspace
  const { cascaded, direct } = channelOfAll(problem, sizes)
  const random = randomOfTrial(problem, method, PURPOSE.errors)
  // The workspace seats everyone twice: on the estimate, and on the truth's mean.
  const byPath = range(slots / 2).flatMap((seat) => matchedNoise(random.child(seat), links.antennas, method.samples))
  return {
    workspace,
    noises: range(method.samples).map((sample) =>
      Float64Array.from({ length: 2 * byPath.length }, (_, at) => byPath[at >> 1][at % 2 ? 'im' : 're'][sample]),
    ),
    variances(ofElement, ofDirect) {
      for (let path = 0; path < byPath.length; path++) {
        const seat = Math.floor(path / links.antennas)
        const link =
          (links.subchannelOf(seat) * links.served + assignment[seat]) * links.antennas + (path % links.antennas)
        const varianceIn = (size = 0): number => (assignment[seat] < links.served ? (size * size) / problem.noiseW : 0)
        ofElement[path] = varianceIn(cascaded.re[link])
        ofDirect[path] = varianceIn(direct?.re[link])
      }
      for (const each of [ofElement, ofDirect]) coarsen(each)
    },
  }
}
