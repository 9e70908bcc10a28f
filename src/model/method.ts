import { z } from 'zod'
import { listenersNamed, type Statement } from './formulas/texts.ts'
import { LIMITS } from './limits.ts'
import { OBJECTIVES } from './objectives.ts'
import {
  choice,
  constraints,
  defaultsOf,
  formula,
  number,
  onOff,
  optionalNumber,
  own,
  stated,
  type Settings,
  type ValuesOf,
} from './parameter.ts'
import { SURFACES, type Surface } from './surfaces.ts'
import { mustBe } from './validation.ts'

const NAME = mustBe(`a name of 1 to ${LIMITS.nameLength} characters`)

const OPTIMISERS = {
  joint: { label: 'joint', help: 'Optimises surface, order, power and time together. Faster and better.' },
  paper: { label: 'paper', help: 'Takes the steps of the paper, Algorithms 1 to 4. The baseline to cite.' },
  alternating: {
    label: 'alternating',
    help: 'The usual baseline for SDMA: WMMSE beams, then a step of the surface with the beams held, in turn.',
  },
  program: { label: 'your program', help: 'An algorithm of your own, which this library has registered.' },
}

/** A method in a scenario, as far as that decides which of its options are worth showing. */
export interface Use {
  method: keyof typeof OPTIMISERS
  surface: Surface
  activeShare: number | null
  leastAmplitude: number | null
  subchannels: number
  antennas: number
  imperfectCsi: boolean
  /** The channels come from a file. */
  imported?: boolean
  /** Its beams interfere, so that it climbs from many starts. */
  interferes: boolean
}

const hasVariants = ({ surface }: Use): boolean => !!SURFACES[surface].hasVariants
const needsNoma = ({ scheme }: { scheme: string }): string | false => scheme !== 'noma' && 'only NOMA uses it'
const isPassive = ({ activeShare }: Pick<Use, 'activeShare'>): string | false =>
  activeShare === null && 'only an active surface has amplifiers'

/** Every option of a method: a flag of `solve`, a field of a study's method, and something to sweep. */
export const METHOD_PARAMETERS = {
  scheme: choice({
    label: 'Access scheme',
    help: 'How the users of a sub-channel share it.',
    group: 'Method',
    choices: {
      noma: { label: 'NOMA', help: 'All users at once; each cancels the signals of those weaker than itself.' },
      oma: { label: 'OMA', help: 'The users take turns, and the length of each turn is optimised.' },
      'oma-equal': { label: 'equal-time OMA', help: 'The users take turns of equal length.' },
      sdma: { label: 'SDMA', help: 'All users at once, each on a beam of its own, with the others as noise.' },
      rsma: { label: 'RSMA', help: 'Rate splitting: SDMA, under a common stream that all decode and cancel first.' },
      multicast: { label: 'multicast', help: 'One stream for all, at the rate of the user who hears it worst.' },
    },
    default: 'noma',
  }),
  method: choice({
    label: 'Optimiser',
    help: 'The algorithm that sets the surface and the powers.',
    group: 'Method',
    choices: OPTIMISERS,
    default: 'joint',
  }),
  surface: choice({
    label: 'Surface',
    help: 'What the elements of the surface can do.',
    group: 'Method',
    choices: SURFACES,
    default: 'star',
  }),
  assignment: choice({
    label: 'Sub-channel assignment',
    help: 'Who shares a sub-channel. Left out: search for joint; given for alternating; for paper, matching under OMA and LMA under NOMA.',
    group: 'Method',
    advanced: true,
    choices: {
      search: { label: 'search', help: 'Swaps and moves users, re-solving the promising changes.' },
      given: {
        label: 'given pairs',
        help: 'The groups of the case. In a study, user k shares with users K + k, 2K + k and so on.',
      },
      matching: { label: 'matching', help: 'The paper’s proposals and swaps, with any two users as a pair.' },
      lma: { label: 'LMA', help: 'The paper’s Algorithm 2: one user from each side on every sub-channel.' },
      sma: { label: 'SMA', help: 'As LMA, but pairing users of the same side.' },
      'best-lma': { label: 'best LMA', help: 'The best of all assignments that pair opposite sides throughout.' },
      'best-sma': { label: 'best SMA', help: 'The best of all assignments that hold a same-side pair.' },
      exhaustive: { label: 'exhaustive pairs', help: 'The best of all assignments. For up to eight users.' },
    },
    default: 'search',
    offered: ({ subchannels }: Use) => subchannels > 1,
  }),
  order: choice({
    label: 'Decoding order',
    help: 'Who cancels whom in a NOMA group. Left out: free for joint, and SDP for paper.',
    group: 'Method',
    advanced: true,
    choices: {
      free: { label: 'free order', help: 'The order follows the gains while the surface is optimised.' },
      sdp: { label: 'SDP order', help: 'By the gains of the surface that maximises the total gain.' },
      cascaded: { label: 'cascaded order', help: 'By the gains of the surface aimed at each side’s best link.' },
      random: { label: 'random order', help: 'Drawn at random.' },
      exhaustive: { label: 'exhaustive order', help: 'The best of all orders.' },
      given: {
        label: 'given order',
        help: 'By the users’ numbers, whatever their gains: the lowest in a group cancels all the others.',
      },
    },
    default: 'free',
  }),
  objective: choice({
    label: 'Objective',
    help: 'What is optimised, with every user at or above its minimum rate.',
    group: 'Method',
    advanced: true,
    choices: OBJECTIVES,
    default: 'sum-rate',
  }),
  phases: choice({
    label: 'Phase coupling',
    help: 'Whether an element sets its two phases freely.',
    group: 'Hardware',
    advanced: true,
    choices: {
      independent: { label: 'independent phases', help: 'Each phase is free, as in the paper.' },
      coupled: { label: 'coupled phases', help: 'They differ by ±90°, as passive lossless hardware needs.' },
    },
    default: 'independent',
  }),
  phaseBits: number({
    label: 'Phase bits',
    help: 'Each phase takes one of 2^b even steps. 0 leaves phases continuous. The uniform line of sight flatters coarse phases: try a linear array too.',
    group: 'Hardware',
    advanced: true,
    zeroMeans: 'continuous',
    min: 0,
    max: 8,
    step: 1,
    default: 0,
    offered: ({ surface }: Use) => SURFACES[surface].present,
  }),
  bound: onOff({
    label: 'Certify',
    help: 'Also proves a ceiling on the sum-rate, which shows how far the answer can be from the optimum.',
    group: 'Method',
    advanced: true,
  }),
  tolerance: number({
    label: 'Stopping tolerance',
    unit: 'bit/s/Hz',
    help: 'The paper’s Algorithms 1 and 3 stop when an iteration gains no more than this.',
    group: 'Method',
    advanced: true,
    min: 1e-10,
    max: 1,
    default: 1e-4,
    unusedBy: ({ method }: Pick<Use, 'method'>) => method === 'joint' && 'only the paper’s method uses it',
    offered: ({ method }: Use) => method !== 'program',
  }),
  seed: number({
    label: 'Solver seed',
    help: 'Seeds the solver’s own random choices. It does not change the channels.',
    group: 'Method',
    advanced: true,
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    step: 1,
    default: 0,
  }),
  reading: choice({
    label: 'Reading of the paper',
    help: 'Two of the paper’s steps, (14) and (16), can be taken as printed or with a safeguard.',
    group: 'Method',
    advanced: true,
    choices: {
      safeguarded: {
        label: 'safeguarded',
        help: 'Step (14) keeps the minimum rates, and (16) aims at the link with the largest Σ|q|.',
      },
      printed: {
        label: 'as printed',
        help: 'Step (14) leaves the minimum rates to (10), and (16) aims at the link with the largest Σ|q|².',
      },
    },
    default: 'safeguarded',
    offered: ({ method }: Use) => method === 'paper',
  }),
  beams: choice({
    label: 'Beams',
    help: 'The directions of the beams of SDMA and RSMA. The surface and the powers are optimised for each.',
    group: 'Method',
    advanced: true,
    choices: {
      optimised: { label: 'optimised beams', help: 'Chosen together with everything else.' },
      matched: { label: 'matched beams', help: 'Each is aimed at its user, whoever else hears it: MRT.' },
      'zero-forcing': { label: 'zero-forcing', help: 'Each is silent at the other users. Needs an antenna a user.' },
      regularised: {
        label: 'regularised zero-forcing',
        help: 'Between those two, with the loading users × noise / power.',
      },
    },
    default: 'optimised',
  }),
  transmitEnergy: optionalNumber({
    label: 'Energy transmitted',
    help: 'Holds every element to this share of its energy for transmission. Left out, each split is optimised.',
    group: 'Hardware',
    advanced: true,
    min: 0,
    max: 1,
  }),
  strongShare: optionalNumber({
    label: 'Power share of the strong user',
    help: 'Holds each NOMA pair to this split, and the sub-channels to equal power. In larger groups, each two neighbours. Left out, powers are optimised.',
    group: 'Method',
    advanced: true,
    min: 0.001,
    max: 0.999,
    unusedBy: needsNoma,
  }),
  rateMargin: number({
    label: 'Margin on the minimum rates',
    unit: 'bit/s/Hz',
    help: 'The method designs for this much more than each minimum rate, so that an error of its estimate is no outage.',
    group: 'Method',
    advanced: true,
    min: 0,
    max: 40,
    default: 0,
    offered: ({ imperfectCsi }: Use) => imperfectCsi,
  }),
  starts: optionalNumber({
    label: 'Starts',
    help: 'Where beams interfere: how many climbs are tried. Fewer are faster, and end lower. Left out, 16 for SDMA, 32 for fixed beams and otherwise 8. With 1, no narrower method is solved beside it.',
    group: 'Method',
    advanced: true,
    min: 1,
    max: 1000,
    step: 1,
    offered: ({ method, interferes }: Use) => method === 'joint' && interferes,
  }),
  activeShare: optionalNumber({
    label: 'Active share of the power',
    help: 'Makes the surface active: it may put out this share of the budget, and the access point the rest. Left out, it is passive.',
    group: 'Hardware',
    advanced: true,
    emptyMeans: 'passive',
    min: 1e-6,
    max: 0.999,
    offered: hasVariants,
  }),
  activeNoiseW: number({
    label: 'Amplifier noise',
    unit: 'W',
    help: 'What each active element adds on each sub-channel, before it amplifies. The default is −80 dBm.',
    group: 'Hardware',
    advanced: true,
    min: 1e-30,
    max: 1e15,
    default: 1e-11,
    unusedBy: isPassive,
    offered: hasVariants,
  }),
  activeGainDb: number({
    label: 'Amplifier gain limit',
    unit: 'dB',
    help: 'The largest power gain of an active element, over both sides together.',
    group: 'Hardware',
    advanced: true,
    min: 0,
    max: 200,
    default: 40,
    unusedBy: isPassive,
    offered: hasVariants,
  }),
  groupSize: number({
    label: 'Connected elements',
    help: 'Connects the elements in blocks of so many neighbours: a beyond-diagonal surface. 1 is diagonal, and as many as there are is fully connected.',
    group: 'Hardware',
    advanced: true,
    mostMeans: 'fully connected',
    min: 1,
    max: LIMITS.elements,
    step: 1,
    default: 1,
    offered: hasVariants,
  }),
  leastAmplitude: optionalNumber({
    label: 'Least amplitude',
    help: 'Makes an element’s amplitude depend on its phase, from 1 down to this. Left out, no phase loses anything.',
    group: 'Hardware',
    advanced: true,
    emptyMeans: 'lossless',
    min: 0,
    max: 1,
    offered: hasVariants,
  }),
  idealDesign: onOff({
    label: 'Design as if ideal',
    help: 'Sets the surface as if no phase lost anything, and then chooses the beams and powers for what it really does.',
    group: 'Hardware',
    advanced: true,
    unusedBy: ({ leastAmplitude }: Pick<Use, 'leastAmplitude'>) =>
      leastAmplitude === null && 'it needs a least amplitude',
    offered: ({ method }: Use) => method === 'joint',
  }),
  maximise: formula({
    label: 'Maximise',
    help: 'A formula that gives one number, in place of the objective.',
    group: 'Method',
    advanced: true,
    example: 'sum(secrecy)',
  }),
  minimise: formula({
    label: 'Minimise',
    help: 'The same, for what should be small.',
    group: 'Method',
    advanced: true,
    example: 'max(leak)',
  }),
  subjectTo: constraints({
    label: 'Subject to',
    help: 'What must hold for every entry, beside the minimum rates and the budget. A bare number is in watts or bit/s/Hz.',
    group: 'Method',
    advanced: true,
    example: 'harvested >= -30 dBm',
  }),
  extraBeams: onOff({
    label: 'Extra beams',
    help: 'Where formulas name listeners, the access point may add beams that carry no data: artificial noise, energy or probing.',
    group: 'Method',
    advanced: true,
    default: true,
    unusedBy: ({ scheme, ...method }: Statement & { scheme: string }): string | false =>
      scheme.startsWith('oma') ? 'OMA has none' : listenersNamed(method).length === 0 && 'no formula names a listener',
  }),
  clusters: optionalNumber({
    label: 'Clusters',
    help: 'Divides each sub-channel’s NOMA users evenly among so many beams. Users cancel only within their cluster. Left out, each has its own beam, and all are in one order.',
    group: 'Method',
    advanced: true,
    emptyMeans: 'no clusters',
    min: 1,
    max: LIMITS.users,
    step: 1,
    unusedBy: needsNoma,
    offered: ({ antennas }: Use) => antennas > 1,
  }),
  equalPower: onOff({
    label: 'Equal power',
    help: 'Gives every OMA or SDMA user the same share of the power, averaged over time. Otherwise the powers are optimised.',
    group: 'Method',
    advanced: true,
    offered: ({ method }: Use) => method === 'joint',
  }),
  knowledge: choice({
    label: 'Channel knowledge',
    help: 'What the design may know of the trial’s channel.',
    group: 'Method',
    advanced: true,
    choices: {
      full: {
        label: 'full knowledge',
        help: 'The trial’s channel, or its estimate taken as true. A robust design needs a scenario with an estimation error.',
      },
      statistical: {
        label: 'statistical knowledge',
        help: 'The surface knows only the users’ places and the fading’s statistics. Groups, beams and powers follow the trial.',
        offered: ({ surface, imported }: Use) => SURFACES[surface].optimised && !imported,
      },
      robust: {
        label: 'robust design',
        help: 'Everything is designed for the mean over channels that could lie behind the estimate.',
        offered: ({ imperfectCsi }: Use) => imperfectCsi,
      },
    },
    default: 'full',
    offered: ({ method }: Use) => method === 'joint',
  }),
  samples: number({
    label: 'Design samples',
    help: 'How many channels of its own a statistical or robust design averages over. Its time grows with them.',
    group: 'Method',
    advanced: true,
    min: 1,
    max: 1024,
    step: 1,
    default: 32,
    unusedBy: ({ knowledge }: { knowledge: string }) =>
      knowledge === 'full' && 'only a statistical or robust design draws samples',
  }),
  program: own({
    label: 'Program',
    help: 'The name under which the program is registered.',
    group: 'Method',
    advanced: true,
    allowed: 'a name',
    schema: z.string(NAME).trim().min(1, NAME).max(LIMITS.nameLength, NAME),
    // A program is chosen from those registered, never typed.
    offered: () => false,
  }),
  settings: own<Settings, Use, unknown>({
    label: 'Settings',
    help: 'Handed to the program as they are. Swept settings are laid over a method’s own.',
    group: 'Method',
    advanced: true,
    allowed: 'an object',
    schema: z.record(z.string(), z.unknown(), mustBe('an object, such as {"step": 0.1}')),
    offered: ({ method }) => method === 'program',
  }),
}

export type Method = ValuesOf<typeof METHOD_PARAMETERS>
export type Scheme = Method['scheme']

/** Active and connected surfaces cannot be worked out from the cascaded channel alone. */
export const needsHops = ({ activeShare, groupSize }: Pick<Method, 'activeShare' | 'groupSize'>): boolean =>
  activeShare !== null || groupSize > 1

export const hasFreePowers = ({ strongShare, equalPower }: Method): boolean => strongShare === null && !equalPower

const DEFAULT_METHOD: Method = defaultsOf(METHOD_PARAMETERS)

/** Fills in what is left out. The paper's assignment and order depend on the scheme. */
export function resolveMethod(options: Partial<Method> = {}): Method {
  const { method, scheme } = { ...DEFAULT_METHOD, ...stated(options) }
  const paper: Partial<Method> = scheme === 'noma' ? { assignment: 'lma', order: 'sdp' } : { assignment: 'matching' }
  const usual: Record<Method['method'], Partial<Method>> = {
    joint: {},
    paper,
    alternating: { assignment: 'given' },
    program: {},
  }
  return {
    ...DEFAULT_METHOD,
    ...usual[method],
    ...stated(options),
    ...(method === 'program' ? { bound: false } : { settings: null }),
  }
}
