import { InputError } from '../../model/input-error.ts'
import { complexArray, type ComplexArray } from '../../model/problem.ts'
import { fromDecibels } from '../../model/units.ts'
import type { AxisName } from '../../study/channel-mapping.ts'

export type Sizes = Record<AxisName, number>

/** A link, flat in the order [trial][sub-channel][user][element]. It is the same all along an axis that it lacks. */
export interface Factor extends ComplexArray {
  lengths: Partial<Sizes>
}

/** As in a case: past this, a gain over the smallest noise would leave the range of a double. */
const LARGEST_ENTRY = 1e30

function startOf({ lengths }: Factor, trial: number, subchannel: number, user: number): number {
  const { trial: trials = 1, subchannel: subchannels = 1, user: users = 1, element: elements = 1 } = lengths
  return (((trial % trials) * subchannels + (subchannel % subchannels)) * users + (user % users)) * elements
}

/** The link to the users, as one factor or one a user, conjugated or not, times the link to the surface, scaled. */
export function combine(
  sizes: Sizes,
  toUsers: Factor[],
  { conjugate, scaleDb, times }: { conjugate: boolean; scaleDb: number; times?: Factor },
): ComplexArray {
  const links = sizes.trial * sizes.subchannel * sizes.user
  const { re, im } = complexArray(links * sizes.element)
  const [amplitude, sign] = [fromDecibels(scaleDb / 2), conjugate ? -1 : 1]
  for (let link = 0, at = 0; link < links; link++) {
    const user = link % sizes.user
    const subchannel = Math.floor(link / sizes.user) % sizes.subchannel
    const trial = Math.floor(link / (sizes.user * sizes.subchannel))
    const outgoing = toUsers[user % toUsers.length]
    const outgoingStart = startOf(outgoing, trial, subchannel, user)
    const incomingStart = times ? startOf(times, trial, subchannel, user) : 0
    for (let element = 0; element < sizes.element; element++, at++) {
      const outRe = outgoing.re[outgoingStart + element]
      const outIm = sign * outgoing.im[outgoingStart + element]
      const inRe = times ? times.re[incomingStart + element] : 1
      const inIm = times ? times.im[incomingStart + element] : 0
      re[at] = amplitude * (outRe * inRe - outIm * inIm)
      im[at] = amplitude * (outRe * inIm + outIm * inRe)
      if (!(Math.abs(re[at]) <= LARGEST_ENTRY && Math.abs(im[at]) <= LARGEST_ENTRY)) {
        throw new InputError(`leaves the channel of trial ${trial}, user ${user} above ${LARGEST_ENTRY}. Lower it`)
      }
    }
  }
  return { re, im }
}
