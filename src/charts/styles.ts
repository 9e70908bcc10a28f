import { DASH_NAMES, MARKER_NAMES, type NamedStyle, type Styles } from '../study/figure-options.ts'
import { methodLabels } from '../study/labels.ts'
import { isMethodOption, pointsOf } from '../study/plan.ts'
import type { Study } from '../study/schema.ts'
import { entryOf, type Style } from './figure.ts'
import { styleKey } from './methods.ts'
import { INK_COUNT, inkColour, inkOf } from './palette.ts'

const MOST_SWEPT_STYLES = 8

/** The usual methods look the same everywhere, with no project to remember them. Pairs are light and dark in grey. */
const USUAL_METHODS = [
  'noma',
  'oma',
  'noma surface=conventional',
  'oma surface=conventional',
  'noma surface=random',
  'oma surface=random',
]

export function styleOf({ colour, marker, dash }: NamedStyle = {}): Style {
  return {
    ...(colour && { ink: inkOf(colour) }),
    ...(marker && { marker: MARKER_NAMES.indexOf(marker) }),
    ...(dash && { dash: DASH_NAMES.indexOf(dash) }),
  }
}

export function namedStyle({ ink, marker = 0, dash = 0 }: Style): Required<NamedStyle> {
  return {
    colour: ink === undefined ? '#000000' : inkColour(ink),
    marker: MARKER_NAMES[marker % MARKER_NAMES.length],
    dash: DASH_NAMES[dash % DASH_NAMES.length],
  }
}

/** Once the colours run out they come again, with other markers and a dash. */
function styleAt(slot: number): Style {
  const round = Math.floor(slot / INK_COUNT)
  return { ink: slot % INK_COUNT, marker: (slot + 3 * round) % INK_COUNT, dash: round % DASH_NAMES.length }
}

/** Alike in colour, or in grey. */
const clash = (a: Style, b: Style): boolean => a.dash === b.dash && (a.ink === b.ink || a.marker === b.marker)

export function freeStyle(taken: Style[], wanted = 0): Style {
  const slots = [wanted, ...Array(INK_COUNT * DASH_NAMES.length).keys()]
  return styleAt(slots.find((slot) => !taken.some((other) => clash(other, styleAt(slot)))) ?? taken.length)
}

/** A style for each method: the one chosen for it, or else one that no other has. */
export function assignStyles(methods: { key: string; label: string }[], chosen: Styles = {}): Map<string, Style> {
  const taken = Object.values(chosen).map(styleOf)
  const styles = new Map<string, Style>()
  const isUsual = ({ key }: (typeof methods)[number]): number => Number(USUAL_METHODS.includes(key))
  for (const { key, label } of methods.toSorted((a, b) => isUsual(b) - isUsual(a))) {
    if (styles.has(key)) continue
    const own = styleOf(entryOf(chosen, key) ?? entryOf(chosen, label))
    const style = { ...freeStyle(taken, Math.max(0, USUAL_METHODS.indexOf(key))), ...own }
    styles.set(key, style)
    taken.push(style)
  }
  return styles
}

/** The styles that figures share, with one added for each method of these studies that lacks one. */
export function completeStyles(studies: Study[], chosen: Styles = {}): Styles {
  const methodsAt = (study: Study, swept = {}): { key: string; label: string }[] =>
    methodLabels(study).map((label, method) => ({ key: styleKey(study, method, swept), label }))
  const sweptMethods = studies.flatMap((study) => {
    const options = Object.entries(study.sweep).filter(([name]) => isMethodOption(name))
    const points = pointsOf({ sweep: Object.fromEntries(options) })
    return points.length > MOST_SWEPT_STYLES ? [] : points.flatMap((point) => methodsAt(study, point))
  })
  const styles = assignStyles([...studies.flatMap((study) => methodsAt(study)), ...sweptMethods], chosen)
  return { ...chosen, ...Object.fromEntries([...styles].map(([key, style]) => [key, namedStyle(style)])) }
}

export const entryKey = ({ key, variantKey }: { key: string; variantKey: string }): string =>
  variantKey ? `${key}; ${variantKey}` : key
