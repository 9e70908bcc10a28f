/** Where a report speaks of each option, in the order of reading. The compiler asks for an entry for every new option. */
import type { DeclaredName } from '../../study/swept.ts'
import type { Statement } from './setting.ts'
import * as channels from './statements/channels.ts'
import * as listeners from './statements/listeners.ts'
import * as methods from './statements/methods.ts'
import * as network from './statements/network.ts'
import * as problem from './statements/problem.ts'
import * as rates from './statements/rates.ts'
import * as surfaces from './statements/surfaces.ts'

const each = <Name extends DeclaredName>(statement: Statement, ...names: Name[]): Record<Name, Statement> =>
  Object.fromEntries(names.map((name) => [name, statement])) as Record<Name, Statement>

const NETWORK = {
  notation: network.notation,
  ...each(network.network, 'users', 'antennas', 'elements'),
  directLink: network.directLink,
  subchannels: network.subchannels,
  ...each(network.link, 'link', 'powerW', 'noiseW'),
  userAntennas: network.userAntennas,
  ...each(network.powerDrawn, 'circuitPowerW', 'amplifierEfficiency', 'elementPowerW'),
}

const CHANNELS = {
  ...each(network.site, 'surfaceDistanceM', 'surfaceOffsetM', 'surfaceAngleDeg', 'apAngleDeg'),
  ...each(network.site, 'apHeightM', 'surfaceHeightM', 'userHeightM'),
  ...each(network.layout, 'layout', 'radiusM', 'innerRadiusM', 'positions', 'userAngleDeg'),
  ...each(network.layout, 'regionXM', 'regionYM', 'regionLengthM', 'regionWidthM', 'receivers'),
  transmitUsers: network.sides,
  source: channels.source,
  ...each(
    channels.pathLoss,
    'pathLoss',
    'carrierHz',
    'referenceGainDb',
    'apExponent',
    'userExponent',
    'directExponent',
  ),
  ...each(channels.gains, 'apGainDb', 'userGainDb', 'elementGainDb', 'elementLossDb', 'directBlockageDb'),
  ...each(channels.fading, 'apRicianDb', 'userRicianDb', 'directRicianDb', 'apNakagami', 'userNakagami'),
  ...each(channels.array, 'lineOfSight', 'planarColumns', 'elementSpacing'),
  wavefront: channels.wavefront,
  ...each(channels.scattering, 'scattering', 'elementCorrelation'),
  ...each(channels.noise, 'bandwidthHz', 'noiseFigureDb'),
  csiError: channels.estimate,
}

const SURFACE = {
  coefficients: surfaces.coefficients,
  surface: surfaces.surface,
  transmitEnergy: surfaces.transmitEnergy,
  phases: surfaces.phases,
  phaseBits: surfaces.phaseBits,
  ...each(surfaces.active, 'activeShare', 'activeNoiseW', 'activeGainDb'),
  groupSize: surfaces.connected,
  leastAmplitude: surfaces.lossy,
}

const RATES = {
  ...each(rates.scheme, 'scheme', 'sicResidual'),
  clusters: rates.clusters,
  sinr: rates.sinr,
  coherenceSymbols: channels.pilots,
  eavesdropping: listeners.listeners,
  ...each(listeners.extraBeams, 'extraBeams', 'usersCancelExtra'),
}

const PROBLEM = {
  variables: problem.variables,
  ...each(problem.weights, 'weights', 'weightSplit'),
  rateMargin: problem.rateMargin,
  ...each(problem.problem, 'objective', 'maximise', 'minimise', 'subjectTo', 'minRate', 'minRates'),
}

const METHODS = {
  method: methods.optimiser,
  rounding: methods.rounding,
  program: methods.program,
  settings: methods.settings,
  reading: methods.reading,
  tolerance: methods.tolerance,
  starts: methods.starts,
  seed: methods.seed,
  assignment: methods.assignment,
  order: methods.order,
  strongShare: methods.strongShare,
  equalPower: methods.equalPower,
  beams: methods.beams,
  knowledge: methods.knowledge,
  samples: methods.samples,
  idealDesign: methods.idealDesign,
  bound: methods.bound,
}

export const STATEMENTS: Record<DeclaredName, Statement> = {
  ...NETWORK,
  ...CHANNELS,
  ...SURFACE,
  ...RATES,
  ...PROBLEM,
  ...METHODS,
}

/** `ofScenario`: its statements follow from the scenario, so one that only some points of a sweep have must say so. */
export const OUTLINE: { title: string; statements: Record<string, Statement>; ofScenario?: true }[] = [
  { title: 'System model', statements: NETWORK, ofScenario: true },
  { title: 'Channel model', statements: CHANNELS, ofScenario: true },
  { title: 'Surface model', statements: SURFACE },
  { title: 'Achievable rates', statements: RATES },
  { title: 'Problem formulation', statements: PROBLEM },
  { title: 'Solution methods', statements: METHODS },
]
