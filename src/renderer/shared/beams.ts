import { extraBeamsOn, streamsOf } from '../../model/allocation.ts'
import type { Side } from '../../model/problem.ts'
import { energyOf, type Allocation, type CommonBeams, type ComplexList } from '../../model/solution.ts'

export interface Stream extends ComplexList {
  label: string
  subchannel: number
  /** Undefined for a stream that a whole group decodes, or that carries no data. */
  user?: number
  /** Of a common stream under time switching: the side that it serves. */
  side?: Side
  /** Which of that user's streams it is. */
  stream?: number
  powerW: number
}

export function commonStreams({ groups, commonBeams, commonBeamsReflect }: Allocation): Stream[] {
  const commonOf = (beams: CommonBeams | undefined, side?: Side): Stream[] =>
    (beams?.re ?? []).map((re, subchannel) => {
      const im = beams?.im[subchannel] ?? []
      const words = side ? { T: ', transmitted', R: ', reflected' }[side] : ''
      const label = `Common stream${groups.length > 1 ? ` ${subchannel + 1}` : ''}${words}`
      return { label, subchannel, side, re, im, powerW: energyOf(re, im) }
    })
  return [...commonOf(commonBeams, commonBeamsReflect && 'T'), ...commonOf(commonBeamsReflect, 'R')]
}

/** The beams that carry no data, but for those that are silent. */
export function extraStreams(allocation: Allocation): Stream[] {
  return allocation.groups
    .flatMap((_, subchannel) =>
      extraBeamsOn(allocation, subchannel).map(({ re, im }) => ({ subchannel, re, im, powerW: energyOf(re, im) })),
    )
    .filter(({ powerW }) => powerW > 0)
    .map((beam, at) => ({ ...beam, label: `Extra beam ${at + 1}` }))
}

/** The streams that leave several antennas, users' own first. */
export function beamsOf(allocation: Allocation): Stream[] {
  const { groups, beams, powerW } = allocation
  const own = (beams ? groups : []).flatMap((users, subchannel) =>
    users.flatMap((user, place) =>
      (beams ? streamsOf(beams, subchannel, place) : []).map(({ re, im }, stream, { length }) => {
        const label = `User ${user + 1}${length > 1 ? `, stream ${stream + 1}` : ''}`
        return {
          label,
          subchannel,
          user,
          stream,
          powerW: length > 1 ? energyOf(re, im) : powerW[subchannel][place],
          re,
          im,
        }
      }),
    ),
  )
  const streams = [
    ...own.sort((first, second) => first.user - second.user),
    ...commonStreams(allocation),
    ...extraStreams(allocation),
  ]
  return streams.filter(({ re }) => re.length > 1)
}

/** The power that a row of antennas, half a wavelength apart, sends at an angle to its broadside. */
export function powerTowards({ re, im }: ComplexList, degrees: number): number {
  const step = -Math.PI * Math.sin((Math.PI * degrees) / 180)
  const [cosine, sine] = [Math.cos(step), Math.sin(step)]
  let [real, imaginary] = [0, 0]
  for (let antenna = re.length - 1; antenna >= 0; antenna--) {
    ;[real, imaginary] = [
      real * cosine - imaginary * sine + re[antenna],
      real * sine + imaginary * cosine + im[antenna],
    ]
  }
  return real * real + imaginary * imaginary
}
