import { capacity, placesOf, timeOf, type SchemeRules } from './scheme.ts'

/** One stream for the whole group, at the rate of the user who hears it worst. Each user is credited with it. */
export const MULTICAST: SchemeRules = {
  parts: ['commonBeams'],
  rates(group) {
    const places = placesOf(group)
    const rate = Math.min(...places.map((place) => capacity(group.hearsCommon(place), 0, timeOf(group, place))))
    return places.map(() => rate)
  },
}
