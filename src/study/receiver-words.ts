import { LAYOUT_PARAMETERS, countOf, type ReceiverEntry } from '../model/receivers.ts'

export const SIDE_WORDS = { T: 'behind the surface', R: 'before the surface' }

/** Such as "2 users behind the surface (in a disc, radius 5 m)". What it leaves unsaid is the scenario's. */
export function setLabel(entry: ReceiverEntry): string {
  const { role = 'user', count: _, side, layout, positions, directLink, ...sizes } = entry
  const details = [
    ...(positions ? [`at ${positions.map((place) => `(${place.join(', ')})`).join(' ')} m`] : []),
    ...(layout && !positions ? [LAYOUT_PARAMETERS.layout.choices[layout].label] : []),
    ...Object.entries(sizes).map(([name, value]) => {
      const { label, unit } = LAYOUT_PARAMETERS[name as keyof typeof sizes]
      return `${label} ${value} ${unit}`
    }),
    ...(directLink === false ? ['no direct link'] : []),
  ].join(', ')
  const who = `${countOf(entry)} ${role}${countOf(entry) > 1 ? 's' : ''}`
  return [who, side && SIDE_WORDS[side], details && `(${details.toLowerCase()})`].filter(Boolean).join(' ')
}
