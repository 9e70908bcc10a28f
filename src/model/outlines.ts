import { followsSurface, surfacePosition, turned } from './geometry.ts'
import type { Position } from './parameter.ts'
import type { Scenario } from './scenario.ts'

const CORNERS = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
]

function circle([x, y]: Position, radius: number): Position[] {
  return Array.from({ length: 72 }, (_, step) => turned([radius, 0], 5 * step)).map(([dx, dy]) => [x + dx, y + dy])
}

/** The outlines, in metres, of where a layout puts its users. */
export function outlinesOf(scenario: Scenario): Position[][] {
  const { layout, radiusM, innerRadiusM, regionXM, regionYM, regionLengthM, regionWidthM } = scenario
  if (layout === 'region') return [CORNERS.map(([x, y]) => [regionXM + x * regionLengthM, regionYM + y * regionWidthM])]
  if (layout === 'spot') return [circle([regionXM, regionYM], radiusM)]
  const radii = !followsSurface(scenario) ? [] : layout === 'ring' ? [radiusM, innerRadiusM] : [radiusM]
  return radii.map((radius) => circle(surfacePosition(scenario), radius))
}
