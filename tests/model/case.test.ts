import { expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import { draw } from '../solver/support.ts'

test.each([{}, { antennas: 3, subchannels: 3, weights: [1, 2, 0, 1] }])(
  'a case holds all of its problem: %j',
  (more) => {
    const problem = draw({
      users: 4,
      elements: 3,
      directLink: true,
      csiError: 0.1,
      sicResidual: 0.2,
      minRates: [0, 1, 2, 3],
      circuitPowerW: 2,
      ...more,
    })
    expect(parseCase(JSON.parse(JSON.stringify(toCase(problem, { hops: true }))))).toEqual({
      ...problem,
      statistics: undefined,
    })
  },
)

test.each([1, 3])('the hops may stand in place of q, with %i antennas', (antennas) => {
  const problem = draw({ users: 4, elements: 5, antennas })
  const { cascaded, ...hopsOnly } = toCase(problem, { hops: true })
  expect(parseCase(hopsOnly)).toEqual({ ...problem, statistics: undefined })
  expect(Object.keys(parseCase(toCase(problem)).channel)).toEqual(['cascaded'])
  const [f, g] = [hopsOnly.surfaceUser, hopsOnly.apSurface]
  const [fRe, fIm, gRe, gIm] = [f.re[1][2][4], f.im[1][2][4], g.re[1][antennas - 1][4], g.im[1][antennas - 1][4]]
  expect(cascaded.im[1][2].flat().at(-1)).toBe(fRe * gIm - fIm * gRe)
})

test.each([
  [(given) => delete given.surfaceUser, /^surfaceUser: is missing. Give it beside "apSurface"/],
  [(given) => ['cascaded', 'apSurface', 'surfaceUser'].map((name) => delete given[name]), /^cascaded: is missing/],
  [(given) => given.surfaceUser.re[1].pop(), /^surfaceUser.re\[1\]: must be a list of 4, one for each user/],
  [(given) => (given.surfaceUser.im = given.surfaceUser.re), /^cascaded: is not conj\(surfaceUser\) · apSurface/],
  [(given) => delete given.cascaded && (given.apSurface.re = [1]), /^apSurface.re: must be lists within lists/],
])('a fault of the hops is named: %#', (spoil, message) => {
  const given = toCase(draw({ users: 4, elements: 3 }), { hops: true })
  spoil(given)
  expect(() => parseCase(given)).toThrow(message)
})

test('one antenna may have its axis, or not', () => {
  const given = toCase(draw({ users: 3, elements: 2, directLink: true }))
  const wrapped = ({ re, im }) => ({
    re: re.map((row) => row.map((x) => [x])),
    im: im.map((row) => row.map((x) => [x])),
  })
  const withAxis = { ...given, cascaded: wrapped(given.cascaded), direct: wrapped(given.direct) }
  expect(parseCase(withAxis)).toEqual(parseCase(given))
})

test('more antennas, elements and sub-channels only add to a draw', () => {
  const scenario = { users: 3, directLink: true, csiError: 0.1, lineOfSight: 'linear' }
  const small = toCase(draw({ ...scenario, subchannels: 1, elements: 2 }))
  const large = toCase(draw({ ...scenario, antennas: 3, elements: 5 }))
  for (const [few, many] of [
    [small, large],
    [small.estimate, large.estimate],
  ]) {
    expect(many.cascaded.im[0].map(([first]) => first.slice(0, 2))).toEqual(few.cascaded.im[0])
    expect(many.direct.re[0].map(([first]) => first)).toEqual(few.direct.re[0])
    expect(new Set(many.cascaded.re.flat(3)).size).toBe(2 * 3 * 3 * 5)
  }
})

test.each([
  [(given) => given.sides.pop(), /^pairs: do not hold each user once/],
  [(given) => (given.sides[1] = 'X'), /^sides\[1\]: must be "T" or "R"/],
  [(given) => (given.powerW = -1), /^powerW: must be a number from .* but is -1/],
  [(given) => delete given.noiseW, /^noiseW: .* but is missing/],
  [(given) => (given.minRate = [1, 2]), /^minRate: has 2 rates for 4 users/],
  [(given) => (given.powrW = 1), /unknown field "powrW". Did you mean "powerW"\?/],
  [
    (given) =>
      (given.pairs = [
        [0, 1],
        [1, 2],
      ]),
    /^pairs: do not hold each user once.*users 0 to 3/,
  ],
  [(given) => given.cascaded.im[1][2].pop(), /^cascaded.im\[1\]\[2\]: must be a list of 3, one for each element/],
  [(given) => given.cascaded.im.pop(), /^cascaded.im: must be a list of 2, one for each sub-channel/],
  [(given) => given.cascaded.re.pop(), /^pairs: are 2 lists, but there is 1 sub-channel/],
  [(given) => (given.groups = [[0], [1, 2, 3]]), /^groups: differ in size by more than one/],
  [(given) => (given.weights = [1, 2]), /^weights: has 2 weights for 4 users/],
  [(given) => (given.weights = [0, 0, 0, 0]), /^weights: are all 0/],
  [(given) => (given.cascaded.re[1][0][2] = NaN), /^cascaded.re\[1\]\[0\]\[2\]: must be a number .* but is NaN/],
  [(given) => (given.cascaded.re[0][0][0] = null), /^cascaded.re\[0\]\[0\]\[0\]: /],
  [(given) => (given.cascaded.re = [1, 2]), /^cascaded.re: must be lists within lists/],
])('a fault is named: %#', (spoil, message) => {
  const given = toCase(draw({ users: 4, elements: 3 }))
  spoil(given)
  expect(() => parseCase(given)).toThrow(message)
})
