import { describe, expect, test } from 'vitest'
import { checkSolution, drawCase } from '../../src/index.ts'
import { withFactors, withWholeMatrices } from '../../src/model/block-forms.ts'
import { blocksOf } from '../../src/model/blocks.ts'
import { parseCase, toCase } from '../../src/model/case.ts'
import { leastBudgetW } from '../../src/model/check-power.ts'
import { checkAllocation } from '../../src/model/check.ts'
import { drawProblem } from '../../src/model/draw.ts'
import { resolveMethod } from '../../src/model/method.ts'
import { DEFAULT_SCENARIO } from '../../src/model/scenario.ts'
import { spentPowerW } from '../../src/model/solution.ts'
import { conditionsOf, supportFaults } from '../../src/solver/support.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { requestOf, solutionOf } from '../../src/worker/programs/reply.ts'

const zeros = (lists) => (Array.isArray(lists) ? lists.map(zeros) : 0)
const real = (re) => ({ re, im: zeros(re) })
const draw = (scenario) => drawProblem({ ...DEFAULT_SCENARIO, minRate: 0, ...scenario }, 1, 0)
const ONE = { sides: ['R'], noiseW: 1, powerW: 1, minRate: 0 }
const ALONE = { groups: [[0]], scheme: 'sdma' }
const NO_SURFACE = { vt: real([0]), vr: real([0]) }

describe('an active surface', () => {
  // With v = 3, g = 2 and f = 0.5, h is 3, and the amplifier's noise of 0.1 arrives as 0.225.
  const given = { ...ONE, powerW: 100, apSurface: real([[[2]]]), surfaceUser: real([[[0.5]]]) }
  const solution = { ...ALONE, powerW: [[1]], vt: real([0]), vr: real([3]) }
  const options = { activeShare: 0.5, activeNoiseW: 0.1 }

  test('passes its noise on, and its output counts as spent', () => {
    const verdict = checkSolution(given, solution, options)
    expect(verdict.sumRate).toBeCloseTo(Math.log2(1 + 9 / 1.225), 12)
    expect(spentPowerW({ ...solution, ...verdict })).toBeCloseTo(1 + 9 * 4.1, 12)
    expect(leastBudgetW(parseCase(given), solution, resolveMethod(options))).toBeCloseTo(2 * 9 * 4.1, 12)
  })

  test.each([
    [{ activeGainDb: 9 }, 'element 0 amplifies too much'],
    [{ activeShare: 0.3 }, 'the surface puts out 36.9'],
    [{ activeShare: 0.995 }, 'the powers sum to 1 W'],
  ])('is held to its limit %o', (changed, fault) => {
    expect(checkSolution(given, solution, { ...options, ...changed }).faults).toEqual([expect.stringContaining(fault)])
  })
})

test('an element has the amplitude of the phase that it applies', () => {
  const given = { ...ONE, cascaded: real([[[1]]]) }
  const applying = (amplitude, phase) => {
    const vr = { re: [amplitude * Math.cos(phase)], im: [-amplitude * Math.sin(phase)] }
    return checkSolution(given, { ...ALONE, powerW: [[1]], vt: real([0]), vr }, { leastAmplitude: 0.2 }).valid
  }
  expect([applying(1, 0.93 * Math.PI), applying(0.2, -0.07 * Math.PI)]).toEqual([true, true])
  expect([applying(1, -0.93 * Math.PI), applying(0.5, 0.93 * Math.PI)]).toEqual([false, false])
})

describe('a connected surface', () => {
  const [g, f] = [
    [3, 4, 2],
    [12, -5, 1],
  ]
  const given = { ...ONE, apSurface: real([[g]]), surfaceUser: real([[f]]), direct: real([[7]]) }
  const columns = (pair, last) => real([pair.map((entry) => [entry]), [[last]]])
  const factors = {
    phiBasis: columns([0.6, 0.8], 1),
    phiImageT: columns([0, 0], 0),
    phiImageR: columns([12 / 13, -5 / 13], 1),
  }
  const solution = { ...ALONE, powerW: [[1]], ...factors }
  const options = { groupSize: 2, surface: 'reflecting' }
  const best = Math.log2(1 + (7 + 5 * 13 + 2) * (7 + 5 * 13 + 2))

  test('gives one user |d| + Σ‖f‖‖g‖, as factors and as whole matrices', () => {
    const whole = withWholeMatrices(solution, options)
    expect(Object.keys(whole).filter((name) => name.startsWith('phi'))).toEqual(['phiT', 'phiR'])
    expect(whole.phiT).toEqual(
      real([
        [
          [0, 0],
          [0, 0],
        ],
        [[0]],
      ]),
    )
    for (const form of [solution, whole]) expect(checkSolution(given, form, options).sumRate).toBeCloseTo(best, 12)
  })

  test.each([
    [{ phiBasis: columns([0.8, 0.6], 1) }, 'block 0 has a basis that does not span'],
    [{ phiBasis: columns([1.2, 1.6], 1) }, 'block 0 has a basis that is not orthonormal'],
    [{ phiImageR: columns([1, 0], 1.01) }, 'block 1 does not conserve energy'],
    [{ phiImageT: columns([0, 0], 1), phiImageR: columns([1, 0], 0) }, 'block 1 must only reflect'],
    [{ phiImageR: columns([1], 1) }, 'block 0 of phiBasis, phiImageT and phiImageR must be 2 × 1'],
  ])('refuses wrong factors %#', (changed, fault) => {
    expect(checkSolution(given, { ...solution, ...changed }, options).faults).toEqual([expect.stringContaining(fault)])
  })

  test('begins its blocks afresh in the second half of a conventional surface', () => {
    const blocks = blocksOf(9, { surface: 'conventional', groupSize: 3 })
    expect(blocks.map(({ first, size, sides }) => `${first} ${size} ${sides}`)).toEqual([
      '0 3 T',
      '3 2 T',
      '5 3 R',
      '8 1 R',
    ])
  })

  test('keeps its rates from a program’s whole matrices, through factors, and back', () => {
    const [problem, method] = [draw({ users: 4, elements: 7 }), resolveMethod({ scheme: 'sdma', groupSize: 4 })]
    const shifted = (size, by, scale) =>
      Array.from({ length: size }, (_, row) =>
        Array.from({ length: size }, (_, at) => scale * (at === (row + by) % size)),
      )
    const [phiT, turned] = [real([shifted(4, 1, 0.6), shifted(3, 1, 0.6)]), [shifted(4, 2, 0.8), shifted(3, 2, 0.8)]]
    const reply = {
      groups: [
        [0, 2],
        [1, 3],
      ],
      powerW: [
        [0.3, 0.3],
        [0.3, 0.3],
      ],
      phiT,
      phiR: { re: zeros(turned), im: turned },
    }
    expect(JSON.parse(requestOf(problem, method, 1)).shapes.surfaceUser).toEqual([2, 4, 7])
    const stored = solutionOf(problem, method, JSON.stringify(reply), 0)
    expect(stored).toMatchObject(withFactors(problem, reply, method))
    expect([stored.phiT, stored.phiBasis.re[0][0].length]).toEqual([undefined, 2])
    for (const form of [stored, withWholeMatrices(stored, method)])
      expect(checkAllocation(problem, form, method).sumRate / stored.sumRate).toBeCloseTo(1, 10)
  })
})

describe('several antennas a user', () => {
  test('carry the log-determinant of their streams', () => {
    const direct = real([
      [
        [
          [2, 1],
          [0, 1],
        ],
      ],
    ])
    const given = {
      ...ONE,
      powerW: 5,
      direct,
      cascaded: real([
        [
          [
            [[0], [0]],
            [[0], [0]],
          ],
        ],
      ]),
    }
    const solution = {
      ...ALONE,
      ...NO_SURFACE,
      powerW: [[5]],
      beams: real([
        [
          [
            [2, 0],
            [0, 1],
          ],
        ],
      ]),
    }
    // I + H diag(4, 1) Hᵀ is [[18, 1], [1, 2]].
    expect(checkSolution(given, solution, { surface: 'none' }).sumRate).toBeCloseTo(Math.log2(35), 12)
  })

  test.each([1, 2])('only add to the draw of the first, and pass through a case, with N = %i', (antennas) => {
    const scenario = { users: 2, antennas, elements: 3, directLink: true, csiError: 0.1, lineOfSight: 'linear' }
    const [one, three] = [draw(scenario), draw({ ...scenario, userAntennas: 3 })]
    for (const of of ['channel', 'estimate']) {
      for (const name of ['cascaded', 'direct']) {
        const [whole, width] = [three[of][name].re, one[of][name].re.length / 2]
        expect(whole.filter((_, at) => Math.floor(at / width) % 3 === 0)).toEqual(one[of][name].re)
        expect(new Set(whole).size).toBe(whole.length)
      }
    }
    for (const hops of [true, false]) {
      const again = parseCase(toCase(three, { hops }))
      expect([again.userAntennas, again.channel.cascaded, again.estimate]).toEqual([
        3,
        three.channel.cascaded,
        three.estimate,
      ])
    }
  })
})

describe('the uplink', () => {
  const direct = real([
    [
      [1, 0],
      [3, 4],
    ],
  ])
  const given = {
    ...ONE,
    sides: ['R', 'R'],
    link: 'uplink',
    powerW: 2,
    direct,
    cascaded: real([
      [
        [[0], [0]],
        [[0], [0]],
      ],
    ]),
  }
  const checked = (powerW, scheme, changed) =>
    checkSolution(
      { ...given, ...changed },
      { ...NO_SURFACE, groups: [[0, 1]], powerW: [powerW], scheme },
      { surface: 'none' },
    )

  test('gives NOMA the log-determinant, with the first place undisturbed', () => {
    // I + 2 h₁h₁ᵀ + h₂h₂ᵀ is [[12, 12], [12, 17]].
    const { sumRate, rates } = checked([2, 1], 'noma')
    expect(sumRate).toBeCloseTo(Math.log2(60), 12)
    expect(rates[0][0]).toBeCloseTo(Math.log2(3), 12)
  })

  test('makes NOMA with no cancellation the same as SDMA', () => {
    const [first, second] = checked([2, 1], 'noma', { sicResidual: 1 }).rates[0]
    expect(first).toBeCloseTo(Math.log2(60 / 26), 12)
    expect(checked([2, 1], 'sdma').rates[0]).toEqual([first, second])
  })

  test('limits each user', () => {
    expect(checked([2, 2], 'noma').valid).toBe(true)
    expect(checked([0, 2.1], 'noma').faults).toEqual(['user 1 sends 2.1 W, over the budget of 2 W'])
  })
})

test('a drawn case has the hops where a method needs them, and its link', () => {
  expect(drawCase({ methods: [{ leastAmplitude: 0.2 }] })).not.toHaveProperty('apSurface')
  const drawn = drawCase({ scenario: { link: 'uplink' }, methods: [{}, { groupSize: 2 }] })
  expect(parseCase(drawn)).toEqual({ ...draw({ link: 'uplink', minRate: 0.1 }), statistics: undefined })
})

test.each([
  [{}, { activeShare: 0.1, groupSize: 2 }, 'groupSize'],
  [{}, { groupSize: 2, surface: 'mode-switching' }, 'groupSize'],
  [{}, { leastAmplitude: 0.2, phaseBits: 2 }, 'phaseBits'],
  [{}, { activeShare: 0.1, scheme: 'sdma', method: 'alternating' }, 'activeShare'],
  [{}, { groupSize: 2, bound: true }, 'bound'],
  [{ csiError: 0.1 }, { activeShare: 0.1 }, 'activeShare'],
  [{ userAntennas: 2 }, { scheme: 'noma' }, 'scheme'],
  [{ link: 'uplink' }, { scheme: 'rsma' }, 'scheme'],
  [{ link: 'uplink' }, { activeShare: 0.1 }, 'activeShare'],
  [{ link: 'uplink', sicResidual: 0.1 }, { groupSize: 2 }, undefined],
  [{ userAntennas: 2, csiError: 0.1 }, { scheme: 'oma', leastAmplitude: 0.2 }, undefined],
])('in %o, %o is refused at %s', (scenario, options, path) => {
  const faults = supportFaults(resolveMethod(options), conditionsOf(draw(scenario)))
  expect(faults.map((fault) => fault.path)).toEqual(path ? [path] : [])
})

test('the uplink refuses several antennas a user', () => {
  expect(() => parseStudy({ scenario: { link: 'uplink', userAntennas: 2 } })).toThrow('scenario.link: the uplink')
})
