/**
 * A function to climb, as blocks of variables and a list of terms. Each term is one equation, with its adjoint.
 * The gradient by a complex number z is ∂f/∂Re z + i ∂f/∂Im z.
 */
import { sum } from '../../model/units.ts'
import type { Landscape, Space } from '../ascent/ascent.ts'
import { kernel } from '../ascent/kernel.ts'
import { reserve } from '../ascent/memory.ts'
import { Matrix } from './matrix.ts'

/** Numbers that pass between terms, and the gradient of the whole function by them. */
export interface Signal {
  values: Float64Array
  gradient: Float64Array
}

export interface MatrixSignal extends Signal {
  matrix: Matrix
  slope: Matrix
}

/** A stretch of the ascent's point. */
export interface Variables extends Signal {
  preconditioner: Float64Array
}

export interface Term {
  readonly inputs: Signal[]
  readonly outputs: Signal[]
  /** Follows the assignment. */
  enter?(): void
  /** Sets its multipliers for a new climb, and then its scales from that climb's start. */
  begin?(): void
  calibrate?(): void
  /** Writes the outputs. */
  forward(): void
  /** Adds to the inputs' gradients what follows from the outputs'. */
  backward(): void
  /** Ends a round: learns its multipliers from the last point. Returns the share of the objective still in doubt. */
  learn?(): number
  /** Of a constraint: whether it is met at the last point, and what its slack there is worth. */
  holds?(): boolean
  slackWorth?(): number
}

/** Variables that keep to one smooth set. */
export interface Block {
  /** Moves them to the nearest point of the set. */
  retract?(): void
  /** Keeps the gradient along the set, and writes the preconditioner. `scale` is what the function's slope is against. */
  project(scale: number): void
  /** Before another round, lifts variables that have all but vanished, and so have no gradient. */
  reopen?(): void
}

/** All that a climb needs to go on from where it was. */
export interface Snapshot {
  point: Float64Array
  state: Float64Array
}

/** Room for signals, their gradients, and what terms remember. The graphs of one solve take turns in it. */
export type Scratch = [values: Float64Array, gradients: Float64Array, state: Float64Array]
export const reserveScratch = (): Scratch => reserve(3) as Scratch

export function asMatrix({ values, gradient }: Signal, rows: number, columns: number): MatrixSignal {
  return { values, gradient, matrix: new Matrix(rows, columns, values), slope: new Matrix(rows, columns, gradient) }
}

export function adjointOf({ values, gradient, matrix, slope }: MatrixSignal): MatrixSignal {
  return { values, gradient, matrix: matrix.adjoint(), slope: slope.adjoint() }
}

export const partOf = ({ values, gradient }: Signal, first: number, count: number): Signal => ({
  values: values.subarray(first, first + count),
  gradient: gradient.subarray(first, first + count),
})

/** The sharpness of soft minima and penalties in the first round, how it grows with each, and where it stops. */
const SHARPNESS = { first: 4, growth: 3, most: 300 }

/** A root that has all but vanished has no gradient either, so each round begins with it at least this large. */
export const LEAST_ROOT = 0.02

export class Graph implements Landscape {
  readonly terms: Term[] = []
  readonly blocks: Block[] = []
  /** While it is set, minima are the true ones. */
  isExact = false
  /** The function is their sum. */
  private readonly summands: Signal[] = []
  /** Spectral efficiencies in nats, whose slopes give the function's scale. */
  private readonly efficiencies: Signal[] = []
  /** Received powers, likewise. */
  private readonly powers: Signal[] = []
  private readonly space: Space
  private readonly scratch: Scratch
  private readonly used: Record<'point' | 'signals' | 'state', number>
  private readonly round: Float64Array

  constructor(space: Space, scratch: Scratch, whole?: Graph) {
    this.space = space
    this.scratch = scratch
    this.used = whole?.used ?? { point: 0, signals: 0, state: 0 }
    this.round = whole?.round ?? this.remembered(1)
  }

  /** A graph that takes its room from this one. It can be evaluated by itself, to be put at a start. */
  part(): Graph {
    return new Graph(this.space, this.scratch, this)
  }

  /** Makes a part's terms and blocks its own, and returns that part's summands. Its blocks keep to its own scale. */
  include(part: Graph): Signal[] {
    for (const kind of ['efficiencies', 'powers'] as const) this[kind].push(...part[kind])
    this.terms.push(...part.terms)
    this.vary({
      retract: () => part.retract(),
      project: () => part.project(part.scale()),
      reopen: () => part.reopen(0),
    })
    return part.summands
  }

  get sharpness(): number {
    return this.round[0]
  }

  /** The next numbers of the point. */
  variables(count: number): Variables {
    const { point, gradient, preconditioner } = this.space
    const [first, end] = this.take('point', count, point)
    return {
      values: point.subarray(first, end),
      gradient: gradient.subarray(first, end),
      preconditioner: preconditioner.subarray(first, end),
    }
  }

  signal(count: number): Signal {
    const [values, gradients] = this.scratch
    const [first, end] = this.take('signals', count, values)
    return { values: values.subarray(first, end), gradient: gradients.subarray(first, end) }
  }

  matrix(rows: number, columns: number): MatrixSignal {
    return asMatrix(this.signal(2 * rows * columns), rows, columns)
  }

  /** Numbers that belong to a climb but are not climbed, such as multipliers. */
  remembered(count: number): Float64Array {
    const [, , state] = this.scratch
    return state.subarray(...this.take('state', count, state))
  }

  add<Kind extends Term>(term: Kind): Kind {
    this.terms.push(term)
    return term
  }

  vary<Kind extends Block>(block: Kind): Kind {
    this.blocks.push(block)
    return block
  }

  maximise(summand: Signal): void {
    this.summands.push(summand)
  }

  measureBy(kind: 'efficiencies' | 'powers', signal: Signal): void {
    this[kind].push(signal)
  }

  /** Takes over the ascent's vectors, with nothing left of another graph's. */
  enter(): void {
    const { space } = this
    space.bytes = 64 * Math.ceil(this.used.point / 8)
    kernel.clear(space.point.byteOffset, space.bytes)
    kernel.clear(space.preconditioner.byteOffset, space.bytes)
    for (const term of this.terms) term.enter?.()
  }

  /** Sets the multipliers and the sharpness for a new climb. */
  begin(): void {
    this.round[0] = SHARPNESS.first
    for (const term of this.terms) term.begin?.()
  }

  save(): Snapshot {
    return { point: this.space.point.slice(0, this.used.point), state: this.scratch[2].slice(0, this.used.state) }
  }

  restore({ point, state }: Snapshot): void {
    this.space.point.set(point)
    this.scratch[2].set(state)
  }

  /** For a block to call: keeps the first numbers of the point where they are. */
  hold(count: number): void {
    this.space.gradient.fill(0, 0, count)
    this.space.preconditioner.fill(0, 0, count)
  }

  evaluate(): number {
    this.retract()
    return this.forward()
  }

  differentiate(): number {
    const scale = this.backward()
    this.project(scale)
    return scale
  }

  /** The value, by the terms from this one on. */
  forward(first = 0): number {
    const { terms } = this
    for (let at = first; at < terms.length; at++) terms[at].forward()
    let value = 0
    for (const { values } of this.summands) value += values[0]
    return value
  }

  /** The gradients, back to this term. Returns the scale. */
  backward(first = 0): number {
    const { terms, space } = this
    kernel.clear(space.gradient.byteOffset, space.bytes)
    kernel.clear(this.scratch[1].byteOffset, 8 * this.used.signals)
    for (const { gradient } of this.summands) gradient[0] = 1
    for (let at = terms.length - 1; at >= first; at--) terms[at].backward()
    return this.scale()
  }

  private retract(): void {
    for (const block of this.blocks) block.retract?.()
  }

  private project(scale: number): void {
    for (const block of this.blocks) block.project(scale)
  }

  private scale(): number {
    let scale = 0
    for (const { values, gradient } of this.efficiencies)
      for (let at = 0; at < values.length; at++) scale += (Math.abs(gradient[at]) * values[at]) / (1 + values[at])
    for (const { values, gradient } of this.powers)
      for (let at = 0; at < values.length; at++) scale += Math.abs(gradient[at] * values[at])
    return scale
  }

  calibrate(): void {
    for (const term of this.terms) term.calibrate?.()
  }

  /** Reads the last point with true minima in place of the soft ones. */
  exactly<Result>(read: () => Result): Result {
    this.isExact = true
    this.forward()
    const result = read()
    this.isExact = false
    this.forward()
    return result
  }

  /** Ends a round, and sharpens. Returns the share of the objective that is still in doubt. */
  learn(): number {
    const gap = sum(this.terms.map((term) => term.learn?.() ?? 0))
    this.round[0] = Math.min(SHARPNESS.growth * this.sharpness, SHARPNESS.most)
    return gap
  }

  /** What the objective's logarithm would gain if every constraint were met exactly, to first order. */
  slackWorth(): number {
    return sum(this.terms.map((term) => term.slackWorth?.() ?? 0))
  }

  isFeasible(): boolean {
    return this.terms.every((term) => term.holds?.() ?? true)
  }

  /** The first `held` numbers of the point stay as they are. */
  reopen(held: number): void {
    const head = this.space.point.slice(0, held)
    for (const block of this.blocks) block.reopen?.()
    this.space.point.set(head)
  }

  /** Each stretch is of even length, as the kernel's vectors are. */
  private take(part: keyof Graph['used'], count: number, from: Float64Array): [first: number, end: number] {
    const first = this.used[part]
    this.used[part] += count + (count % 2)
    if (this.used[part] > from.length) throw new RangeError('The problem is too large for the solver’s memory')
    return [first, first + count]
  }
}
