import { readdirSync, readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { resolveMethod } from '../../src/model/method.ts'
import { designSamples, posteriorOf } from '../../src/model/samples.ts'
import { withMemory } from '../../src/solver/ascent/memory.ts'
import { givenAssignment } from '../../src/solver/assignments/assignment.ts'
import { Context } from '../../src/solver/beams/context.ts'
import { OBJECTIVES } from '../../src/solver/beams/objectives.ts'
import { begin, startsFor } from '../../src/solver/beams/starts.ts'
import { Design } from '../../src/solver/beams/statistical.ts'
import { expectAdjoint, expectGradient, shake } from './differences.ts'
import { FORMULAS } from './random-formulas.ts'
import { draw, holdsFor } from './support.ts'

const BAND = { users: 3, antennas: 3, subchannels: 1, elements: 5, powerW: 30, lineOfSight: 'linear', directLink: true }
const LISTENERS = ['eavesdropper', 'harvester'].map((role) => ({ role, count: 2 }))
const SETTINGS = [
  ...['sdma', 'noma', 'rsma', 'multicast'].map((scheme) => [{ scheme }, {}]),
  ...['matched', 'zero-forcing', 'regularised'].flatMap((beams) =>
    ['sdma', 'rsma'].map((scheme) => [{ scheme, beams }, {}]),
  ),
  ...['sdma', 'multicast'].map((scheme) => [{ scheme, surface: 'time-switching' }, {}]),
  [{ scheme: 'sdma', phases: 'coupled' }, { weights: [1, 3, 2] }],
  [{ scheme: 'noma' }, { sicResidual: 0.05, minRate: 1 }],
  [{ scheme: 'noma', strongShare: 0.3 }, {}],
  [{ scheme: 'rsma' }, { users: 5, subchannels: 2, minRate: 0.8 }],
  [{ scheme: 'rsma' }, { antennas: 2 }],
  [{ scheme: 'noma' }, { users: 5, antennas: 2 }],
  [
    { scheme: 'noma', activeShare: 0.2 },
    { users: 5, subchannels: 2, antennas: 4 },
  ],
  [{ scheme: 'sdma', activeShare: 0.2, surface: 'conventional' }, { userAntennas: 2 }],
  [{ scheme: 'oma', surface: 'time-switching' }, { userAntennas: 4 }],
  [{ scheme: 'oma-equal', leastAmplitude: 0.2 }, {}],
  [
    { scheme: 'sdma', groupSize: 4 },
    { users: 4, subchannels: 2, antennas: 1, userAntennas: 2 },
  ],
  ...['sdma', 'noma', 'oma'].map((scheme) => [
    { scheme, groupSize: 5 },
    { link: 'uplink', sicResidual: 0.05 },
  ]),
  [
    { scheme: 'sdma', subjectTo: ['leak <= 0.1', 'min(harvested) >= 1e-9'] },
    { receivers: LISTENERS, usersCancelExtra: true },
  ],
  [
    { scheme: 'oma', subjectTo: ['sum(secrecy) >= sqrt(sinr[1])'], activeShare: 0.1 },
    { receivers: LISTENERS, userAntennas: 2 },
  ],
  [{ clusters: 2 }, { users: 5, sicResidual: 0.05 }],
  [{ clusters: 2, strongShare: 0.3 }, { users: 4 }],
  [{ clusters: 2, subjectTo: ['leak <= 0.1'] }, { receivers: LISTENERS }],
  [{ scheme: 'rsma', surface: 'time-switching' }, {}],
  ...[{ activeShare: 0.2 }, { groupSize: 3 }].map((kind) => [{ ...kind, knowledge: 'statistical', samples: 2 }, {}]),
  ...['statistical', 'robust'].flatMap((knowledge) =>
    [
      [{ scheme: 'rsma' }, {}],
      [{ scheme: 'oma' }, { users: 3, subchannels: 2 }],
      [{ scheme: 'noma', leastAmplitude: 0.2 }, { link: 'uplink' }],
      [{ scheme: 'sdma', maximise: 'sum(log(rate))', subjectTo: ['leak <= 9'] }, { receivers: LISTENERS }],
    ].map(([options, scenario]) => [
      { ...options, knowledge, samples: 3 },
      { ...scenario, csiError: 0.1 },
    ]),
  ),
]

function withDesign(problem, method, use) {
  const context = new Context(problem, method, { samples: designSamples(problem, method) })
  const design = new Design(context, givenAssignment(problem, context.links))
  design.begin(design.aimedAtAll())
  shake(context.workspace, design.graph.save().point, 0.1, 0)
  design.graph.evaluate()
  return use(design.graph, context.workspace)
}

/** A setting's graph, evaluated near a start. */
function withGraph(options, scenario, use) {
  return withMemory(() => {
    const problem = draw({ ...BAND, ...scenario })
    const method = resolveMethod(options)
    if (method.knowledge === 'statistical') return withDesign(problem, method, use)
    const { means, sizes } = method.knowledge === 'robust' ? posteriorOf(problem) : {}
    const context = new Context(problem, method, means && { samples: [means], errors: sizes })
    const [start] = startsFor(context, givenAssignment(problem, context.links), 1, 4)
    const formulation = context.enter(start.assignment)
    const { graph } = formulation
    begin(context, formulation, start)
    shake(context.workspace, graph.save().point, 0.1, 0)
    graph.evaluate()
    return use(graph, context.workspace, formulation)
  })
}

describe.each(Object.keys(OBJECTIVES))('the gradient of %s matches differences', (objective) => {
  test.each(SETTINGS)('term by term and as a whole, for %j %j', (options, scenario) =>
    withGraph({ ...options, objective }, scenario, (graph, space) => {
      graph.terms.forEach(expectAdjoint)
      expectGradient(graph, space)
    }),
  )
})

test('those settings use every term that there is', () => {
  const folder = new URL('../../src/solver/beams/', import.meta.url)
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))
  const declared = sources.flatMap((name) =>
    [...readFileSync(new URL(name, folder), 'utf8').matchAll(/class (\w+) implements[^{]*Term/g)].map(
      ([, term]) => term,
    ),
  )
  const used = Object.keys(OBJECTIVES).flatMap((objective) =>
    SETTINGS.flatMap(([options, scenario]) =>
      withGraph({ ...options, objective }, scenario, ({ terms }) => terms.map((term) => term.constructor.name)),
    ),
  )
  expect([...new Set(used)].sort()).toEqual(declared.sort())
})

test('random formulas’ gradients match differences', () =>
  holdsFor(
    [FORMULAS, FORMULAS, fc.constantFrom('sdma', 'noma', 'oma')],
    (maximise, bounded, scheme) =>
      withGraph(
        { scheme, maximise, subjectTo: [`${bounded} >= 0.5 * sum(rate)`] },
        { receivers: LISTENERS },
        ({ terms }) => expectAdjoint(terms.find((term) => term.constructor.name === 'Tape')),
      ),
    60,
  ))

test.each(Object.keys(OBJECTIVES).filter((name) => !OBJECTIVES[name].startingPower))(
  'the terms of %s are at the level by which its climbs are given up',
  (objective) =>
    withGraph({ scheme: 'rsma', objective }, { minRate: 0, weights: [1, 3, 2] }, (graph, _, formulation) =>
      graph.exactly(() => expect(graph.forward()).toBeCloseTo(formulation.levelOf(formulation.reached()), 10)),
    ),
)
