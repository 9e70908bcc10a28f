const BAND = { users: 3, antennas: 3, subchannels: 1, elements: 6 }

/** Methods that between them use every choice of every option, each with the scenario that it needs. */
export const METHODS: [options: object, scenario?: object][] = [
  ...['noma', 'oma', 'oma-equal'].flatMap((scheme) => [
    [{ scheme }],
    [{ scheme }, { minRate: 1.2, lineOfSight: 'linear' }],
    [{ scheme }, { directLink: true, csiError: 0.01 }],
    [{ scheme, bound: true }, { users: 4 }],
    [{ scheme, assignment: 'given', bound: true }],
    [{ scheme, method: 'paper' }],
    [
      { scheme, method: 'paper' },
      { minRate: 1, elements: 16 },
    ],
    [{ scheme, method: 'paper', surface: 'conventional', tolerance: 1e-2 }],
    ...['max-min', 'least-power', 'rate-per-watt'].map((objective) => [{ scheme, objective }]),
    ...['conventional', 'random'].map((surface) => [{ scheme, surface }]),
    [{ scheme, phases: 'coupled' }],
    ...['search', 'given'].flatMap((assignment) => [
      [{ scheme, assignment, surface: 'mode-switching' }, { users: 4 }],
      [{ scheme, assignment, phaseBits: 2 }, { users: 4 }],
    ]),
  ]),
  ...['joint', 'paper'].flatMap((method) => [
    ...['given', 'matching', 'lma', 'sma', 'best-lma', 'best-sma', 'exhaustive'].flatMap((assignment) =>
      ['noma', 'oma'].map((scheme) => [{ method, scheme, assignment }, { users: 4 }]),
    ),
    ...['sdp', 'cascaded', 'random', 'exhaustive'].map((order) => [{ method, assignment: 'lma', order }]),
  ]),
  [{}, { sicResidual: 0.02 }],
  [{}, { users: 12, elements: 24, minRate: 0 }],
  [{}, { minRates: [0, 0.2, 0.4, 0.6, 0.8, 1], transmitUsers: 2 }],
  [{ seed: 7 }],
  [{ method: 'paper', reading: 'printed' }],
  [{ method: 'paper', scheme: 'oma', reading: 'printed' }],
  [{ scheme: 'oma', surface: 'time-switching' }, { users: 4 }],
  [{ scheme: 'oma', surface: 'time-switching', phaseBits: 1, assignment: 'given' }, { users: 4 }],
  [{ phases: 'coupled', phaseBits: 3, assignment: 'given' }],
  [{ surface: 'conventional', phaseBits: 1, assignment: 'given' }],
  [{ surface: 'mode-switching', phaseBits: 1, assignment: 'given' }],
  [{ surface: 'random', phases: 'coupled', phaseBits: 2 }],
  ...['noma', 'oma', 'oma-equal'].flatMap((scheme) => [
    [
      { scheme, bound: true },
      { users: 5, subchannels: 2 },
    ],
    [{ scheme }, { users: 3, subchannels: 1, weights: [1, 3, 2] }],
  ]),
  ...['noma', 'oma', 'sdma', 'rsma', 'multicast'].flatMap((scheme) =>
    ['sum-rate', 'max-min', 'least-power', 'rate-per-watt'].map((objective) => [{ scheme, objective }, BAND]),
  ),
  ...['reflecting', 'none', 'time-switching', 'mode-switching'].map((surface) => [
    { scheme: 'sdma', surface },
    { ...BAND, directLink: true },
  ]),
  ...['matched', 'zero-forcing', 'regularised'].map((beams) => [{ scheme: 'sdma', beams }, BAND]),
  [{ scheme: 'sdma', method: 'alternating' }, BAND],
  [{ scheme: 'sdma' }, { users: 4, antennas: 2 }],
  [{ scheme: 'sdma', starts: 2 }, BAND],
  [{ transmitEnergy: 0.3, rateMargin: 0.2 }],
  [{ strongShare: 0.2 }, { users: 2 }],
  [{ scheme: 'sdma', activeShare: 0.1, activeNoiseW: 1e-12, activeGainDb: 30 }, BAND],
  [{ scheme: 'oma', groupSize: 3 }, BAND],
  ...[false, true].map((idealDesign) => [
    { leastAmplitude: 0.2, idealDesign },
    { users: 2, minRate: 0 },
  ]),
  [{ scheme: 'sdma' }, { ...BAND, users: 2, userAntennas: 2 }],
  [{}, { ...BAND, link: 'uplink' }],
  ...[
    ['secrecy-rate', 'eavesdropper'],
    ['harvested-power', 'harvester'],
    ['illumination', 'target'],
  ].map(([objective, role]) => [
    { scheme: 'sdma', objective, starts: 2 },
    { ...BAND, lineOfSight: 'linear', receivers: [{ role }] },
  ]),
  [{ objective: 'proportional-fair' }, { users: 2 }],
  [{ scheme: 'oma', minimise: 'power', subjectTo: ['sum(rate) >= 1'], extraBeams: false }, { users: 2 }],
  [{ maximise: 'rate[1]' }, { users: 2 }],
  [{ order: 'given', strongShare: 0.2, assignment: 'lma' }, { users: 4 }],
  [{ scheme: 'oma-equal', equalPower: true }, { users: 2 }],
  [{ clusters: 2 }, { ...BAND, users: 5 }],
  [{ phases: 'coupled', transmitEnergy: 0.4 }, { users: 2 }],
  [{ scheme: 'rsma', surface: 'time-switching' }, BAND],
  ...['statistical', 'robust'].flatMap((knowledge) => [
    [{ knowledge }, { users: 4, csiError: 0.1 }],
    [
      { knowledge, scheme: 'sdma', samples: 4 },
      { ...BAND, csiError: 0.1 },
    ],
  ]),
]

export const nameOf = ([options, scenario = {}]) =>
  Object.entries({ ...options, ...scenario })
    .map(([name, value]) => `${name}=${name === 'receivers' ? value[0].role : value}`)
    .join(' ') || 'default'
