import { placesOf, servedWith, timeOf, uncancelled, type SchemeRules } from './scheme.ts'

/** Each user has a beam, and takes the others as noise. Under time switching it hears only those of its own side. */
export const SDMA: SchemeRules = {
  parts: ['beams', 'extraBeams'],
  decodings: (group) =>
    placesOf(group).map((place) => {
      const others = servedWith(group, place).filter((other) => other !== place)
      return { receiver: place, stream: place, interferers: others.map(uncancelled), time: timeOf(group, place) }
    }),
}
