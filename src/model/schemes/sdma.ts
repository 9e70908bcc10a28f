import { sum } from '../units.ts'
import { capacity, placesOf, timeOf, type SchemeRules } from './scheme.ts'

/** Each user has a beam, and takes the others as noise. Under time switching it hears only those of its own side. */
export const SDMA: SchemeRules = {
  parts: ['beams'],
  rates: (group) =>
    placesOf(group).map((place) => {
      const { sides, sideShares } = group
      const others = placesOf(group).filter(
        (other) => other !== place && (!sideShares || sides[other] === sides[place]),
      )
      const interference = sum(others.map((other) => group.hears(place, other)))
      return capacity(group.hears(place, place), interference, timeOf(group, place))
    }),
}
