// What the Methods step offers. A study's methods stay a plain list: a tick only adds to it, or takes from it.
import { choicesOf as valuesOf } from '../../sentences/study-words.ts'
import { LIMITS } from '../../model/limits.ts'
import { METHOD_PARAMETERS, resolveMethod, type Method, type Scheme, type Use } from '../../model/method.ts'
import { stated, type Applies, type Parameter, type ParameterValue } from '../../model/parameter.ts'
import { engineOf, variantsOf } from '../../solver/engines.ts'
import { supportFaults, type Conditions } from '../../solver/support.ts'
import { pointCount, scenarioAt } from '../../study/plan.ts'
import { conditionsOf } from '../../study/point-faults.ts'
import type { Study, StudyMethod } from '../../study/schema.ts'
import type { Choice } from './choice.ts'
import { ELEMENT_CHOICES } from './element-choices.ts'

type Option = keyof Method

const OPTIONS = Object.keys(METHOD_PARAMETERS) as Option[]
const SCHEMES = Object.keys(METHOD_PARAMETERS.scheme.choices) as Scheme[]
/** These legally run on one antenna, where there are no beams to keep users apart. */
const SPATIAL: Scheme[] = ['sdma', 'rsma']
/** A copy of a method leaves these behind where its new scheme, surface or optimiser has no use for them. */
const INCIDENTAL = ['order', 'assignment', 'phases', 'bound', 'strongShare', 'clusters', 'equalPower']

function choicesOf(name: 'scheme' | 'surface' | 'method' | 'beams', others: Partial<Method> = {}): Choice[] {
  return Object.entries(METHOD_PARAMETERS[name].choices).map(([value, { label, help }]) => ({
    label,
    help,
    options: { ...others, [name]: value },
  }))
}

export const CHOICES = {
  scheme: choicesOf('scheme'),
  surface: choicesOf('surface'),
  element: ELEMENT_CHOICES,
  method: [
    ...choicesOf('method', { beams: 'optimised' }).filter(({ options }) => options.method !== 'program'),
    ...choicesOf('beams', { method: 'joint' }).slice(1),
  ],
}

/** A method must suit every point. The ends of a sweep stand for them here; the study's check still tries each. */
export function conditionsOfStudy(study: Study): Conditions[] {
  return [0, pointCount(study) - 1].map((point) => conditionsOf(scenarioAt(study, point)))
}

/** What decides which of a method's other options could work. */
function kindOf(method: Method): Partial<Method> {
  const names: Option[] = ['scheme', 'method', 'surface', ...variantsOf(method).map(([name]) => name)]
  return Object.fromEntries(names.map((name) => [name, method[name]]))
}

const faultOf = (options: Partial<Method>, conditions: Conditions[]): ReturnType<typeof supportFaults>[0] | undefined =>
  conditions.flatMap((each) => supportFaults(resolveMethod(options), each)).at(0)

/** Whether some method with these options is of use under these conditions. */
export function applies(options: Partial<Method>, conditions: Conditions[]): boolean {
  const hasBeams = conditions.some(({ antennas }) => antennas > 1)
  const schemes = options.scheme ? [options.scheme] : SCHEMES
  return schemes.some(
    (scheme) => (hasBeams || !SPATIAL.includes(scheme)) && isPossible({ ...options, scheme }, conditions),
  )
}

/** An imposed decoding order needs an assignment other than the usual search. */
function isPossible(options: Partial<Method>, conditions: Conditions[]): boolean {
  return !faultOf(options, conditions) || !faultOf({ assignment: 'given', ...options }, conditions)
}

export const usesOf = (method: Method, conditions: Conditions[]): (Use & Method)[] =>
  conditions.map((each) => ({ ...method, ...each, interferes: engineOf(method, each) === 'beams' }))

export function isChoiceOffered(name: Option, value: ParameterValue, uses: Use[]): boolean {
  const parameter = METHOD_PARAMETERS[name]
  const choices = (parameter.kind === 'choice' ? parameter.choices : {}) as Record<string, Applies<Use, Method>>
  return uses.some((use) => choices[String(value)]?.offered?.(use) ?? true)
}

/** The values on offer for an option that has a list of them. The present one always is. */
export function valuesOffered(name: Option, method: Method, conditions: Conditions[]): ParameterValue[] {
  const [kind, parameter] = [kindOf(method), METHOD_PARAMETERS[name]]
  const isOffered = (value: ParameterValue): boolean =>
    isChoiceOffered(name, value, usesOf(method, conditions)) &&
    (name in kind ? applies({ [name]: value }, conditions) : isPossible({ ...kind, [name]: value }, conditions))
  return valuesOf(parameter).filter((value) => value === method[name] || isOffered(value))
}

/** Whether an option is worth showing: its declaration offers it, and some other value of it would not be refused. */
export function hasBearing(name: Option, method: Method, conditions: Conditions[]): boolean {
  const parameter: Parameter & Applies<Use, Method> = METHOD_PARAMETERS[name]
  const uses = usesOf(method, conditions)
  if (parameter.unusedBy?.(method) || !uses.some((use) => parameter.offered?.(use) ?? true)) return false
  if (parameter.kind === 'own') return true
  if (parameter.kind !== 'number') return valuesOffered(name, method, conditions).length > 1
  return [parameter.min, parameter.max].some((value) => {
    const changed = resolveMethod({ ...kindOf(method), [name]: value })
    if (value === parameter.default || variantsOf(changed).length > 1) return false
    return conditions.every((each) => supportFaults(changed, each).every(({ path }) => path !== name))
  })
}

export function has(method: StudyMethod, options: Partial<Method>): boolean {
  const resolved = resolveMethod(method)
  return OPTIONS.every((name) => options[name] === undefined || resolved[name] === options[name])
}

export const isOfKind = (method: StudyMethod, { options, covers }: Choice): boolean =>
  covers?.(resolveMethod(method)) ?? has(method, options)

/** A default is left out, so that a sweep over that option still reaches the method. */
export function withOptions(method: StudyMethod, options: Partial<Method>): StudyMethod {
  const usual = OPTIONS.filter((name) => name !== 'scheme' && options[name] === METHOD_PARAMETERS[name].default)
  return stated({ ...method, ...options, ...Object.fromEntries(usual.map((name) => [name, undefined])) })
}

function fitted(method: StudyMethod, conditions: Conditions[]): StudyMethod | string {
  const fault = faultOf(method, conditions)
  if (!fault) return method
  const droppable = INCIDENTAL.includes(fault.path) && fault.path in method
  return droppable ? fitted(stated({ ...method, [fault.path]: undefined }), conditions) : fault.message
}

/** What a tick adds: each of the methods over again, with the choice. Where that gives none, `obstacle` says why. */
export function copiesWith(
  methods: StudyMethod[],
  choice: Choice,
  conditions: Conditions[],
): { copies: StudyMethod[]; obstacle?: string } {
  const tried = methods
    .map((method) => fitted(withOptions({ ...method, label: undefined }, choice.options), conditions))
    .map((copy) => (typeof copy === 'string' || isOfKind(copy, choice) ? copy : 'it needs a surface. Tick one first'))
  const possible = tried.filter((copy) => typeof copy !== 'string')
  const copies = possible.filter((copy, at) => possible.findIndex((other) => has(other, resolveMethod(copy))) === at)
  if (methods.length + copies.length > LIMITS.methods) {
    return { copies: [], obstacle: `that would pass the limit of ${LIMITS.methods} methods. Remove some first` }
  }
  return { copies, obstacle: copies.length > 0 ? undefined : (tried[0] as string) }
}
