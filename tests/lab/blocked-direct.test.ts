// A set of receivers that goes without the scenario's direct link, from its draws to its report.
import { expect, test } from 'vitest'
import { studyCautions } from '../../src/lab/cautions/of-study.ts'
import { parseCase, toCase } from '../../src/model/case.ts'
import { bestLinkSnrsDb } from '../../src/model/link-snr.ts'
import { designSamples, posteriorOf } from '../../src/model/samples.ts'
import { withMoved } from '../../src/renderer/receivers/receiver-edits.ts'
import { editScenario } from '../../src/renderer/study/scenario-edits.ts'
import { conditionsOf, mayOnlyReflect } from '../../src/solver/support.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { conditionsAt } from '../../src/study/point-faults.ts'
import { setLabel } from '../../src/study/receiver-words.ts'
import { problemAt } from '../../src/study/trial.ts'
import { runOf, stated } from '../formats/report/support.ts'
import { draw, solve } from '../solver/support.ts'

const [NEAR, FAR, SPY] = [{ side: 'R' }, { side: 'T' }, { role: 'eavesdropper' }]
const blocked = (set) => ({ ...set, directLink: false })
const PAIR = { users: 2, elements: 4, lineOfSight: 'linear', directLink: true, receivers: [NEAR, blocked(FAR)] }
const studyOf = (changes = {}, more = {}) => parseStudy({ trials: 2, scenario: { ...PAIR, ...changes }, ...more })

test.each(['plane', 'spherical'])('only a blocked set’s direct entries change, to 0 (%s waves)', (wavefront) => {
  const scenario = { ...PAIR, subchannels: 2, antennas: 2, userAntennas: 2, csiError: 0.2, wavefront }
  const [some, all] = [
    [blocked(FAR), NEAR, blocked(SPY), SPY],
    [FAR, { ...NEAR, directLink: true }, SPY, SPY],
  ].map((receivers) => draw({ ...scenario, directRicianDb: 3, receivers }))
  const channelsOf = (problem) => [
    ...[problem, problem.listeners].flatMap(({ channel, estimate }) => [channel, estimate]),
    ...[...designSamples(problem, { samples: 2, seed: 0 }), ...Object.values(posteriorOf(problem))].flatMap(
      Object.values,
    ),
  ]
  // Each sub-channel holds four entries of the first receiver, and then four of the second.
  const withoutFirst = (part) => part.map((entry, at) => (at % 8 < 4 ? 0 : entry))
  expect(channelsOf(some)).toEqual(
    channelsOf(all).map(({ direct, ...rest }) => ({
      ...rest,
      direct: { re: withoutFirst(direct.re), im: withoutFirst(direct.im) },
    })),
  )
  expect(all.channel.direct.re).not.toContain(0)
})

test('a blocked user’s link SNR is that of a scenario without a direct link', () => {
  const snrs = (changes) => bestLinkSnrsDb(draw({ ...PAIR, ...changes }))
  expect(snrs({})).toEqual([snrs({ receivers: [NEAR, FAR] })[0], snrs({ directLink: false })[1]])
})

test('a set cannot have a direct link that the scenario lacks', () => {
  expect(() => studyOf({ directLink: false, receivers: [NEAR, { ...FAR, directLink: true }] })).toThrow(
    /^scenario.receivers\[1\].directLink: is true, but the scenario has no direct link. Turn on/,
  )
  expect(() => studyOf({ receivers: [NEAR, { directLink: 'no' }] })).toThrow(/\[1\].directLink: .*true or false/)
  const swept = studyOf({}, { sweep: { directLink: [false, true] } })
  expect([0, 1].map((point) => conditionsAt(swept, point).direct)).toEqual([false, true])
})

test.each(['noma', 'oma', 'sdma', 'rsma'])('under %s, a user with no channel costs the other nothing', (scheme) => {
  for (const surface of ['none', 'reflecting'])
    for (const antennas of [1, 2]) {
      const solved = (changes) => solve(draw({ ...PAIR, antennas, minRate: 0, ...changes }), { scheme, surface })
      expect(solved({}).sumRate / solved({ users: 1, receivers: [NEAR] }).sumRate).toBeCloseTo(1, 2)
      expect(solved({ minRate: 0.01 }).status).toBe('infeasible')
    }
})

test.each([
  [{}, false],
  [{ minRates: [0.1, 0] }, true],
  [{ receivers: [blocked(NEAR), FAR] }, true],
])('a surface that only reflects cannot serve a blocked user behind it (%j)', (changes, serves) => {
  const study = studyOf(changes)
  const both = [conditionsAt(study, 0), conditionsOf(problemAt(study, 0, 0))]
  expect(both.map(mayOnlyReflect)).toEqual([serves, serves])
})

test.each(['full', 'statistical', 'robust'])('a case is solved as its trial is, with %s knowledge', (knowledge) => {
  const problem = problemAt(studyOf({ antennas: 2, csiError: 0.1, minRate: 0 }), 0, 0)
  const read = parseCase(JSON.parse(JSON.stringify(toCase(problem, { statistics: true }))))
  const [first, second] = [problem, read].map((given) => solve(given, { scheme: 'sdma', knowledge }).sumRate)
  expect(first).toBeGreaterThan(0)
  expect(second).toBe(first)
})

test('cautions count only the direct links that there are', () => {
  const told = (changes, surface = 'star') =>
    studyCautions({ study: studyOf(changes, { methods: [{ surface }] }) })
      .map(({ kind, message }) => `${kind}: ${message}`)
      .join('\n')
  for (const surface of ['none', 'reflecting']) {
    expect(told({}, surface)).toMatch(/unreachable-users: .*users behind the surface whose set has no direct link/)
    expect(told({ receivers: [NEAR, FAR] }, surface)).not.toContain('unreachable-users')
  }
  expect(told({})).not.toContain('unreachable-users')
  const beside = { positions: [[0.5, 0]] }
  const close = (set) => told({ apGainDb: 25, userGainDb: 25, receivers: [set, { positions: [[60, 0]] }] })
  for (const words of ['A direct link', 'more-than-sent']) {
    expect(close(beside)).toContain(words)
    expect(close(blocked(beside))).not.toContain(words)
  }
})

test('the editor keeps a set blocked when it is moved, and leaves no set that would be refused', () => {
  const study = studyOf({ receivers: [{ ...NEAR, directLink: true }, blocked(FAR)] })
  const linksAfter = (changes) => editScenario(study, changes).receivers.map(({ directLink }) => directLink)
  const places = [40, 60].map((x) => [x, 1])
  expect(linksAfter(withMoved(study.scenario, places, 1))).toEqual([undefined, false])
  expect(linksAfter({ directLink: false })).toEqual([undefined, false])
})

test('a set’s words and the report say that it has no direct link', () => {
  expect(setLabel({ ...NEAR, directLink: true })).toBe('1 user before the surface')
  const { model, rows } = stated(runOf({ scenario: PAIR }))
  expect(model).toMatch(/blocked for each set of receivers that .* lists with no direct link, so\s+\$d_i = 0\$/)
  expect(JSON.stringify(rows)).toContain('1 user behind the surface (no direct link)')
  expect(stated(runOf({ scenario: { ...PAIR, receivers: [NEAR, FAR] } })).model).not.toContain('blocked for')
})
