import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { allAssignments } from '../../src/solver/assignments/enumerate.ts'
import { MatchingGame } from '../../src/solver/gains/assignment/matching.ts'
import { convexStep } from '../../src/solver/paper/convex-step.ts'
import { iterateUpperBound } from '../../src/solver/paper/noma.ts'
import { maximiseTotalGain } from '../../src/solver/paper/relaxation.ts'
import { alignedSurface, initialSurface } from '../../src/solver/paper/starts.ts'
import { assignmentCount } from '../../src/solver/support.ts'
import { CASES, draw, holdsFor, problems, range, relativeError, solve, contextFor } from './support.ts'

const having = (field) => CASES.filter(({ expected }) => expected[field])

describe('each subproblem matches CVXPY', () => {
  test.each(CASES)('the two starts on $name', ({ problem, expected }) => {
    const context = contextFor(problem, { method: 'paper' })
    for (const [start, gains] of [
      [initialSurface, expected.initialGains],
      [alignedSurface, expected.alignedGains],
    ]) {
      context.score(problem.groups.flat(), start(context))
      gains
        .flat()
        .forEach((gain, slot) => expect(relativeError(context.workspace.gains[slot], gain)).toBeLessThan(1e-6))
    }
  })

  test.each(having('scaStep'))('(14) on $name', ({ problem, expected }) => {
    const context = contextFor(problem, { method: 'paper', scheme: 'oma' })
    const start = alignedSurface(context)
    const settled = context.settle(problem.groups.flat(), start)
    expect(Math.abs(convexStep(context, settled, start).value - expected.scaStep)).toBeLessThan(1e-3)
  })

  test.each(having('totalGain'))('(18) on $name', ({ problem, expected }) => {
    const context = contextFor(problem, { method: 'paper' })
    expect(
      Math.abs(maximiseTotalGain(context, problem.groups.flat(), initialSurface(context)) - expected.totalGain),
    ).toBeLessThan(1e-3)
  })

  test.each(having('cubLimit'))('the limit of (28) on $name', ({ problem, expected }) => {
    const context = contextFor(problem, { method: 'paper', tolerance: 1e-7 })
    const powers = problem.sides.map(() => problem.powerW / problem.sides.length)
    const { trace } = iterateUpperBound(context, expected.order.flat(), powers, initialSurface(context))
    expect(Math.abs(trace.at(-1) - expected.cubLimit)).toBeLessThan(1e-3)
  })
})

describe.each(['oma', 'noma'])('the %s pipeline', (scheme) => {
  test.each(CASES)('ends where CVXPY’s does on $name, or solves what that could not', ({ problem, expected }) => {
    const { sumRate, trace, fallbacks, status } = solve(problem, { method: 'paper', scheme, assignment: 'given' })
    expect(status).toBe(expected.bestKnown[scheme].given ? 'ok' : 'infeasible')
    if (expected.paper[scheme]) expect(relativeError(sumRate, expected.paper[scheme])).toBeLessThan(0.01)
    if (expected.paper[scheme] === null && status === 'ok') expect(fallbacks).toContain('feasibility-phase')
    trace.slice(1).forEach((value, before) => expect(value).toBeGreaterThan(trace[before] - 1e-4))
  })
})

test('a minimum rate above 1 makes Algorithm 3 leave equal power, and says so', () => {
  const solution = solve(draw({ minRate: 1.2, elements: 30 }), { method: 'paper' })
  expect(solution).toMatchObject({ status: 'ok', fallbacks: ['feasibility-phase', 'unequal-power'] })
})

test.each(['noma', 'oma'])('%s says why it stopped, also when it finds nothing', (scheme) => {
  expect(solve(draw({}), { method: 'paper', scheme }).stop).toBe('converged')
  expect(solve(draw({ minRate: 9 }), { method: 'paper', scheme })).toMatchObject({
    status: 'infeasible',
    stop: 'converged',
  })
})

test('the relaxed value stands beside the recovered one, which is no higher', () => {
  const { relaxedRate, recoveredRate, trace } = solve(draw({}), { method: 'paper' })
  expect(relaxedRate).toBe(trace.at(-1))
  expect(recoveredRate).toBeLessThan(relaxedRate + 1e-3)
  expect(recoveredRate).toBeGreaterThan(0.95 * relaxedRate)
})

describe('matching', () => {
  const games = [fc.constantFrom(4, 6, 8, 12), fc.nat(1000), fc.constantFrom('oma', 'noma')]
  const play = (users, trial, scheme) => {
    const context = contextFor(draw({ users, elements: 8, lineOfSight: 'linear' }, trial), { method: 'paper', scheme })
    const surface = initialSurface(context)
    return { context, gains: context.links.gainsUnder(surface), game: new MatchingGame(context, surface) }
  }
  const mixedPairs = (assignment, { sides }) =>
    range(assignment.length / 2).filter((at) => sides[assignment[2 * at]] !== sides[assignment[2 * at + 1]]).length

  test('ends with no swap-blocking pair', () => {
    holdsFor(
      games,
      (users, trial, scheme) => {
        const { context, gains, game } = play(users, trial, scheme)
        const power = 1.5 / users
        const rate = (assignment, slot) => {
          const [own, other] = [slot, slot ^ 1].map((of) => gains[(slot >> 1) * users + assignment[of]])
          if (scheme === 'oma') return Math.log2(1 + 2 * power * own) / 2
          return Math.log2(1 + (power * own) / (own > other ? 1 : power * own + 1))
        }
        for (const [assignment, sameSideOnly] of [
          [game.general(), false],
          [game.oppositeSides(), true],
          [game.sameSides(), true],
        ]) {
          expect(assignment.toSorted((first, second) => first - second)).toEqual(range(users))
          for (const [first, second] of range(users).flatMap((one) => range(one & ~1).map((other) => [one, other]))) {
            if (sameSideOnly && context.links.sides[assignment[first]] !== context.links.sides[assignment[second]])
              continue
            const swapped = assignment.with(first, assignment[second]).with(second, assignment[first])
            const pair = (of, slot) => rate(of, slot) + rate(of, slot ^ 1)
            const changes = [
              rate(swapped, second) - rate(assignment, first),
              rate(swapped, first) - rate(assignment, second),
            ]
            changes.push(
              pair(swapped, first) - pair(assignment, first),
              pair(swapped, second) - pair(assignment, second),
            )
            expect(Math.min(...changes)).toBeLessThan(0)
          }
        }
      },
      100,
    )
  })

  test('LMA always pairs T with R, and SMA only when the sub-channels are odd in number, once', () => {
    holdsFor(
      games,
      (users, trial, scheme) => {
        const { context, game } = play(users, trial, scheme)
        expect(mixedPairs(game.oppositeSides(), context.links)).toBe(users / 2)
        expect(mixedPairs(game.sameSides(), context.links)).toBe((users / 2) % 2)
      },
      100,
    )
  })
})

test.each([
  [4, 6, 4],
  [6, 90, 36],
  [8, 2520, 576],
])('%i users have %i assignments, %i of them T–R', (users, all, opposite) => {
  const { sides } = draw({ users })
  const layout = { size: 2, served: users, users, subchannels: users / 2 }
  expect(new Set([...allAssignments(layout)].map(String)).size).toBe(all)
  expect([...allAssignments(layout, ([first, second]) => sides[first] !== sides[second])]).toHaveLength(opposite)
  expect(
    ['exhaustive', 'best-lma', 'best-sma'].map((name) =>
      assignmentCount(name, { sides, subchannels: sides.length / 2 }),
    ),
  ).toEqual([all, opposite, all - opposite])
})

describe.each(['paper', 'joint'])('with %s, an exhaustive search is never under a choice that it covers', (method) => {
  const surfaces = fc.constantFrom('star', 'conventional')

  test('of assignment', () => {
    holdsFor(
      [problems({ users: 4 }), fc.constantFrom('noma', 'oma', 'oma-equal'), surfaces],
      (problem, scheme, surface) => {
        const rate = (assignment) => solve(problem, { method, scheme, surface, assignment }).sumRate
        expect(rate('best-lma')).toBeGreaterThanOrEqual(Math.max(rate('lma'), rate('given')) - 1e-7)
        expect(rate('best-sma')).toBeGreaterThanOrEqual(rate('sma') - 1e-7)
        const covered = ['best-lma', 'best-sma', 'matching', ...(method === 'joint' ? ['search'] : [])]
        expect(rate('exhaustive')).toBeGreaterThanOrEqual(Math.max(...covered.map(rate)) - 1e-7)
      },
      20,
    )
  })

  test('of order', () => {
    holdsFor(
      [problems(), surfaces],
      (problem, surface) => {
        const rate = (order) => solve(problem, { method, surface, assignment: 'lma', order }).sumRate
        const covered = ['sdp', 'cascaded', 'random', ...(method === 'joint' ? ['free'] : [])]
        expect(rate('exhaustive')).toBeGreaterThanOrEqual(Math.max(...covered.map(rate)) - 1e-7)
      },
      20,
    )
  })
})
