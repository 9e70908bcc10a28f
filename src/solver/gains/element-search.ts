import type { Hardware } from '../../model/check-surface.ts'
import { REFLECT, TRANSMIT } from '../links.ts'
import type { Context } from './context.ts'
import { phaseStep, readSetting, snapPhases, writeSetting, type Setting } from '../surface/rounding.ts'

/** The settings worth trying in place of the present one. `pull` is the gradient at that element. */
function alternatives(present: Setting, pull: Setting, hardware: Hardware): Setting[] {
  const { amplitudes, phases } = present
  const found: Setting[] = []
  const shifted = (from: Setting, transmit: number, reflect: number): void => {
    found.push({
      amplitudes: from.amplitudes,
      phases: [from.phases[TRANSMIT] + transmit, from.phases[REFLECT] + reflect],
    })
  }
  const pulled = snapPhases(pull, hardware)
  if (hardware.surface === 'mode-switching') found.push({ amplitudes: amplitudes.toReversed(), phases: pulled })
  if (!hardware.phaseBits) return found

  const step = phaseStep(hardware)
  if (hardware.surface === 'star') {
    // A side that the ascent has all but silenced comes back only with a new amplitude as well as a new phase.
    const along = pull.amplitudes.map((length, side) => length * Math.abs(Math.cos(pull.phases[side] - pulled[side])))
    const length = Math.sqrt(along[TRANSMIT] * along[TRANSMIT] + along[REFLECT] * along[REFLECT])
    if (length > 0) found.push({ amplitudes: along.map((part) => part / length), phases: pulled })
  }
  const onGrid = { amplitudes, phases: snapPhases({ amplitudes, phases }, hardware) }
  for (const shift of hardware.phaseBits === 1 ? [step] : [step, -step]) {
    if (hardware.phases === 'coupled') {
      shifted(onGrid, shift, shift)
      shifted(onGrid, shift > 0 ? Math.PI : 0, shift > 0 ? 0 : Math.PI)
      continue
    }
    if (amplitudes[TRANSMIT] > 0) shifted(onGrid, shift, 0)
    if (amplitudes[REFLECT] > 0) shifted(onGrid, 0, shift)
  }
  return found
}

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
