/** For each option: a value that is not the usual one, the report's words for it, and what else it needs to bear on a result. */
const ARRAY = { lineOfSight: 'linear' }
const DIRECT = { directLink: true }
const SPY = { receivers: [{ role: 'eavesdropper', side: 'T' }] }
const PLACES = [
  [45, 1],
  [55, 1],
]

export const SCENARIO_EXAMPLES = {
  users: [8, '8'],
  antennas: [3, '3'],
  subchannels: [2, '2'],
  elements: [37, '37'],
  powerW: [2, '33.01 dBm (2 W)'],
  minRate: [0.7, '0.7 bit/s/Hz'],
  minRates: [[0.2, 0.3], '0.2, 0.3 bit/s/Hz', { users: 2 }],
  weights: [[1, 2], '1, 2', { users: 2 }],
  weightSplit: [0.3, '0.3'],
  noiseW: [1e-12, '−90 dBm'],
  userAntennas: [2, '2', {}, { scheme: 'sdma' }],
  link: ['uplink', 'uplink'],
  surfaceDistanceM: [70, '70 m'],
  layout: ['disc', 'in a disc'],
  radiusM: [7, '7 m'],
  regionXM: [30, '30 m', { layout: 'region' }],
  regionYM: [-30, '−30 m', { layout: 'spot' }],
  regionLengthM: [7, '7 m', { layout: 'region' }],
  regionWidthM: [7, '7 m', { layout: 'region' }],
  userAngleDeg: [7, '7°', { layout: 'arc' }],
  innerRadiusM: [3, '3 m', { layout: 'ring' }],
  transmitUsers: [2, '2'],
  positions: [
    PLACES,
    '(45, 1) (55, 1) m',
    {
      layout: 'fixed',
      users: 2,
      positions: [
        [45, 2],
        [55, 2],
      ],
    },
  ],
  surfaceOffsetM: [7, '7 m'],
  surfaceAngleDeg: [7, '7°', ARRAY],
  apAngleDeg: [7, '7°', { antennas: 2 }],
  apHeightM: [7, '7 m'],
  surfaceHeightM: [7, '7 m'],
  userHeightM: [1.5, '1.5 m'],
  lineOfSight: ['linear', 'linear array'],
  planarColumns: [4, '4', { lineOfSight: 'planar' }],
  elementSpacing: [0.25, '0.25 λ', ARRAY],
  wavefront: ['spherical', 'spherical waves', ARRAY],
  pathLoss: ['umi', 'urban micro'],
  carrierHz: [5e9, '5 GHz', { pathLoss: 'free-space' }],
  referenceGainDb: [-40, '−40 dB'],
  apExponent: [2.5, '2.5'],
  userExponent: [2.5, '2.5'],
  apRicianDb: [-100, 'Rayleigh'],
  userRicianDb: [7, '7 dB'],
  apNakagami: [2, '2'],
  userNakagami: [2, '2'],
  scattering: ['isotropic', 'isotropic', ARRAY],
  elementCorrelation: [0.4, '0.4'],
  bandwidthHz: [1e6, '1 MHz'],
  noiseFigureDb: [7, '7 dB', { bandwidthHz: 1e6 }],
  apGainDb: [7, '7 dBi'],
  userGainDb: [7, '7 dBi'],
  elementGainDb: [7, '7 dBi'],
  elementLossDb: [2, '2 dB'],
  directLink: [true, 'yes'],
  directExponent: [4, '4', DIRECT],
  directBlockageDb: [20, '20 dB', DIRECT],
  directRicianDb: [7, '7 dB', DIRECT],
  sicResidual: [0.1, '0.1'],
  csiError: [0.1, '0.1'],
  coherenceSymbols: [500, '500 symbols'],
  circuitPowerW: [2, '2 W'],
  amplifierEfficiency: [0.4, '0.4'],
  elementPowerW: [0.01, '0.01 W'],
  receivers: [[{ role: 'harvester' }, { role: 'target' }], '1 harvester; 1 target', ARRAY],
  usersCancelExtra: [true, 'yes', SPY, { scheme: 'sdma', objective: 'secrecy-rate' }],
  eavesdropping: ['cancelling', 'cancelling', SPY],
}

const PAPER = { method: 'paper' }
const SDMA = { scheme: 'sdma' }
const PROGRAM = { method: 'program', program: 'mine' }
const ACTIVE = { activeShare: 0.01 }

/** After the words: what the method needs, and then what the scenario does. */
export const METHOD_EXAMPLES = {
  scheme: ['oma', 'OMA ('],
  method: ['paper', 'optimiser of Wu et al.'],
  surface: ['conventional', 'conventional surface', {}, DIRECT],
  assignment: ['given', 'given pairs'],
  order: ['given', 'given order', { assignment: 'given' }],
  objective: [
    'max-min',
    'max-min rate',
    SDMA,
    { ...ARRAY, receivers: ['eavesdropper', 'harvester', 'target'].map((role) => ({ role })) },
  ],
  phases: ['coupled', 'coupled phases', { transmitEnergy: 0.3 }],
  phaseBits: [2, '2-bit phases'],
  bound: [true, 'certified'],
  tolerance: [0.01, '0.01 bit/s/Hz', PAPER],
  seed: [7, 'solver seed 7'],
  reading: ['printed', 'as printed', PAPER],
  beams: ['matched', 'matched beams', SDMA, { antennas: 2 }],
  transmitEnergy: [0.3, '= 0.3'],
  strongShare: [0.2, '= 0.2'],
  rateMargin: [0.5, '= 0.5 bit/s/Hz', {}, { csiError: 0.1 }],
  starts: [3, '= 3', SDMA],
  activeShare: [0.01, '= 0.01'],
  activeNoiseW: [1e-10, '= −70 dBm', ACTIVE],
  activeGainDb: [20, '= 20 dB', ACTIVE],
  groupSize: [4, '= 4'],
  leastAmplitude: [0.2, '= 0.2'],
  equalPower: [true, 'equal power', { scheme: 'oma-equal' }],
  idealDesign: [true, 'designed as ideal', { leastAmplitude: 0.2 }],
  maximise: ['min(sinr)', 'maximise min(sinr)'],
  minimise: ['max(sinr)', 'minimise max(sinr)'],
  subjectTo: [['sinr <= 9'], 'subject to sinr <= 9'],
  extraBeams: [false, 'no extra beams', { ...SDMA, objective: 'secrecy-rate' }, SPY],
  clusters: [2, '= 2', {}, { antennas: 2, subchannels: 1 }],
  knowledge: ['statistical', 'statistical knowledge', {}, { csiError: 0.1 }],
  samples: [9, '= 9', { knowledge: 'statistical' }],
  program: ['other', '“other”', PROGRAM],
  settings: [{ step: 2 }, 'step = 2', PROGRAM],
}

/** What some choices need besides. */
const CHOICE_NEEDS = {
  fixed: { scenario: { users: 2, positions: PLACES } },
  alternating: { method: SDMA },
  program: { method: PROGRAM },
  'time-switching': { method: { scheme: 'rsma' } },
}

/** A study that sets an option, or without a value, one that only could. Its label says nothing. */
export function studyWith(name, value) {
  const ofScenario = name in SCENARIO_EXAMPLES
  const [, , own = {}, other = {}] = ofScenario ? SCENARIO_EXAMPLES[name] : METHOD_EXAMPLES[name]
  const set = { ...own, ...(value !== undefined && { [name]: value }) }
  const [scenario, method] = ofScenario ? [set, other] : [other, set]
  const needs = CHOICE_NEEDS[value] ?? {}
  return { scenario: { ...scenario, ...needs.scenario }, methods: [{ label: 'Proposed', ...method, ...needs.method }] }
}
