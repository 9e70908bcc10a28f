import type { Position } from '../../model/parameter.ts'

/** The largest of 1, 2 and 5 times a power of ten that is at most this. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most))
  return power * ([5, 2].find((multiple) => multiple * power <= most) ?? 1)
}

/** Metres to pixels, with one scale for both axes and y pointing up. */
export interface MapScale {
  pixelsPerMetre: number
  toPixels: (position: Position) => Position
  toMetres: (pixels: Position) => Position
}

/** Fits some places into the middle of a view. */
export function scaleToFit(places: Position[], [width, height]: Position, margin: number): MapScale {
  const extents = [0, 1]
    .map((axis) => places.map((place) => place[axis]))
    .map((all) => [Math.min(...all), Math.max(...all)])
  const centre = extents.map(([low, high]) => (low + high) / 2)
  const reach = extents.map(([low, high]) => Math.max(1, (high - low) / 2))
  const pixelsPerMetre = Math.max(1e-6, Math.min((width / 2 - margin) / reach[0], (height / 2 - margin) / reach[1]))
  return {
    pixelsPerMetre,
    toPixels: ([x, y]) => [width / 2 + (x - centre[0]) * pixelsPerMetre, height / 2 - (y - centre[1]) * pixelsPerMetre],
    toMetres: ([x, y]) => [centre[0] + (x - width / 2) / pixelsPerMetre, centre[1] - (y - height / 2) / pixelsPerMetre],
  }
}
