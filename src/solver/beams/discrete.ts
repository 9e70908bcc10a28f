import type { Hardware } from '../../model/check-surface.ts'
import type { RandomAddress } from '../../model/random.ts'
import type { Geometry } from '../ascent/geometry.ts'
import { PURPOSE, randomOf } from '../randomness.ts'
import { WORTH } from '../settings.ts'
import { Alternatives } from '../surface/alternatives.ts'
import { freeze } from '../surface/freeze.ts'
import { roundSurface } from '../surface/rounding.ts'
import { Attempt, bestApart, CLOSE, FINE, highestFirst, ROUGH } from './attempt.ts'
import { Context } from './context.ts'
import type { Formulation } from './formulation.ts'
import type { Start } from './starts.ts'

export const MOST_SWEEPS = 20
/** A sweep keeps the responses up to date itself, an element at a time, and runs the terms from this one on. */
const AFTER_CASCADE = 1
const ONE_ROUND = { ...ROUGH, rounds: 1 }

/** How many roundings are kicked, and the most elements that a kick changes. */
const KICKED = { roundings: 4, elements: 7 }

/** The kicks of one round. Few elements have few settings, and among many a few hardly matter. */
const kicksFor = (elements: number): number =>
  Math.min(Math.ceil((elements * elements * elements) / 8), Math.floor(256 / elements))

/** A kick that ends under this share of what it began from is not climbed further. */
const HOPELESS = 0.7

/** Roundings of each optimum. A small surface, whose choices matter more, gets more. */
const roundingsFor = (elements: number): number => Math.max(1, Math.min(2 * elements, 12, Math.round(120 / elements)))

/** Tries each element's other settings under the workspace's beams, and keeps those that pay. Returns whether any did. */
export function sweep(
  { workspace }: Context,
  { graph, responses: signal }: Pick<Formulation, 'graph' | 'responses'>,
  alternatives: Alternatives,
): boolean {
  const { surface, assigned, sides, stride, elements } = workspace
  const { values: responses, gradient } = signal
  const [present, slope, change] = [0, 1, 2].map(() => new Float64Array(4))
  const shift = (element: number, sign: number): void => {
    for (let path = 0, at = element; path < sides.length; path++, at += 2 * stride) {
      const [re, im] = [sign * change[2 * sides[path]], sign * change[2 * sides[path] + 1]]
      responses[2 * path] += re * assigned[at] + im * assigned[at + stride]
      responses[2 * path + 1] += re * assigned[at + stride] - im * assigned[at]
    }
  }
  let value = graph.evaluate()
  let scale = graph.backward(AFTER_CASCADE)
  let changed = false
  for (let element = 0; element < elements; element++) {
    for (let part = 0; part < 4; part++) present[part] = surface[part * stride + element]
    slope.fill(0)
    for (let path = 0, at = element; path < sides.length; path++, at += 2 * stride) {
      slope[2 * sides[path]] += gradient[2 * path] * assigned[at] + gradient[2 * path + 1] * assigned[at + stride]
      slope[2 * sides[path] + 1] += gradient[2 * path] * assigned[at + stride] - gradient[2 * path + 1] * assigned[at]
    }
    for (let choice = 0, count = alternatives.list(present, slope); choice < count; choice++) {
      // The first-order rise, and about the most that the second order can add.
      let hoped = 0
      for (let part = 0; part < 4; part++) {
        change[part] = alternatives.settings[4 * choice + part] - present[part]
        hoped += change[part] * (slope[part] + (4 * scale * change[part]) / (elements * elements))
      }
      if (!(hoped > 0)) continue
      shift(element, 1)
      const tried = graph.forward(AFTER_CASCADE)
      if (!(tried > value + WORTH.move * scale)) {
        shift(element, -1)
        continue
      }
      for (let part = 0; part < 4; part++)
        surface[part * stride + element] = present[part] = alternatives.settings[4 * choice + part]
      ;[value, scale, changed] = [tried, graph.backward(AFTER_CASCADE), true]
    }
  }
  return changed
}

/** Gives a few elements of the workspace's surface other settings, whether or not that pays. */
function kick({ workspace }: Context, alternatives: Alternatives, random: RandomAddress): void {
  const { surface, stride, elements } = workspace
  for (let count = 0; count < KICKED.elements * random.uniform(0); count++) {
    const chance = random.child(count)
    const element = Math.floor(elements * chance.uniform(4))
    const present = Float64Array.from({ length: 4 }, (_, part) => surface[part * stride + element])
    const choices = alternatives.list(
      present,
      present.map((_, part) => chance.uniform(part) - 0.5),
    )
    const choice = Math.floor(choices * chance.uniform(5))
    for (let part = 0; part < 4; part++) surface[part * stride + element] = alternatives.settings[4 * choice + part]
  }
}

/**
 * Rounds optima of the smooth set, and improves each one element at a time, in turn with all that stays continuous.
 * The best are then kicked, since a change that loses by itself may win once the other elements have followed it.
 */
export function roundAndImprove(context: Context, hardware: Hardware, sources: Start[]): Attempt {
  const { workspace, method } = context
  const alternatives = new Alternatives(hardware)
  const random = randomOf(method, PURPOSE.rounding)

  /** From the workspace's surface. */
  function improved(source: Start, toBeat = 0): Attempt {
    const attempt = new Attempt(
      context,
      { ...source, surface: workspace.save() },
      ONE_ROUND,
      freeze(workspace, hardware),
    )
    const swept = (formulation: Formulation): Geometry | undefined =>
      sweep(context, formulation, alternatives) ? freeze(workspace, hardware) : undefined
    for (let sweeps = 0; sweeps < MOST_SWEEPS && attempt.alter(swept); sweeps++) attempt.advance(ONE_ROUND)
    return attempt.value > 0 && attempt.value < HOPELESS * toBeat ? attempt : attempt.advance(CLOSE)
  }

  const attempts = sources.flatMap((source, rank) =>
    Array.from({ length: Math.ceil(roundingsFor(workspace.elements) / (1 + rank)) }, (_, variant) => {
      if (source.surface) workspace.load(source.surface)
      roundSurface(workspace, hardware, variant > 0 ? random.child(rank, variant) : undefined)
      return improved(source)
    }),
  )
  // Each round kicks those that are left equally often in all, and the better half go on.
  let chains = bestApart(attempts, KICKED.roundings, WORTH.hill)
  for (let kicks = 0; chains.length > 0; chains = chains.sort(highestFirst).slice(0, chains.length >> 1)) {
    const each = Math.floor(kicksFor(workspace.elements) / chains.length)
    chains = chains.map((chain) => {
      for (let count = 0; count < each; count++) {
        const start = chain.asStart()
        workspace.load(chain.surface)
        kick(context, alternatives, random.child(sources.length, kicks++))
        const kicked = improved(start, chain.value)
        if (kicked.value > chain.value) chain = kicked
      }
      return chain
    })
    attempts.push(...chains)
  }
  const [best] = attempts.sort(highestFirst)
  const start = best.asStart()
  workspace.load(best.surface)
  const polished = new Attempt(context, start, FINE, freeze(workspace, hardware))
  return polished.value > best.value ? polished : best
}
