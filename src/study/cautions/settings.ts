// Settings that are legal, but seldom do what was meant.
import { isCorrelated } from '../../model/arrays.ts'
import type { Hop } from '../../model/fading.ts'
import { RAYLEIGH_DB } from '../../model/link-parameters.ts'
import { followsSurface } from '../../model/geometry.ts'
import { METHOD_PARAMETERS } from '../../model/method.ts'
import { DEFAULT_SCENARIO, type Scenario } from '../../model/scenario.ts'
import { valueLabel } from '../labels.ts'
import { whyIgnoredAt } from '../nested.ts'
import { methodAt, pointCount, scenarioAt } from '../plan.ts'
import { missedAim } from '../questions/aim.ts'
import { soughtNames } from '../questions/schema.ts'
import type { Study } from '../schema.ts'
import type { Caution } from './caution.ts'

/** Why a parameter has no effect at any point, or nothing if it has one somewhere. */
export function whyIgnoredThroughout(study: Study, name: string): string | undefined {
  const reasonAt = (point: number): string | undefined => whyIgnoredAt(study, point, name)
  for (let point = 1; point < pointCount(study); point++) if (!reasonAt(point)) return undefined
  return reasonAt(0)
}

/** They are not refused, since the editor keeps the values that it hides. */
function idleSettings(study: Study): Caution[] {
  return (Object.keys(DEFAULT_SCENARIO) as (keyof Scenario)[]).flatMap((name): Caution[] => {
    const reason = study.scenario[name] !== DEFAULT_SCENARIO[name] && whyIgnoredThroughout(study, name)
    if (!reason) return []
    const reset = { label: 'Reset it', study: { scenario: { ...study.scenario, [name]: DEFAULT_SCENARIO[name] } } }
    return [{ kind: 'idle-setting', message: `scenario.${name} has no effect, since ${reason}.`, remedies: [reset] }]
  })
}

/** Each element of this hop then has a uniform phase of its own, which no phase of the surface changes. */
function isWithoutDirection(scenario: Scenario, hop: Hop): boolean {
  return scenario[`${hop}Nakagami`] !== null || (!isCorrelated(scenario) && scenario[`${hop}RicianDb`] === RAYLEIGH_DB)
}

/** A sweep of the fading may start from none on purpose, so only a study that has no direction anywhere is told. */
function nothingToAimAt(study: Study): Caution[] {
  if (!study.methods.some(({ knowledge }) => knowledge === 'statistical') && !study.sweep.knowledge) return []
  const points = Array.from({ length: pointCount(study) }, (_, point) => point)
  const isStatistical = (point: number): boolean =>
    study.methods.some((_, method) => methodAt(study, point, method).knowledge === 'statistical')
  const isBlind = (point: number): boolean =>
    (['ap', 'user'] as const).some((hop) => isWithoutDirection(scenarioAt(study, point), hop))
  if (!points.some(isStatistical) || !points.every(isBlind)) return []
  const message =
    'A surface with statistical knowledge aims along the line of sight, and Nakagami or Rayleigh fading on either hop leaves it none. It can still divide its energy, but its phases gain little over random ones. Use Rician fading on both hops, or full knowledge.'
  return [{ kind: 'nothing-to-aim-at', message }]
}

/** A legal study of where to put the surface, but seldom what someone who sweeps a distance expects. */
function usersStay({ scenario, sweep }: Study): Caution[] {
  if (scenario.layout !== 'fixed' || !sweep.surfaceDistanceM) return []
  const message =
    'Along the sweep, the users keep their fixed positions while the surface moves, so they may change sides. On a circle, in a ring or in a disc they move with it.'
  return [{ kind: 'users-stay', path: 'sweep.surfaceDistanceM', message }]
}

/** A search for the best place then says only that nearer the access point is better. */
export function usersFollow({ scenario, sweep, find }: Study): Caution[] {
  const seeksPlace =
    find?.best && soughtNames(find).some((name) => ['surfaceDistanceM', 'surfaceOffsetM'].includes(name))
  const layouts = (sweep.layout ?? [scenario.layout]) as Scenario['layout'][]
  if (!seeksPlace || scenario.channels || !layouts.some((layout) => followsSurface({ ...scenario, layout }))) return []
  const spot = { layout: 'spot', regionXM: scenario.surfaceDistanceM, regionYM: scenario.surfaceOffsetM } as const
  const unused = { transmitUsers: null, innerRadiusM: DEFAULT_SCENARIO.innerRadiusM }
  const remedy = { label: 'Keep the users where they are', study: { scenario: { ...scenario, ...spot, ...unused } } }
  const message =
    'On a circle, in a ring or in a disc, the users go wherever the surface goes, so the search cannot weigh its distance to them. Choose a layout that stays put: a fixed rectangle, a fixed disc or fixed positions.'
  return [{ kind: 'users-follow', message, ...(!sweep.layout && { remedies: [remedy] }) }]
}

export function wrongObjective(study: Study): Caution[] {
  const aim = missedAim(study)
  if (!aim) return []
  const { objective, reason } = aim
  const label = `Optimise for ${valueLabel(METHOD_PARAMETERS.objective, objective)} instead`
  return [
    {
      kind: 'missed-aim',
      message: `For this question, use the objective ${objective}: ${reason}.`,
      remedies: [{ label, study: { methods: study.methods.map((method) => ({ ...method, objective })) } }],
    },
  ]
}

/** Those that the editor shows beside the question. */
export const questionCautions = (study: Study): Caution[] => [...wrongObjective(study), ...usersFollow(study)]

export const settingCautions = (study: Study): Caution[] => [
  ...idleSettings(study),
  ...nothingToAimAt(study),
  ...usersStay(study),
  ...questionCautions(study),
]
