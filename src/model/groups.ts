/** Which users share each sub-channel. */
import type { Pair } from './problem.ts'

/** User k shares with users K + k, 2K + k and so on. */
export function usualGroups(users: number, subchannels: number): number[][] {
  const groups = Array.from({ length: subchannels }, (): number[] => [])
  for (let user = 0; user < users; user++) groups[user % subchannels].push(user)
  return groups
}

/** What is wrong with some groups, as the end of a sentence that begins with their name. */
export function groupsFault(groups: number[][], users: number, subchannels: number): string | undefined {
  const listed = groups.flat().sort((first, second) => first - second)
  if (listed.length !== users || !listed.every((user, at) => user === at)) return 'do not hold each user once'
  if (groups.length !== subchannels) {
    return `are ${groups.length} lists, but there ${subchannels > 1 ? `are ${subchannels} sub-channels` : 'is 1 sub-channel'}`
  }
  const even = groups.every(({ length }) => Math.abs(length - users / subchannels) < 1)
  return even ? undefined : 'differ in size by more than one'
}

/** A user's own numbers for clusters may be any. They are counted here from 0, in the order in which they appear. */
export function withClustersNumbered<Given extends { clusters?: number[][] }>(given: Given): Given {
  const numbered = (labels: number[]): number[] => labels.map((label) => [...new Set(labels)].indexOf(label))
  return given.clusters ? { ...given, clusters: given.clusters.map(numbered) } : given
}

/** Groups of two also go by the name `pairs`, in cases and in solutions. */
export function asPairs(groups: number[][]): { pairs?: Pair[] } {
  return groups.every(({ length }) => length === 2) ? { pairs: groups as Pair[] } : {}
}
