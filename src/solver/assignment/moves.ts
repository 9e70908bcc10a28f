import type { Task } from '../task.ts'
import type { Seating } from '../workspace.ts'

/** Slots that exchange their users, two by two: one such couple for a swap, two for a move of whole pairs. */
export type Move = number[]

export function applied(seating: Seating, move: Move): Seating {
  const moved = [...seating]
  for (let at = 0; at < move.length; at += 2) {
    moved[move[at]] = seating[move[at + 1]]
    moved[move[at + 1]] = seating[move[at]]
  }
  return moved
}

/** Every swap of two users, which within a pair changes its order, and every exchange of two pairs' sub-channels. */
export function allMoves(slots: number): Move[] {
  const moves: Move[] = []
  for (let first = 0; first < slots; first++) {
    for (let second = first + 1; second < slots; second++) {
      moves.push([first, second])
      if (first % 2 === 0 && second % 2 === 0) moves.push([first, second, first + 1, second + 1])
    }
  }
  return moves
}

/** Prices moves from the gains that every link has under one surface, without touching that surface. */
export class Pricing {
  private readonly task: Task
  private readonly linkGains: Float64Array
  private readonly gains: Float64Array
  private readonly slopes: Float64Array
  /** The share of its link's amplitude that each slot owes to the surface being aimed at it. */
  readonly focus: Float64Array
  /** The size with which each slot's link makes up the surface, as `Workspace.aimAt` takes it. */
  readonly sizes: Float64Array

  constructor(task: Task) {
    const { users, amplitudes } = task.links
    this.task = task
    this.linkGains = new Float64Array(amplitudes.length)
    this.gains = new Float64Array(users)
    this.slopes = new Float64Array(users)
    this.focus = new Float64Array(users)
    this.sizes = new Float64Array(users)
  }

  /** At an optimum the surface is the normalised sum of slope · conj(h) · q, which tells each link's part in it. */
  survey(seating: Seating, surface: Float64Array): void {
    const { links, workspace } = this.task
    this.task.score(seating, surface)
    links.gainsUnder(surface, this.linkGains)
    const { gains, slopes } = workspace
    let sensitivity = 1e-300
    for (let slot = 0; slot < gains.length; slot++) sensitivity += slopes[slot] * gains[slot]
    for (let slot = 0; slot < gains.length; slot++) {
      const amplitude = links.amplitudes[links.linkOf(slot, seating[slot])] + 1e-300
      this.sizes[slot] = (slopes[slot] * Math.sqrt(gains[slot]) * amplitude) / sensitivity
      this.focus[slot] = Math.min(this.sizes[slot], Math.sqrt(gains[slot]) / amplitude)
    }
  }

  /** The objective's value after a move, supposing that a user who takes a slot gains this share of that slot's focus. */
  price(seating: Seating, moved: Seating, refocus: number): number {
    const { links, objective } = this.task
    for (let slot = 0; slot < moved.length; slot++) {
      const link = links.linkOf(slot, moved[slot])
      this.gains[slot] = this.linkGains[link]
      if (refocus === 0 || moved[slot] === seating[slot]) continue
      const aimed = refocus * this.focus[slot] * links.amplitudes[link]
      this.gains[slot] += aimed * aimed
    }
    objective.seat(moved)
    return objective.value(this.gains, this.slopes)
  }
}
