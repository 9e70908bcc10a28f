/** Every kind of surface. The rest of the product asks these facts, and never a surface's name. */
import type { Choice } from './parameter.ts'
import type { Side } from './problem.ts'

/** One element, as the check measures it. */
interface Element {
  /** |vt|² and |vr|², before any loss that the phase brings. */
  transmitted: number
  reflected: number
  index: number
  elements: number
  /** Whether a value is 0, within the check's slack. NaN is not. */
  small(value: number): boolean
  /** Why an element of this kind could not pass on so much of its energy. */
  totalFault(energy: number): string | undefined
}

interface SurfaceRules<Name> extends Choice {
  /** It has elements, which draw power and can be shown. */
  present: boolean
  /** A method sets it. Otherwise it is part of the problem. */
  optimised: boolean
  /** It transmits for a share of the time, and reflects for the rest. */
  switchesInTime: boolean
  /** Each element's side is chosen from a list, so a climb must be rounded. */
  choosesSides: boolean
  /** An element serves both sides at once, so its phases may be coupled and its split given. */
  splitsEnergy: boolean
  /** Its elements may be active, or connected, or have an amplitude that depends on the phase. */
  hasVariants?: true
  /** Where elements are held to sides: the end of each run of them, with the sides that it serves. */
  parts?(elements: number): [end: number, sides: Side[]][]
  /** A narrower surface, whose every setting this one has too. */
  contains?: Name
  /** The most that the amplitudes towards a side add up to. `share` is that side's part of the energy, where it is given. */
  amplitude(side: Side, elements: number, share: number | null): number
  /** For the check alone: why no element of this surface could be set so, to follow "element 3". */
  elementFault(element: Element): string | undefined
}

const energyFault = ({ transmitted, reflected, totalFault }: Element): string | undefined =>
  totalFault(transmitted + reflected)

function oneSideFault(element: Element, transmits: boolean): string | undefined {
  const silent = element.small(transmits ? element.reflected : element.transmitted)
  return energyFault(element) ?? (silent ? undefined : `must only ${transmits ? 'transmit' : 'reflect'}`)
}

const PLAIN = { present: true, optimised: true, switchesInTime: false, choosesSides: false, splitsEnergy: false }

const declared = <Name extends string>(surfaces: Record<Name, SurfaceRules<NoInfer<Name>>>): typeof surfaces => surfaces

export const SURFACES = declared({
  star: {
    label: 'STAR',
    help: 'Each element splits its energy between transmission and reflection.',
    ...PLAIN,
    splitsEnergy: true,
    hasVariants: true,
    contains: 'reflecting',
    amplitude: (_, elements, share) => elements * Math.sqrt(share ?? 1),
    elementFault: energyFault,
  },
  conventional: {
    label: 'conventional',
    help: 'Half of the elements only transmit, and the rest only reflect.',
    ...PLAIN,
    hasVariants: true,
    parts: (elements) => [
      [Math.ceil(elements / 2), ['T']],
      [elements, ['R']],
    ],
    amplitude: (side, elements) => (side === 'T' ? Math.ceil : Math.floor)(elements / 2),
    elementFault: (element) => oneSideFault(element, element.index < element.elements / 2),
  },
  'mode-switching': {
    label: 'mode switching',
    help: 'Each element transmits or reflects; which is optimised.',
    ...PLAIN,
    choosesSides: true,
    contains: 'conventional',
    amplitude: (_, elements) => elements,
    elementFault: (element) =>
      energyFault(element) ??
      (element.small(Math.min(element.transmitted, element.reflected)) ? undefined : 'both transmits and reflects'),
  },
  'time-switching': {
    label: 'time switching',
    help: 'The whole surface transmits, then reflects. For OMA, SDMA and multicast.',
    ...PLAIN,
    switchesInTime: true,
    amplitude: (_, elements) => elements,
    elementFault: ({ transmitted, reflected, small }) =>
      small(transmitted - 1) && small(reflected - 1)
        ? undefined
        : 'must have modulus 1 on both sides under time switching',
  },
  random: {
    label: 'random surface',
    help: 'Random phases and an even split: the floor for any method.',
    ...PLAIN,
    optimised: false,
    splitsEnergy: true,
    // With random phases it is the powers that add.
    amplitude: (_, elements, share) => Math.sqrt(elements * (share ?? 0.5)),
    elementFault: energyFault,
  },
  reflecting: {
    label: 'reflecting',
    help: 'An ordinary RIS: every element only reflects.',
    ...PLAIN,
    hasVariants: true,
    parts: (elements) => [[elements, ['R']]],
    amplitude: (side, elements) => (side === 'R' ? elements : 0),
    elementFault: (element) => oneSideFault(element, false),
  },
  none: {
    label: 'no surface',
    help: 'The direct link alone.',
    ...PLAIN,
    present: false,
    optimised: false,
    amplitude: () => 0,
    elementFault: ({ transmitted, reflected, small }) =>
      small(transmitted + reflected) ? undefined : 'must be 0, since there is no surface',
  },
})

export type Surface = keyof typeof SURFACES
