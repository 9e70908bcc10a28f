// What becomes of a signal on its way: path loss, fading and the link budget.
import { LIMITS } from './limits.ts'
import { choice, number, onOff, optionalNumber } from './parameter.ts'

/** The Rician factor that stands for no line of sight. */
export const RAYLEIGH_DB = -100

const PROPAGATION = { group: 'Propagation', advanced: true }
const BUDGET = { group: 'Link budget', advanced: true }
const REALISM = { group: 'Realism', advanced: true }
const EXPONENT = { min: 0, max: 8 }
const RICIAN = { unit: 'dB', alsoRatio: true, min: RAYLEIGH_DB, max: 100 }
const NAKAGAMI = { min: 0.5, max: 1000, emptyMeans: 'Rician fading' }
const GAIN = { unit: 'dBi', min: -50, max: 80, default: 0 }

const LINES_OF_SIGHT = {
  uniform: { label: 'Uniform', help: 'The same phase at every element, as in the code of the paper’s authors.' },
  linear: { label: 'Linear array', help: 'One row of elements.' },
  planar: { label: 'Planar array', help: 'Rows of elements, one above another.' },
}

const WAVEFRONTS = {
  plane: { label: 'Plane waves', help: 'All elements have the distance and the direction of the surface’s centre.' },
  spherical: { label: 'Spherical waves', help: 'Each pair of an antenna and an element has its own exact distance.' },
}

const SCATTERINGS = {
  exponential: { label: 'Independent or exponential', help: 'Independent, unless a correlation is given.' },
  isotropic: {
    label: 'Isotropic',
    help: 'From all directions: sin(πx)/(πx) between elements x half wavelengths apart.',
  },
}

/** The fields that need a linear or planar array, each with the value that does not. */
const WITHOUT_ARRAY = { elementSpacing: 0.5, wavefront: 'plane', scattering: 'exponential' } as const
type ArrayField = keyof typeof WITHOUT_ARRAY

const PATH_LOSSES = {
  exponent: { label: 'By exponents', help: 'A gain at 1 m, and an exponent for each link.' },
  'free-space': { label: 'Free space', help: 'Friis’s law, at the carrier.' },
  umi: { label: 'Urban micro', help: '3GPP TR 36.814, with the direct link out of sight.' },
  'umi-los': { label: 'Urban micro, all in sight', help: 'The direct link is in sight too.' },
}

export interface Link {
  lineOfSight: keyof typeof LINES_OF_SIGHT
  pathLoss: keyof typeof PATH_LOSSES
  elementSpacing: number
  wavefront: keyof typeof WAVEFRONTS
  scattering: keyof typeof SCATTERINGS
  apNakagami: number | null
  userNakagami: number | null
  bandwidthHz: number | null
  directLink: boolean
}

/** Those that the scenario sets. */
export const fieldsNeedingArray = (link: Link): ArrayField[] =>
  (Object.keys(WITHOUT_ARRAY) as ArrayField[]).filter((name) => link[name] !== WITHOUT_ARRAY[name])

/** One that is set without an array is refused, and so must stay in the form to be put right. */
const withoutArray =
  (name: ArrayField) =>
  (link: Link): string | false =>
    link.lineOfSight === 'uniform' && link[name] === WITHOUT_ARRAY[name] && 'lineOfSight is uniform'

const byCarrier = ({ pathLoss }: Link): string | false => pathLoss !== 'exponent' && 'pathLoss follows the carrier'
const noDirectLink = ({ directLink }: Link): string | false => !directLink && 'directLink is off'

export const LINK_PARAMETERS = {
  lineOfSight: choice({
    label: 'Line of sight',
    help: 'How the phase of the line-of-sight path varies across the surface.',
    ...PROPAGATION,
    choices: LINES_OF_SIGHT,
    default: 'uniform',
  }),
  planarColumns: number({
    label: 'Elements in a row',
    help: 'The width of the planar array. More elements add rows.',
    ...PROPAGATION,
    min: 1,
    max: LIMITS.elements,
    step: 1,
    default: 5,
    idle: ({ lineOfSight }: Link) => lineOfSight !== 'planar' && 'lineOfSight is not planar',
  }),
  elementSpacing: number({
    label: 'Spacing of the elements',
    unit: 'λ',
    help: 'Between neighbours, in wavelengths. It does not change an element’s gain.',
    ...PROPAGATION,
    min: 0.01,
    max: 100,
    default: WITHOUT_ARRAY.elementSpacing,
    idle: withoutArray('elementSpacing'),
  }),
  wavefront: choice({
    label: 'Wavefront',
    help: 'Spherical waves hold in the near field too, where a surface can focus on a point.',
    ...PROPAGATION,
    choices: WAVEFRONTS,
    default: WITHOUT_ARRAY.wavefront,
    idle: withoutArray('wavefront'),
  }),
  pathLoss: choice({
    label: 'Path loss',
    help: 'How power falls with distance.',
    ...PROPAGATION,
    choices: PATH_LOSSES,
    default: 'exponent',
  }),
  carrierHz: number({
    label: 'Carrier frequency',
    unit: 'Hz',
    help: 'It changes the channels only under spherical waves, or a path loss that is not by exponents. Otherwise it only sizes the surface for the near-field caution. Urban micro is meant for 2 to 6 GHz.',
    ...PROPAGATION,
    min: 1e6,
    max: 1e13,
    default: 3e9,
    idle: (link: Link) =>
      link.pathLoss === 'exponent' && fieldsNeedingArray(link).length === 0 && 'pathLoss is by exponents',
  }),
  referenceGainDb: number({
    label: 'Path gain at 1 m',
    unit: 'dB',
    help: 'The gain of any link at 1 m.',
    ...PROPAGATION,
    min: -150,
    max: 0,
    default: -30,
    idle: byCarrier,
  }),
  apExponent: number({
    label: 'Path-loss exponent to the surface',
    help: 'How fast power falls from the access point to the surface.',
    ...PROPAGATION,
    ...EXPONENT,
    default: 2.2,
    idle: byCarrier,
  }),
  userExponent: number({
    label: 'Path-loss exponent to the users',
    help: 'How fast power falls from the surface to a user.',
    ...PROPAGATION,
    ...EXPONENT,
    default: 2.8,
    idle: byCarrier,
  }),
  apRicianDb: number({
    label: 'Rician factor to the surface',
    help: 'Line-of-sight over scattered power, in dB or as “2 ratio”. −100 dB is Rayleigh fading.',
    ...PROPAGATION,
    ...RICIAN,
    default: 3,
    idle: ({ apNakagami }: Link) => apNakagami !== null && 'apNakagami sets the fading',
  }),
  userRicianDb: number({
    label: 'Rician factor to the users',
    help: 'The same, from the surface to a user.',
    ...PROPAGATION,
    ...RICIAN,
    default: 3,
    idle: ({ userNakagami }: Link) => userNakagami !== null && 'userNakagami sets the fading',
  }),
  apNakagami: optionalNumber({
    label: 'Nakagami m to the surface',
    help: 'In place of Rician fading: each entry’s power is Gamma with this shape, and its phase is uniform. 1 is Rayleigh fading.',
    ...PROPAGATION,
    ...NAKAGAMI,
  }),
  userNakagami: optionalNumber({
    label: 'Nakagami m to the users',
    help: 'The same, from the surface to a user.',
    ...PROPAGATION,
    ...NAKAGAMI,
  }),
  scattering: choice({
    label: 'Scattering',
    help: 'How the scattered part of both hops is correlated between elements.',
    ...PROPAGATION,
    choices: SCATTERINGS,
    default: WITHOUT_ARRAY.scattering,
    idle: withoutArray('scattering'),
  }),
  elementCorrelation: number({
    label: 'Correlation across the surface',
    help: 'Of the scattering at neighbouring elements. It decays exponentially along rows and columns.',
    ...PROPAGATION,
    min: 0,
    max: 1,
    default: 0,
    idle: ({ scattering }: Link) => scattering === 'isotropic' && 'the scattering is isotropic',
  }),
  bandwidthHz: optionalNumber({
    label: 'Bandwidth',
    unit: 'Hz',
    help: 'Of one sub-channel. It sets the noise at −174 dBm/Hz, and gives rates in Mbit/s too.',
    ...BUDGET,
    min: 1,
    max: 1e12,
  }),
  noiseFigureDb: number({
    label: 'Noise figure',
    unit: 'dB',
    help: 'What a receiver adds to that noise.',
    ...BUDGET,
    min: 0,
    max: 100,
    default: 0,
    idle: ({ bandwidthHz }: Link) => bandwidthHz === null && 'there is no bandwidthHz',
  }),
  apGainDb: number({ label: 'Gain of the access point', help: 'Of each antenna.', ...BUDGET, ...GAIN }),
  userGainDb: number({ label: 'Gain of a user', help: 'Of its antenna.', ...BUDGET, ...GAIN }),
  elementGainDb: number({ label: 'Gain of an element', help: 'It counts on both hops.', ...BUDGET, ...GAIN }),
  elementLossDb: number({
    label: 'Loss in an element',
    unit: 'dB',
    help: 'What it absorbs of the power that it passes on.',
    ...BUDGET,
    min: 0,
    max: 100,
    default: 0,
  }),
  directLink: onOff({
    label: 'Direct link',
    help: 'Adds a path from the access point to each user, unless its set of receivers goes without. In the paper it is blocked.',
    ...REALISM,
  }),
  directExponent: number({
    label: 'Path-loss exponent of the direct link',
    help: 'How fast power falls on it.',
    ...REALISM,
    ...EXPONENT,
    default: 3.5,
    idle: (link: Link) => byCarrier(link) || noDirectLink(link),
  }),
  directBlockageDb: number({
    label: 'Blockage of the direct link',
    unit: 'dB',
    help: 'What obstacles take from it, on top of its path loss.',
    ...REALISM,
    min: 0,
    max: 300,
    default: 10,
    idle: noDirectLink,
  }),
  directRicianDb: number({
    label: 'Rician factor of the direct link',
    help: 'Its own line of sight. −100 dB is Rayleigh fading.',
    ...REALISM,
    ...RICIAN,
    default: RAYLEIGH_DB,
    idle: noDirectLink,
  }),
}
