import type { Assignment } from '../../assignments/assignment.ts'
import { REFLECT, TRANSMIT } from '../../links.ts'
import type { Context } from '../context.ts'
import { applied } from '../../assignments/moves.ts'

const EITHER = -1

/** The paper's matching game between users and sub-channels, under one surface and at equal power and time. */
export class MatchingGame {
  private readonly context: Context
  private readonly gains: Float64Array

  constructor(context: Context, surface: Float64Array) {
    this.context = context
    this.gains = context.links.gainsUnder(surface)
  }

  /** Section III-A: any two users may share, and any two may swap. */
  general(): Assignment {
    return this.swap(
      this.propose(() => EITHER),
      false,
    )
  }

  /** Algorithm 2: each sub-channel has a slot for each side. */
  oppositeSides(): Assignment {
    return this.swap(
      this.propose((slot) => (slot % 2 === 0 ? TRANSMIT : REFLECT)),
      true,
    )
  }

  /** As Algorithm 2, with same-side pairs: the sub-channels that favour transmission most go to those users. */
  sameSides(): Assignment {
    const { sides, subchannels } = this.context.links
    const bestTwo = (subchannel: number, side: number): number => {
      const gains = [...sides.keys()].map((user) => (sides[user] === side ? this.gainOf(2 * subchannel, user) : 0))
      const [first, second] = gains.sort((one, other) => other - one)
      return first + second
    }
    const leanings = Array.from({ length: subchannels }, (_, at) => bestTwo(at, TRANSMIT) - bestTwo(at, REFLECT))
    const ranked = [...leanings.keys()].sort((first, second) => leanings[second] - leanings[first])
    const behind = sides.filter((side) => side === TRANSMIT).length
    return this.swap(
      this.propose((slot) => (2 * ranked.indexOf(slot >> 1) + (slot % 2) < behind ? TRANSMIT : REFLECT)),
      true,
    )
  }

  /** Definition 4: by the swap neither user nor sub-channel loses, and one of the four gains. */
  blocks(assignment: Assignment, first: number, second: number): boolean {
    if (first >> 1 === second >> 1) return false
    const swapped = applied(assignment, [first, second])
    const ofSubchannel = (of: Assignment, slot: number): number => this.rateOf(of, slot) + this.rateOf(of, slot ^ 1)
    const changes = [
      this.rateOf(swapped, second) - this.rateOf(assignment, first),
      this.rateOf(swapped, first) - this.rateOf(assignment, second),
      ofSubchannel(swapped, first) - ofSubchannel(assignment, first),
      ofSubchannel(swapped, second) - ofSubchannel(assignment, second),
    ]
    return changes.every((change) => change >= 0) && changes.some((change) => change > 0)
  }

  private gainOf(slot: number, user: number): number {
    return this.gains[this.context.links.linkOf(slot, user)]
  }

  /** Definition 2, from (3) or (6), in nats. */
  private rateOf(assignment: Assignment, slot: number): number {
    const power = this.context.problem.powerW / assignment.length
    const [own, partner] = [this.gainOf(slot, assignment[slot]), this.gainOf(slot, assignment[slot ^ 1])]
    if (this.context.method.scheme !== 'noma') return 0.5 * Math.log1p(2 * power * own)
    const strong = own > partner || (own === partner && assignment[slot] < assignment[slot ^ 1])
    return Math.log1p(strong ? power * own : (power * own) / (power * own + 1))
  }

  /** Each user proposes to its best sub-channel that has not refused it, which keeps the best users that its slots allow. */
  private propose(sideOfSlot: (slot: number) => number): Assignment {
    const { users, sides, subchannels } = this.context.links
    const assignment: Assignment = new Array<number>(users).fill(-1)
    const wishes = [...sides.keys()].map((user) =>
      Array.from({ length: subchannels }, (_, at) => 2 * at).sort(
        (one, other) => this.gainOf(other, user) - this.gainOf(one, user),
      ),
    )
    for (const newcomer of sides.keys()) {
      for (let user = newcomer; user >= 0;) {
        const first = wishes[user].shift() as number
        for (const slot of [first, first + 1]) {
          if (user < 0 || ![EITHER, sides[user]].includes(sideOfSlot(slot))) continue
          const holder = assignment[slot]
          if (holder >= 0 && this.gainOf(slot, holder) >= this.gainOf(slot, user)) continue
          assignment[slot] = user
          // Whoever is pushed out tries the other slot, and then its own next wish.
          user = holder
        }
      }
    }
    return assignment
  }

  private swap(start: Assignment, sameSideOnly: boolean): Assignment {
    const { sides, users } = this.context.links
    let assignment = start
    // Each swap raises the total rate, so this ends; the count guards against a cycle of ties in rounding.
    for (let pass = 0, before; assignment !== before && pass < users * users; pass++) {
      before = assignment
      for (let first = 0; first < users; first++) {
        for (let second = first + 1; second < users; second++) {
          if (sameSideOnly && sides[assignment[first]] !== sides[assignment[second]]) continue
          if (this.blocks(assignment, first, second)) assignment = applied(assignment, [first, second])
        }
      }
    }
    return assignment
  }
}
