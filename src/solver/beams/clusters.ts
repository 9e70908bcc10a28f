/** NOMA's clusters are even runs of a group's places, so choosing an order chooses them too. */
import { assignmentOf, withoutBlanks, type Assignment } from '../assignments/assignment.ts'
import type { Links } from '../links.ts'
import { range } from '../lists.ts'

export const clusterAt = (place: number, users: number, clusters: number | null): number =>
  Math.floor((place * (clusters ?? 1)) / users)

/** Each group's places, cluster by cluster. */
const runsOf = (users: number, clusters: number | null): number[][] =>
  range(clusters ?? 1).map((cluster) => range(users).filter((place) => clusterAt(place, users, clusters) === cluster))

/** The users of each cluster by falling merit. No user changes its cluster. */
export function rankedInClusters(
  assignment: Assignment,
  links: Links,
  clusters: number | null,
  merit: (user: number) => number,
): Assignment {
  const groups = withoutBlanks(assignment, assignment, links).map((users) =>
    runsOf(users.length, clusters).flatMap((run) =>
      run.map((place) => users[place]).sort((first, second) => merit(second) - merit(first)),
    ),
  )
  return assignmentOf(groups, links)
}

/** Two usual ways to cluster groups that are ranked by strength: the strongest users apart, and each side together. */
export function likelyClusters(ranked: Assignment, links: Links, clusters: number): Assignment[] {
  const groups = withoutBlanks(ranked, ranked, links)
  const dealt = groups.map((users) => {
    const places = runsOf(users.length, clusters).flatMap((run) => run.map((place, depth) => ({ place, depth })))
    const placed: number[] = []
    places
      .sort((first, second) => first.depth - second.depth)
      .forEach(({ place }, rank) => (placed[place] = users[rank]))
    return placed
  })
  const bySide = groups.map((users) => users.toSorted((first, second) => links.sides[first] - links.sides[second]))
  return [dealt, bySide].map((own) =>
    rankedInClusters(assignmentOf(own, links), links, clusters, (user) => -ranked.indexOf(user)),
  )
}
