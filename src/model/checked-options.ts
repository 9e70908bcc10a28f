/** The options that say what a user's own solutions are held to. */
import { z } from 'zod'
import { METHOD_PARAMETERS, type Method } from './method.ts'
import { choice } from './parameter.ts'

const { scheme, surface, phases, phaseBits, activeShare, activeNoiseW, activeGainDb, groupSize } = METHOD_PARAMETERS
const { leastAmplitude, order, clusters } = METHOD_PARAMETERS

export const CHECKED_PARAMETERS = {
  ...{ scheme, surface, phases, phaseBits, activeShare, activeNoiseW, activeGainDb, groupSize, leastAmplitude },
  // The other orders are ways to find one, which no check can tell from a free order.
  order: choice({
    label: order.label,
    help: 'Who may cancel whom under NOMA. A given order must list each group’s users by rising number.',
    group: order.group,
    choices: { free: order.choices.free, given: order.choices.given },
    default: 'free',
  }),
  clusters: {
    ...clusters,
    help: 'How many clusters the NOMA users of each sub-channel must form. Left out, as many as the array clusters shows.',
  },
}

type Checked = typeof CHECKED_PARAMETERS
export type CheckedOptions = Partial<Pick<Method, keyof Checked>>

export const CHECKED_OPTIONS = Object.keys(CHECKED_PARAMETERS) as (keyof Checked)[]

/** For a call's arguments. */
export const checkedShape = Object.fromEntries(
  CHECKED_OPTIONS.map((name) => [name, z.optional(CHECKED_PARAMETERS[name].schema)]),
) as unknown as { [Name in keyof Checked]: z.ZodOptional<z.ZodType<Method[Name]>> }
