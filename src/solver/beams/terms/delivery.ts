// From what can be decoded to what each user gets.
import { FLOOR } from '../../settings.ts'
import type { Graph, Signal, Term } from '../graph.ts'
import type { Message, Network } from '../network.ts'
import { SoftMinimum } from './soft-minimum.ts'

/** r = τ e: a decoding's efficiency in its group's time. The floor keeps every rate's logarithm finite. */
export class TimedRates implements Term {
  readonly inputs: [efficiencies: Signal, times: Signal]
  readonly outputs: [Signal]
  private readonly groupOf: number[]

  constructor(graph: Graph, inputs: TimedRates['inputs'], groupOf: number[]) {
    this.inputs = inputs
    this.outputs = [graph.signal(groupOf.length)]
    this.groupOf = groupOf
  }

  forward(): void {
    const [efficiencies, times, rates] = [this.inputs[0].values, this.inputs[1].values, this.outputs[0].values]
    for (let at = 0; at < rates.length; at++) rates[at] = times[this.groupOf[at]] * efficiencies[at] + FLOOR.gain
  }

  backward(): void {
    const [efficiencies, times, slopes] = [this.inputs[0], this.inputs[1], this.outputs[0].gradient]
    for (let at = 0; at < slopes.length; at++) {
      efficiencies.gradient[at] += times.values[this.groupOf[at]] * slopes[at]
      times.gradient[this.groupOf[at]] += efficiencies.values[at] * slopes[at]
    }
  }
}

/** R = Σ over a user's messages of their rates, each times the user's portion c² of it if it is split. R is [slot]. */
export class UserRates implements Term {
  readonly inputs: Signal[]
  readonly outputs: [Signal]
  private readonly messages: Message[]
  /** By message, the roots c. */
  private readonly portions: (Signal | undefined)[]

  constructor(graph: Graph, rates: Signal, messages: Message[], portions: (Signal | undefined)[], slots: number) {
    this.inputs = [rates, ...portions.filter((roots) => roots !== undefined)]
    this.outputs = [graph.signal(slots)]
    this.messages = messages
    this.portions = portions
  }

  forward(): void {
    const [rates, into] = [this.inputs[0].values, this.outputs[0].values]
    for (let slot = 0; slot < into.length; slot++) into[slot] = 0
    for (let message = 0; message < rates.length; message++) {
      const [{ slots }, roots] = [this.messages[message], this.portions[message]?.values]
      for (let at = 0; at < slots.length; at++) into[slots[at]] += rates[message] * (roots ? roots[at] * roots[at] : 1)
    }
  }

  backward(): void {
    const [{ values, gradient }, slopes] = [this.inputs[0], this.outputs[0].gradient]
    for (let message = 0; message < values.length; message++) {
      const [{ slots }, roots] = [this.messages[message], this.portions[message]]
      for (let at = 0; at < slots.length; at++) {
        const root = roots ? roots.values[at] : 1
        gradient[message] += slopes[slots[at]] * root * root
        if (roots) roots.gradient[at] += 2 * slopes[slots[at]] * values[message] * root
      }
    }
  }
}

/** The rate of each of so many slots. A message that several decode goes at the least of their rates. */
export function deliveredRates(
  graph: Graph,
  { messages, groupOf }: Network,
  inputs: TimedRates['inputs'],
  portions: (Signal | undefined)[],
  slots: number,
): Signal {
  const [decoded] = graph.add(new TimedRates(graph, inputs, groupOf)).outputs
  const decodings = messages.map((message) => message.decodings)
  const isShared = messages.length < groupOf.length
  const carried = isShared ? graph.add(new SoftMinimum(graph, decoded, decodings)).outputs[0] : decoded
  return graph.add(new UserRates(graph, carried, messages, portions, slots)).outputs[0]
}
