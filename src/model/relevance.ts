import { followsSurface, isRegion } from './geometry.ts'
import { LINK_PARAMETERS } from './link-parameters.ts'
import type { Scenario } from './scenario.ts'
import { SITE_PARAMETERS } from './site-parameters.ts'

type Name = keyof Scenario

/** All that goes into a drawn channel. The noise applies to imported ones too. */
const DRAWING = (Object.keys({ ...SITE_PARAMETERS, ...LINK_PARAMETERS }) as Name[]).filter(
  (name) => name !== 'bandwidthHz' && name !== 'noiseFigureDb',
)

/** Parameters that another setting can take out of the model, with the reason when it has. */
const OVERRULED: [names: Name[], when: (scenario: Scenario, imported: boolean) => boolean, reason: string][] = [
  [DRAWING, (_, imported) => imported, 'the channels are imported'],
  [['minRate'], ({ minRates }) => minRates !== null, 'minRates gives each user its own'],
  [['weights'], ({ weightSplit }) => weightSplit !== null, 'weightSplit sets the weights'],
  [['noiseW'], ({ bandwidthHz }) => bandwidthHz !== null, 'the bandwidth sets the noise'],
  [['noiseFigureDb'], ({ bandwidthHz }) => bandwidthHz === null, 'there is no bandwidthHz'],
  [['radiusM', 'transmitUsers'], ({ layout }) => layout === 'fixed', 'the layout is fixed'],
  [['radiusM'], ({ layout }) => layout === 'region', 'the layout is a rectangle'],
  [['transmitUsers'], (scenario) => !followsSurface(scenario), 'the users’ places decide their sides'],
  [['regionXM', 'regionYM'], (scenario) => !isRegion(scenario), 'the layout is neither region nor spot'],
  [['regionLengthM', 'regionWidthM'], ({ layout }) => layout !== 'region', 'the layout is not region'],
  [['userAngleDeg'], ({ layout }) => layout !== 'arc', 'the layout is not arc'],
  [['apAngleDeg'], ({ antennas }) => antennas === 1, 'there is one antenna'],
  [
    ['surfaceAngleDeg'],
    (scenario) => followsSurface(scenario) && scenario.lineOfSight === 'uniform' && !scenario.directLink,
    'the users turn with the surface, and lineOfSight is uniform',
  ],
  [['carrierHz'], ({ pathLoss }) => pathLoss === 'exponent', 'pathLoss is by exponents'],
  [
    ['referenceGainDb', 'apExponent', 'userExponent', 'directExponent'],
    ({ pathLoss }) => pathLoss !== 'exponent',
    'pathLoss follows the carrier',
  ],
  [['innerRadiusM'], ({ layout }) => layout !== 'ring', 'the layout is not ring'],
  [['positions'], ({ layout }) => layout !== 'fixed', 'the layout is not fixed'],
  [['planarColumns'], ({ lineOfSight }) => lineOfSight !== 'planar', 'lineOfSight is not planar'],
  [['directExponent', 'directBlockageDb', 'directRicianDb'], ({ directLink }) => !directLink, 'directLink is off'],
]

/** Why a parameter has no effect in a scenario, or nothing if it has one. */
export function whyIgnored(name: string, scenario: Scenario, imported: boolean): string | undefined {
  return OVERRULED.find(([names, when]) => names.includes(name as Name) && when(scenario, imported))?.[2]
}
