/** How a method is designed, by what it may know of the trial's channel. */
import { withDiagonalBlocks, withFactors, withWholeMatrices } from '../model/block-forms.ts'
import type { Method } from '../model/method.ts'
import { whyPlainDesign } from '../model/plain-design.ts'
import { complexArray, type Channel, type ComplexArray, type Problem } from '../model/problem.ts'
import { designSamples, posteriorOf, type Sample } from '../model/samples.ts'
import type { Allocation } from '../model/solution.ts'
import { sum } from '../model/units.ts'
import { answerFor, budgetForLeastPower } from './answer.ts'
import { withMemory } from './ascent/memory.ts'
import type { Hold } from './beams/context.ts'
import { optimiseBeams } from './beams/optimise.ts'
import { surfaceForAll } from './beams/statistical.ts'
import { diagonalUnder } from './beams/surfaces/phase-dependent.ts'
import type { SurfaceArrays } from './beams/surfaces/surface.ts'
import { meritOf, NO_FORMULAS } from './checked.ts'
import { answerBeside } from './complete.ts'
import { designProblem } from './design.ts'
import type { Answer } from './engines.ts'
import { FLOOR } from './settings.ts'

const plainly = (method: Method): Method => ({ ...method, knowledge: 'full' })

/** The mean of some arrays, with each stretch of this width scaled to the mean of their energies there. */
function typicalOf(arrays: ComplexArray[], width: number): ComplexArray {
  const typical = complexArray(arrays[0].re.length)
  for (let first = 0; first < typical.re.length; first += width) {
    let [wanted, had] = [0, FLOOR.divisor as number]
    for (const { re, im } of arrays) {
      for (let at = first; at < first + width; at++) {
        typical.re[at] += re[at]
        typical.im[at] += im[at]
        wanted += (re[at] * re[at] + im[at] * im[at]) / arrays.length
      }
    }
    for (let at = first; at < first + width; at++)
      had += typical.re[at] * typical.re[at] + typical.im[at] * typical.im[at]
    for (const part of [typical.re, typical.im])
      for (let at = first; at < first + width; at++) part[at] *= Math.sqrt(wanted / had)
  }
  return typical
}

/** What the samples have in common, which is mostly their line of sight, at their full strength. */
function typicalSample({ antennas, userAntennas = 1, elements }: Problem, samples: Sample[]): Sample {
  const paths = antennas * userAntennas
  const typical = (channels: Channel[]): Channel => ({
    cascaded: typicalOf(
      channels.map(({ cascaded }) => cascaded),
      paths * elements,
    ),
    ...(channels[0].direct && {
      direct: typicalOf(
        channels.flatMap(({ direct }) => direct ?? []),
        paths,
      ),
    }),
  })
  return {
    channel: typical(samples.map(({ channel }) => channel)),
    listeners: samples[0].listeners && typical(samples.flatMap(({ listeners }) => listeners ?? [])),
  }
}

/** The problem on a sample, with nothing left of the trial's own channel. */
const onSample = (problem: Problem, { channel, listeners }: Sample): Problem => ({
  ...problem,
  channel,
  estimate: undefined,
  listeners: problem.listeners && listeners && { ...problem.listeners, channel: listeners, estimate: undefined },
})

/** The surface for some samples, whole if it is connected, since no channel may yet say which part of it matters. */
function surfaceFor(problem: Problem, method: Method, samples: Sample[], start: Allocation): SurfaceArrays {
  const { idealDesign, leastAmplitude, objective } = method
  if (idealDesign && leastAmplitude !== null)
    return diagonalUnder(surfaceFor(problem, { ...method, leastAmplitude: null }, samples, start), leastAmplitude)
  const powerW = objective === 'least-power' ? budgetForLeastPower(problem, method) : problem.powerW
  const first = designProblem({ ...onSample(problem, samples[0]), powerW }, method)
  return withWholeMatrices<SurfaceArrays>(
    withMemory(() => surfaceForAll(first, method, samples.slice(1), start)),
    method,
  )
}

const answerWith = (problem: Problem, method: Method, surface: SurfaceArrays): Answer =>
  answerBeside(problem, method, withFactors(problem, surface, method))

/** A connected design is tried on one new sample for every so many that it was made on. */
const SAMPLES_TO_A_TEST = 4

/** Large blocks have freedom enough to fit the samples' own scattering. They must beat a diagonal design on new ones. */
function testedSurface(problem: Problem, method: Method, samples: Sample[], start: Allocation): SurfaceArrays {
  const diagonal = surfaceFor(problem, { ...method, groupSize: 1 }, samples, start)
  const rivals = [surfaceFor(problem, method, samples, start), withDiagonalBlocks(problem.elements, diagonal, method)]
  const tests = { ...method, samples: Math.ceil(samples.length / SAMPLES_TO_A_TEST) }
  const leads = designSamples(problem, tests, samples.length).map((sample) => {
    const tried = onSample(problem, sample)
    const [connected, simple] = rivals.map((surface) =>
      meritOf(designProblem(tried, method), method, answerWith(tried, method, surface).allocation),
    )
    return Math.sign(connected - simple) || 0
  })
  return rivals[sum(leads) > 0 ? 0 : 1]
}

function statisticalAnswer(problem: Problem, given: Method): Answer {
  const method = plainly(given)
  const samples = designSamples(problem, method)
  // An ordinary solve of the typical channel gives a start, and the groups and order that all samples share.
  const typical = onSample(problem, typicalSample(problem, samples))
  const unbound = { ...typical, minRates: typical.minRates.map(() => 0) }
  const simple: Method = { ...method, leastAmplitude: null, activeShare: null, groupSize: 1 }
  const start =
    answerFor(typical, simple).allocation ??
    answerFor(unbound, { ...simple, ...NO_FORMULAS, objective: 'max-min', rateMargin: 0 }).allocation
  if (!start) return { trace: [] }
  const design = method.groupSize > 1 ? testedSurface : surfaceFor
  return answerWith(problem, method, design(problem, method, samples, start))
}

/** The constraints are held on the estimate, so the plain design shows whether they can be met, and is the start. */
function robustAnswer(problem: Problem, method: Method): Answer {
  const plain = answerFor(problem, plainly(method))
  const { allocation } = plain
  if (!allocation) return plain
  const isIdeal = method.idealDesign && method.leastAmplitude !== null
  const hold: Hold | undefined = isIdeal ? (surface) => surface.headOf(allocation) : undefined
  const { means, sizes } = posteriorOf(problem)
  const given = { samples: [means], errors: sizes, hold }
  const robust = withMemory(() => optimiseBeams(designProblem(problem, method), method, [allocation], given))
  return robust.allocation ? robust : plain
}

const DESIGNS: Record<Method['knowledge'], (problem: Problem, method: Method) => Answer> = {
  full: answerFor,
  statistical: statisticalAnswer,
  robust: robustAnswer,
}

export const designedAnswer = (problem: Problem, method: Method): Answer =>
  whyPlainDesign(method, !!problem.estimate)
    ? answerFor(problem, plainly(method))
    : DESIGNS[method.knowledge](problem, method)
