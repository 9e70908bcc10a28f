import type { Scenario } from './scenario.ts'

type Name = keyof Scenario

/** Parameters that another setting can take out of the model, with the reason when it has. */
const OVERRULED: [names: Name[], when: (scenario: Scenario, imported: boolean) => boolean, reason: string][] = [
  [
    [
      'surfaceDistanceM',
      'layout',
      'radiusM',
      'innerRadiusM',
      'transmitUsers',
      'positions',
      'lineOfSight',
      'planarColumns',
      'referenceGainDb',
      'apExponent',
      'userExponent',
      'apRicianDb',
      'userRicianDb',
      'directLink',
      'directExponent',
      'directBlockageDb',
    ],
    (_, imported) => imported,
    'the channels are imported',
  ],
  [['minRate'], ({ minRates }) => minRates !== null, 'minRates gives each user its own'],
  [['radiusM', 'transmitUsers'], ({ layout }) => layout === 'fixed', 'the layout is fixed'],
  [['innerRadiusM'], ({ layout }) => layout !== 'ring', 'the layout is not ring'],
  [['positions'], ({ layout }) => layout !== 'fixed', 'the layout is not fixed'],
  [['planarColumns'], ({ lineOfSight }) => lineOfSight !== 'planar', 'lineOfSight is not planar'],
  [['directExponent', 'directBlockageDb'], ({ directLink }) => !directLink, 'directLink is off'],
]

/** Why a parameter has no effect in a scenario, or nothing if it has one. */
export function whyIgnored(name: string, scenario: Scenario, imported: boolean): string | undefined {
  return OVERRULED.find(([names, when]) => names.includes(name as Name) && when(scenario, imported))?.[2]
}
