import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import { sum } from '../../model/units.ts'
import type { Geometry } from '../ascent/geometry.ts'
import { toList } from '../lists.ts'
import { FLOOR, HIGHEST_EXPONENT, MARGIN } from '../settings.ts'
import { Sphere } from './blocks/sphere.ts'
import type { Errors } from './errors.ts'
import { Tape, type Statement } from './formulas/tape.ts'
import type { Goal } from './goal.ts'
import type { Graph, Signal } from './graph.ts'
import type { Network } from './network.ts'
import { exp, expm1, log } from './portable.ts'
import type { Receivers } from './receivers.ts'
import { scheduleOf, type Schedule } from './schedule.ts'
import { objectiveOf, type Proposal } from './settle.ts'
import type { Amplifiers, SurfaceModel } from './surfaces/surface.ts'
import { deliveredRates } from './terms/delivery.ts'
import { Penalty } from './terms/penalty.ts'
import { PossibleResponses } from './terms/possible-responses.ts'
import { SampleMean } from './terms/sample-mean.ts'
import { totalOf } from './terms/total.ts'
import { extraBeamCount, TRANSMITTERS, type Form } from './transmitters/index.ts'
import { beamsEach, copiesOf, type Opening, type Transmitter } from './transmitters/transmitter.ts'

/** How often a start's power is corrected towards what the minimum rates need, where nothing else is sought. */
const POWER_CORRECTIONS = 2

export interface Parts {
  problem: Problem
  method: Method
  surface: SurfaceModel
  network: Network
  goal: Goal
  form: Form
  receivers: Receivers
  /** The method's formulas, if it has any. */
  statement?: Statement
  /** Of a robust design. */
  errors?: Errors
}

/** The Lagrangian of one network, over the surface, the beams, the portions, the times and the power together. */
export class Formulation {
  readonly graph: Graph
  readonly network: Network
  readonly goal: Goal
  readonly transmitter: Transmitter
  /** h, [slot][its antenna][antenna]. A passive, diagonal surface writes it in the graph's first term. */
  readonly responses: Signal
  readonly amplifiers?: Amplifiers
  /** The set that a diagonal surface keeps to, and whether any surface is held where it is. */
  geometry: Geometry
  isFrozen = false
  /** It has no multipliers, so one round is all, and its value is the logarithm of the objective in nats. */
  readonly isPlain: boolean
  /** The summands of the objective's logarithm, apart from the penalties. */
  readonly aims: Signal[]
  /** Its rates are SINRs that are linear in the powers, under one budget, so power control can meet them exactly. */
  readonly settles: boolean

  private readonly power: Signal
  private readonly schedule: Schedule
  private readonly efficiencies: Signal
  /** By message, the roots of the users' portions of it, if it is split. */
  private readonly portions: (Signal | undefined)[]
  private readonly rates: Signal
  private readonly floors?: Penalty
  /** Holds an active surface's output to its share of the budget. */
  private readonly ceiling?: { penalty: Penalty; limitW: number }
  /** The objective's logarithm, where only the graph knows it: of a stated one's lifted value, or of a mean over samples. */
  private readonly logarithm?: Signal
  /** What the objective is multiplied by under its logarithm. */
  private readonly unit: number
  /** The penalty of stated constraints. */
  private readonly demands?: Penalty
  private readonly beamsEach: number
  private readonly receivers: Receivers

  constructor(graph: Graph, parts: Parts, geometry: Geometry) {
    const { problem, method, surface, network, goal, form, receivers, statement, errors } = parts
    const { messages, groupOf, slots } = network
    const { objective, powerW, givenShares } = goal
    this.graph = graph
    this.network = network
    this.goal = goal
    this.geometry = geometry
    this.receivers = receivers
    this.beamsEach = beamsEach(problem)

    const attached = surface.attach(graph, () => this.geometry)
    const { responses, applied, amplifiers } = attached
    const [, mean] = receivers.copiesIn(responses)
    const possible = errors && applied ? graph.add(new PossibleResponses(graph, [mean, applied], errors)).outputs : []
    const samples = possible.map((own) => ({ responses: own, efficiencies: graph.signal(groupOf.length) }))
    graph.vary({ project: () => this.isFrozen && graph.hold(surface.size) })
    this.responses = responses
    this.amplifiers = amplifiers
    const isScalar = form !== 'uplink' && (problem.userAntennas ?? 1) === 1
    this.settles = isScalar && !amplifiers && !statement && samples.length === 0
    const margin = givenShares ? MARGIN.givenShares : this.settles ? 0 : MARGIN.unsettled

    this.schedule = scheduleOf(graph, network, method)
    const [{ times }, efficiencies] = [this.schedule, graph.signal(groupOf.length)]
    const limitW = (1 - (method.activeShare ?? 0)) * powerW
    const backsOff = !!objective.startingPower || !!amplifiers || !!statement
    const extras = extraBeamCount(problem, method)
    const air = { ...attached, problem, network, receivers, extras, times, limitW, backsOff, efficiencies, samples }
    this.efficiencies = efficiencies
    const copies = copiesOf(air)
    for (const copy of copies) graph.measureBy('efficiencies', copy.efficiencies)
    this.transmitter = TRANSMITTERS[form](graph, air, method, givenShares)
    this.power = this.transmitter.power
    if (amplifiers) {
      const output = amplifiers.output(graph, network, this.transmitter.sent ?? [], this.power)
      const penalty = graph.add(new Penalty(graph, output, [powerW - limitW], MARGIN.unsettled, -1))
      this.ceiling = { penalty, limitW: powerW - limitW }
      this.power = totalOf(graph, [this.power, output])
    }

    this.portions = messages.map(({ split, slots: { length } }) =>
      split ? graph.vary(new Sphere(graph, length, true)).roots : undefined,
    )
    const { power } = this
    const groupAt = (slot: number): number => network.groups.findIndex((group) => group.slots.includes(slot))
    const sources = { problem, times, power, slotOf: (user: number) => goal.slots[user], groupOf: groupAt }
    const [known, ...sampled] = copies.map((copy, at) => {
      const rates = deliveredRates(graph, network, [copy.efficiencies, times], this.portions, goal.minimums.length)
      const heard = { ...sources, rates, ...this.transmitter.overheard?.[at] }
      return { rates, tape: statement && graph.add(new Tape(graph, statement, heard)) }
    })
    this.rates = known.rates
    // Constraints are held on the known channel, as the check holds them.
    const ratios = known.tape?.outputs[1]
    const ones = Array.from(ratios?.values ?? [], () => 1)
    if (ratios && ones.length > 0) this.demands = graph.add(new Penalty(graph, ratios, ones, MARGIN.unsettled))
    const isStated = !!statement?.objective
    const aimsOf = ({ rates, tape }: typeof known): Signal[] =>
      tape && isStated ? [tape.outputs[0]] : objective.terms(graph, { ...goal, slots, rates, power })
    const each = sampled.map((sample) => totalOf(graph, aimsOf(sample)))
    this.aims =
      each.length > 0
        ? graph.add(new SampleMean(graph, each, isStated ? 'lifted' : 'logarithm')).outputs
        : aimsOf(known)
    this.logarithm = isStated || each.length > 0 ? this.aims[0] : undefined
    this.unit = isStated ? 1 : Math.LN2
    for (const summand of this.aims) graph.maximise(summand)
    this.floors = goal.hasMinimums ? graph.add(new Penalty(graph, this.rates, goal.minimums, margin)) : undefined
    this.isPlain = !objective.startingPower && !graph.terms.some((term) => term.learn)
  }

  /** Sets all but the surface. */
  begin(opening: Opening): void {
    const { graph, goal, floors, ceiling, transmitter } = this
    const { objective, minimums } = goal
    const refresh = (): void => void graph.evaluate()
    graph.begin()
    this.schedule.begin(opening.shares)
    for (const roots of this.portions) roots?.values.fill(1)
    const tryPower = (powerW: number): void => {
      transmitter.begin(opening, powerW, refresh)
      if (!this.isPlain) refresh()
      if (!ceiling || this.isFrozen) return
      // Where power is to be saved, the surface begins with as much as the access point.
      this.amplifiers?.scale(Math.min(ceiling.limitW, powerW) / ceiling.penalty.inputs[0].values[0])
      transmitter.begin(opening, powerW, refresh)
      refresh()
    }
    tryPower(Infinity)
    // Stated constraints may need any power, so such a climb comes down from the budget.
    const saves = !this.demands && objective.startingPower
    if (saves) tryPower(saves(this.powerAgainstNoise(), goal.circuitPowerW))
    for (let step = 0; saves && objective.raises === 'none' && step < POWER_CORRECTIONS; step++)
      tryPower(transmitter.power.values[0] * exp(this.shortfall()))

    const [total, users] = [sum(this.rates.values) + sum(minimums), this.network.slots.length]
    const guess = (least: number): number => (objective.raises === 'none' ? (1 + least) / users : (0.5 * least) / total)
    graph.calibrate()
    this.demands?.multipliers.fill(0.5 / this.demands.multipliers.length)
    floors?.multipliers.set(minimums.map(guess))
    ceiling?.penalty.multipliers.fill(Math.min(0.5, (0.5 * users * this.beamsEach) / total))
  }

  /** Where the terms were last run, as power control takes it. */
  proposal(): Proposal {
    const { messages, groupOf, groups } = this.network
    const times = toList(this.schedule.times.values, 0, groups.length)
    // Without the floor of the timed rates, which would have power control serve a user who has no channel.
    const rateOf = (decoding: number): number => times[groupOf[decoding]] * this.efficiencies.values[decoding]
    const portions = this.goal.minimums.map(() => 0)
    this.portions.forEach((roots, message) =>
      roots?.values.forEach((root, at) => (portions[messages[message].slots[at]] = root * root)),
    )
    const rates = messages.map(({ decodings }) => Math.min(...decodings.map(rateOf)))
    return { rates, portions, times, transmitShare: this.schedule.transmitShare(), spent: this.power.values[0] }
  }

  /**
   * What the function must reach for the objective to have this value. A soft minimum is never under the true one, so a
   * climb that stays below cannot win. Penalties and saved power say no such thing.
   */
  levelOf(value: number): number | undefined {
    if (this.floors || this.ceiling || this.demands || this.goal.objective.startingPower) return undefined
    return log(value * this.unit)
  }

  /** The objective where the terms were last run: positive, and the higher the better. */
  reached(): number {
    if (this.logarithm) return exp(this.logarithm.values[0]) / this.unit
    return objectiveOf(this.network, this.goal, this.proposal())
  }

  /** ‖h‖² of a slot, over all of its noise. */
  gainOf(slot: number): number {
    const [width, seat] = [2 * this.receivers.links.antennas, this.receivers.seatOf(slot)]
    const gain = sum(toList(this.responses.values, width * seat, width).map((part) => part * part))
    return gain / (1 + (this.amplifiers?.noises[seat].values[0] ?? 0))
  }

  private sinrOf(rate: number): number {
    return expm1(Math.min(rate / this.beamsEach, HIGHEST_EXPONENT))
  }

  /** What the minimum rates would need if no user heard another. */
  private powerAgainstNoise(): number {
    const needOf = (slot: number): number => this.sinrOf(this.goal.minimums[slot]) / (this.gainOf(slot) + FLOOR.gain)
    return sum(this.network.slots.map(needOf)) + FLOOR.power
  }

  /** About the logarithm of the factor by which the power would have to change for the minimum rates. */
  private shortfall(): number {
    const logs = this.goal.minimums.flatMap((rate, slot) =>
      rate > 0 ? log(this.sinrOf(rate) / this.sinrOf(this.rates.values[slot])) : [],
    )
    return sum(logs) / Math.max(1, logs.length)
  }
}
