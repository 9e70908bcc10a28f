// What matters most in a grid that has already run: the analysis of variance of its means.

import { sum } from '../../model/units.ts'
import type { PointValues } from '../plan.ts'
import type { SweptName } from '../schema.ts'

export interface Factor {
  /** One parameter, or two for their interaction; none for all that is left. */
  names: SweptName[]
  share: number
}

/** From the largest share down. Empty unless every point of the grid has a mean, and some differ. */
export function factorsOf(names: SweptName[], points: { values: PointValues; mean: number }[]): Factor[] {
  const grand = sum(points.map(({ mean }) => mean)) / points.length
  const explainedBy = (some: SweptName[]): number => {
    const groups = Map.groupBy(points, ({ values }) => JSON.stringify(some.map((name) => values[name])))
    const offsets = [...groups.values()].map((group) => [sum(group.map(({ mean }) => mean - grand)), group.length])
    return sum(offsets.map(([total, count]) => (total * total) / count))
  }
  const whole = explainedBy(names)
  if (!(whole > 0)) return []
  const factors = names.flatMap((name, at): Factor[] => [
    { names: [name], share: explainedBy([name]) / whole },
    ...names.slice(at + 1).map((other) => ({
      names: [name, other],
      share: Math.max(0, explainedBy([name, other]) - explainedBy([name]) - explainedBy([other])) / whole,
    })),
  ])
  if (names.length > 2) factors.push({ names: [], share: Math.max(0, 1 - sum(factors.map(({ share }) => share))) })
  return factors.sort((first, second) => second.share - first.share)
}
