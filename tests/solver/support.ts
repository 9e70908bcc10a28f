import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { parseCase } from '../../src/model/case.ts'
import { drawProblem } from '../../src/model/draw.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { Objective } from '../../src/solver/gains/objective.ts'
import { solveProblem } from '../../src/solver/solve.ts'
import { Context } from '../../src/solver/gains/context.ts'

const read = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'))
export const caseNamed = (name) => parseCase(read(name))

/** Cases with the values that CVXPY and a long search gave for them. */
export const CASES = Object.entries(read('expected')).map(([name, expected]) => ({
  name,
  expected,
  problem: caseNamed(name),
}))

export const draw = (scenario, trial = 0) => drawProblem({ ...DEFAULT_SCENARIO, ...scenario }, 5, trial)
export const solve = (problem, options = {}) => solveProblem(problem, resolveMethod(options))
export const contextFor = (problem, options = {}) => new Context(problem, resolveMethod(options))
export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length
export const range = (count) => [...Array(count).keys()]
export const relativeError = (value, reference) => Math.abs(value / reference - 1)

/** F and its slopes for users assigned in their own order. */
export function valueOf(gains, terms = {}, aim = {}) {
  const sides = gains.map((_, user) => (user % 2 ? 'R' : 'T'))
  const problem = {
    sides,
    subchannels: gains.length / 2,
    minRates: gains.map(() => 0.1),
    powerW: 1.5,
    circuitPowerW: 1,
    sicResidual: 0,
    ...terms,
  }
  const objective = new Objective(problem, resolveMethod(aim))
  objective.assign(range(gains.length))
  const slopes = new Float64Array(gains.length)
  return { value: objective.value(Float64Array.from(gains), slopes), slopes }
}

/** A seeded property test. */
export const holdsFor = (arbitraries, check, numRuns = 40) =>
  fc.assert(fc.property(...arbitraries, check), { seed: 2111, numRuns })

export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => low + ((high - low) * step) / 1e6)
export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp)

export const problems = (fixed = {}) =>
  fc
    .record({
      users: fc.constantFrom(2, 4, 6),
      elements: fc.integer({ min: 1, max: 16 }),
      powerW: logBetween(0.05, 50),
      minRate: fc.constantFrom(0, 0.1, 0.5, 1.2),
      lineOfSight: fc.constantFrom('uniform', 'linear'),
      layout: fc.constantFrom('circle', 'disc'),
      trial: fc.nat(1000),
    })
    .map(({ trial, ...scenario }) => draw({ ...scenario, ...fixed }, trial))

/** The same problem with each entry of its channel changed: `change(re, im, link, element, entryAt)` gives [re, im]. */
export function withChannel(problem, change) {
  const { re, im } = problem.channel.cascaded
  const entryAt = (link, element) => [re[link * problem.elements + element], im[link * problem.elements + element]]
  const entries = range(re.length).map((at) =>
    change(re[at], im[at], Math.floor(at / problem.elements), at % problem.elements, entryAt),
  )
  const part = (index) => Float64Array.from(entries, (entry) => entry[index])
  return { ...problem, channel: { cascaded: { re: part(0), im: part(1) } } }
}
