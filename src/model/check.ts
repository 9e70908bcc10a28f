/**
 * The check that every solution passes before it is reported. It shares no code with the solver, and every rate that
 * the product shows comes from here. Each test is written so that NaN fails it.
 */
import { holdsEachUserOnce } from './case.ts'
import { surfaceFaults, type Hardware } from './check-surface.ts'
import type { Method, Scheme } from './method.ts'
import type { Channel, Problem } from './problem.ts'
import type { Allocation } from './solution.ts'
import { sum } from './units.ts'

const SLACK = 1e-6

export type Rules = Hardware & Pick<Method, 'scheme'>

export type Verdict =
  { valid: false; faults: string[] } | { valid: true; status: 'ok' | 'outage'; sumRate: number; rates: number[][] }

/** |d + v^H q|² / σ² of each user, [sub-channel][2]. */
function gainsOf(problem: Problem, { pairs, vt, vr }: Allocation, channel: Channel = problem.channel): number[][] {
  const { sides, elements, noiseW } = problem
  const { cascaded, direct } = channel
  return pairs.map((pair, subchannel) =>
    pair.map((user) => {
      const { re, im } = sides[user] === 'T' ? vt : vr
      const link = subchannel * sides.length + user
      let real = direct ? direct.re[link] : 0
      let imaginary = direct ? direct.im[link] : 0
      for (let element = 0, at = link * elements; element < elements; element++, at++) {
        real += re[element] * cascaded.re[at] + im[element] * cascaded.im[at]
        imaginary += re[element] * cascaded.im[at] - im[element] * cascaded.re[at]
      }
      return (real * real + imaginary * imaginary) / noiseW
    }),
  )
}

const capacity = (sinr: number): number => Math.log1p(sinr) / Math.LN2

function sharesOf(scheme: Scheme, { pairs, timeShare }: Allocation): number[][] | undefined {
  return scheme === 'oma' ? timeShare : pairs.map(() => [0.5, 0.5])
}

/** Equations (3) and (6). */
function ratesOf(problem: Problem, scheme: Scheme, allocation: Allocation, gains: number[][]): number[][] {
  const shares = sharesOf(scheme, allocation) ?? []
  return gains.map((gain, subchannel) => {
    const power = allocation.powerW[subchannel]
    if (scheme !== 'noma') {
      return shares[subchannel].map((share, at) => (share > 0 ? share * capacity((power[at] * gain[at]) / share) : 0))
    }
    // Both users decode the weak one's signal. Under a wrong estimate the "strong" user may be the one that limits it.
    const weak = Math.min(gain[0], gain[1])
    return [
      capacity((power[0] * gain[0]) / (problem.sicResidual * power[1] * gain[0] + 1)),
      capacity((power[1] * weak) / (power[0] * weak + 1)),
    ]
  })
}

function shapeFaults({ sides, elements }: Problem, allocation: Allocation, scheme: Scheme): string[] {
  const { pairs, powerW, vt, vr } = allocation
  const perPair = (table?: number[][]): boolean =>
    table?.length === pairs.length && table.every((row) => row.length === 2)
  if (!holdsEachUserOnce(pairs, sides.length)) return ['the pairs do not hold each user once']
  if (!perPair(powerW)) return ['there must be two powers for each sub-channel']
  if (!perPair(sharesOf(scheme, allocation))) return ['there must be two time shares for each sub-channel']
  const complete = [vt.re, vt.im, vr.re, vr.im].every((part) => part.length === elements)
  return complete ? [] : [`vt and vr must have ${elements} elements each`]
}

function timeFaults({ sides }: Problem, allocation: Allocation, { scheme, surface }: Rules): string[] {
  const transmit = allocation.transmitShare ?? NaN
  return (sharesOf(scheme, allocation) ?? []).flatMap((shares, subchannel) => {
    const place = `the time shares of sub-channel ${subchannel}`
    if (!shares.every((share) => share >= 0)) return [`${place} must not be negative`]
    if (surface !== 'time-switching') return Math.abs(sum(shares) - 1) <= SLACK ? [] : [`${place} do not sum to 1`]
    const behind = sum(shares.filter((_, at) => sides[allocation.pairs[subchannel][at]] === 'T'))
    const fits = behind <= transmit + SLACK && sum(shares) - behind <= 1 - transmit + SLACK
    return fits ? [] : [`${place} do not fit the surface’s transmit share of ${transmit}`]
  })
}

function powerFaults(problem: Problem, { powerW }: Allocation): string[] {
  const powers = powerW.flat()
  if (!powers.every((power) => power >= 0)) return ['a power is negative or not a number']
  const total = sum(powers)
  return total <= problem.powerW * (1 + SLACK)
    ? []
    : [`the powers sum to ${total} W, over the budget of ${problem.powerW} W`]
}

function missedRates({ minRates }: Problem, { pairs }: Allocation, rates: number[][]): string[] {
  const users = pairs.flat()
  return rates.flat().flatMap((rate, at) => {
    const least = minRates[users[at]]
    return rate >= least - SLACK && rate < Infinity
      ? []
      : [`user ${users[at]} gets ${rate}, under its minimum rate of ${least}`]
  })
}

/** Holds an allocation to every constraint on the channel that its method knew, and scores it on the true one. */
export function checkAllocation(problem: Problem, allocation: Allocation, rules: Rules): Verdict {
  const { scheme } = rules
  const malformed = shapeFaults(problem, allocation, scheme)
  if (malformed.length > 0) return { valid: false, faults: malformed }

  const knownGains = gainsOf(problem, allocation, problem.estimate ?? problem.channel)
  const knownRates = ratesOf(problem, scheme, allocation, knownGains)
  const misordered = knownGains.flatMap(([strong, weak], subchannel) =>
    scheme !== 'noma' || strong >= weak * (1 - SLACK)
      ? []
      : [`the first user of sub-channel ${subchannel} is not the stronger`],
  )
  const faults = [
    ...surfaceFaults(allocation, rules, SLACK),
    ...powerFaults(problem, allocation),
    ...timeFaults(problem, allocation, rules),
    ...misordered,
    ...missedRates(problem, allocation, knownRates),
  ]
  if (faults.length > 0) return { valid: false, faults }

  const rates = problem.estimate ? ratesOf(problem, scheme, allocation, gainsOf(problem, allocation)) : knownRates
  const outage = problem.estimate !== undefined && missedRates(problem, allocation, rates).length > 0
  return { valid: true, status: outage ? 'outage' : 'ok', sumRate: sum(rates.flat()), rates }
}
