import { inGroups, type Assignment, type Layout } from './assignment.ts'

function* combinations(items: number[], count: number): Generator<number[]> {
  if (count === 0) return yield []
  for (const [at, first] of items.entries()) {
    for (const rest of combinations(items.slice(at + 1), count - 1)) yield [first, ...rest]
  }
}

/** Every ordered choice of some of the items, each followed by the items left over. */
export function* arrangements(items: number[], count = items.length): Generator<number[]> {
  if (count === 0) return yield items
  for (const first of items) {
    const others = items.filter((item) => item !== first)
    for (const rest of arrangements(others, count - 1)) yield [first, ...rest]
  }
}

/** Every way to share the users among the sub-channels, with each group in rising order and passing `allows`. */
export function allAssignments(
  layout: Layout,
  allows: (group: number[]) => boolean = () => true,
): Iterable<Assignment> {
  function* from(users: number[]): Generator<Assignment> {
    if (users.length === 0) return yield []
    // Blanks are all alike, so only the first that is left is ever taken.
    const open = users.filter((user, at) => user < layout.served || !(users[at - 1] >= layout.served))
    for (const group of combinations(open, layout.size)) {
      if (!allows(group)) continue
      for (const rest of from(users.filter((user) => !group.includes(user)))) yield [...group, ...rest]
    }
  }
  return from(Array.from({ length: layout.users }, (_, user) => user))
}

/** Every decoding order of these groups, whose blanks stand last and stay there. */
export function* allOrders(assignment: Assignment, layout: Layout): Generator<Assignment> {
  if (assignment.length === 0) return yield []
  const [group] = inGroups(assignment, layout.size)
  const users = group.filter((user) => user < layout.served)
  for (const rest of allOrders(assignment.slice(layout.size), layout)) {
    for (const order of arrangements(users)) yield [...order, ...group.slice(users.length), ...rest]
  }
}
