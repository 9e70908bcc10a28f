import { expect, test } from 'vitest'
import { parseCase, toCase } from '../../src/model/case.ts'
import { draw } from '../solver/support.ts'

test('a case holds everything of its problem', () => {
  const problem = draw({
    users: 4,
    elements: 3,
    directLink: true,
    csiError: 0.1,
    sicResidual: 0.2,
    minRates: [0, 1, 2, 3],
    circuitPowerW: 2,
  })
  expect(parseCase(JSON.parse(JSON.stringify(toCase(problem))))).toEqual(problem)
})

test.each([
  [(given) => given.sides.pop(), /^sides: lists 3 users.*even/],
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
    /^pairs: .*users 0 to 3 once/,
  ],
  [(given) => given.cascaded.im[1][2].pop(), /^cascaded.im\[1\]\[2\]: must be a list of 3, one for each element/],
  [(given) => given.cascaded.re.pop(), /^cascaded.re: must be a list of 2, one for each sub-channel/],
  [(given) => (given.cascaded.re[1][0][2] = NaN), /^cascaded.re\[1\]\[0\]\[2\]: must be a number .* but is NaN/],
  [(given) => (given.cascaded.re[0][0][0] = null), /^cascaded.re\[0\]\[0\]\[0\]: /],
  [(given) => (given.cascaded.re = [1, 2]), /^cascaded.re: must be lists within lists/],
])('a fault is named: %#', (spoil, message) => {
  const given = toCase(draw({ users: 4, elements: 3 }))
  spoil(given)
  expect(() => parseCase(given)).toThrow(message)
})
