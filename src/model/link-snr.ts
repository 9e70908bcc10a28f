import type { Problem } from './problem.ts'
import { toDecibels } from './units.ts'

/**
 * The SNR of each link, [sub-channel][user]: what it would get from an even share of the power and half of the
 * surface's energy, aimed at it alone, with a beam that adds up the antennas' powers.
 */
function linkSnrs({ sides, subchannels, antennas, elements, channel, powerW, noiseW }: Problem): Float64Array {
  const { cascaded, direct } = channel
  const snrs = new Float64Array(subchannels * sides.length)
  for (let link = 0; link < snrs.length * antennas; link++) {
    let total = 0
    for (let at = link * elements; at < (link + 1) * elements; at++)
      total += Math.hypot(cascaded.re[at], cascaded.im[at])
    const amplitude = Math.SQRT1_2 * total + (direct ? Math.hypot(direct.re[link], direct.im[link]) : 0)
    snrs[Math.floor(link / antennas)] += ((powerW / sides.length) * amplitude * amplitude) / noiseW
  }
  return snrs
}

/** The median over all links, in dB. */
export function typicalSnrDb(problem: Problem): number {
  const snrs = linkSnrs(problem).sort()
  return toDecibels(snrs[snrs.length >> 1])
}

/** That of each user's best sub-channel, in dB. */
export function bestLinkSnrsDb(problem: Problem): number[] {
  const [snrs, users] = [linkSnrs(problem), problem.sides.length]
  return problem.sides.map((_, user) => toDecibels(Math.max(...snrs.filter((_, link) => link % users === user))))
}
