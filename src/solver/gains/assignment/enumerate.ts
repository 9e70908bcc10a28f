import type { Assignment } from '../workspace.ts'

/** Every way to give two of the users to each sub-channel, with each pair in rising order and passing `allows`. */
export function* allAssignments(
  users: number[],
  allows: (first: number, second: number) => boolean = () => true,
): Generator<Assignment> {
  if (users.length === 0) yield []
  for (const [place, first] of users.entries()) {
    for (const second of users.slice(place + 1)) {
      if (!allows(first, second)) continue
      const others = users.filter((user) => user !== first && user !== second)
      for (const rest of allAssignments(others, allows)) yield [first, second, ...rest]
    }
  }
}
