import type { Hardware } from '../../model/check-surface.ts'
import { alternatives } from '../surface/choices.ts'
import type { Context } from './context.ts'
import { readSetting, writeSetting, type Setting } from '../surface/rounding.ts'

/** Improves a surface one element at a time. A trial costs O(users), since only that element's part of h changes. */
export class ElementSearch {
  private readonly context: Context
  private readonly hardware: Hardware
  /** One element as a surface of stride 1. */
  private readonly element = new Float64Array(4)
  private readonly responses: Float64Array
  private readonly gains: Float64Array
  private readonly slopes: Float64Array

  constructor(context: Context, hardware: Hardware) {
    this.context = context
    this.hardware = hardware
    this.responses = new Float64Array(2 * context.workspace.slots)
    this.gains = new Float64Array(context.workspace.slots)
    this.slopes = new Float64Array(context.workspace.slots)
  }

  /** Visits each element of the workspace's surface once. Returns whether any changed. */
  sweep(): boolean {
    const { workspace, objective, links } = this.context
    const { surface, responses, slopes } = workspace
    let value = objective.value(workspace.measureGains(), slopes)
    let changed = false
    for (let element = 0; element < links.elements; element++) {
      const present = readSetting(surface, links.stride, element)
      for (const setting of alternatives(present, this.pullAt(element), this.hardware)) {
        const reached = this.valueWith(element, setting)
        if (!(reached > value + 1e-9 * Math.abs(value))) continue
        writeSetting(surface, links.stride, element, setting)
        responses.set(this.responses)
        slopes.set(this.slopes)
        value = reached
        changed = true
      }
    }
    return changed
  }

  /** Gives an element one of its alternatives, whether or not that pays. The workspace must have been scored. */
  kick(element: number, choice: number): void {
    const { surface, links } = this.context.workspace
    const settings = alternatives(readSetting(surface, links.stride, element), this.pullAt(element), this.hardware)
    if (settings.length > 0) writeSetting(surface, links.stride, element, settings[choice % settings.length])
  }

  private pullAt(element: number): Setting {
    const { assigned, sides, responses, slopes, links } = this.context.workspace
    const pull = this.element.fill(0)
    for (let slot = 0, at = element; slot < sides.length; slot++, at += 2 * links.stride) {
      const re = slopes[slot] * responses[2 * slot]
      const im = -slopes[slot] * responses[2 * slot + 1]
      pull[2 * sides[slot]] += re * assigned[at] - im * assigned[at + links.stride]
      pull[2 * sides[slot] + 1] += re * assigned[at + links.stride] + im * assigned[at]
    }
    return readSetting(pull, 1, 0)
  }

  private valueWith(element: number, setting: Setting): number {
    const { surface, assigned, sides, responses, links } = this.context.workspace
    const change = this.element
    writeSetting(change, 1, 0, setting)
    for (let part = 0; part < 4; part++) change[part] -= surface[part * links.stride + element]
    for (let slot = 0, at = element; slot < sides.length; slot++, at += 2 * links.stride) {
      const re = change[2 * sides[slot]]
      const im = change[2 * sides[slot] + 1]
      const real = (this.responses[2 * slot] =
        responses[2 * slot] + re * assigned[at] + im * assigned[at + links.stride])
      const imaginary = responses[2 * slot + 1] + re * assigned[at + links.stride] - im * assigned[at]
      this.responses[2 * slot + 1] = imaginary
      this.gains[slot] = real * real + imaginary * imaginary
    }
    return this.context.objective.value(this.gains, this.slopes)
  }
}
