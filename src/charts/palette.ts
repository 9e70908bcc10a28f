import { turned } from '../model/geometry.ts'
import type { Ink, Place } from './figure.ts'

/** After Okabe and Ito, whose colours stay apart under each kind of colour blindness. */
const INKS = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555', '#7a3fb0'],
  dark: ['#56b4e9', '#ff8a3d', '#2fc79b', '#e59ac4', '#f0e442', '#9d9dff', '#c4c4c4', '#c792ea'],
}

/** Lengths on and off, in widths of the line. The first is solid. */
const DASHES = [[], [4, 2.5], [6, 2, 1.2, 2], [9, 3], [5, 2, 1.2, 2, 1.2, 2], [1.2, 1.8]]
export const [LONG_DASHES, DOTS] = [3, 5]

function polygon(sides: number, turn: number, radius: (corner: number) => number): Place[] {
  return Array.from({ length: sides }, (_, corner) => {
    const angle = 2 * Math.PI * (turn + corner / sides)
    return [radius(corner) * Math.sin(angle), -radius(corner) * Math.cos(angle)]
  })
}

function cross(turn: number): Place[] {
  const arm = [
    [-0.4, -1.3],
    [0.4, -1.3],
    [0.4, -0.4],
  ]
  return [0, 1, 2, 3].flatMap((quarter) => arm.map(([x, y]) => turned([x, y], 360 * turn + 90 * quarter)))
}

/** Outlines of about equal area, y pointing down. Shapes tell the methods apart where there is no colour. */
const MARKERS = [
  polygon(24, 0, () => 1),
  polygon(4, 1 / 8, () => 1.25),
  polygon(3, 0, () => 1.4),
  polygon(4, 0, () => 1.3),
  polygon(3, 1 / 2, () => 1.4),
  polygon(10, 0, (corner) => (corner % 2 ? 0.65 : 1.45)),
  cross(0),
  cross(1 / 8),
  polygon(3, 1 / 4, () => 1.4),
  polygon(5, 0, () => 1.15),
]

/** Viridis, whose lightness rises evenly, so that it reads in grey too. */
export const SHADES = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
]

const cycled = <Entry>(list: Entry[], index: number): Entry => list[index % list.length]

export const INK_COUNT = INKS.light.length
export const inkColour = (ink: Ink, dark = false): string =>
  typeof ink === 'string' ? ink : cycled(dark ? INKS.dark : INKS.light, ink)
/** One of the palette's own colours has a twin for the dark theme. */
export const inkOf = (colour: string): Ink => (INKS.light.includes(colour) ? INKS.light.indexOf(colour) : colour)
export const dashPattern = (dash = 0): number[] => cycled(DASHES, dash)
export const markerOutline = (marker: number): Place[] => cycled(MARKERS, marker)

/** Red, green and blue, each from 0 to 255. */
export const rgbOf = (colour: string): number[] =>
  [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16))

export function shadeColour(shade: number): string {
  const position = Math.min(Math.max(shade, 0), 1) * (SHADES.length - 1)
  const [below, above] = [SHADES[Math.floor(position)], SHADES[Math.ceil(position)]].map(rgbOf)
  const channels = below.map((from, at) => Math.round(from + (position % 1) * (above[at] - from)))
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
}

export const isDarkShade = (shade: number): boolean => shade < 0.5
