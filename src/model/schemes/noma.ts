import type { Decoding, Interferer, Lineup, SchemeRules } from './scheme.ts'

const inOneCluster = ({ clusters }: Lineup, one: number, other: number): boolean =>
  !clusters || clusters[one] === clusters[other]

/** A receiver has cancelled its cluster's later places, as well as it can, and hears all other streams whole. */
function interferersOf(group: Lineup, stream: number): Interferer[] {
  const interferers: Interferer[] = []
  for (let other = 0; other < group.sides.length; other++) {
    const part = other > stream && inOneCluster(group, stream, other) ? group.sicResidual : 1
    if (other !== stream && part > 0) interferers.push({ stream: other, part })
  }
  return interferers
}

/** Equation (6), for any group. Place 0 is the strongest, and decodes every stream of its cluster. */
export const NOMA: SchemeRules = {
  parts: ['beams', 'extraBeams'],
  // Under a wrong estimate, a given order or with beams, a "stronger" user may be the one that limits a stream.
  decodings(group) {
    const decodings: Decoding[] = []
    for (let stream = group.sides.length - 1; stream >= 0; stream--) {
      const interferers = interferersOf(group, stream)
      for (let receiver = group.uplink ? stream : 0; receiver <= stream; receiver++)
        if (inOneCluster(group, receiver, stream)) decodings.push({ receiver, stream, interferers, time: 1 })
    }
    return decodings
  },
}
