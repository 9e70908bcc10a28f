import { REFLECT, TRANSMIT } from '../links.ts'
import type { Task } from '../task.ts'
import type { Seating } from '../workspace.ts'
import { applied } from './moves.ts'

const EITHER = -1

/** The paper's matching game between users and sub-channels, under one surface and at equal power and time. */
export class MatchingGame {
  private readonly task: Task
  private readonly gains: Float64Array

  constructor(task: Task, surface: Float64Array) {
    this.task = task
    this.gains = task.links.gainsUnder(surface)
  }

  /** Section III-A: any two users may share, and any two may swap. */
  general(): Seating {
    return this.swap(
      this.propose(() => EITHER),
      false,
    )
  }

  /** Algorithm 2: each sub-channel has a slot for each side. */
  oppositeSides(): Seating {
    return this.swap(
      this.propose((slot) => (slot % 2 === 0 ? TRANSMIT : REFLECT)),
      true,
    )
  }

  /** As Algorithm 2, with same-side pairs: the sub-channels that favour transmission most go to those users. */
  sameSides(): Seating {
    const { sides, subchannels } = this.task.links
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
  blocks(seating: Seating, first: number, second: number): boolean {
    if (first >> 1 === second >> 1) return false
    const swapped = applied(seating, [first, second])
    const ofSubchannel = (of: Seating, slot: number): number => this.rateOf(of, slot) + this.rateOf(of, slot ^ 1)
    const changes = [
      this.rateOf(swapped, second) - this.rateOf(seating, first),
      this.rateOf(swapped, first) - this.rateOf(seating, second),
      ofSubchannel(swapped, first) - ofSubchannel(seating, first),
      ofSubchannel(swapped, second) - ofSubchannel(seating, second),
    ]
    return changes.every((change) => change >= 0) && changes.some((change) => change > 0)
  }

  private gainOf(slot: number, user: number): number {
    return this.gains[this.task.links.linkOf(slot, user)]
  }

  /** Definition 2, from (3) or (6), in nats. */
  private rateOf(seating: Seating, slot: number): number {
    const power = this.task.problem.powerW / seating.length
    const [own, partner] = [this.gainOf(slot, seating[slot]), this.gainOf(slot, seating[slot ^ 1])]
    if (this.task.method.scheme !== 'noma') return 0.5 * Math.log1p(2 * power * own)
    const strong = own > partner || (own === partner && seating[slot] < seating[slot ^ 1])
    return Math.log1p(strong ? power * own : (power * own) / (power * own + 1))
  }

  /** Each user proposes to its best sub-channel that has not refused it, which keeps the best users that its slots allow. */
  private propose(sideOfSlot: (slot: number) => number): Seating {
    const { users, sides, subchannels } = this.task.links
    const seating: Seating = new Array<number>(users).fill(-1)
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
          const holder = seating[slot]
          if (holder >= 0 && this.gainOf(slot, holder) >= this.gainOf(slot, user)) continue
          seating[slot] = user
          // Whoever is pushed out tries the other slot, and then its own next wish.
          user = holder
        }
      }
    }
    return seating
  }

  private swap(start: Seating, sameSideOnly: boolean): Seating {
    const { sides, users } = this.task.links
    let seating = start
    // Each swap raises the total rate, so this ends; the count guards against a cycle of ties in rounding.
    for (let pass = 0, before; seating !== before && pass < users * users; pass++) {
      before = seating
      for (let first = 0; first < users; first++) {
        for (let second = first + 1; second < users; second++) {
          if (sameSideOnly && sides[seating[first]] !== sides[seating[second]]) continue
          if (this.blocks(seating, first, second)) seating = applied(seating, [first, second])
        }
      }
    }
    return seating
  }
}
