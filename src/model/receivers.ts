/** Sets of users and listeners, each with a side and a layout of its own. */
import { z } from 'zod'
import { LIMITS } from './limits.ts'
import { choice, numberSchema, onOff, shapeOf, stated, type ReceiversParameter, type ValuesOf } from './parameter.ts'
import { ROLES, type Role, type Side } from './problem.ts'
import { SITE_PARAMETERS } from './site-parameters.ts'
import { fields, listOf, mustBe } from './validation.ts'

const { layout, radiusM, innerRadiusM, positions, userAngleDeg } = SITE_PARAMETERS
const { regionXM, regionYM, regionLengthM, regionWidthM } = SITE_PARAMETERS

/** What a set may have for itself. Whatever it leaves out is the scenario's. */
export const LAYOUT_PARAMETERS = {
  layout,
  radiusM,
  innerRadiusM,
  positions,
  userAngleDeg,
  regionXM,
  regionYM,
  regionLengthM,
  regionWidthM,
}

export interface ReceiverEntry extends Partial<ValuesOf<typeof LAYOUT_PARAMETERS>> {
  /** Left out, user. */
  role?: Role
  /** Left out, one for each of its positions, or 1. */
  count?: number
  /** For the layouts round the surface. Left out, half of the set is behind it, rounded down. */
  side?: Side
  /** False blocks this set's direct link. Left out, it has one if the scenario does. */
  directLink?: boolean
}

export const roleSchema = z.enum(ROLES, mustBe(`one of ${ROLES.join(', ')}`))
export const sideSchema = z.enum(['T', 'R'], mustBe('"T" or "R"'))

const entrySchema = fields({
  role: roleSchema.optional(),
  count: numberSchema({ min: 1, max: LIMITS.users, step: 1 }).schema.optional(),
  side: sideSchema.optional(),
  ...shapeOf(LAYOUT_PARAMETERS),
  directLink: z.boolean(mustBe('true or false')).optional(),
})

export interface Placing {
  receivers: ReceiverEntry[] | null
  /** A study's imported channels name their own receivers. */
  channels?: Receivers
}

/** Users and listeners along one axis of a file. */
export interface Receivers {
  sides: Side[]
  /** Left out, all are users. */
  roles?: Role[]
}

/** Which of them are users and which are listeners, each in the file's order. */
export function byRole({
  sides,
  roles,
}: Receivers): Record<'users' | 'listeners', Required<Receivers> & { indices: number[] }> {
  const roleOf = (at: number): Role => roles?.[at] ?? 'user'
  const those = (areUsers: boolean): Required<Receivers> & { indices: number[] } => {
    const indices = [...sides.keys()].filter((at) => (roleOf(at) === 'user') === areUsers)
    return { indices, sides: indices.map((at) => sides[at]), roles: indices.map(roleOf) }
  }
  return { users: those(true), listeners: those(false) }
}

export const userSidesOf = (receivers: Receivers): Side[] => byRole(receivers).users.sides

const has = ({ receivers, channels }: Placing, wanted: (role: Role) => boolean): boolean =>
  !!(channels?.roles ?? receivers?.map(({ role = 'user' }) => role))?.some(wanted)

const FOLDED = { group: 'Receivers', advanced: true }

export const RECEIVER_PARAMETERS = {
  receivers: {
    kind: 'receivers',
    label: 'Sets of receivers',
    help: 'Each has a role (user, eavesdropper, harvester or target), a count, a side and any fields of a layout, and may go without the scenario’s direct link. With no set of users, they follow the scenario.',
    ...FOLDED,
    default: null,
    allowed: 'a list such as [{"role": "eavesdropper", "side": "T"}]',
    schema: listOf(entrySchema, 0, LIMITS.users, 'sets of receivers').nullable(),
  } as ReceiversParameter<ReceiverEntry>,
  usersCancelExtra: onOff({
    label: 'Users cancel extra beams',
    help: 'Users know the beams that carry no data, and remove them. Eavesdroppers still hear them.',
    ...FOLDED,
    idle: (scenario: Placing) => !has(scenario, (role) => role !== 'user') && 'there are no listeners',
  }),
  eavesdropping: choice({
    label: 'Eavesdropping',
    help: 'What an eavesdropper does with the signals of the other users.',
    ...FOLDED,
    choices: {
      plain: { label: 'as noise', help: 'It hears them as noise.' },
      cancelling: { label: 'cancelling', help: 'It removes them first: the worst case.' },
    },
    default: 'plain',
    idle: (scenario: Placing) => !has(scenario, (role) => role === 'eavesdropper') && 'there is no eavesdropper',
  }),
}

export const countOf = ({ count, positions }: ReceiverEntry): number => count ?? positions?.length ?? 1

/** How many users the sets hold. Undefined where none is of users. */
export function listedUsers(receivers?: ReceiverEntry[] | null): number | undefined {
  const sets = (receivers ?? []).filter(({ role = 'user' }) => role === 'user')
  return sets.length > 0 ? sets.reduce((total, entry) => total + countOf(entry), 0) : undefined
}

/** As much of a scenario as says who stands where. */
type Site = Placing & ValuesOf<typeof SITE_PARAMETERS> & { users: number; directLink: boolean }

export interface ReceiverSet<Scenario> {
  role: Role
  /** The scenario in which this set alone stands, as its users. */
  scenario: Scenario
}

/** One for each entry of `receivers`. */
export function setsOf<Scenario extends Site>(scenario: Scenario): ReceiverSet<Scenario>[] {
  return (scenario.receivers ?? []).map((entry) => {
    const { role = 'user', count: _, side, ...own } = stated(entry)
    const users = countOf(entry)
    const transmitUsers = side ? (side === 'T' ? users : 0) : null
    const layout = own.layout ?? (own.positions ? 'fixed' : scenario.layout)
    return { role, scenario: { ...scenario, ...own, layout, users, transmitUsers, receivers: null } }
  })
}

/** The users' sets in the order of their numbers; or the scenario itself, where it lists none. */
export function userSetsOf<Scenario extends Site>(scenario: Scenario): Scenario[] {
  const sets = setsOf(scenario).flatMap((set) => (set.role === 'user' ? [set.scenario] : []))
  return sets.length > 0 ? sets : [scenario]
}

/** One entry a user. */
export const directLinksOf = (scenario: Site): boolean[] =>
  userSetsOf(scenario).flatMap(({ users, directLink }) => new Array<boolean>(users).fill(directLink))

/** The scenario in which only the users with a direct link stand. Undefined where there are none. */
export function directlyLinked<Scenario extends Site>(scenario: Scenario): Scenario | undefined {
  if (!scenario.directLink) return undefined
  if (!listedUsers(scenario.receivers)) return scenario
  const receivers = scenario.receivers?.filter(({ directLink }) => directLink !== false)
  const users = listedUsers(receivers)
  return users ? { ...scenario, receivers, users } : undefined
}

export const listenerSetsOf = <Scenario extends Site>(scenario: Scenario): ReceiverSet<Scenario>[] =>
  setsOf(scenario).filter(({ role }) => role !== 'user')

/** One entry a listener. */
export const listenerRolesOf = (scenario: Site & Placing): Role[] =>
  scenario.channels
    ? byRole(scenario.channels).listeners.roles
    : listenerSetsOf(scenario).flatMap((set) => new Array<Role>(set.scenario.users).fill(set.role))
