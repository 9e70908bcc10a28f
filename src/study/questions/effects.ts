// What matters most: each parameter is moved down and up from the scenario, on the same draws.
import { keyOfValues, pointsOf, type PointValues } from '../plan.ts'
import type { RunResults } from '../results.ts'
import type { Study } from '../schema.ts'
import type { Estimate } from '../statistics/intervals.ts'
import type { Measure } from '../statistics/metrics.ts'
import { differenceBetween, probeOf, type Probe } from './probe.ts'
import { askedRanges, type NumericName } from './schema.ts'

export interface Move {
  value: number
  point: number
  /** The mean there minus that of the scenario, paired by trial. It has none if even its sign is unknown. */
  change: Estimate
  /** The true change goes further the same way, since some trials need an unknown power. */
  isLeast: boolean
}

export interface Effect {
  name: NumericName
  /** To the lower value, and to the higher. */
  moves: Move[]
  /** From the lowest to the highest of the three means. */
  swing: number
  /** Some trials need an unknown power, and count with the whole transmit power. */
  isFloor: boolean
}

/** The scenario itself, then each parameter at its lower and its higher value. */
export function variationsOf(study: Study): PointValues[] {
  const ranges = askedRanges(study)
  const own: PointValues = study.scenario
  const centre = Object.fromEntries(ranges.map(([name]) => [name, own[name]]))
  return [centre, ...ranges.flatMap(([name, ends]) => ends.map((value) => ({ ...centre, [name]: value })))]
}

/** A floor under one of two means says how they differ only if it is already the higher. */
function changeFrom(centre: Probe, moved: Probe): Pick<Move, 'change' | 'isLeast'> {
  const change = differenceBetween(moved, centre)
  const [lower, higher] = (change.mean ?? 0) > 0 ? [centre, moved] : [moved, centre]
  if (!lower.isFloor) return { change, isLeast: higher.isFloor }
  return { change: { mean: null, low: null, high: null, count: 0 }, isLeast: false }
}

/** The effects on one method, at the swept values given, from the largest down. `centre` is the scenario's own mean. */
export function effectsOf(
  run: RunResults,
  swept: PointValues,
  method: number,
  measure: Measure,
): { centre: Probe; effects: Effect[] } {
  const points = pointsOf(run.study).map(keyOfValues)
  const [centre, ...moved] = variationsOf(run.study).map((values) =>
    probeOf(
      [],
      { run, point: points.indexOf(keyOfValues({ ...swept, ...values })), method },
      { ...measure, feasibleOnly: false },
    ),
  )
  const effects = askedRanges(run.study).map(([name, ends], index): Effect => {
    const probes = moved.slice(2 * index, 2 * index + 2)
    const moves = probes.map((probe, end) => ({
      value: ends[end],
      point: probe.cell.point,
      ...changeFrom(centre, probe),
    }))
    const changes = [0, ...moves.map(({ change }) => change.mean ?? 0)]
    const isFloor = [centre, ...probes].some((probe) => probe.isFloor)
    return { name, moves, swing: Math.max(...changes) - Math.min(...changes), isFloor }
  })
  return { centre, effects: effects.sort((one, other) => other.swing - one.swing) }
}
