/** The two lines of the protocol: what a program is asked, and what is made of its answer. */

import { z } from 'zod'
import { arraysIn } from '../../model/allocation-shape.ts'
import { ARRAYS, complexArrays } from '../../model/allocation.ts'
import { withDiagonalBlocks, withFactors } from '../../model/block-forms.ts'
import { toCase } from '../../model/case.ts'
import { channelSizes, HOPS, usualAxes } from '../../model/channel.ts'
import { surfaceFaults } from '../../model/check-surface.ts'
import { checkAllocation, formFault, SLACK } from '../../model/check.ts'
import { CLEAR_GAIN, conjugated, SAMPLED_TRIALS, SLIPS } from '../../model/conjugates.ts'
import { knownTo } from '../../model/formulas/stated.ts'
import { asPairs, withClustersNumbered } from '../../model/groups.ts'
import { InputError, refuse } from '../../model/input-error.ts'
import { needsHops, type Method } from '../../model/method.ts'
import type { Channel, Problem } from '../../model/problem.ts'
import { carriedPowers, type Allocation, type Report, type Solution } from '../../model/solution.ts'
import { mustBe, validated } from '../../model/validation.ts'
import { completeSurface } from '../../solver/complete.ts'
import { PURPOSE, randomOfTrial } from '../../solver/randomness.ts'
import { fieldsOf } from './reply-fields.ts'

/** A program asks for the channel's two hops by a setting, or by a surface that needs them. */
export const asksForHops = (method: Method): boolean => method.settings?.hops === true || needsHops(method)

/** Under imperfect CSI a program sees the estimate alone, as every method does. */
export function requestOf(problem: Problem, options: Method, id: number): string {
  const [{ settings, ...method }, hops] = [options, asksForHops(options)]
  const known = { ...knownTo(problem, options), minRates: problem.minRates.map((rate) => rate + method.rateMargin) }
  const seed = Math.floor(0x8000_0000 * randomOfTrial(problem, options, PURPOSE.program).uniform(0))
  const sizes = channelSizes({ ...known, sides: [...known.sides, ...(known.listeners?.sides ?? [])] })
  const shapeOf = (name: keyof Channel): number[] => usualAxes(name, sizes).map((axis) => sizes[axis])
  const links = ['cascaded', 'direct', ...(hops ? HOPS : [])] as const
  const line = JSON.stringify({
    id,
    case: toCase(known, { hops, statistics: method.knowledge !== 'full' }),
    method,
    settings: settings ?? {},
    seed,
    shape: shapeOf('cascaded'),
    // The case leaves out an axis of one antenna, and a link that is absent. With these an adapter puts both back.
    shapes: Object.fromEntries(links.map((name) => [name, shapeOf(name)])),
  })
  // ASCII reads the same in whatever encoding a program expects.
  return line.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

const finite = z.number(mustBe('a finite number'))
const courseSchema = z.object(
  {
    status: z.string().optional(),
    reason: z.string().optional(),
    trace: z.array(finite, mustBe('a list')).nullish(),
    seconds: finite.min(0).nullish(),
  },
  mustBe('an object'),
)

type Given = Partial<Allocation>

/** Undefined where the workbench found no way to complete a surface. */
function allocationOf(problem: Problem, method: Method, given: Given): { allocation?: Allocation; completed: boolean } {
  const { groups, powerW, beams, commonBeams } = given
  if (powerW ?? beams ?? commonBeams) {
    const listed =
      groups ??
      (problem.subchannels === 1
        ? [[...problem.sides.keys()]]
        : refuse('groups', 'is missing. Give it with the powers, or give only the surface'))
    const stray = (['commonBeams', 'commonRates'] as const).find(
      (name) => given[name] && ARRAYS[name].use(problem, method) === 'unused',
    )
    if (stray) refuse(stray, `is no part of ${method.scheme}. Leave it out, or name another scheme`)
    if (given.clusters && method.clusters === null)
      refuse('clusters', 'is given, but the method has none. Leave it out, or set the method’s option clusters')
    const allocation = {
      ...withClustersNumbered(given),
      groups: listed,
      powerW: powerW ?? carriedPowers({ groups: listed, beams }),
    }
    // The check names any array that is still missing.
    return { allocation: allocation as Allocation, completed: false }
  }
  const names = complexArrays('surface')
  const fault = formFault(problem, given, method, names) ?? surfaceFaults(problem, given, method, SLACK).at(0)
  if (fault) throw new InputError(fault)
  const surface = Object.fromEntries(names.flatMap((name) => (given[name] ? [[name, given[name]]] : [])))
  return {
    allocation: completeSurface(problem, method, withFactors(problem, surface, method), groups),
    completed: true,
  }
}

/** The conjugate, if any, with which an answer does clearly better than the sum-rate that it has. */
function betterConjugate(problem: Problem, method: Method, given: Given, sumRate: number): Report['conjugate'] {
  const tried = SLIPS.filter((_, slip) => slip === 0 || given.beams || given.commonBeams).map(({ parts }, slip) => {
    try {
      const { allocation } = allocationOf(problem, method, conjugated(given, parts))
      const verdict = allocation && checkAllocation(problem, allocation, method)
      return { slip, sumRate: verdict?.valid ? verdict.sumRate : 0 }
    } catch (error) {
      if (error instanceof InputError) return { slip, sumRate: 0 }
      throw error
    }
  })
  const [best] = tried.sort((first, second) => second.sumRate - first.sumRate)
  return best.sumRate > CLEAR_GAIN * sumRate ? best : undefined
}

/** Throws an InputError that says what is wrong with the line, or which constraint it breaks. */
export function solutionOf(problem: Problem, method: Method, line: string, waited: number): Solution {
  const { fields, unknown } = fieldsOf(line, problem, method)
  const { status, reason = '', ...course } = validated(courseSchema, fields)
  if (status === 'failed') throw new InputError(reason.slice(-2000).trim() || 'it says that it failed')
  const report = {
    scheme: method.scheme,
    trace: course.trace ?? [],
    seconds: course.seconds ?? waited,
    ...(unknown.length > 0 && { unknownFields: unknown }),
  }
  const infeasible = { status: 'infeasible', sumRate: 0, proven: false, ...report } as const
  if (status === 'infeasible') return infeasible

  const { pairs, ...arrays } = fields as Record<string, unknown>
  const given = withDiagonalBlocks(problem.elements, arraysIn({ groups: pairs, ...arrays }, problem, method), method)
  const { allocation, completed } = allocationOf(problem, method, given)
  const verdict = allocation && checkAllocation(problem, allocation, method)
  if (verdict && !verdict.valid) {
    const mended = betterConjugate(problem, method, given, 0)
    const hint = mended ? `. It passes with ${SLIPS[mended.slip].name} conjugated. Here ${SLIPS[mended.slip].rule}` : ''
    throw new InputError(verdict.faults.slice(0, 3).join('; ') + hint)
  }
  // It may cost a second completion, so only the first trials are examined.
  const sampled = (problem.origin?.trial ?? 0) < SAMPLED_TRIALS
  const conjugate = sampled && betterConjugate(problem, method, given, verdict?.sumRate ?? 0)
  const remarks = { ...(completed && { fallbacks: ['completed' as const] }), ...(conjugate && { conjugate }) }
  if (!allocation || !verdict) return { ...infeasible, ...remarks }
  const { valid, ...scores } = verdict
  return {
    ...scores,
    ...asPairs(allocation.groups),
    ...withFactors(problem, allocation, method),
    ...report,
    ...remarks,
  }
}
