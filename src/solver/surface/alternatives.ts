import type { Hardware } from '../../model/check-surface.ts'
import { SURFACES } from '../../model/surfaces.ts'
import { phaseStep } from './rounding.ts'
import { choosesSigns } from './sets.ts'

const MOST_ALTERNATIVES = 6
const PARTS = 4

/**
 * The settings worth trying at an element in place of its present one. A setting is four numbers: the real and the
 * imaginary part of the transmitted coefficient, then those of the reflected one.
 */
export class Alternatives {
  /** What `list` found, one setting after another. */
  readonly settings = new Float64Array(PARTS * MOST_ALTERNATIVES)
  private readonly hardware: Hardware
  private readonly choosesSides: boolean
  private readonly choosesSplit: boolean
  private readonly step: number
  /** The cosine and sine of each phase of the grid, in turn. */
  private readonly grid: Float64Array
  /** The unit phasors that the hardware has nearest to the pull. */
  private readonly nearest = new Float64Array(PARTS)
  private count = 0

  constructor(hardware: Hardware) {
    this.hardware = hardware
    this.choosesSides = SURFACES[hardware.surface].choosesSides
    this.choosesSplit = SURFACES[hardware.surface].splitsEnergy && hardware.transmitEnergy === null
    this.step = phaseStep(hardware)
    this.grid = Float64Array.from({ length: 2 << hardware.phaseBits }, (_, at) =>
      (at % 2 ? Math.sin : Math.cos)(this.step * (at >> 1)),
    )
  }

  /** Writes the alternatives to `settings`, and returns how many there are. `pull` is the gradient at the element. */
  list(present: Float64Array, pull: Float64Array): number {
    const { phases, phaseBits } = this.hardware
    const transmits = present[0] !== 0 || present[1] !== 0
    const reflects = present[2] !== 0 || present[3] !== 0
    this.count = 0
    if (this.choosesSides) {
      this.snap(pull, transmits ? 2 : 0)
      this.add(this.nearest, transmits ? 0 : 1, 0, transmits ? 1 : 0, 0)
    }
    if (!phaseBits && choosesSigns(this.hardware)) this.addOtherSign(present, pull)
    if (!phaseBits) return this.count

    if (this.choosesSplit) this.addPulled(pull)
    const cosine = this.grid[2]
    for (let turn = 0, sine = this.grid[3]; turn < Math.min(phaseBits, 2); turn++, sine = -sine) {
      if (phases === 'coupled') {
        this.add(present, cosine, sine, cosine, sine)
        this.add(present, turn ? 1 : -1, 0, turn ? -1 : 1, 0)
        continue
      }
      if (transmits) this.add(present, cosine, sine, 1, 0)
      if (reflects) this.add(present, 1, 0, cosine, sine)
    }
    return this.count
  }

  /** The reflection turned by 180°, and then the whole element turned to where it is pulled. */
  private addOtherSign(present: Float64Array, pull: Float64Array): void {
    const re = present[0] * pull[0] + present[1] * pull[1] - present[2] * pull[2] - present[3] * pull[3]
    const im = present[0] * pull[1] - present[1] * pull[0] - present[2] * pull[3] + present[3] * pull[2]
    const length = Math.sqrt(re * re + im * im)
    if (length > 0 && length < Infinity) this.add(present, re / length, im / length, -re / length, -im / length)
  }

  /** A side that the ascent has all but silenced comes back only with a new amplitude as well as a new phase. */
  private addPulled(pull: Float64Array): void {
    const { nearest } = this
    if (this.hardware.phases === 'coupled') {
      // The side that pulls harder leads, and the other keeps 90° from it.
      const leader = pull[0] * pull[0] + pull[1] * pull[1] >= pull[2] * pull[2] + pull[3] * pull[3] ? 0 : 2
      this.snap(pull, leader)
      nearest[2 - leader] = -nearest[leader + 1]
      nearest[3 - leader] = nearest[leader]
    } else {
      this.snap(pull, 0)
      this.snap(pull, 2)
    }
    const transmitted = pull[0] * nearest[0] + pull[1] * nearest[1]
    const reflected = pull[2] * nearest[2] + pull[3] * nearest[3]
    const length = Math.sqrt(transmitted * transmitted + reflected * reflected)
    if (length > 0 && length < Infinity) this.add(nearest, transmitted / length, 0, reflected / length, 0)
  }

  private snap(pull: Float64Array, at: number): void {
    const { nearest, grid } = this
    const { phaseBits } = this.hardware
    const length = phaseBits ? 0 : Math.sqrt(pull[at] * pull[at] + pull[at + 1] * pull[at + 1])
    const phase = phaseBits && Math.round(Math.atan2(pull[at + 1], pull[at]) / this.step) & ((1 << phaseBits) - 1)
    nearest[at] = length > 0 ? pull[at] / length : grid[2 * phase]
    nearest[at + 1] = length > 0 ? pull[at + 1] / length : grid[2 * phase + 1]
  }

  /** Adds a setting: each side of `from` times a complex factor. */
  private add(from: Float64Array, throughRe: number, throughIm: number, backRe: number, backIm: number): void {
    const { settings } = this
    const at = PARTS * this.count++
    settings[at] = from[0] * throughRe - from[1] * throughIm
    settings[at + 1] = from[0] * throughIm + from[1] * throughRe
    settings[at + 2] = from[2] * backRe - from[3] * backIm
    settings[at + 3] = from[2] * backIm + from[3] * backRe
  }
}
