/** The least powers that give each stream of a cell its SINR, along beams whose directions stay as they are. */

import { FLOOR, ROUNDING } from '../settings.ts'
import { Matrix, product } from './matrix.ts'
import { Cell } from './network.ts'
import type { Stream } from './streams.ts'

/** Solves a system whose matrix has no positive entry off its diagonal. Undefined unless the solution is not negative. */
function solveForPowers(rows: number[][]): number[] | undefined {
  const size = rows.length
  for (let pivot = 0; pivot < size; pivot++) {
    if (!(rows[pivot][pivot] > 0)) return undefined
    for (let row = 0; row < size; row++) {
      const factor = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot]
      for (let column = pivot; factor && column <= size; column++) rows[row][column] -= factor * rows[pivot][column]
    }
  }
  return rows.map((row, at) => row[size] / row[at])
}

export class PowerControl {
  private readonly streams: Stream[]
  /** By listener and stream, for each watt. */
  private readonly gains: number[][]

  /** The cell holds the responses that the beams were made for. */
  constructor({ streams, slots, responses }: Cell, beams: Matrix) {
    const heard = product(responses, beams)
    const lengths = streams.map((_, stream) => beams.columnEnergy(stream) + FLOOR.divisor)
    this.streams = streams
    this.gains = slots.map((_, listener) =>
      lengths.map((length, stream) => heard.energy(listener, stream) / length + FLOOR.gain),
    )
  }

  /**
   * Each stream is held to the listener that asks most of it, the linear system is solved, and that is repeated until no
   * other listener asks more. Undefined when no powers suffice.
   */
  leastPowers(sinrs: number[], noise: number): number[] | undefined {
    const { streams, gains } = this
    let powers: number[] | undefined = streams.map(() => 0)
    const chosen = streams.map(() => -1)
    for (let changed = true; changed && powers;) {
      changed = false
      for (let stream = 0; stream < streams.length; stream++) {
        let most = chosen[stream] < 0 ? -1 : this.needOf(stream, chosen[stream], powers, noise) * (1 + ROUNDING.long)
        for (const listener of streams[stream].listeners) {
          const need = this.needOf(stream, listener, powers, noise)
          if (need > most) [most, chosen[stream], changed] = [need, listener, true]
        }
      }
      if (!changed) break
      powers = solveForPowers(
        streams.map(({ leaks }, stream) => {
          const heard = gains[chosen[stream]]
          const factor = sinrs[stream] / heard[stream]
          const row = leaks.map((leak, other) => (other === stream ? 1 : -factor * leak * heard[other]))
          row.push(factor * noise)
          return row
        }),
      )
    }
    return powers
  }

  /** The least total of which these shares give each stream its SINR. */
  leastTotal(sinrs: number[], noise: number, shares: number[]): number {
    const totals = this.streams.flatMap(({ listeners }, stream) =>
      listeners.map((listener) => {
        const room = shares[stream] - sinrs[stream] * this.needOf(stream, listener, shares, 0)
        return room > 0 ? (sinrs[stream] * noise) / (room * this.gains[listener][stream]) : Infinity
      }),
    )
    return Math.max(...totals)
  }

  /** The power for each unit of SINR. */
  private needOf(stream: number, listener: number, powers: number[], noise: number): number {
    const [{ leaks }, heard] = [this.streams[stream], this.gains[listener]]
    for (let other = 0; other < leaks.length; other++) noise += leaks[other] * heard[other] * powers[other]
    return noise / heard[stream]
  }
}
