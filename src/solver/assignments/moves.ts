import type { Assignment, Layout } from './assignment.ts'

/** Swaps of two slots' users, made one after another: [a, b], [a, b, c, d] and so on. */
export type Move = number[]

/** Up to this many users the moves of three users are tried too. Their number grows with the cube. */
const FEW_USERS = 10

export function applied(assignment: Assignment, move: Move, into: Assignment = [...assignment]): Assignment {
  for (let slot = 0; slot < assignment.length; slot++) into[slot] = assignment[slot]
  for (let at = 0; at < move.length; at += 2) {
    const user = into[move[at]]
    into[move[at]] = into[move[at + 1]]
    into[move[at + 1]] = user
  }
  return into
}

/** Every swap of two users between groups or with their own group's first, and every exchange of two groups' sub-channels. */
export function simpleMoves({ users: slots, size }: Layout): Move[] {
  const moves: Move[] = []
  for (let first = 0; first < slots; first++) {
    const place = first % size
    for (let second = place === 0 ? first + 1 : first - place + size; second < slots; second++) {
      moves.push([first, second])
      if (size === 1 || place > 0 || second % size > 0) continue
      const exchange: Move = []
      for (let at = 0; at < size; at++) exchange.push(first + at, second + at)
      moves.push(exchange)
    }
  }
  return moves
}

/** Every swap of two users of one group, the nearest first. */
export function swapsWithin({ users: slots, size }: Layout): Move[] {
  const moves: Move[] = []
  for (let apart = 1; apart < size; apart++)
    for (let first = 0; first < slots; first++) if ((first % size) + apart < size) moves.push([first, first + apart])
  return moves
}

/** Every way to take one user of a group this many places up or down its order. */
export function shifts({ users: slots, size }: Layout, places: number): Move[] {
  const moves: Move[] = []
  for (let first = 0; first < slots; first++) {
    if ((first % size) + places >= size) continue
    const down = Array.from({ length: places }, (_, step) => [first + step, first + step + 1])
    moves.push(down.flat())
    if (places > 1) moves.push(down.toReversed().flat())
  }
  return moves
}

/** Every way for three users to pass their slots round. */
export function rotations(slots: number): Move[] {
  const moves: Move[] = []
  for (let first = 0; first < slots && slots <= FEW_USERS; first++) {
    for (let second = first + 1; second < slots; second++) {
      for (let third = first + 1; third < slots; third++)
        if (third !== second) moves.push([first, second, second, third])
    }
  }
  return moves
}
