import type { Hardware } from '../../../model/check-surface.ts'
import { Alternatives } from '../../surface/alternatives.ts'
import { FLOOR, WORTH } from '../../settings.ts'
import type { Context } from '../context.ts'

/**
 * Improves a surface one element at a time. A trial costs O(users), since only that element's part of h changes.
 *
 * The rates in hand take a power in proportion to Σ weight / G. A change that lowers that sum is certain to pay, and one
 * that raises even its tangent hardly ever does. So the objective, which costs far more, judges only those between.
 */
export class ElementSearch {
  private readonly context: Context
  private readonly alternatives: Alternatives
  private readonly present = new Float64Array(4)
  private readonly pull = new Float64Array(4)
  private readonly weights: Float64Array
  // Under the setting on trial.
  private readonly responses: Float64Array
  private readonly gains: Float64Array
  private readonly slopes: Float64Array
  /** The objective at the workspace's gains, or NaN once they have changed without it. */
  private value = NaN
  private leastChange = 0

  constructor(context: Context, hardware: Hardware) {
    const { slots, paths } = context.workspace
    this.context = context
    this.alternatives = new Alternatives(hardware)
    this.weights = new Float64Array(slots)
    this.responses = new Float64Array(2 * paths)
    this.gains = new Float64Array(slots)
    this.slopes = new Float64Array(slots)
  }

  /** Visits each element of the workspace's surface once. Returns whether any changed. */
  sweep(): boolean {
    const { workspace, links } = this.context
    workspace.measureGains()
    this.weigh()
    let changed = false
    for (let element = 0; element < links.elements; element++) {
      for (let choice = 0, count = this.listAt(element); choice < count; choice++) {
        if (!this.pays(element, choice)) continue
        this.write(element, choice)
        this.keepTrial()
        changed = true
      }
    }
    return changed
  }

  /** Gives an element one of its alternatives, whether or not that pays. `chance` in [0, 1) says which. */
  kick(element: number, chance: number): void {
    this.context.workspace.measureGains()
    this.weigh()
    const count = this.listAt(element)
    if (count > 0) this.write(element, Math.floor(chance * count))
  }

  private weigh(): void {
    const { objective, workspace } = this.context
    const { gains, slopes } = workspace
    this.value = objective.value(gains, slopes)
    this.leastChange = 0
    for (let slot = 0; slot < gains.length; slot++) {
      const gain = (gains[slot] = Math.max(gains[slot], FLOOR.gain))
      this.weights[slot] = slopes[slot] * gain * gain
      this.leastChange += WORTH.element * slopes[slot] * gain
    }
  }

  private listAt(element: number): number {
    const { surface, assigned, sides, responses, slopes, stride } = this.context.workspace
    const { present, pull } = this
    for (let part = 0; part < 4; part++) {
      present[part] = surface[part * stride + element]
      pull[part] = 0
    }
    for (let slot = 0, path = 0, at = element; slot < slopes.length; slot++) {
      for (const end = path + this.context.links.antennas; path < end; path++, at += 2 * stride) {
        const re = slopes[slot] * responses[2 * path]
        const im = -slopes[slot] * responses[2 * path + 1]
        pull[2 * sides[path]] += re * assigned[at] - im * assigned[at + stride]
        pull[2 * sides[path] + 1] += re * assigned[at + stride] + im * assigned[at]
      }
    }
    return this.alternatives.list(present, pull)
  }

  private pays(element: number, choice: number): boolean {
    const { workspace, objective, links } = this.context
    const { assigned, sides, responses, gains, slopes, stride } = workspace
    const { settings } = this.alternatives
    let hoped = 0
    for (let slot = 0, path = 0, at = element; slot < gains.length; slot++) {
      const part = 2 * sides[path]
      const re = settings[4 * choice + part] - this.present[part]
      const im = settings[4 * choice + part + 1] - this.present[part + 1]
      let gain: number = FLOOR.gain
      for (const end = path + links.antennas; path < end; path++, at += 2 * stride) {
        const real = (this.responses[2 * path] = responses[2 * path] + re * assigned[at] + im * assigned[at + stride])
        const imaginary = responses[2 * path + 1] + re * assigned[at + stride] - im * assigned[at]
        this.responses[2 * path + 1] = imaginary
        gain += real * real + imaginary * imaginary
      }
      this.gains[slot] = gain
      hoped += slopes[slot] * (this.gains[slot] - gains[slot])
    }
    if (!(hoped > this.leastChange)) return false
    let saved = 0
    for (let slot = 0; slot < gains.length; slot++)
      saved += this.weights[slot] * (1 / gains[slot] - 1 / this.gains[slot])
    if (saved > this.leastChange) return true
    if (Number.isNaN(this.value)) this.weigh()
    if (!(objective.value(this.gains, this.slopes) > this.value + this.leastChange)) return false
    for (let slot = 0; slot < this.gains.length; slot++)
      this.weights[slot] = this.slopes[slot] * this.gains[slot] * this.gains[slot]
    return true
  }

  private keepTrial(): void {
    const { responses, gains, slopes } = this.context.workspace
    for (let at = 0; at < this.responses.length; at++) responses[at] = this.responses[at]
    for (let slot = 0; slot < gains.length; slot++) {
      gains[slot] = this.gains[slot]
      slopes[slot] = this.weights[slot] / gains[slot] / gains[slot]
    }
    this.value = NaN
  }

  private write(element: number, choice: number): void {
    const { surface, stride } = this.context.workspace
    for (let part = 0; part < 4; part++)
      surface[part * stride + element] = this.present[part] = this.alternatives.settings[4 * choice + part]
  }
}
